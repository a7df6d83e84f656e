/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Timings for a size and a refresh rate, from the standards' tables and formulas. */
#ifndef VGACTL_STANDARD_H
#define VGACTL_STANDARD_H

#include "mode/mode.h"

struct mode_request {
	unsigned int width, height;
	double refresh;
	bool any_refresh; /* none was asked for, so a size that is listed at 50 Hz may have that */
	bool cvt, reduced, interlaced;
};

/*
 * Without @cvt, a listed DMT or television mode comes first, then GTF; CVT serves where GTF has
 * no answer. Sets the timing and flags of @mode, or gives the reason why there is none.
 */
bool standard_mode(const struct mode_request *request, struct mode *mode, char reason[REASON_SIZE]);

#endif
