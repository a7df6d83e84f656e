/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The timings that VESA DMT 1.13 and CTA-861 list. */
#ifndef VGACTL_TABLES_H
#define VGACTL_TABLES_H

#include "mode/mode.h"

#define DMT_COUNT 88
#define CTA_LAST_VIC 107

struct listed_timing {
	unsigned int clock_khz;
	struct axis h, v;
	unsigned int flags;
};

struct dmt_mode {
	unsigned int id;
	struct listed_timing timing;
	bool reduced;
};

/* In the standard's order, which the kernel's list has too. Borders count as porch. */
extern const struct dmt_mode dmt_modes[DMT_COUNT];
/* By VIC. Modes that HDMI sends with each pixel twice are here as they are without that. */
extern const struct listed_timing cta_timings[CTA_LAST_VIC + 1];

#endif
