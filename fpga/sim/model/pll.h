/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Cyclone V PLL and its sequencer. Times are in nanoseconds. */
#ifndef MODEL_PLL_H
#define MODEL_PLL_H

#include <stdbool.h>

#include "regs.h"

struct model_pll {
	uint32_t settings[FVGA_PLL_APPLY / 4];
	double applied_hz;		/* 0 if the settings were illegal */
	double applied_at, locks_at;
	bool busy, timed_out, lock_lost, settled;

	bool for_television;
	bool restart_held, restart_due;
	bool starting;			/* from a restart until its setting has ended */

	bool never_locks, held_unlocked;
	int32_t error_ppm;
};

/* @pll must be zeroed. Its reset setting is 13.5 MHz @for_television, and otherwise 25.175 MHz. */
void model_pll_init(struct model_pll *pll, bool for_television);

/* The reset setting follows once @held has ended, and so has any setting under way. */
void model_pll_restart(struct model_pll *pll, bool held);
void model_pll_pulse_restart(struct model_pll *pll);

/* 0 while the clock is stopped. */
double model_pll_hz(const struct model_pll *pll);

/* When model_pll_update() next has something to do; INFINITY if never. */
double model_pll_next_event(const struct model_pll *pll);
void model_pll_update(struct model_pll *pll, double now);

uint32_t model_pll_read(const struct model_pll *pll, uint32_t offset);
/* Returns the rule that the write breaks, or NULL. */
const char *model_pll_write(struct model_pll *pll, uint32_t offset, uint32_t value, double now);

bool model_pll_set_fault(struct model_pll *pll, const char *name, uint32_t value, double now);

#endif
