# SPDX-License-Identifier: GPL-2.0-or-later
# The demos without a CPU, each under Verilator in front of the simulated monitor.

DEMO_DIR := fpga/boards/demos
DEMO_BUILD := $(BUILD)/demo
DEMO_SOURCES := $(filter-out %/demo_screen.sv,$(wildcard $(DEMO_DIR)/demo_* $(DEMO_DIR)/examples/*))
DEMOS := $(patsubst demo_%,%,$(basename $(notdir $(DEMO_SOURCES))))

# Each demo's pixel clock and DAC, unless PIXEL_HZ or DAC is given.
demo-crosshair := 25175000 666
demo-switches := 25000000 444
demo-border := 25000000 444
demo-cycle := 50000000 111
demo-rectangle := 193160000 888
demo-verilog := 40000000 888
demo-vhdl := 40000000 888
demo_default = $(word $(1),$(demo-$(DEMO)) 25175000 888)
demo_setting = '$(subst ','\'',$(if $(filter command,$(origin $(1))),$($(1)),$(2)))'

DEMO_RTL := $(addprefix fpga/rtl/vga_,timing.sv controller.sv cdc_sync.sv) \
	$(DEMO_DIR)/demo_screen.sv $(DEMO_DIR)/sim/demo_bench.sv
DEMO_VERILATOR = verilator -y fpga/rtl $(addprefix -y $(DEMO_DIR)/,. clocks examples) +1364-2001ext+v
DEMO_CXX = $(CXX) -fPIC $(VERILATOR_HEADERS)
DEMO_RUNTIME := $(DEMO_BUILD)/verilated.o $(DEMO_BUILD)/verilated_threads.o
DEMO_C := $(patsubst %.c,$(DEMO_BUILD)/%.o,$(DEMO_DIR)/sim/show.c $(wildcard fpga/sim/monitor/*.c))

.PHONY: demo lint-demos
.SECONDARY: $(patsubst %,$(DEMO_BUILD)/%/bench.o,$(DEMOS) cycle.fast)
LINT_TARGETS += lint-demos

demo: ## Run DEMO=crosshair|switches|border|cycle|rectangle; writes build/DEMO.png
ifeq ($(words $(DEMO))$(filter-out $(DEMOS),$(DEMO)),1)
demo: $(DEMO_BUILD)/$(DEMO)/show
	@$< $(BUILD)/$(DEMO).png $(BUILD)/$(DEMO).json \
		$(call demo_setting,PIXEL_HZ,$(call demo_default,1)) \
		$(call demo_setting,DAC,$(call demo_default,2)) $(call demo_setting,SWITCHES,f80)
else
demo:
	$(error give DEMO= one of: $(DEMOS))
endif

$(DEMO_RUNTIME): $(DEMO_BUILD)/%.o: | setup-demos
	@echo "demo: compiling Verilator's $*.cpp"
	@mkdir -p $(@D)
	@$(DEMO_CXX) -c -o $@ $(VERILATOR_INCLUDE)/$*.cpp

$(DEMO_C): $(DEMO_BUILD)/%.o: %.c $(wildcard fpga/sim/monitor/*.h $(DEMO_DIR)/sim/*.h) | setup-demos
	@mkdir -p $(@D)
	@$(CC) -O2 -Wall -Wextra -Ifpga/sim/monitor -c -o $@ $<

# Verilator reads no VHDL, so GHDL translates it. Its empty vga_controller makes way for ours.
$(DEMO_BUILD)/demo_vhdl.sv: $(DEMO_DIR)/examples/demo_vhdl.vhd | setup-demos-vhdl
	@mkdir -p $(@D)
	@ghdl --synth --std=93 -Wno-binding --out=verilog $< -e demo_vhdl >$@
	@sed -i '/^module vga_controller/,/^endmodule/d' $@

$(DEMO_BUILD)/vhdl/bench.o: $(DEMO_BUILD)/demo_vhdl.sv

# For tests: two frames a colour.
$(DEMO_BUILD)/cycle.fast/bench.o: DEMO_PARAMETERS := \#(.DwellClocks(2*1040*666))

$(DEMO_BUILD)/%/bench.o: $(DEMO_SOURCES) $(DEMO_RTL) $(wildcard $(DEMO_DIR)/sim/bench.*) | setup-demos
	@echo "demo: building $*"
	@rm -rf $(@D) && mkdir -p $(@D)
	@$(DEMO_VERILATOR) -y $(DEMO_BUILD) --cc -O3 -Wno-fatal --Mdir $(@D) \
		'-DDEMO=demo_$(basename $*) $(DEMO_PARAMETERS)' $(DEMO_DIR)/sim/demo_bench.sv
	@cat $(DEMO_DIR)/sim/bench.cpp $(@D)/*.cpp | \
		$(DEMO_CXX) -O2 -fno-semantic-interposition -I$(@D) -I$(DEMO_DIR)/sim -c -o $@ -x c++ -

$(DEMO_BUILD)/%/show: $(DEMO_BUILD)/%/bench.o $(DEMO_RUNTIME) $(DEMO_C)
	@$(CXX) -o $@ $^ -lpng -pthread

$(DEMO_BUILD)/%/bench.so: $(DEMO_BUILD)/%/bench.o $(DEMO_RUNTIME)
	@$(CXX) -shared -Wl,-Bsymbolic -o $@ $^ -pthread

lint-demos: setup-base setup-demos $(DEMO_BUILD)/border/bench.o
	for top in $(filter-out $(DEMO_DIR)/sim/%,$(wildcard $(DEMO_DIR)/*/*.sv $(DEMO_DIR)/*/*.v)); do \
		$(DEMO_VERILATOR) --lint-only -Wall -v $(DEMO_DIR)/sim/vendor_cells.sv $$top || exit; \
	done
	$(DEMO_VERILATOR) --lint-only -Wall -DDEMO=demo_border $(DEMO_DIR)/sim/demo_bench.sv
	clang-tidy --quiet $(DEMO_DIR)/sim/show.c -- -Ifpga/sim/monitor
	clang-tidy --quiet $(DEMO_DIR)/sim/bench.cpp -- -Wall -Wextra $(VERILATOR_HEADERS) \
		-isystem $(DEMO_BUILD)/border
