# SPDX-License-Identifier: GPL-2.0-or-later

LINT_TARGETS += lint-regs lint-core lint-slang
.PHONY: regs lint-regs lint-core lint-slang

LINT_CORE = verilator --lint-only -Wall -F fpga/rtl/core.f
ONE_PLANE = -GDataWidth=32 "-GPrimaryFormats=16'h1" "-GOverlayFormats=16'h0" \
	$(foreach feature,Cursor Scaler Lut Crc Ddc Equaliser,"-GHas$(feature)=1'b0")
SAMPLING = $(foreach feature,HasShrink HasReflect ScalesCursor,"-G$(feature)=1'b1")
VIDEO = $(SAMPLING) "-GHasFilter=1'b1" "-GPrimaryFormats=16'hffff" "-GOverlayFormats=16'hfdff"

regs: ## Write the register map's RTL, C and manual copies
	tools/write-regs

lint-regs:
	tools/write-regs --check

lint-core: setup-base
	$(LINT_CORE) --top-module vga_core
	$(LINT_CORE) --top-module vga_core $(ONE_PLANE)
	$(LINT_CORE) --top-module vga_core_digital -GDataWidth=64 -GDacBits=6 -GResetMode=1 \
		"-GOverlayFormats=16'h4" +define+VGA_CDC_JITTER
	$(LINT_CORE) --top-module vga_core $(VIDEO)
	$(LINT_CORE) --top-module vga_core $(SAMPLING) -GDataWidth=32
	$(LINT_CORE) --top-module vga_core "-GHasFilter=1'b1" "-GOverlayFormats=16'h2000" -GBufferLog2=12
	$(LINT_CORE) --top-module bench_core tests/bench/rtl/*.sv

SLANG = $(VENV)/bin/python fpga/boards/slang-lint -F fpga/rtl/core.f \
	-F fpga/boards/cyclonev/shell.f -DBLACKBOX $(wildcard fpga/sim/rtl/primitives/*.sv)

lint-slang: setup-base setup-slang
	@$(SLANG) --top de1_soc fpga/boards/de1-soc/de1_soc.sv
	@$(SLANG) --top de10_nano fpga/boards/de10-nano/de10_nano.sv
	@$(SLANG) --top de10_nano fpga/boards/de10-nano/de10_nano.sv -GDacBits=8 -GHasDdc=1
