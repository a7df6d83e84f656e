// SPDX-License-Identifier: GPL-2.0-or-later
#include "design.h"

#include "Vsim_board.h"

struct design {
	VerilatedContext context;
	Vsim_board top{ &context };
};

// Verilator's general scheduler takes a tenth of the time. When verilate.py has seen that the
// generated code has only the parts called here, this loop does the same with less.
static inline void evaluate(design *design)
{
#ifdef PLAIN_SCHEDULE
	Vsim_board___024root *root = design->top.rootp;

	Vsim_board___024root___ico_sequent__TOP__0(root);
	for (;;) {
		Vsim_board___024root___eval_triggers__act(root);
		if (!root->__VactTriggered.any())
			return;
		root->__VnbaTriggered = root->__VactTriggered;
		Vsim_board___024root___eval_nba(root);
	}
#else
	design->top.eval();
#endif
}

design *design_create()
{
	auto *created = new design;

	created->top.eval();
	return created;
}

void design_destroy(design *design)
{
	// Verilator's destructors work on whichever context was made last.
	Verilated::threadContextp(&design->context);
	delete design;
}

void design_set_level(design *design, design_level level, int high)
{
	design->top.levels_i = (design->top.levels_i & ~level) | (high ? level : 0);
}

void design_bus_cycle(design *design)
{
	design->top.bus_tick_i ^= 1;
	evaluate(design);
}

void design_oscillator_cycle(design *design)
{
	design->top.oscillator_tick_i ^= 1;
	evaluate(design);
}

uint32_t design_pixel_cycle(design *design)
{
	design->top.pixel_tick_i ^= 1;
	evaluate(design);
	return design->top.sample_o;
}

uint32_t design_hdmi_sample(const design *design)
{
	return design->top.hdmi_sample_o;
}

unsigned int design_leds(const design *design)
{
	return design->top.leds_o;
}
