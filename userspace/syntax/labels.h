/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Gathers figures that each have a label, in any order and on any number of lines: device trees,
 * the Raspberry Pi's DPI overlay, DRM's structures, logs, and xrandr and edid-decode.
 */
#ifndef VGACTL_LABELS_H
#define VGACTL_LABELS_H

#include "syntax/parser.h"

#define UNREADABLE (-1) /* the value of a label that must not fall back on its default */

/* An axis has lengths or positions. */
enum field {
	ACTIVE, FRONT, SYNC, BACK, START, END, TOTAL, BORDER, SKEW, POLARITY, INVERT,
	CLOCK_HZ, CLOCK_KHZ, INTERLACED, DOUBLESCAN, FLAGS, FIELDS
};

enum { H, V, AXES };

/* The fields that belong to no axis are kept with H. */
struct group {
	double values[AXES][FIELDS]; /* NAN if absent */
	unsigned int figures[AXES];
	bool is_overlay, has_pi_labels, has_edid_labels, has_xorg_labels;
	char line_axis; /* xrandr names the axis once a line: "h: width 800 start 840" */
	const char *end;
};

/* Looks ahead from the current token. Returns false if no timing's labels start there. */
bool labels_gather(const struct parser *parser, struct group *group);

#endif
