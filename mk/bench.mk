# SPDX-License-Identifier: GPL-2.0-or-later

.PHONY: bench

bench: setup-all setup-bench-extra ## Measure clock rates, area, traffic and driver cost; PARTS="area" picks some
	@PYTHONPATH=tests:fpga/sim:tools $(VENV)/bin/python -m bench $(PARTS)
