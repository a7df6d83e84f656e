/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the parsers of the single syntaxes share. */
#ifndef VGACTL_PARSER_H
#define VGACTL_PARSER_H

#include "mode/mode.h"
#include "syntax/lexer.h"

/* config.txt numbers modes for DPI and for two HDMI ports. */
#define PI_OUTPUTS 3

/* What a polarity of 1 means in a Raspberry Pi timing. */
enum pi_polarity {
	PI_POLARITY_IN_DOUBT, /* read as negative, with a note */
	PI_POLARITY_NEGATIVE,
	PI_POLARITY_POSITIVE,
};

struct parser {
	struct lexer lexer;
	bool is_spec;
	enum pi_polarity pi_polarity;
	/* What came earlier in the text: */
	bool after_figure;	/* the token before this one */
	const char *labels_end; /* labelled figures before here have been used */
	const char *section;	/* the latest "[name]" */
	struct {
		unsigned int number;
		const char *at;
	} pi_groups[PI_OUTPUTS];
	/* About the mode being read: */
	struct mode mode;
	unsigned int line; /* of the last token taken; errors are reported there */
	char reason[REASON_SIZE], note[REASON_SIZE];
};

/* Sets the reason and returns false. */
bool parser_fail(struct parser *parser, const char *format, ...) PRINTF_LIKE(2, 3);
/* Tells the user something that is no error, and returns false. */
bool parser_note(struct parser *parser, const char *format, ...) PRINTF_LIKE(2, 3);

/*
 * The take_ functions consume what they read, and name @field if it is missing or wrong.
 */
void take_token(struct parser *parser);
/* Takes @word if it is next on this line. */
bool take_word(struct parser *parser, const char *word);
bool take_name(struct parser *parser);
bool take_number(struct parser *parser, const char *field, double *value);
bool take_integer(struct parser *parser, const char *field, unsigned int max, unsigned int *value);
/* A size or position, in pixels or lines. */
bool take_length(struct parser *parser, const char *field, unsigned int *value);
/* Front porch, sync width and back porch, which follow @active. */
bool take_blanking(struct parser *parser, const char *direction, unsigned int active,
		   struct axis *axis);

/* The pieces of an X mode, which Modeline lines and Mode blocks have in common. */
bool set_clock(struct parser *parser, double value, double khz_per_unit);
bool take_clock_mhz(struct parser *parser);
bool take_positions(struct parser *parser, const char *direction, struct axis *axis);
bool is_x_flag(const struct token *token);
bool take_x_flag(struct parser *parser);

/* True if the current line has no more tokens. */
static inline bool at_line_end(const struct parser *parser)
{
	return parser->lexer.token.starts_line;
}

#endif
