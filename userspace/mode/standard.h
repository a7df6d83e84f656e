/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Timings for a size and a refresh rate, from the standards' tables and formulas. */
#ifndef VGACTL_STANDARD_H
#define VGACTL_STANDARD_H

#include "mode/mode.h"

#define TELEVISION_FIELD_LINES 288

struct mode_request {
	unsigned int width, height;
	double refresh;
	bool any_refresh; /* none was asked for, so a size that is listed at 50 Hz may have that */
	bool cvt, reduced, interlaced;
};

/*
 * Without @cvt, a listed mode comes first, then an interlaced television one, then GTF; CVT serves
 * where GTF has no answer. Sets the timing and flags of @mode, or says why there is none.
 */
bool standard_mode(const struct mode_request *request, struct mode *mode, char reason[REASON_SIZE]);

/*
 * A 15 kHz timing of 525 or 625 lines, scaled to the width and centred in height, exactly as the
 * driver makes it for video=. Returns false if a television has no such size or rate.
 */
bool standard_television(const struct mode_request *request, struct mode *mode);

/* These return false if the standard has no such number. */
bool standard_dmt_mode(unsigned int id, struct mode *mode);
bool standard_cta_mode(unsigned int vic, struct mode *mode);

#endif
