// SPDX-License-Identifier: GPL-2.0-or-later
#include "syntax/parser.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

bool parser_fail(struct parser *parser, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(parser->reason, sizeof(parser->reason), format, arguments);
	va_end(arguments);
	return false;
}

bool parser_note(struct parser *parser, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(parser->note, sizeof(parser->note), format, arguments);
	va_end(arguments);
	return false;
}

void take_token(struct parser *parser)
{
	parser->line = parser->lexer.token.line;
	lexer_next(&parser->lexer);
}

bool take_word(struct parser *parser, const char *word)
{
	if (at_line_end(parser) || !token_is(&parser->lexer.token, word))
		return false;
	take_token(parser);
	return true;
}

bool take_name(struct parser *parser)
{
	struct token token = parser->lexer.token;

	take_token(parser);
	if (token.unclosed)
		return parser_fail(parser, "the name has no closing quote");
	if (token.too_long)
		return parser_fail(parser, "the name is longer than %d bytes", TOKEN_SIZE - 1);

	_Static_assert(TOKEN_SIZE == MODE_NAME_SIZE, "a name is one token");
	memcpy(parser->mode.name, token.text, sizeof(parser->mode.name));
	/* A Modeline cannot hold a double quote. */
	for (char *at = parser->mode.name; (at = strchr(at, '"'));)
		*at = '\'';
	return true;
}

bool take_number(struct parser *parser, const char *field, double *value)
{
	struct token token = parser->lexer.token;

	*value = 0;
	/* Numbers may go on in the next line, as in a wrapped mail. */
	if (token_number(&token, value)) {
		take_token(parser);
		return true;
	}
	if (!at_line_end(parser) && token.text[0] == '$')
		return parser_note(parser, "a mode is left out, since the shell supplies its %s", field);
	if (at_line_end(parser) || is_x_flag(&token) || token_is(&token, "flags:") ||
	    token_is(&token, "endmode") || token_is(&token, ";"))
		return parser_fail(parser, "the %s is missing", field);
	take_token(parser);
	return parser_fail(parser, "the %s is not a number: \"%s\"", field, token.text);
}

bool take_integer(struct parser *parser, const char *field, unsigned int max, unsigned int *value)
{
	struct token token = parser->lexer.token;
	double number;

	*value = 0;
	if (!take_number(parser, field, &number))
		return false;
	if (number < 0 || number > max)
		return parser_fail(parser, "the %s is out of range: %s is not from 0 to %u", field,
				   token.text, max);
	/* This also stops "1,000" and "1.000", which may be one or a thousand. */
	if (strpbrk(token.text, ".,"))
		return parser_fail(parser, "the %s must be a whole number in plain digits, not %s",
				   field, token.text);
	*value = number;
	return true;
}

bool take_length(struct parser *parser, const char *field, unsigned int *value)
{
	return take_integer(parser, field, MODE_MAX_TOTAL, value);
}

static bool take_three(struct parser *parser, const char *direction, const char *const parts[3],
		       unsigned int values[3])
{
	char field[64];

	for (int i = 0; i < 3; i++) {
		snprintf(field, sizeof(field), "%s %s", direction, parts[i]);
		if (!take_length(parser, field, &values[i]))
			return false;
	}
	return true;
}

bool take_blanking(struct parser *parser, const char *direction, unsigned int active,
		   struct axis *axis)
{
	static const char *const parts[] = { "front porch", "sync width", "back porch" };
	unsigned int lengths[3];

	if (!take_three(parser, direction, parts, lengths))
		return false;
	*axis = axis_from_lengths(active, lengths[0], lengths[1], lengths[2]);
	return true;
}

bool take_positions(struct parser *parser, const char *direction, struct axis *axis)
{
	static const char *const parts[] = { "sync start", "sync end", "total" };
	unsigned int active, positions[3];

	if (!take_length(parser, direction[0] == 'h' ? "width" : "height", &active) ||
	    !take_three(parser, direction, parts, positions))
		return false;
	*axis = (struct axis){ active, positions[0], positions[1], positions[2] };
	return true;
}

bool set_clock(struct parser *parser, double value, double khz_per_unit)
{
	double khz = value * khz_per_unit;

	if (khz < 0.5 || khz > MODE_MAX_KHZ)
		return parser_fail(parser, "the pixel clock is out of range: %g MHz", khz / 1000);
	/* The nudge keeps a decimal half, such as 12.5875, from rounding down in binary. */
	parser->mode.clock_khz = lround(khz + 1e-6);
	return true;
}

bool take_clock_mhz(struct parser *parser)
{
	double mhz;

	if (!take_number(parser, "pixel clock", &mhz) || !set_clock(parser, mhz, 1000))
		return false;
	take_word(parser, "MHz");
	return true;
}

bool is_x_flag(const struct token *token)
{
	/* fbset writes "bcast", and "dblclk" repeats pixels on HDMI; neither changes the timing. */
	static const char *const others[] = { "hskew", "vscan", "bcast", "dblclk" };

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (!strcasecmp(token->text, others[i]))
			return true;
	return mode_flag_from_name(token->text);
}

bool take_x_flag(struct parser *parser)
{
	struct token token = parser->lexer.token;
	bool is_skew = token_is(&token, "hskew");
	unsigned int value;

	take_token(parser);
	if (!is_x_flag(&token))
		return parser_fail(parser, "unknown flag \"%s\"", token.text);
	if (!is_skew && !token_is(&token, "vscan")) {
		parser->mode.flags |= mode_flag_from_name(token.text);
		return true;
	}
	if (!take_length(parser, is_skew ? "HSkew value" : "VScan value", &value))
		return false;
	if (is_skew && value)
		return parser_fail(parser, "HSkew is not supported; move the hsync start and end");
	if (!is_skew && value > 1)
		return parser_fail(parser, "VScan is not supported; DoubleScan shows each line twice");
	return true;
}
