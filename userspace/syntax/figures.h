/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Runs of numbers, whatever punctuation stands around and between them. */
#ifndef VGACTL_FIGURES_H
#define VGACTL_FIGURES_H

#include "syntax/lexer.h"

#define MAX_FIGURES 13
/* Without a keyword, a smaller width or height is taken for some other number. */
#define LIKELY_MIN_SIZE 48

struct figures {
	enum lexer_style style;
	unsigned int count;	    /* on the first one's line */
	unsigned int numbers;	    /* those of them that are not mistyped */
	unsigned int wrapped_count; /* with those that go on in the next lines */
	double values[MAX_FIGURES]; /* NAN if mistyped or absent */
	struct lexer end;	    /* at the token after the last one on the line */
};

/* Reads the run that starts at the current token, in each style until @fits accepts it. */
bool figures_find(const struct lexer *lexer, bool (*fits)(const struct figures *figures),
		  struct figures *figures);

/* Says whether a display could have this size and total, which is under @ratio times the size. */
bool is_likely_axis(double active, double total, double ratio);
bool is_likely_rate(double refresh);

#endif
