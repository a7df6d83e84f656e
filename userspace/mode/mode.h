/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A display timing, counted the way X and DRM count it. */
#ifndef VGACTL_MODE_H
#define VGACTL_MODE_H

#include <stdbool.h>
#include <stdio.h>
#include <xf86drmMode.h>

#include "mode/util.h"

#define MODE_NAME_SIZE 128
#define MODE_MAX_TOTAL 65535
#define MODE_MAX_KHZ 4000000

#define MODE_CSYNC_FLAGS (DRM_MODE_FLAG_CSYNC | DRM_MODE_FLAG_PCSYNC | DRM_MODE_FLAG_NCSYNC)
/* Those of DRM's flags that a Modeline has. */
#define MODE_TIMING_FLAGS                                                                     \
	(DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_NVSYNC | \
	 DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN | MODE_CSYNC_FLAGS)

/* Positions along one axis. Vertical ones cover both fields and precede doublescan. */
struct axis {
	unsigned int active, sync_start, sync_end, total;
};

struct mode {
	char name[MODE_NAME_SIZE];
	unsigned int clock_khz;
	struct axis h, v;
	unsigned int flags; /* DRM_MODE_FLAG_* */
};

static inline struct axis axis_from_lengths(unsigned int active, unsigned int front,
					    unsigned int sync, unsigned int back)
{
	return (struct axis){ active, active + front, active + front + sync,
			      active + front + sync + back };
}

static inline bool mode_is_interlaced(const struct mode *mode)
{
	return mode->flags & DRM_MODE_FLAG_INTERLACE;
}

void mode_set_polarity(struct mode *mode, bool hsync_high, bool vsync_high);
/* The same signal, with each pixel made of @repeats. */
void mode_repeat_pixels(struct mode *mode, unsigned int repeats);
bool mode_same_timing(const struct mode *a, const struct mode *b);
/* Names the mode WxH, or WxHi, unless it has a name. */
void mode_default_name(struct mode *mode);
/* The flag that a word such as "-HSync" stands for, or 0. */
unsigned int mode_flag_from_name(const char *name);
/* Says whether this is a timing at all; what a board can make is the driver's to judge. */
bool mode_check(const struct mode *mode, char reason[REASON_SIZE]);

double mode_line_rate(const struct mode *mode);
/* Fields a second; a progressive frame is one field. */
double mode_field_rate(const struct mode *mode);
void mode_print(FILE *out, const struct mode *mode);
void mode_print_rates(FILE *out, const struct mode *mode);

drmModeModeInfo mode_to_drm(const struct mode *mode);
struct mode mode_from_drm(const drmModeModeInfo *info);

#endif
