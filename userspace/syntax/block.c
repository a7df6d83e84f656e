// SPDX-License-Identifier: GPL-2.0-or-later
/* The two kinds of 'mode "name" ... endmode' block: fb.modes(5) and xorg.conf(5). */
#include <limits.h>
#include <linux/fb.h>
#include <math.h>
#include <stdlib.h>

#include "syntax/syntax.h"

/* fb.modes has sizes and margins in separate statements, which may come in any order. */
struct block {
	bool has_geometry, has_timings, has_clock, has_h, has_v;
	unsigned int width, height;
	unsigned int left, right, upper, lower, hsync, vsync;
	bool hsync_high, vsync_high;
	unsigned long sync_bits; /* FB_SYNC_*, which fbset adds to the other options */
};

static bool take_geometry(struct parser *parser, struct block *block)
{
	unsigned int unused;

	block->has_geometry = true;
	return take_length(parser, "width", &block->width) &&
	       take_length(parser, "height", &block->height) &&
	       take_integer(parser, "virtual width", UINT_MAX, &unused) &&
	       take_integer(parser, "virtual height", UINT_MAX, &unused) &&
	       take_length(parser, "depth", &unused);
}

static bool take_timings(struct parser *parser, struct block *block)
{
	unsigned int picoseconds;

	block->has_timings = true;
	if (!take_integer(parser, "pixel clock period", UINT_MAX, &picoseconds))
		return false;
	if (!picoseconds)
		return parser_fail(parser, "the pixel clock period is 0");
	parser->mode.clock_khz = lround(1e9 / picoseconds);
	return take_length(parser, "horizontal back porch (left margin)", &block->left) &&
	       take_length(parser, "horizontal front porch (right margin)", &block->right) &&
	       take_length(parser, "vertical back porch (upper margin)", &block->upper) &&
	       take_length(parser, "vertical front porch (lower margin)", &block->lower) &&
	       take_length(parser, "horizontal sync width", &block->hsync) &&
	       take_length(parser, "vertical sync width", &block->vsync);
}

static bool take_switch(struct parser *parser, const char *keyword, bool *on)
{
	*on = take_word(parser, "high") || take_word(parser, "true");
	if (*on || take_word(parser, "low") || take_word(parser, "false"))
		return true;
	return parser_fail(parser, "%s must be followed by high, low, true or false", keyword);
}

static bool take_option(struct parser *parser, const struct token *keyword, struct block *block)
{
	static const struct {
		const char *keyword;
		unsigned int flags;
	} options[] = {
		{ "laced", DRM_MODE_FLAG_INTERLACE },
		{ "double", DRM_MODE_FLAG_DBLSCAN },
		{ "csync", DRM_MODE_FLAG_CSYNC },
		/* These change no timing; sync-on-green is a matter of the board's wiring. */
		{ "gsync", 0 }, { "extsync", 0 }, { "accel", 0 }, { "grayscale", 0 },
	};
	bool on;

	if (token_is(keyword, "hsync"))
		return take_switch(parser, "hsync", &block->hsync_high);
	if (token_is(keyword, "vsync"))
		return take_switch(parser, "vsync", &block->vsync_high);
	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		if (token_is(keyword, options[i].keyword)) {
			if (!take_switch(parser, options[i].keyword, &on))
				return false;
			parser->mode.flags |= on ? options[i].flags : 0;
			return true;
		}
	}
	return parser_fail(parser, "unknown keyword \"%s\"", keyword->text);
}

static bool take_sync_bits(struct parser *parser, struct block *block)
{
	struct token token = parser->lexer.token;
	char *end;

	if (at_line_end(parser) || token_is(&token, "endmode"))
		return parser_fail(parser, "the sync value is missing");
	take_token(parser);
	block->sync_bits = strtoull(token.text, &end, 0);
	return !*end || parser_fail(parser, "the sync value is not a number: \"%s\"", token.text);
}

/* The values of rgba, nonstd and bcast say nothing about the timing. */
static bool skip_values(struct parser *parser)
{
	const struct token *token = &parser->lexer.token;

	while (!at_line_end(parser) && token->text[0] >= '0' && token->text[0] <= '9')
		take_token(parser);
	if (!take_word(parser, "true"))
		take_word(parser, "false");
	return true;
}

static bool take_x_flags(struct parser *parser)
{
	while (parser->lexer.token.kind == TOKEN_STRING)
		if (!take_x_flag(parser))
			return false;
	return true;
}

