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
	const char *start;   /* in the text; a string starts after its quote */
	const char *comment; /* one that ended the line of the token before, or NULL */
	unsigned int line;
	bool starts_line; /* also true at the end of the text */
	bool too_long;
	bool unclosed; /* a string that ran to the end of its line */
};

/* How much of the punctuation around figures is passed over. */
enum lexer_style {
	LEXER_PLAIN,
	LEXER_LOOSE,	   /* quotes, brackets, "=", ":" and the like are blanks */
	LEXER_LOOSE_COMMAS, /* so is the comma in "1,5" */
};

struct lexer_place {
	const char *at;
	unsigned int line;
	char quote;	   /* what will close the string that was stepped into, or 0 */
	bool in_setting;   /* this line has had an "=" */
	bool skip_quotes;  /* on this line, quotes around a value mean nothing */
	bool split_commas; /* on this line, "1,5" is two numbers rather than 1.5 */
};

/* To look ahead, work on a copy. */
struct lexer {
	struct token token;
	struct lexer_place before, after; /* the token, and the blanks that lead up to it */
	enum lexer_style style;
	const char *text;
};

void lexer_init(struct lexer *lexer, const char *text);
void lexer_next(struct lexer *lexer);
/* Like lexer_next(), but goes on inside a string, or after a word's first punctuation mark. */
void lexer_step_into(struct lexer *lexer);
/* Reads the current token again, and those after it, in this style. */
void lexer_set_style(struct lexer *lexer, enum lexer_style style);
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
/* A number, or a mistyped one such as "7S2", whose mode must be reported. */
bool token_is_figure(const struct token *token);
/* Digits, or "0x" and hexadecimal digits. */
bool token_unsigned(const struct token *token, unsigned int *value);
bool token_has_punctuation(const struct token *token);

/* Reads digits with an optional point or decimal comma. Returns their end, or NULL. */
const char *scan_decimal(const char *text, double *value);

#endif
