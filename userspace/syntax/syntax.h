/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The syntaxes that a mode can be written in. */
#ifndef VGACTL_SYNTAX_H
#define VGACTL_SYNTAX_H

#include "syntax/parser.h"

struct syntax {
	/* Says whether a mode in this syntax starts at the current token. */
	bool (*starts)(const struct parser *parser);
	/*
	 * Takes at least one token, and fills in parser->mode. On false, there is an error if it
	 * called parser_fail(), and otherwise there was no mode after all.
	 */
	bool (*parse)(struct parser *parser);
};

extern const struct syntax syntax_modeline, syntax_xrandr, syntax_figures, syntax_labels;
extern const struct syntax syntax_mode_block, syntax_stray_timings, syntax_kernel;
extern const struct syntax syntax_mister, syntax_mister_list;
extern const struct syntax syntax_pi_timings, syntax_pi_list, syntax_pi_cvt;
extern const struct syntax syntax_pi_group, syntax_pi_mode;

#endif
