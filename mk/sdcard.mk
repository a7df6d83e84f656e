# SPDX-License-Identifier: GPL-2.0-or-later

.PHONY: sdcard

# make would expand a "$" in these names, on its way to the environment.
sdcard: override export RBF := $(value RBF)
sdcard: override export IMAGE := $(value IMAGE)

sdcard: setup-sim ## Build an SD card image: [BOARD=de10-nano] [RBF=file] [KERNEL=6.1] [IMAGE=file]
	@PYTHONPATH=packaging/sdcard:tools python3 -m vgacard $(BUILD)
