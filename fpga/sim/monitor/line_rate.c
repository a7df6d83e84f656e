// SPDX-License-Identifier: GPL-2.0-or-later
#include "line_rate.h"

#include <math.h>

/* A pulse is a level that is no longer than those on either side, so polarity does not matter. */
double mon_line_rate_hz(struct mon_line_rate *rate, double edge_ns)
{
	double *at = rate->edge_ns, hz = 0;
	double before = rate->edges > 2 ? at[1] - at[2] : INFINITY, width = at[0] - at[1];

	if (rate->edges > 1 && width <= before && width < edge_ns - at[0]) {
		if (rate->had_pulse)
			hz = 1e9 / (at[1] - rate->pulse_ns);
		rate->had_pulse = true;
		rate->pulse_ns = at[1];
	}
	at[2] = at[1];
	at[1] = at[0];
	at[0] = edge_ns;
	rate->edges += rate->edges < 3;
	return hz;
}
