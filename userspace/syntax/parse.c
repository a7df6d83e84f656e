// SPDX-License-Identifier: GPL-2.0-or-later
#include "syntax/parse.h"

#include "syntax/syntax.h"

/* The first that recognises a token wins; the bare modeline has no keyword, so it comes last. */
static const struct syntax *const syntaxes[] = {
	&syntax_modeline,     &syntax_xrandr, &syntax_mode_block,    &syntax_mister,
	&syntax_raspberry_pi, &syntax_kernel, &syntax_bare_modeline,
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

	parser->mode = (struct mode){ 0 };
	parser->line = first_line;
	if (!syntax->parse(parser)) {
		sink->error(sink->context, parser->line, parser->reason);
		if (!at_line_end(parser))
			lexer_next_line(&parser->lexer);
	} else if (!mode_check(&parser->mode, parser->reason)) {
		sink->error(sink->context, first_line, parser->reason);
	} else {
		mode_default_name(&parser->mode);
		sink->mode(sink->context, &parser->mode);
	}
}

void parse_text(const char *text, bool is_spec, const struct parse_sink *sink)
{
	struct parser parser = { .is_spec = is_spec };

	lexer_init(&parser.lexer, text);
	while (parser.lexer.token.kind != TOKEN_END) {
		const struct syntax *syntax = recognise(&parser);

		if (syntax)
			parse_mode(&parser, syntax, sink);
		else
			lexer_next(&parser.lexer);
	}
}
