/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Watches the numbers that no syntax has taken, so that no timing is passed over in silence. */
#ifndef VGACTL_LEFTOVERS_H
#define VGACTL_LEFTOVERS_H

#include <stdbool.h>

/* Two axes, and between them a skew or the start of a log's next line. */
#define MAX_LEFTOVERS 13

struct leftovers {
	double numbers[MAX_LEFTOVERS]; /* the latest last */
	const char *end;	       /* of the latest */
};

/* Takes in the numbers from @text up to @end. Returns true if they complete two axes. */
bool leftovers_add(struct leftovers *leftovers, const char *text, const char *end);

#endif
