# SPDX-License-Identifier: GPL-2.0-or-later

.PHONY: sdcard mister lint-sdcard
LINT_TARGETS += lint-sdcard

# make would expand a "$" in these names, on its way to the environment.
sdcard mister: override export RBF := $(value RBF)
sdcard: override export IMAGE := $(value IMAGE)
sdcard mister: override export APT_MIRROR := $(value APT_MIRROR)
sdcard mister: override export APT_SECURITY_MIRROR := $(value APT_SECURITY_MIRROR)

sdcard: setup-sim ## Build an SD card image: [BOARD=de10-nano] [RBF=file] [KERNEL=6.1] [RESET_MODE=vga] [IMAGE=file]
	@PYTHONPATH=packaging/sdcard:tools python3 -m vgacard $@ $(BUILD)

mister: ## Build an archive for a MiSTer's card: [RBF=file] [DAC=6|8] [ROOT_MB=2048] [KERNEL=6.1]
	@PYTHONPATH=packaging/sdcard:tools python3 -m vgacard $@ $(BUILD)

lint-sdcard: setup-base
	clang-tidy --quiet $(wildcard tests/sdcard/*.c) -- -Wall -Wextra
