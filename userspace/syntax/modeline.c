// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Modes in X's order of figures: Modeline lines (xorg.conf, Xorg's log, cvt, gtf), the arguments
 * of "xrandr --newmode", and modetest's listing.
 */
#include <ctype.h>
#include <string.h>

#include "syntax/syntax.h"

#define X_NUMBERS 9	    /* clock, then eight positions */
#define MODETEST_NUMBERS 10 /* refresh, eight positions, clock */
#define LIKELY_NUMBERS 5    /* so many after a name are an attempt at a mode */
#define HEX_DUMP_BYTES 16

/* What may follow the flags: a log's remark, more shell, or more of xorg.conf. */
static bool ends_flags(const struct token *token)
{
	return (token->kind == TOKEN_WORD && strchr("(;&|>", token->text[0])) ||
	       !strncmp(token->text, "2>", 2) ||
	       (!strncmp(token->text, "--", 2) && !mode_flag_from_name(token->text + 1)) ||
	       token_is(token, "Modeline") || token_is(token, "Option") ||
	       token_is(token, "EndSection");
}

static bool take_flags(struct parser *parser)
{
	const struct token *token = &parser->lexer.token;

	while (at_line_end(parser) ? token->kind == TOKEN_WORD && is_x_flag(token)
				   : !ends_flags(token)) {
		if (token_is_number(token))
			return parser_fail(parser, "there is a number too many: %s follows the vertical total",
					   token->text);
		if (!take_x_flag(parser))
			return false;
	}
	return true;
}

static bool take_axes(struct parser *parser)
{
	return take_positions(parser, "horizontal", &parser->mode.h) &&
	       take_positions(parser, "vertical", &parser->mode.v);
}

static bool take_timing(struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	const char *end;
	double refresh;

	/* Xorg's log puts the refresh rate after the name: "800x600"x60.3 */
	if ((token->text[0] == 'x' || token->text[0] == 'X') && !at_line_end(parser)) {
		end = scan_decimal(token->text + 1, &refresh);
		if (end && !*end)
			take_token(parser);
	}
	return take_clock_mhz(parser) && take_axes(parser) && take_flags(parser);
}

static bool take_named_timing(struct parser *parser)
{
	return (token_is_number(&parser->lexer.token) || take_name(parser)) && take_timing(parser);
}

/* A number, or a mistyped one such as "7S2": its mode must be reported, not passed over. */
static bool resembles_number(const struct token *token)
{
	size_t digits = 0;

	for (const char *at = token->text; *at; at++)
		digits += !!isdigit((unsigned char)*at);
	return token->kind == TOKEN_WORD &&
	       (isdigit((unsigned char)token->text[0]) || 2 * digits >= strlen(token->text));
}

static bool figures_follow(const struct lexer *lexer, unsigned int count)
{
	return lexer_count(lexer, resembles_number, count) == count;
}

static bool modeline_starts(const struct parser *parser)
{
	struct lexer ahead = parser->lexer;

	if (!token_is(&ahead.token, "Modeline") && !token_is(&ahead.token, "Modeline:"))
		return false;
	/* Logs and notes also use the word in sentences. */
	lexer_next(&ahead);
	if (ahead.token.kind == TOKEN_STRING)
		return true;
	return !ahead.token.starts_line && !token_is(&ahead.token, "Modeline") &&
	       (lexer_count_numbers(&ahead, 2) == 2 || figures_follow(&ahead, LIKELY_NUMBERS));
}

static bool modeline_parse(struct parser *parser)
{
	take_token(parser);
	return take_named_timing(parser);
}

const struct syntax syntax_modeline = { modeline_starts, modeline_parse };

static bool xrandr_starts(const struct parser *parser)
{
	/* Word processors turn two hyphens into one dash. */
	return token_is(&parser->lexer.token, "--newmode") ||
	       token_is(&parser->lexer.token, "-newmode");
}

static bool xrandr_parse(struct parser *parser)
{
	take_token(parser);
	if (at_line_end(parser))
		return parser_fail(parser, "the name is missing");
	return take_name(parser) && take_timing(parser);
}

const struct syntax syntax_xrandr = { xrandr_starts, xrandr_parse };

/* The line goes on "flags: phsync, pvsync; type: driver". */
static bool take_modetest_timing(struct parser *parser)
{
	double refresh;

	if (!take_number(parser, "refresh rate", &refresh) || !take_axes(parser) ||
	    !take_integer(parser, "pixel clock in kHz", MODE_MAX_KHZ, &parser->mode.clock_khz))
		return false;
	take_word(parser, "flags:");
	return take_flags(parser);
}

/* Both start with a name and numbers, and "flags:" or a tenth number tells them apart. */
static bool is_modetest(const struct lexer *at_name)
{
	unsigned int numbers = lexer_count_numbers(at_name, MODETEST_NUMBERS);
	struct lexer ahead = *at_name;

	for (unsigned int i = 0; i <= numbers; i++)
		lexer_next(&ahead);
	if (token_is(&ahead.token, "flags:"))
		return true;
	return numbers == MODETEST_NUMBERS && at_name->token.kind == TOKEN_WORD &&
	       !token_is_number(&at_name->token) && ahead.token.starts_line;
}

static bool is_hex_byte(const struct token *token)
{
	return strlen(token->text) == 2 && strspn(token->text, "0123456789abcdefABCDEF") == 2;
}

/* edid-decode prints one ahead of its modelines. */
static bool is_hex_dump(const struct lexer *lexer)
{
	return lexer_count(lexer, is_hex_byte, HEX_DUMP_BYTES - 1) == HEX_DUMP_BYTES - 1;
}

static bool bare_starts(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	/* In a file, other lines have a word and numbers too; a size or a quoted name is a hint. */
	bool likely = parser->is_spec || token->kind == TOKEN_STRING ||
		      (strspn(token->text, "0123456789") && strpbrk(token->text, "xX"));
	unsigned int needed = likely ? LIKELY_NUMBERS : X_NUMBERS - 1;

	if (parser->is_spec && token->kind == TOKEN_STRING)
		needed = 1;
	return token->starts_line && figures_follow(&parser->lexer, needed) &&
	       !is_hex_dump(&parser->lexer);
}

static bool bare_parse(struct parser *parser)
{
	if (is_modetest(&parser->lexer))
		return take_name(parser) && take_modetest_timing(parser);
	return take_named_timing(parser);
}

const struct syntax syntax_bare_modeline = { bare_starts, bare_parse };
