# SPDX-License-Identifier: GPL-2.0-or-later

.PHONY: patches

patches: setup-sim setup-mainline ## Write the driver as a series for mainline, into build/patches
	@PYTHONPATH=tools:packaging python3 -m mainline $(BUILD)/patches
