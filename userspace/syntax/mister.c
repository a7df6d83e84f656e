// SPDX-License-Identifier: GPL-2.0-or-later
/* The video_mode settings of MiSTer.ini. */

#include "mode/standard.h"
#include "syntax/figures.h"
#include "syntax/syntax.h"

/* MiSTer's numbered modes; the last is given after its pixel repetition. */
static const struct {
	unsigned int clock_khz;
	struct axis h, v;
} presets[] = {
	{ 74250, { 1280, 1390, 1430, 1650 }, { 720, 725, 730, 750 } },
	{ 65000, { 1024, 1048, 1184, 1344 }, { 768, 771, 777, 806 } },
	{ 27000, { 720, 736, 798, 858 }, { 480, 489, 495, 525 } },
	{ 27000, { 720, 732, 796, 864 }, { 576, 581, 586, 625 } },
	{ 108000, { 1280, 1328, 1440, 1688 }, { 1024, 1025, 1028, 1066 } },
	{ 40000, { 800, 840, 968, 1056 }, { 600, 601, 605, 628 } },
	{ 25175, { 640, 656, 752, 800 }, { 480, 490, 492, 525 } },
	{ 74250, { 1280, 1720, 1760, 1980 }, { 720, 725, 730, 750 } },
	{ 148500, { 1920, 2008, 2052, 2200 }, { 1080, 1084, 1089, 1125 } },
	{ 148500, { 1920, 2448, 2492, 2640 }, { 1080, 1084, 1089, 1125 } },
	{ 85500, { 1366, 1436, 1579, 1792 }, { 768, 771, 774, 798 } },
	{ 48960, { 1024, 1064, 1168, 1312 }, { 600, 601, 604, 622 } },
	{ 185203, { 1920, 1968, 2000, 2080 }, { 1440, 1442, 1446, 1484 } },
	{ 209318, { 2048, 2096, 2128, 2208 }, { 1536, 1538, 1542, 1580 } },
	{ 241500, { 2560, 2608, 2640, 2720 }, { 1440, 1443, 1448, 1481 } },
};

struct options {
	unsigned int hsync, vsync; /* polarity flags, or 0 */
	bool normal_blanking, repeat_pixels;
};

static bool take_options(struct parser *parser, struct options *options)
{
	const struct token *token = &parser->lexer.token;

	for (; !at_line_end(parser) && !token_has_punctuation(token); take_token(parser)) {
		if (token_is(token, "+hsync") || token_is(token, "-hsync"))
			options->hsync = mode_flag_from_name(token->text);
		else if (token_is(token, "+vsync") || token_is(token, "-vsync"))
			options->vsync = mode_flag_from_name(token->text);
		else if (token_is(token, "cvt") || token_is(token, "cvtrb"))
			options->normal_blanking = token_is(token, "cvt");
		else if (token_is(token, "pr"))
			options->repeat_pixels = true;
		else if (token_is_number(token))
			return parser_fail(parser, "there is a number too many: %s", token->text);
		else
			return parser_fail(parser, "unknown flag \"%s\"", token->text);
	}
	if (!at_line_end(parser) && token_is(token, ";")) /* a comment */
		lexer_next_line(&parser->lexer);
	return true;
}

/* Syncs are negative unless a flag, or the formula, says otherwise. */
static void set_polarity(struct mode *mode, const struct options *options)
{
	bool hsync_high = (options->hsync ? options->hsync : mode->flags) & DRM_MODE_FLAG_PHSYNC;
	bool vsync_high = (options->vsync ? options->vsync : mode->flags) & DRM_MODE_FLAG_PVSYNC;

	mode->flags = 0;
	mode_set_polarity(mode, hsync_high, vsync_high);
}

static bool take_preset(struct parser *parser, struct options *options)
{
	unsigned int number;

	if (!take_integer(parser, "mode number", ARRAY_SIZE(presets) - 1, &number))
		return false;
	parser->mode.clock_khz = presets[number].clock_khz;
	parser->mode.h = presets[number].h;
	parser->mode.v = presets[number].v;
	return take_options(parser, options);
}

