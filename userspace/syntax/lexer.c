// SPDX-License-Identifier: GPL-2.0-or-later
#include "syntax/lexer.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "mode/text.h"

#define PUNCTUATION "\"'\\()[]{}<>|&*:=;"
/* These bound the work on a hostile file. */
#define MAX_WORD 256
#define MAX_C_COMMENT 4096

static bool is_one_of(char c, const char *set)
{
	return c && strchr(set, c);
}

static bool is_digit(char c)
{
	return isdigit((unsigned char)c);
}

const char *scan_decimal(const char *text, double *value)
{
	double scale = 1;

	if (!is_digit(*text))
		return NULL;
	for (*value = 0; is_digit(*text); text++)
		*value = *value * 10 + (*text - '0');
	if ((*text == '.' || *text == ',') && is_digit(text[1])) {
		for (text++; is_digit(*text); text++) {
			*value = *value * 10 + (*text - '0');
			scale *= 10;
		}
	}
	*value /= scale;
	return text;
}

bool token_number(const struct token *token, double *value)
{
	bool negative = token->text[0] == '-';
	const char *end = scan_decimal(token->text + (negative || token->text[0] == '+'), value);

	if (token->kind != TOKEN_WORD || token->too_long || !end || *end)
		return false;
	if (negative)
		*value = -*value;
	return true;
}

bool token_is_number(const struct token *token)
{
	double value;

	return token_number(token, &value);
}

bool token_is_figure(const struct token *token)
{
	const char *end;
	size_t digits = 0;
	double value;

	if (token->kind != TOKEN_WORD)
		return false;
	/* Ranges, times and hexadecimal numbers are not mistakes. */
	end = scan_decimal(token->text, &value);
	if (end)
		return !is_one_of(*end, "-:") && strncasecmp(token->text, "0x", 2) != 0;
	for (const char *at = token->text; *at; at++)
		digits += is_digit(*at);
	return 2 * digits >= strlen(token->text) && !token_has_punctuation(token);
}

bool token_unsigned(const struct token *token, unsigned int *value)
{
	unsigned long long number;
	char *end;

	if (token->kind != TOKEN_WORD || !is_digit(token->text[0]))
		return false;
	number = strtoull(token->text, &end, strncasecmp(token->text, "0x", 2) != 0 ? 10 : 16);
	*value = number;
	return !*end && number <= UINT_MAX;
}

/* A full stop that ends a sentence counts too. */
static bool is_punctuation(const char *at)
{
	return is_one_of(*at, PUNCTUATION) || (*at == '.' && (!at[1] || is_one_of(at[1], " \n")));
}

bool token_has_punctuation(const struct token *token)
{
	for (const char *at = token->text; *at; at++)
		if (is_punctuation(at))
			return true;
	return false;
}

bool token_is(const struct token *token, const char *word)
{
	return token->kind == TOKEN_WORD && !strcasecmp(token->text, word);
}

/* modetest starts a mode with "#N name refresh ...", which is no comment. Returns its name. */
static const char *skip_modetest_index(const char *at)
{
	const char *name, *end;
	unsigned int numbers = 0;
	double value;

	at = scan_decimal(at + 1, &value);
	if (!at || *at != ' ')
		return NULL;
	name = at + strspn(at, " ");
	at = name + strcspn(name, " \n");
	for (; (end = scan_decimal(at + strspn(at, " "), &value)); at = end)
		numbers++;
	return numbers >= 5 ? name : NULL;
}

static bool starts_comment(const struct lexer *lexer)
{
	const char *at = lexer->after.at;

	/* A semicolon starts a comment in INI files, but separates commands in the shell. */
	if (*at == ';')
		return lexer->token.starts_line || (lexer->after.in_setting && at[-1] == ' ');
	return *at == '#' || (at[0] == '/' && at[1] == '/');
}

static void skip_comment(struct lexer *lexer)
{
	const char *at = lexer->after.at, *name = NULL;

	if (!lexer->token.starts_line)
		lexer->token.comment = at + 1;
	if (*at == '#')
		name = skip_modetest_index(at);
	if (name)
		lexer->token.comment = NULL;
	lexer->after.at = name ? name : at + strcspn(at, "\n");
}

/* Without an end nearby, the opening is more likely a shell pattern. */
static bool skip_c_comment(struct lexer_place *place)
{
	const char *at = place->at;
	unsigned int lines = 0;

	if (at[0] != '/' || at[1] != '*')
		return false;
	for (at += 2; *at && at - place->at < MAX_C_COMMENT; at++) {
		lines += *at == '\n';
		if (at[0] == '*' && at[1] == '/') {
			place->at = at + 2;
			place->line += lines;
			return true;
		}
	}
	return false;
}

static bool is_blank(const struct lexer *lexer)
{
	const char *at = lexer->after.at;

	return is_one_of(*at, " ,`") || (*at == '"' && lexer->after.skip_quotes) ||
	       (lexer->style != LEXER_PLAIN && is_punctuation(at));
}

static void skip_blanks(struct lexer *lexer)
{
	struct lexer_place *place = &lexer->after;

	for (;;) {
		const char *at = place->at;

		if (*at == '\n') {
			*place = (struct lexer_place){ .at = at + 1, .line = place->line + 1 };
			lexer->token.starts_line = true;
		} else if (*at == '\\' && at[1 + strspn(at + 1, " ")] == '\n') {
			place->at = strchr(at, '\n') + 1;
			place->line++;
		} else if (starts_comment(lexer)) {
			skip_comment(lexer);
		} else if (is_blank(lexer)) {
			if (*at == place->quote)
				place->quote = 0;
			place->at++;
		} else if (!skip_c_comment(place)) {
			return;
		}
	}
}

