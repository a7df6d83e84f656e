/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds the modes in a text, whichever syntax each is written in. */
#ifndef VGACTL_PARSE_H
#define VGACTL_PARSE_H

#include "mode/mode.h"

struct parse_sink {
	void (*mode)(void *context, const struct mode *mode);
	void (*error)(void *context, unsigned int line, const char *message);
	void *context;
};

/*
 * Reports each mode, or what is wrong with it, in order. Lines that hold no mode are passed over.
 * @text comes from text_decode(). @is_spec says that it was given as a mode rather than as a
 * file, so that even a few bare numbers count as an attempt at a modeline.
 */
void parse_text(const char *text, bool is_spec, const struct parse_sink *sink);

#endif
