/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds the modes in a text, whichever syntax each is written in. */
#ifndef VGACTL_PARSE_H
#define VGACTL_PARSE_H

#include "syntax/parser.h"

struct parse_options {
	/* The text is a mode rather than a file, so even a few numbers are an attempt at one. */
	bool is_spec;
	enum pi_polarity pi_polarity;
};

struct parse_sink {
	void (*mode)(void *context, const struct mode *mode);
	void (*error)(void *context, unsigned int line, const char *message);
	void (*note)(void *context, unsigned int line, const char *message);
	void *context;
};

/*
 * Reports each mode, or what is wrong with it, in order. Lines that hold no mode are passed over.
 * @text comes from text_decode().
 */
void parse_text(const char *text, const struct parse_options *options,
		const struct parse_sink *sink);

#endif
