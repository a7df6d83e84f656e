/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Splits decoded text into tokens. One set of rules serves every syntax. */
#ifndef VGACTL_LEXER_H
#define VGACTL_LEXER_H

#include <stdbool.h>

#define TOKEN_SIZE 128

enum token_kind {
	TOKEN_END,
	TOKEN_WORD, /* "=" and ";" are words of their own */
	TOKEN_STRING,
};

struct token {
	enum token_kind kind;
	char text[TOKEN_SIZE];
	unsigned int line;
	bool starts_line; /* also true at the end of the text */
	bool too_long;
	bool unclosed; /* a string that ran to the end of its line */
};

/* To look ahead, work on a copy. */
struct lexer {
	struct token token;
	const char *at;
	unsigned int line;
	bool in_setting;   /* this line has had an "=" */
	bool skip_quotes;  /* on this line, quotes around a value mean nothing */
	bool split_commas; /* on this line, "1,5" is two numbers rather than 1.5 */
};

void lexer_init(struct lexer *lexer, const char *text);
void lexer_next(struct lexer *lexer);
/* Moves to the first token of the next line. */
void lexer_next_line(struct lexer *lexer);
struct token lexer_peek(const struct lexer *lexer);
/* How many matching tokens in a row, up to @limit, follow the current one on its line. */
unsigned int lexer_count(const struct lexer *lexer, bool (*matches)(const struct token *token),
			 unsigned int limit);
unsigned int lexer_count_numbers(const struct lexer *lexer, unsigned int limit);

/* Keywords match in any letter case. */
bool token_is(const struct token *token, const char *word);
bool token_number(const struct token *token, double *value);
bool token_is_number(const struct token *token);

/* Reads digits with an optional point or decimal comma. Returns their end, or NULL. */
const char *scan_decimal(const char *text, double *value);

#endif
