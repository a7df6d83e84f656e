# SPDX-License-Identifier: GPL-2.0-or-later
# What takes the core into other people's FPGA flows.

LINT_TARGETS += lint-flows
.PHONY: lint-flows

lint-flows: setup-base
	@fpga/boards/quartus-lint fpga/flows/vga_core_axi.sv
	verilator --lint-only -Wall -F fpga/rtl/core.f --top-module vga_core_axi fpga/flows/vga_core_axi.sv
	verilator --lint-only --timing -F fpga/rtl/core.f --top-module frame_bench \
		fpga/flows/frame_bench.sv
