# SPDX-License-Identifier: GPL-2.0-or-later

.PHONY: deb

deb: setup-sim ## Build the DKMS and vgactl packages for the board, into build/
	@PYTHONPATH=tools python3 packaging/debs.py $(BUILD)
