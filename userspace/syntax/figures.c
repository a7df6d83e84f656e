// SPDX-License-Identifier: GPL-2.0-or-later
#include "syntax/figures.h"

#include <ctype.h>
#include <math.h>

#include "mode/mode.h"

/* Less than a factor of 1000 apart, so that only one of MHz, kHz and Hz fits a clock. */
#define LIKELY_MIN_REFRESH 5
#define LIKELY_MAX_REFRESH 1000

static void read_run(struct lexer lexer, enum lexer_style style, struct figures *figures)
{
	const struct token *token = &lexer.token;
	const char *limit = lexer.after.at;
	bool wrapped = false;

	*figures = (struct figures){ .style = style };
	for (int i = 0; i < MAX_FIGURES; i++)
		figures->values[i] = NAN;
	lexer_set_style(&lexer, style);
	figures->end = lexer;
	/* In a loose style the token may be all blanks, and what follows is not its run. */
	if (token->start >= limit)
		return;

	while (figures->wrapped_count < MAX_FIGURES && token_is_figure(token)) {
		double value;
		bool is_number = token_number(token, &value);

		figures->values[figures->wrapped_count++] = is_number ? value : NAN;
		lexer_next(&lexer);
		if (token_is(token, "MHz"))
			lexer_next(&lexer);
		if (!wrapped) {
			figures->count++;
			figures->numbers += is_number;
			figures->end = lexer;
		}
		wrapped |= token->starts_line;
	}
}

bool figures_find(const struct lexer *lexer, bool (*fits)(const struct figures *figures),
		  struct figures *figures)
{
	if (!isdigit((unsigned char)lexer->token.text[0]))
		return false;
	for (enum lexer_style style = LEXER_PLAIN; style <= LEXER_LOOSE_COMMAS; style++) {
		read_run(*lexer, style, figures);
		if (fits(figures))
			return true;
	}
	return false;
}

bool is_likely_axis(double active, double total, double ratio)
{
	return active >= LIKELY_MIN_SIZE && total > active && total < ratio * active &&
	       total <= MODE_MAX_TOTAL;
}

bool is_likely_rate(double refresh)
{
	return refresh >= LIKELY_MIN_REFRESH && refresh <= LIKELY_MAX_REFRESH;
}
