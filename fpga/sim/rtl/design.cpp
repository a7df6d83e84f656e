// SPDX-License-Identifier: GPL-2.0-or-later
#include "design.h"

#include "Vsim_board.h"
#include "Vsim_board___024root.h"

// As in sim_clocks_pkg.sv.
enum { OSCILLATOR = 0, BUS = 1, HDMI = 4, PIXEL = 14, GLANCE = 31 };

#ifdef PLAIN_SCHEDULE
#include "replay.h"
#endif

struct design {
	VerilatedContext context;
	Vsim_board top{ &context };
#ifdef PLAIN_SCHEDULE
	Replay replay{ top.rootp };
#endif
};

// The model's own members are references to these.
static inline Vsim_board___024root &ports(const design *design)
{
	return *design->top.rootp;
}

// A whole cycle of each of these clocks.
static inline void pulse(design *design, uint32_t clocks)
{
#ifdef PLAIN_SCHEDULE
	design->replay.pulse(clocks);
#else
	design->top.clocks_i = clocks;
	design->top.eval();
	design->top.clocks_i = 0;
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
	const auto &top = ports(design);
	uint32_t clocks = top.bus_awake_o << BUS | top.tick_o << HDMI;

	pulse(design, top.levels_i == top.levels_o ? clocks : (1 << PIXEL) - (1 << BUS));
}

unsigned int design_idle_bus_cycles(design *design, unsigned int most)
{
	unsigned int done = 0;

#ifdef PLAIN_SCHEDULE
	const auto &top = ports(design);

	// Only HDMI's divider runs, and only its tick can wake anything.
	if (top.bus_awake_o == 1 && top.levels_i == top.levels_o &&
	    design->replay.is_commonest(1 << BUS)) {
		for (; done < most && !top.tick_o; done++)
			plan_0(design->top.rootp);
	}
#endif
	return done;
}

void design_oscillator_cycle(design *design)
{
	pulse(design, 1 << OSCILLATOR);
}

uint32_t design_pixel_cycle(design *design)
{
	pulse(design, ports(design).pixel_awake_o << PIXEL);
	return ports(design).sample_o;
}

uint32_t design_hdmi_sample(const design *design)
{
	return ports(design).hdmi_sample_o;
}

unsigned int design_leds(design *design)
{
	pulse(design, 1u << GLANCE);
	return design->top.leds_o;
}
