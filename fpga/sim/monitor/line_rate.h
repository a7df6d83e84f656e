/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Times every line on the hsync pin, whether or not it is part of a frame. */
#ifndef MONITOR_LINE_RATE_H
#define MONITOR_LINE_RATE_H

#include <stdbool.h>

struct mon_line_rate {
	double edge_ns[3];	/* the latest first */
	unsigned int edges;	/* how many of those there are */
	bool had_pulse;
	double pulse_ns;	/* the leading edge of the last pulse */
};

/* Takes an edge. Returns the rate of the line that it shows to have ended, or 0 if none has. */
double mon_line_rate_hz(struct mon_line_rate *rate, double edge_ns);

#endif
