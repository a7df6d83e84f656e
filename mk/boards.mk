# SPDX-License-Identifier: GPL-2.0-or-later
# The Cyclone V boards, and the RTL back end that simulates one.

.PHONY: bitstream lint-quartus lint-boards lint-rtl-back-end lint-rtl-glue
LINT_TARGETS += lint-quartus lint-boards lint-rtl-back-end lint-rtl-glue

bitstream: ## Build with Quartus: BOARD=de10-nano|de1-soc [DAC=6|8] [DDC=1] [HDMI=0] [RESET_MODE=ntsc] [SEED=N]
	@fpga/boards/bitstream $(BUILD)

QUARTUS_RTL = $(shell git ls-files 'fpga/rtl/*v' 'fpga/boards/*.sv' 'fpga/boards/*.v' ':!*/sim/*')

lint-quartus:
	@fpga/boards/quartus-lint $(QUARTUS_RTL)

BOARD_LINT := verilator --lint-only -Wall fpga/sim/rtl/models.vlt -F fpga/rtl/core.f \
	-F fpga/boards/cyclonev/shell.f $(wildcard fpga/sim/rtl/primitives/*.sv)

WRITE_RESTING := import pathlib, sys; from vgasim import resting, verilate; \
	print(*resting.OPTIONS, *resting.sources(verilate.sources(), pathlib.Path(sys.argv[1])))

lint-boards: setup-boards
	@$(BOARD_LINT) -DBLACKBOX --top-module de1_soc fpga/boards/de1-soc/de1_soc.sv
	@$(BOARD_LINT) -DBLACKBOX -GHasHdmi=0 --top-module de10_nano fpga/boards/de10-nano/de10_nano.sv
	@mkdir -p $(BUILD)/resting
	@PYTHONPATH=fpga/sim:tools python3 -c '$(WRITE_RESTING)' $(BUILD)/resting >$(BUILD)/resting.f
	@for bits in 6 8; do \
		$(BOARD_LINT) -DBLACKBOX -GDacBits=$$bits --top-module de10_nano \
			fpga/boards/de10-nano/de10_nano.sv && \
		verilator --lint-only -Wall fpga/sim/rtl/models.vlt -GDacBits=$$bits --top-module sim_board \
			-f $(BUILD)/resting.f || exit; \
	done

# One file a run: clang-tidy 14 carries va_list state from one file into the next.
lint-rtl-back-end: setup-base
	@for source in fpga/sim/rtl/*.c; do \
		clang-tidy --quiet $$source -- -Wall -Wextra -DDAC_BITS=8 -DRESET_MODE=0 \
			-Ifpga/sim/board -Ifpga/sim/monitor || exit; \
	done
	@clang-tidy --quiet --checks=-misc-unused-parameters fpga/sim/rtl/profile/train.c -- -Wall \
		-DDAC_BITS=8 -DRESET_MODE=0 -Ifpga/sim/board -Ifpga/sim/monitor
	@clang-tidy --quiet tests/boards/pin_digest.c -- -Wall -Wextra -Ifpga/sim/hdmi -Ifpga/sim/monitor
	@clang-tidy --quiet tests/netlist/gates.c -- -Wall -Wextra

PRINT_DESIGN := from vgasim import parameters, verilate; \
	print(verilate.build(parameters.BOARD)[0].parent)

# The glue calls functions that only Verilator's own source files declare. Its members stand in the
# order that their constructors need, whatever the padding.
lint-rtl-glue: setup-base setup-boards
	@design=$$(PYTHONPATH=fpga/sim:tools python3 -c '$(PRINT_DESIGN)') && \
	clang-tidy --quiet --header-filter=fpga/sim/rtl/ \
		--checks=-bugprone-suspicious-include,-clang-analyzer-optin.performance.Padding \
		fpga/sim/rtl/design.cpp -- -Wall -Wextra $(VERILATOR_HEADERS) -DPLAIN_SCHEDULE \
		-isystem "$$design" $$(cd "$$design" && printf -- '-include %s ' V*DepSet*.cpp)
