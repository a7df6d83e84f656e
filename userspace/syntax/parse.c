// SPDX-License-Identifier: GPL-2.0-or-later
#include "syntax/parse.h"

#include <string.h>

#include "syntax/leftovers.h"
#include "syntax/syntax.h"

#define MAX_COMMENT 512

/* The first that recognises a token wins, so those without a keyword come last. */
static const struct syntax *const syntaxes[] = {
	&syntax_modeline, &syntax_xrandr, &syntax_mode_block, &syntax_stray_timings,
	&syntax_mister, &syntax_kernel,
	&syntax_pi_timings, &syntax_pi_cvt, &syntax_pi_group, &syntax_pi_mode,
	&syntax_labels, &syntax_pi_list, &syntax_mister_list, &syntax_figures,
};

static const struct syntax *recognise(const struct parser *parser)
{
	for (size_t i = 0; i < ARRAY_SIZE(syntaxes); i++)
		if (syntaxes[i]->starts(parser))
			return syntaxes[i];
	return NULL;
}

static void parse_mode(struct parser *parser, const struct syntax *syntax,
		       const struct parse_sink *sink)
{
	unsigned int first_line = parser->lexer.token.line;
	bool found;

	parser->mode = (struct mode){ 0 };
	parser->line = first_line;
	parser->reason[0] = '\0';
	parser->note[0] = '\0';
	found = syntax->parse(parser);
	lexer_set_style(&parser->lexer, LEXER_PLAIN);

	if (found && !mode_check(&parser->mode, parser->reason)) {
		sink->error(sink->context, first_line, parser->reason);
		return;
	}
	if (found) {
		mode_default_name(&parser->mode);
		sink->mode(sink->context, &parser->mode);
	} else if (parser->reason[0]) {
		sink->error(sink->context, parser->line, parser->reason);
	} else if (!parser->note[0]) {
		return;
	}
	if (parser->note[0])
		sink->note(sink->context, first_line, parser->note);
	if (!found && !at_line_end(parser))
		lexer_next_line(&parser->lexer);
}

/* What looks like a comment after other text may be none: ";" and "#" mean more in a shell. */
static void check_comment(const struct lexer *lexer, const struct parse_sink *sink)
{
	size_t length = strcspn(lexer->token.comment, "\n");
	struct parser parser = { 0 };
	char text[MAX_COMMENT];

	/* The "." keeps the laxer rules for the start of a line out of it. */
	snprintf(text, sizeof(text), ". %.*s", (int)length, lexer->token.comment);
	for (lexer_init(&parser.lexer, text); parser.lexer.token.kind != TOKEN_END;
	     lexer_step_into(&parser.lexer)) {
		if (syntax_figures.starts(&parser) || syntax_pi_list.starts(&parser)) {
			sink->note(sink->context, lexer->before.line,
				   "a timing is left out, since it stands in a comment");
			return;
		}
	}
}

static void pass_token(struct parser *parser, struct leftovers *leftovers,
		       const struct parse_sink *sink)
{
	const char *start = parser->lexer.token.start;
	unsigned int line = parser->lexer.token.line;

	lexer_step_into(&parser->lexer);
	if (start >= parser->labels_end && leftovers_add(leftovers, start, parser->lexer.before.at))
		sink->note(sink->context, line,
			   "figures that resemble a timing are left out; write them as a modeline");
}

void parse_text(const char *text, const struct parse_options *options,
		const struct parse_sink *sink)
{
	struct parser parser = { .is_spec = options->is_spec, .pi_polarity = options->pi_polarity,
				 .labels_end = text, .section = text };
	const struct token *token = &parser.lexer.token;
	struct leftovers leftovers = { 0 };

	lexer_init(&parser.lexer, text);
	while (token->kind != TOKEN_END) {
		const struct syntax *syntax = recognise(&parser);
		bool is_figure = !syntax && token_is_figure(token);

		if (token->starts_line && token->text[0] == '[')
			parser.section = token->start;
		if (syntax) {
			parse_mode(&parser, syntax, sink);
			leftovers = (struct leftovers){ 0 };
		} else {
			pass_token(&parser, &leftovers, sink);
		}
		parser.after_figure = is_figure && !token->starts_line;
		if (token->comment)
			check_comment(&parser.lexer, sink);
	}
}