static bool ends_word(const struct lexer *lexer, const char *at)
{
	if (*at == ',')
		return lexer->after.split_commas || lexer->style == LEXER_LOOSE_COMMAS ||
		       !is_digit(at[-1]) || !is_digit(at[1]);
	return !*at || *at == lexer->after.quote || is_one_of(*at, " \n\"#;=`\\") ||
	       (lexer->style != LEXER_PLAIN && is_punctuation(at));
}

static size_t word_length(const struct lexer *lexer)
{
	const char *at = lexer->after.at;
	size_t length = 1;

	if (*at == '=' || *at == ';' || *at == lexer->after.quote)
		return 1;
	while (length < MAX_WORD && !ends_word(lexer, at + length))
		length++;
	return length;
}

static void set_text(struct token *token, const char *text, size_t length)
{
	token->too_long = length >= TOKEN_SIZE;
	if (token->too_long)
		length = text_cut(text, TOKEN_SIZE - 1);
	memcpy(token->text, text, length);
	token->text[length] = '\0';
}

/* A name may end in a backslash, but then no word follows at once. */
static bool opens_inner_string(const char *quote)
{
	return quote[-1] == '\\' && quote[0] == '"' && quote[1] && !is_one_of(quote[1], " \n");
}

/* Inside other quotes, a string's own may be escaped. */
static void read_string(struct lexer *lexer)
{
	struct token *token = &lexer->token;
	bool escaped = *token->start == '\\';
	const char stops[] = { token->start[escaped], '\n', '\0' };
	size_t length;

	token->kind = TOKEN_STRING;
	token->start += 1 + escaped;
	length = strcspn(token->start, stops);
	token->unclosed = token->start[length] != stops[0] ||
			  (!escaped && opens_inner_string(token->start + length));
	lexer->after.at = token->start + length + !token->unclosed;
	if (escaped && length && token->start[length - 1] == '\\')
		length--;
	set_text(token, token->start, length);
}

static void read_word(struct lexer *lexer)
{
	struct lexer_place *place = &lexer->after;
	size_t length = word_length(lexer);

	lexer->token.kind = TOKEN_WORD;
	set_text(&lexer->token, place->at, length);
	place->in_setting |= *place->at == '=';
	if (*place->at == place->quote)
		place->quote = 0;
	place->at += length;
}

void lexer_next(struct lexer *lexer)
{
	struct token *token = &lexer->token;
	const char *at;

	lexer->before = lexer->after;
	*token = (struct token){ .starts_line = lexer->after.at == lexer->text };
	skip_blanks(lexer);
	at = lexer->after.at;
	token->start = at;
	token->line = lexer->after.line;
	if (!*at)
		token->starts_line = true;
	else if ((is_one_of(*at, "\"'") && *at != lexer->after.quote) || (*at == '\\' && at[1] == '"'))
		read_string(lexer);
	else
		read_word(lexer);
}

void lexer_init(struct lexer *lexer, const char *text)
{
	*lexer = (struct lexer){ .text = text, .after = { .at = text, .line = 1 } };
	lexer_next(lexer);
}

static bool is_time(const char *text, size_t colon)
{
	return colon && text[colon] == ':' && is_digit(text[colon - 1]) && is_digit(text[colon + 1]) &&
	       is_digit(text[colon + 2]) && !is_digit(text[colon + 3]);
}

void lexer_step_into(struct lexer *lexer)
{
	const struct token *token = &lexer->token;
	struct lexer_place *place = &lexer->after;
	size_t length = strcspn(token->text, PUNCTUATION ",");

	if (token->kind == TOKEN_STRING) {
		place->at = token->start;
		place->quote = token->start[-1];
	} else if (token->text[length] && token->text[length + 1] && !is_time(token->text, length)) {
		/* A quote is left to open its string. */
		place->at = token->start + length + (!length || token->text[length] != '\'');
	} else if (*place->at == '#' && !token_is_number(token)) {
		place->at++; /* the end of root's prompt, as in "root@board:~#" */
	}
	lexer_next(lexer);
}

void lexer_set_style(struct lexer *lexer, enum lexer_style style)
{
	if (lexer->style == style)
		return;
	lexer->style = style;
	lexer->after = lexer->before;
	lexer_next(lexer);
}

void lexer_next_line(struct lexer *lexer)
{
	do
		lexer_next(lexer);
	while (!lexer->token.starts_line);
}

struct token lexer_peek(const struct lexer *lexer)
{
	struct lexer ahead = *lexer;

	lexer_next(&ahead);
	return ahead.token;
}

unsigned int lexer_count(const struct lexer *lexer, bool (*matches)(const struct token *token),
			 unsigned int limit)
{
	struct lexer ahead = *lexer;
	unsigned int count;

	for (count = 0; count < limit; count++) {
		lexer_next(&ahead);
		if (ahead.token.starts_line || !matches(&ahead.token))
			break;
	}
	return count;
}

unsigned int lexer_count_numbers(const struct lexer *lexer, unsigned int limit)
{
	return lexer_count(lexer, token_is_number, limit);
}
