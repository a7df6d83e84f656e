// SPDX-License-Identifier: GPL-2.0-or-later
/* dpi_timings and hdmi_timings, from the Raspberry Pi's config.txt or a vcgencmd command. */
#include <limits.h>
#include <math.h>
#include <string.h>

#include "syntax/syntax.h"

#define RATE_TOLERANCE 0.02

static bool take_axis(struct parser *parser, const char *direction, struct axis *axis,
		      unsigned int *inverted)
{
	bool horizontal = direction[0] == 'h';
	unsigned int active;

	return take_length(parser, horizontal ? "width" : "height", &active) &&
	       take_integer(parser, horizontal ? "hsync polarity" : "vsync polarity", 1, inverted) &&
	       take_blanking(parser, direction, active, axis);
}

static bool take_zero(struct parser *parser, const char *field)
{
	unsigned int value;

	if (!take_length(parser, field, &value))
		return false;
	return !value || parser_fail(parser, "the %s must be 0", field);
}

/* People state an interlaced mode's rate in fields or in frames. */
static double rate_error(const struct mode *mode, double stated)
{
	double ratio = stated / mode_field_rate(mode);

	return fmin(fabs(ratio - 1), fabs(2 * ratio - 1));
}

/*
 * The firmware's manual does not define interlace, and settings in use count the vertical
 * blanking either for the frame or for one field. The stated rate tells which.
 */
static bool settle_interlace(struct parser *parser, double stated)
{
	struct mode *mode = &parser->mode, per_field;
	const struct axis *v = &mode->v;

	mode->flags |= DRM_MODE_FLAG_INTERLACE;
	if (!mode_check(mode, parser->reason))
		return false;
	per_field = *mode;
	per_field.v = axis_from_lengths(v->active, 2 * (v->sync_start - v->active),
					2 * (v->sync_end - v->sync_start),
					2 * (v->total - v->sync_end) + 1);
	if (rate_error(&per_field, stated) < rate_error(mode, stated))
		*mode = per_field;
	if (rate_error(mode, stated) > RATE_TOLERANCE)
		return parser_fail(parser,
				   "the frame rate (%g) fits this interlaced timing neither with porches per frame nor per field",
				   stated);
	return true;
}

static bool raspberry_pi_starts(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	struct lexer ahead = parser->lexer;
	char *port = strchr(ahead.token.text, ':');

	/* "hdmi_timings:1" is for the second HDMI port. */
	if (port && port[1])
		*port = '\0';
	if (!token_is(&ahead.token, "dpi_timings") && !token_is(&ahead.token, "hdmi_timings"))
		return false;
	ahead.skip_quotes = true;
	lexer_next(&ahead);
	if (token_is(&ahead.token, "="))
		return token->starts_line || lexer_count_numbers(&ahead, 1);
	return !ahead.token.starts_line && token_is_number(&ahead.token);
}

static bool raspberry_pi_parse(struct parser *parser)
{
	unsigned int hsync_inverted, vsync_inverted, interlaced, hz, aspect;
	struct mode *mode = &parser->mode;
	double rate;

	parser->lexer.skip_quotes = true;
	take_token(parser);
	take_word(parser, "=");
	if (!take_axis(parser, "horizontal", &mode->h, &hsync_inverted) ||
	    !take_axis(parser, "vertical", &mode->v, &vsync_inverted) ||
	    !take_zero(parser, "vsync offset a") || !take_zero(parser, "vsync offset b") ||
	    !take_zero(parser, "pixel repetition") || !take_number(parser, "frame rate", &rate) ||
	    !take_integer(parser, "interlace flag", 1, &interlaced) ||
	    !take_integer(parser, "pixel clock in Hz", UINT_MAX, &hz) ||
	    !take_length(parser, "aspect ratio", &aspect))
		return false;
	if (!at_line_end(parser) && token_is_number(&parser->lexer.token))
		return parser_fail(parser, "there is a number too many after the aspect ratio");

	mode->clock_khz = lround(hz / 1e3);
	mode_set_polarity(mode, !hsync_inverted, !vsync_inverted);
	return !interlaced || settle_interlace(parser, rate);
}

const struct syntax syntax_raspberry_pi = { raspberry_pi_starts, raspberry_pi_parse };
