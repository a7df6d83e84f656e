// SPDX-License-Identifier: GPL-2.0-or-later
#include "syntax/timing.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "syntax/figures.h"

#define MAX_LEADING 3 /* numbers before the positions: an index, the refresh rate, the clock */
#define MIN_TRAILING_KHZ 1000

static bool rises(const double axis[4])
{
	for (int i = 0; i < 4; i++)
		if (axis[i] != floor(axis[i]))
			return false;
	return axis[0] <= axis[1] && axis[1] < axis[2] && axis[2] <= axis[3];
}

static bool is_axis(const double axis[4], double ratio)
{
	return rises(axis) && is_likely_axis(axis[0], axis[3], ratio);
}

/* The kernel ends a mode with its type and flags: "0x48 0x5", or "type: 0x48 flags: 0x5". */
static bool skip_drm_flags(struct lexer *lexer, unsigned int *flags)
{
	static const char *const labels[] = { "type:", "flags:" };

	for (size_t i = 0; i < ARRAY_SIZE(labels); i++) {
		if (token_is(&lexer->token, labels[i]))
			lexer_next(lexer);
		if (lexer->token.starts_line || strncasecmp(lexer->token.text, "0x", 2) != 0 ||
		    !token_unsigned(&lexer->token, flags))
			return false;
		lexer_next(lexer);
	}
	return true;
}

static bool is_kernel_print(const struct figures *figures)
{
	struct lexer ahead = figures->end;
	unsigned int flags;

	return figures->count > POSITIONS && figures->numbers == figures->count &&
	       skip_drm_flags(&ahead, &flags);
}

/* Returns how many numbers come before the positions, or -1 if there are none. */
static int locate(const struct figures *figures)
{
	static const int likeliest_first[] = { 1, 2, MAX_LEADING, 0 };

	if (is_kernel_print(figures))
		return figures->count - POSITIONS;
	/* modetest: the refresh rate, the positions, the clock */
	if (figures->count == POSITIONS + 2 && token_is(&figures->end.token, "flags:"))
		return 1;
	for (size_t i = 0; i < ARRAY_SIZE(likeliest_first); i++) {
		int first = likeliest_first[i];
		const double *h = figures->values + first, *v = h + 4;

		/* A number that ends one line does not lead a timing on the next. */
		if (first > 1 && (int)figures->count <= first)
			continue;
		if (is_axis(h, 4) && is_axis(v, 8) && 8 * (v[2] - v[1]) < v[3])
			return first;
	}
	return -1;
}

static bool holds_timing(const struct figures *figures)
{
	return locate(figures) >= 0;
}

static bool resembles_flag(const struct token *token)
{
	const char *text = token->text + strspn(token->text, "+-");

	return is_x_flag(token) || (*text && !strncasecmp(text + 1, "sync", 4) && strlen(text) < 7) ||
	       (text != token->text && (!strncasecmp(text, "hs", 2) || !strncasecmp(text, "vs", 2))) ||
	       !strncasecmp(text, "interl", 6) || !strncasecmp(text, "doubles", 7);
}

/* A timing with a figure wrong, missing or doubled: flags follow it, or one axis is right. */
static bool holds_attempt(const struct figures *figures)
{
	const struct token *next = &figures->end.token;
	unsigned int count = figures->count;

	if (count >= LIKELY_NUMBERS && !next->starts_line && mode_flag_from_name(next->text))
		return true;
	if (count < POSITIONS - 1 || count == MAX_FIGURES)
		return false;
	return is_axis(figures->values, 2) || is_axis(figures->values + 1, 2) ||
	       (count <= POSITIONS + 2 && is_axis(figures->values + count - 4, 2));
}

bool starts_timing(const struct lexer *lexer)
{
	struct figures figures;

	return figures_find(lexer, holds_timing, &figures);
}

bool starts_attempt(const struct lexer *lexer)
{
	struct figures figures;

	return figures_find(lexer, holds_attempt, &figures);
}

/* What may follow the flags on a line of their own: a remark, shell, or more of xorg.conf. */
static bool ends_flags(const struct lexer *lexer)
{
	const struct token *token = &lexer->token;

	if (token->kind == TOKEN_STRING)
		return token->unclosed;
	return token_has_punctuation(token) ||
	       (!strncmp(token->text, "--", 2) && !mode_flag_from_name(token->text + 1)) ||
	       token_is(token, "Modeline") || token_is(token, "Option") ||
	       token_is(token, "EndSection");
}

