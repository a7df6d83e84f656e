/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The syntaxes that a mode can be written in. */
#ifndef VGACTL_SYNTAX_H
#define VGACTL_SYNTAX_H

#include "syntax/parser.h"

struct syntax {
	/* Says whether a mode in this syntax starts at the current token. */
	bool (*starts)(const struct parser *parser);
	/* Takes at least one token. Fills in parser->mode, or returns parser_fail(). */
	bool (*parse)(struct parser *parser);
};

extern const struct syntax syntax_modeline, syntax_xrandr, syntax_bare_modeline;
extern const struct syntax syntax_mode_block, syntax_mister, syntax_raspberry_pi, syntax_kernel;

#endif
