// SPDX-License-Identifier: GPL-2.0-or-later
#include "syntax/lexer.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "mode/text.h"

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
	const char *at = lexer->at;

	/* A semicolon starts a comment in INI files, but separates commands in the shell. */
	if (*at == ';')
		return lexer->token.starts_line || (lexer->in_setting && at[-1] == ' ');
	return *at == '#' || (at[0] == '/' && at[1] == '/');
}

static void skip_blanks(struct lexer *lexer)
{
	for (;;) {
		const char *at = lexer->at, *name;

		if (*at == ' ' || *at == ',' || *at == '`' || (*at == '"' && lexer->skip_quotes)) {
			lexer->at++;
		} else if (*at == '\n') {
			lexer->at++;
			lexer->line++;
			lexer->token.starts_line = true;
			lexer->in_setting = false;
			lexer->skip_quotes = false;
			lexer->split_commas = false;
		} else if (*at == '\\' && at[1 + strspn(at + 1, " ")] == '\n') {
			lexer->at = strchr(at, '\n') + 1;
			lexer->line++;
		} else if (starts_comment(lexer)) {
			name = *at == '#' && lexer->token.starts_line ? skip_modetest_index(at) : NULL;
			lexer->at = name ? name : at + strcspn(at, "\n");
		} else {
			return;
		}
	}
}

static size_t word_length(const struct lexer *lexer)
{
	const char *at = lexer->at;
	size_t n = 1;

	if (*at == '=' || *at == ';')
		return 1;
	for (;; n++) {
		n += strcspn(at + n, " \n\"#;=,`\\");
		if (at[n] != ',' || lexer->split_commas || !is_digit(at[n - 1]) ||
		    !is_digit(at[n + 1]))
			return n;
	}
}

static void set_text(struct token *token, const char *text, size_t length)
{
	token->too_long = length >= TOKEN_SIZE;
	if (token->too_long)
		length = text_cut(text, TOKEN_SIZE - 1);
	memcpy(token->text, text, length);
	token->text[length] = '\0';
}

static void read_token(struct lexer *lexer)
{
	struct token *token = &lexer->token;
	size_t length;

	skip_blanks(lexer);
	token->line = lexer->line;
	if (!*lexer->at) {
		token->kind = TOKEN_END;
		token->starts_line = true;
	} else if (*lexer->at == '"' || *lexer->at == '\'') {
		const char stops[] = { *lexer->at++, '\n', '\0' };

		length = strcspn(lexer->at, stops);
		token->kind = TOKEN_STRING;
		token->unclosed = lexer->at[length] != stops[0];
		set_text(token, lexer->at, length);
		lexer->at += length + !token->unclosed;
	} else {
		length = word_length(lexer);
		token->kind = TOKEN_WORD;
		set_text(token, lexer->at, length);
		lexer->in_setting |= *lexer->at == '=';
		lexer->at += length;
	}
}

void lexer_init(struct lexer *lexer, const char *text)
{
	*lexer = (struct lexer){ .at = text, .line = 1, .token.starts_line = true };
	read_token(lexer);
}

void lexer_next(struct lexer *lexer)
{
	lexer->token = (struct token){ 0 };
	read_token(lexer);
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
