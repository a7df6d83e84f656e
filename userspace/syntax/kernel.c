// SPDX-License-Identifier: GPL-2.0-or-later
/* The kernel's [video=][connector:]WxH[M][R][-bpp][@Hz][i][e], of Documentation/fb/modedb.rst. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "mode/standard.h"
#include "syntax/boot_mode.h"
#include "syntax/syntax.h"

#define DIGITS "0123456789"

static const char *skip_connector(const struct token *token)
{
	const char *colon = strchr(token->text, ':');

	return colon ? colon + 1 : token->text;
}

/* Returns where "WxH" starts in the token, or NULL. */
static const char *find_size(const struct token *token)
{
	const char *size = skip_connector(token);
	size_t digits = strspn(size, DIGITS);

	return digits && tolower((unsigned char)size[digits]) == 'x' ? size : NULL;
}

static bool names_a_standard(const struct token *token)
{
	struct mode mode;

	return isalpha((unsigned char)*skip_connector(token)) &&
	       boot_mode_is_television(skip_connector(token), "", &mode);
}

static bool take_letter(const char **at, char letter)
{
	if (tolower((unsigned char)**at) != letter)
		return false;
	++*at;
	return true;
}

static bool scan_size(struct parser *parser, const char **at, const char *field, unsigned int *size)
{
	size_t digits = strspn(*at, DIGITS);

	if (!digits)
		return parser_fail(parser, "the %s is missing", field);
	for (*size = 0; digits--; ++*at) {
		*size = *size * 10 + (**at - '0');
		if (*size > MODE_MAX_TOTAL)
			return parser_fail(parser, "the %s is out of range", field);
	}
	return true;
}

static bool scan_request(struct parser *parser, const char *at, struct mode_request *request)
{
	if (!scan_size(parser, &at, "width", &request->width))
		return false;
	at++;
	if (!scan_size(parser, &at, "height", &request->height))
		return false;

	/* A last "m" asks for margins; before an "r" or "@" it can only be a lower-case "M". */
	if (*at == 'M' || (*at == 'm' && strpbrk(at, "rR@")))
		request->cvt = take_letter(&at, 'm');
	request->reduced = take_letter(&at, 'r');
	request->interlaced = take_letter(&at, 'i');
	take_letter(&at, 'p');
	if (*at == '-' && isdigit((unsigned char)at[1])) /* the depth */
		at += 1 + strspn(at + 1, DIGITS);
	request->any_refresh = !take_letter(&at, '@');
	if (!request->any_refresh) {
		at = scan_decimal(at, &request->refresh);
		if (!at)
			return parser_fail(parser, "the refresh rate is missing");
		if (!strncasecmp(at, "Hz", 2))
			at += 2;
	}
	request->interlaced |= take_letter(&at, 'i');
	at += strspn(at, "eEdD"); /* these force the connector on or off */
	if (take_letter(&at, 'm'))
		return parser_fail(parser, "margins (\"m\") are not supported");
	return !*at || parser_fail(parser, "unknown flag \"%s\"", at);
}

/* Options follow after commas: "rotate=180", "reflect_x". */
static bool only_options_follow(const struct lexer *lexer)
{
	return *lexer->after.at == ',' ? !lexer_count_numbers(lexer, 1) : lexer_peek(lexer).starts_line;
}

/* In a file, a plain size may be a heading, and a quoted one is a mode's name. */
static bool is_more_than_a_size(const struct token *token)
{
	return token->kind == TOKEN_WORD && strpbrk(find_size(token), "@MmRrIi");
}

static bool kernel_starts(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	struct lexer ahead;

	if (parser->is_spec && token->starts_line && (token_is(token, "NTSC") || token_is(token, "PAL")))
		return lexer_peek(&parser->lexer).starts_line;
	if (!token_is(token, "video"))
		return token->starts_line && find_size(token) && only_options_follow(&parser->lexer) &&
		       (parser->is_spec || is_more_than_a_size(token));
	ahead = parser->lexer;
	lexer_next(&ahead);
	if (!token_is(&ahead.token, "="))
		return false;
	lexer_next(&ahead);
	return !ahead.token.starts_line && (find_size(&ahead.token) || names_a_standard(&ahead.token));
}

static bool kernel_parse(struct parser *parser)
{
	struct mode_request request = { .refresh = 60 };
	bool is_for_boot = token_is(&parser->lexer.token, "video");
	const char *options, *text;
	char reason[REASON_SIZE];
	struct token token;

	if (is_for_boot) {
		take_token(parser);
		take_token(parser);
	}
	token = parser->lexer.token;
	options = parser->lexer.after.at;
	take_token(parser);
	if (token.too_long)
		return parser_fail(parser, "the mode is longer than %d bytes", TOKEN_SIZE - 1);

	text = skip_connector(&token);
	is_for_boot |= text != token.text || names_a_standard(&token);
	if (is_for_boot && boot_mode_is_television(text, options, &parser->mode))
		return true;
	if (!scan_request(parser, text, &request) ||
	    !standard_mode(&request, &parser->mode, parser->reason))
		return false;
	if (is_for_boot && !boot_mode_agrees(text, &request, &parser->mode, reason))
		parser_note(parser, "at boot, the pins will differ: %s", reason);
	return true;
}

const struct syntax syntax_kernel = { kernel_starts, kernel_parse };
