# SPDX-License-Identifier: GPL-2.0-or-later

.PHONY: igt

igt: export IGT_FOLDER = $(value IGT)
igt: setup-sim userspace ## Run IGT's KMS tests; IGT=<folder of armhf binaries>
	@test -n "$$IGT_FOLDER" || { echo 'usage: make igt IGT=<folder of armhf binaries>' >&2; exit 2; }
	@PYTHONPATH=fpga/sim:tools /usr/bin/python3 tests/igt/run_igt.py $(IGT_ARGS) -- "$$IGT_FOLDER"
