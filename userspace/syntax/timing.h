/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The rule that finds a timing in X's order, wherever it stands: eight whole numbers that make two
 * rising axes. Its clock is the number next to them, and its flags follow.
 */
#ifndef VGACTL_TIMING_H
#define VGACTL_TIMING_H

#include "syntax/parser.h"

#define POSITIONS 8
#define LIKELY_NUMBERS 5 /* so many after a name, or before a flag, are an attempt at a mode */

bool starts_timing(const struct lexer *lexer);
/* Says whether the figures here are near enough to a timing that they must be reported. */
bool starts_attempt(const struct lexer *lexer);

/*
 * @strict is for where nothing but a mode can stand: the clock is then in MHz, and any word after
 * the figures has to be a flag.
 */
bool take_timing(struct parser *parser, bool strict);

#endif
