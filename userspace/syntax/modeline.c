// SPDX-License-Identifier: GPL-2.0-or-later
/* What can lead up to a timing in X's order: a keyword, a name, or nothing at all. */
#include <ctype.h>
#include <string.h>

#include "syntax/figures.h"
#include "syntax/syntax.h"
#include "syntax/timing.h"

#define HEX_DUMP_BYTES 16

/* Between name and figures, the kernel puts ":" and Xorg's log the rate: "800x600"x60.3 */
static void skip_name_suffix(struct lexer *lexer)
{
	const struct token *token = &lexer->token;
	const char *end = NULL;
	double refresh;

	if (tolower((unsigned char)token->text[0]) == 'x')
		end = scan_decimal(token->text + 1, &refresh);
	if (!token->starts_line && ((end && !*end) || token_is(token, ":")))
		lexer_next(lexer);
}

static bool take_name_and_timing(struct parser *parser, bool strict)
{
	if (!take_name(parser))
		return false;
	skip_name_suffix(&parser->lexer);
	return take_timing(parser, strict);
}

static bool figures_follow(const struct lexer *lexer, unsigned int count)
{
	return lexer_count(lexer, token_is_figure, count) == count;
}

/* A size, such as "640x480_60", resembles a number, and is a name all the same. */
static bool is_likely_name(const struct token *token)
{
	const char *x = strpbrk(token->text, "0123456789");

	if (token->kind == TOKEN_STRING)
		return !token->unclosed;
	if (x)
		x += strspn(x, "0123456789");
	return x && tolower((unsigned char)*x) == 'x' && isdigit((unsigned char)x[1]) &&
	       !token_has_punctuation(token);
}

/* Figures that no blank separates are one word. */
static bool may_be_list(const struct token *token)
{
	return strpbrk(token->text, ",|");
}

static bool take_any_timing(struct parser *parser, bool strict)
{
	const struct token *token = &parser->lexer.token;

	if (token_is_number(token) ||
	    (!is_likely_name(token) && may_be_list(token) && starts_timing(&parser->lexer)))
		return take_timing(parser, strict);
	return take_name_and_timing(parser, strict);
}

static bool modeline_starts(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	struct lexer ahead;

	if (!token_is(token, "Modeline") && !token_is(token, "Modeline:"))
		return false;
	/* Logs and notes also use the word in sentences. */
	ahead = parser->lexer;
	lexer_next(&ahead);
	if (ahead.token.kind == TOKEN_STRING)
		return figures_follow(&ahead, 2) || (!ahead.after.quote && !starts_timing(&ahead));
	return !ahead.token.starts_line && !token_is(&ahead.token, "Modeline") &&
	       !token_has_punctuation(&ahead.token) &&
	       (lexer_count_numbers(&ahead, 2) == 2 || figures_follow(&ahead, LIKELY_NUMBERS));
}

static bool modeline_parse(struct parser *parser)
{
	bool strict = parser->lexer.token.starts_line;

	take_token(parser);
	return take_any_timing(parser, strict);
}

const struct syntax syntax_modeline = { modeline_starts, modeline_parse };

static bool xrandr_starts(const struct parser *parser)
{
	struct lexer ahead;

	/* Word processors turn two hyphens into one dash. */
	if (!token_is(&parser->lexer.token, "--newmode") && !token_is(&parser->lexer.token, "-newmode"))
		return false;
	/* In quotes, it may be a script's message. */
	ahead = parser->lexer;
	lexer_next(&ahead);
	return !parser->lexer.after.quote || figures_follow(&ahead, 2);
}

static bool xrandr_parse(struct parser *parser)
{
	const struct token *token = &parser->lexer.token;

	take_token(parser);
	if (at_line_end(parser))
		return parser_fail(parser, "the name is missing");
	if (token->text[0] == '$' && !figures_follow(&parser->lexer, LIKELY_NUMBERS))
		return parser_note(parser, "a mode is left out, since the shell supplies its figures");
	return take_name_and_timing(parser, true);
}

const struct syntax syntax_xrandr = { xrandr_starts, xrandr_parse };

static bool is_hex_byte(const struct token *token)
{
	return strlen(token->text) == 2 && strspn(token->text, "0123456789abcdefABCDEF") == 2;
}

/* edid-decode prints one ahead of its modelines. */
static bool is_hex_dump(const struct lexer *lexer)
{
	return lexer_count(lexer, is_hex_byte, HEX_DUMP_BYTES - 1) == HEX_DUMP_BYTES - 1;
}

/* A name and numbers on a line of their own, which are meant as a mode even if they are none. */
static bool is_bare_line(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	bool likely = parser->is_spec || is_likely_name(token);
	unsigned int needed = likely ? LIKELY_NUMBERS : POSITIONS;
	struct token next;

	if (!token->starts_line || (token->kind == TOKEN_WORD && token_has_punctuation(token)))
		return false;
	next = lexer_peek(&parser->lexer);
	if (is_likely_name(&next))
		return false;
	if (parser->is_spec && token->kind == TOKEN_STRING)
		needed = 1;
	/* Longer runs are tables, or lists that have a syntax of their own. */
	return figures_follow(&parser->lexer, needed) && !is_hex_dump(&parser->lexer) &&
	       !figures_follow(&parser->lexer, MAX_FIGURES - 1);
}

static bool figures_starts(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	struct lexer ahead;

	if (is_bare_line(parser))
		return true;
	ahead = parser->lexer;
	if (is_likely_name(token) && !token->too_long) {
		/* A quoted number, or a whole quoted timing, is found when the quotes are entered. */
		if (token->kind == TOKEN_STRING && starts_timing(&ahead))
			return false;
		lexer_next(&ahead);
		skip_name_suffix(&ahead);
		if (ahead.token.starts_line)
			return false;
	} else if (!token_is_number(token) && !may_be_list(token)) {
		return false;
	}
	if (ahead.token.kind != TOKEN_WORD)
		return false;
	return starts_timing(&ahead) || (!parser->after_figure && starts_attempt(&ahead));
}

static bool figures_parse(struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	bool is_sentence = !parser->is_spec && !token_is_number(token) && !is_likely_name(token);

	return take_any_timing(parser, !is_sentence && is_bare_line(parser));
}

const struct syntax syntax_figures = { figures_starts, figures_parse };