static bool is_next_flag(struct lexer *lexer, bool strict)
{
	const struct token *token = &lexer->token;
	struct lexer loose = *lexer;
	struct token next;

	/* A flag may touch the quote or bracket that closes the timing. */
	lexer_set_style(&loose, LEXER_LOOSE);
	if (lexer->style == LEXER_PLAIN && token->kind == TOKEN_WORD && !token->starts_line &&
	    !loose.token.starts_line && token_has_punctuation(token) && is_x_flag(&loose.token)) {
		*lexer = loose;
		return true;
	}
	if (token->starts_line)
		return token->kind == TOKEN_WORD && is_x_flag(token);
	if (ends_flags(lexer))
		return false;
	next = lexer_peek(lexer);
	return strict || resembles_flag(token) || (!next.starts_line && is_x_flag(&next));
}

/* With @strict, any other word is a wrong flag; without, only one that resembles a flag is. */
static bool take_flags(struct parser *parser, bool strict)
{
	struct lexer *lexer = &parser->lexer;

	if (lexer->style == LEXER_PLAIN && !at_line_end(parser) && token_is_number(&lexer->token))
		return parser_fail(parser, "there is a number too many: %s follows the vertical total",
				   lexer->token.text);
	while (is_next_flag(lexer, strict && lexer->style == LEXER_PLAIN))
		if (!take_x_flag(parser))
			return false;
	return true;
}

/* modetest has the clock last, in kHz, and then "flags: phsync, pvsync; type: driver". */
static bool clock_follows(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	double khz;

	return !at_line_end(parser) &&
	       (token_is(token, "flags:") || (token_number(token, &khz) && khz >= MIN_TRAILING_KHZ));
}

/* Other programs count in kHz or Hz, and only one unit gives a refresh rate that exists. */
static double guess_khz_per_unit(const struct mode *mode, double clock)
{
	double clocks = (double)mode->h.total * mode->v.total;

	if (clock * 1000 <= MODE_MAX_KHZ || !clocks)
		return 1000;
	if (is_likely_rate(clock / clocks))
		return 0.001;
	return is_likely_rate(1000 * clock / clocks) ? 1 : 1000;
}

bool take_timing(struct parser *parser, bool strict)
{
	struct mode *mode = &parser->mode;
	struct figures figures;
	struct lexer ahead;
	unsigned int flags;
	int leading = 1;
	double clock = 0;

	if (figures_find(&parser->lexer, holds_timing, &figures)) {
		/* A timing too odd for the rule still counts where a mode is expected. */
		if (!strict || !rises(figures.values + 1) || !rises(figures.values + 5))
			leading = locate(&figures);
		lexer_set_style(&parser->lexer, figures.style);
	}
	for (; leading > 1; leading--)
		take_token(parser);
	if (leading && !take_number(parser, "pixel clock", &clock))
		return false;
	take_word(parser, "MHz");
	if (!take_positions(parser, "horizontal", &mode->h) ||
	    !take_positions(parser, "vertical", &mode->v))
		return false;

	ahead = parser->lexer;
	if (leading && skip_drm_flags(&ahead, &flags)) {
		parser->lexer = ahead;
		mode->flags = flags & MODE_TIMING_FLAGS;
		if (flags & (DRM_MODE_FLAG_HSKEW | DRM_MODE_FLAG_CLKDIV2))
			return parser_fail(parser, "the flags hskew and clkdiv2 are not supported");
		/* A CRTC that is off has a mode of zeros. */
		return (clock || mode->h.total) && set_clock(parser, clock, 1);
	}
	if (clock_follows(parser)) {
		if (!take_integer(parser, "pixel clock in kHz", MODE_MAX_KHZ, &mode->clock_khz))
			return false;
		if (!take_word(parser, "flags:"))
			take_word(parser, "flags");
		return take_flags(parser, true);
	}
	if (!leading)
		return parser_fail(parser, "the pixel clock is missing before the width");
	return set_clock(parser, clock, strict ? 1000 : guess_khz_per_unit(mode, clock)) &&
	       take_flags(parser, strict);
}
