# SPDX-License-Identifier: GPL-2.0-or-later

.PHONY: deb

deb: setup-sim ## Build the DKMS and vgactl packages for the board, into build/
	@python3 tools/debs.py $(BUILD)