static bool take_size_and_rate(struct parser *parser, struct options *options)
{
	struct mode_request request = { 0 };

	if (!take_length(parser, "width", &request.width))
		return false;
	/* The height is already a token; in what follows it, "59,94" is one number. */
	parser->lexer.after.split_commas = false;
	if (!take_length(parser, "height", &request.height) ||
	    !take_number(parser, "refresh rate", &request.refresh) || !take_options(parser, options))
		return false;
	request.cvt = true;
	request.reduced = !options->normal_blanking;
	return standard_mode(&request, &parser->mode, parser->reason);
}

static bool take_timing(struct parser *parser, struct options *options)
{
	struct mode *mode = &parser->mode;
	unsigned int width, height, hsync_high, vsync_high;

	if (!take_length(parser, "width", &width) ||
	    !take_blanking(parser, "horizontal", width, &mode->h) ||
	    !take_length(parser, "height", &height) ||
	    !take_blanking(parser, "vertical", height, &mode->v) ||
	    !take_integer(parser, "pixel clock in kHz", MODE_MAX_KHZ, &mode->clock_khz))
		return false;
	if (!at_line_end(parser) && token_is_number(&parser->lexer.token)) {
		if (!take_integer(parser, "hsync polarity", 1, &hsync_high) ||
		    !take_integer(parser, "vsync polarity", 1, &vsync_high))
			return false;
		mode_set_polarity(mode, hsync_high, vsync_high);
	}
	if (!take_options(parser, options))
		return false;
	if (options->repeat_pixels)
		mode_repeat_pixels(mode, 2);
	return true;
}

static bool mister_starts(const struct parser *parser)
{
	const struct token *token = &parser->lexer.token;
	struct lexer ahead = parser->lexer;

	if (!token_is(token, "video_mode") && !token_is(token, "video_mode_ntsc") &&
	    !token_is(token, "video_mode_pal"))
		return false;
	lexer_next(&ahead);
	if (!token_is(&ahead.token, "="))
		return false;
	/* An empty setting leaves the choice to the monitor. */
	ahead.after.skip_quotes = true;
	ahead.after.split_commas = true;
	lexer_next(&ahead);
	return !ahead.token.starts_line && !token_is(&ahead.token, ";") &&
	       (token->starts_line || token_is_number(&ahead.token));
}

static bool mister_parse(struct parser *parser)
{
	struct options options = { 0 };
	unsigned int numbers;
	struct lexer ahead;
	bool good;

	take_token(parser);
	parser->lexer.after.skip_quotes = true;
	parser->lexer.after.split_commas = true;
	numbers = lexer_count_numbers(&parser->lexer, 5);
	take_token(parser);

	/* A word where a number belongs is a mistake in a timing, not the end of a short form. */
	ahead = parser->lexer;
	for (unsigned int i = 0; i < numbers; i++)
		lexer_next(&ahead);
	if (!ahead.token.starts_line && !token_has_punctuation(&ahead.token) &&
	    lexer_count_numbers(&ahead, 1))
		numbers = 5;

	if (numbers <= 1)
		good = take_preset(parser, &options);
	else if (numbers <= 4)
		good = take_size_and_rate(parser, &options);
	else
		good = take_timing(parser, &options);
	set_polarity(&parser->mode, &options);
	return good;
}

const struct syntax syntax_mister = { mister_starts, mister_parse };

/* Size, front porch, sync and back porch, twice, then kHz: the setting without its name. */
static bool is_list(const struct figures *list)
{
	const double *values = list->values;
	double width = values[0], htotal = width + values[1] + values[2] + values[3];
	double height = values[4], vtotal = height + values[5] + values[6] + values[7];

	return (list->count == 9 || list->count == 11) && list->numbers == list->count &&
	       is_likely_axis(width, htotal, 2) && is_likely_axis(height, vtotal, 2) &&
	       is_likely_rate(values[8] * 1e3 / htotal / vtotal);
}

static bool list_starts(const struct parser *parser)
{
	struct figures list;

	return !parser->after_figure && figures_find(&parser->lexer, is_list, &list);
}

static bool list_parse(struct parser *parser)
{
	struct options options = { 0 };
	struct figures list;
	bool good;

	figures_find(&parser->lexer, is_list, &list);
	lexer_set_style(&parser->lexer, list.style);
	good = take_timing(parser, &options);
	set_polarity(&parser->mode, &options);
	return good;
}

const struct syntax syntax_mister_list = { list_starts, list_parse };