static bool take_statement(struct parser *parser, struct block *block)
{
	struct token keyword = parser->lexer.token;

	if (token_is(&keyword, "HSkew") || token_is(&keyword, "VScan"))
		return take_x_flag(parser);
	take_token(parser);

	if (token_is(&keyword, "geometry"))
		return take_geometry(parser, block);
	if (token_is(&keyword, "timings"))
		return take_timings(parser, block);
	if (token_is(&keyword, "sync"))
		return take_sync_bits(parser, block);
	if (token_is(&keyword, "rgba") || token_is(&keyword, "nonstd") || token_is(&keyword, "bcast"))
		return skip_values(parser);
	if (token_is(&keyword, "Flags"))
		return take_x_flags(parser);
	if (token_is(&keyword, "DotClock")) {
		block->has_clock = true;
		return take_clock_mhz(parser);
	}
	if (token_is(&keyword, "HTimings")) {
		block->has_h = true;
		return take_positions(parser, "horizontal", &parser->mode.h);
	}
	if (token_is(&keyword, "VTimings")) {
		block->has_v = true;
		return take_positions(parser, "vertical", &parser->mode.v);
	}
	return take_option(parser, &keyword, block);
}

static bool finish(struct parser *parser, const struct block *block)
{
	struct mode *mode = &parser->mode;

	if (block->has_clock || block->has_h || block->has_v) {
		if (block->has_clock && block->has_h && block->has_v)
			return true;
		return parser_fail(parser, "the %s line is missing",
				   !block->has_clock ? "DotClock" :
				   !block->has_h     ? "HTimings" : "VTimings");
	}
	if (!block->has_geometry || !block->has_timings)
		return parser_fail(parser, "the %s line is missing",
				   block->has_geometry ? "timings" : "geometry");

	mode->h = axis_from_lengths(block->width, block->right, block->hsync, block->left);
	mode->v = axis_from_lengths(block->height, block->lower, block->vsync, block->upper);
	mode_set_polarity(mode, block->hsync_high || block->sync_bits & FB_SYNC_HOR_HIGH_ACT,
			  block->vsync_high || block->sync_bits & FB_SYNC_VERT_HIGH_ACT);
	if (block->sync_bits & FB_SYNC_COMP_HIGH_ACT)
		mode->flags |= DRM_MODE_FLAG_CSYNC;
	return true;
}

/* Xorg's log has 'mode "name"' too, but never at the start of a line. */
static bool block_starts(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	struct lexer ahead = parser->lexer;

	if (!token_is(token, "mode"))
		return false;
	lexer_next(&ahead);
	if (ahead.token.kind != TOKEN_STRING)
		return false;
	lexer_next(&ahead);
	return token->starts_line || token_is(&ahead.token, "geometry") ||
	       token_is(&ahead.token, "DotClock");
}

static bool at_block_end(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;

	return token->kind == TOKEN_END || token_is(token, "endmode") || token_is(token, "mode") ||
	       token_is(token, "EndSection");
}

static bool block_parse(struct parser *parser)
{
	struct block block = { 0 };
	bool good;

	take_token(parser);
	good = take_name(parser);
	while (good && !at_block_end(parser))
		good = take_statement(parser, &block);
	if (!good) {
		/* The rest of a bad block must not be read as modes. */
		while (!at_block_end(parser))
			lexer_next(&parser->lexer);
		return false;
	}
	/* Without its end, the block may have lost "laced true". */
	if (!token_is(&parser->lexer.token, "endmode"))
		return parser_fail(parser, "endmode is missing");
	take_token(parser);
	return finish(parser, &block);
}

const struct syntax syntax_mode_block = { block_starts, block_parse };

#define FB_TIMINGS_NUMBERS 7

/* fbset's "-t", or a piece of a block. The size and the flags may be anywhere, or nowhere. */
static bool stray_starts(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;

	return (token_is(token, "timings") || token_is(token, "-t") || token_is(token, "--timings")) &&
	       lexer_count_numbers(&parser->lexer, FB_TIMINGS_NUMBERS + 1) == FB_TIMINGS_NUMBERS;
}

static bool stray_parse(struct parser *parser)
{
	take_token(parser);
	return parser_note(parser,
			   "fbset timings are left out, since they are not between 'mode \"name\"' and endmode");
}

const struct syntax syntax_stray_timings = { stray_starts, stray_parse };
