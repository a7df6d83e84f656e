/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Cyclone V fractional PLL behind the pixel clock. */
#ifndef PLL_H
#define PLL_H

#include "sim.h"

/* As written to Intel's PLL Reconfig core. */
struct pll_setting {
	uint32_t n, m, k, c;
	uint32_t bandwidth, charge_pump;
	uint32_t post_divider;
};

struct pll {
	struct sim *sim;
	struct pll_setting setting;
	double locked_hz;		/* 0 while unlocked */
	uint64_t lock_due_ns;		/* when to call pll_settle(); UINT64_MAX for never */
	bool in_reset;

	/* Faults */
	bool no_lock, lock_lost;
	int32_t error_ppm;
};

/* Returns NULL and sets @hz, or returns what makes the setting illegal. */
const char *pll_decode(const struct pll_setting *setting, double *hz);

void pll_configure(struct pll *pll, const struct pll_setting *setting);
void pll_write(struct pll *pll, uint32_t address, uint32_t value);
void pll_reset(struct pll *pll, bool level);
void pll_set_no_lock(struct pll *pll, bool no_lock);
void pll_settle(struct pll *pll);

bool pll_is_locked(const struct pll *pll);
/*
 * A real PLL's output wanders while it seeks lock. This one takes the worst case, the top of the
 * VCO's range. In reset, or if it cannot lock, it stops: the result is 0.
 */
double pll_output_hz(const struct pll *pll);

#endif
