// SPDX-License-Identifier: GPL-2.0-or-later
/* The Raspberry Pi firmware's modes, from config.txt or a vcgencmd command. */
#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "mode/standard.h"
#include "syntax/figures.h"
#include "syntax/syntax.h"

#define RATE_TOLERANCE 0.02
#define LIKELY_LIST 12 /* of a timing's 17 numbers */
#define GROUP_CTA 1
#define GROUP_DMT 2
#define CUSTOM_DMT_ID 87 /* stands for the cvt or timings setting */
#define GROUP_LOOKAHEAD 1000

enum { OUTPUT_DPI, OUTPUT_HDMI_0, OUTPUT_HDMI_1, NO_OUTPUT };

/* Which output "dpi_NAME", "hdmi_NAME" or "hdmi_NAME:1" is a setting of. */
static unsigned int output_of(const struct token *token, const char *name)
{
	bool dpi = !strncasecmp(token->text, "dpi_", 4);
	const char *rest = token->text + (dpi ? 4 : 5);

	if (token->kind != TOKEN_WORD || (!dpi && strncasecmp(token->text, "hdmi_", 5) != 0) ||
	    strncasecmp(rest, name, strlen(name)) != 0)
		return NO_OUTPUT;
	rest += strlen(name);
	if (*rest && (*rest != ':' || !rest[1]))
		return NO_OUTPUT;
	if (dpi)
		return OUTPUT_DPI;
	return strcmp(rest, ":1") != 0 ? OUTPUT_HDMI_0 : OUTPUT_HDMI_1;
}

/* Moves from a setting's name to its value. The firmware does without the "=". */
static bool skip_to_value(struct lexer *lexer)
{
	bool has_sign;

	lexer->after.skip_quotes = true;
	lexer_next(lexer);
	has_sign = !lexer->token.starts_line && token_is(&lexer->token, "=");
	if (has_sign)
		lexer_next(lexer);
	return has_sign;
}

static bool setting_starts(const struct lexer *lexer, const char *name)
{
	struct lexer ahead;

	if (output_of(&lexer->token, name) == NO_OUTPUT)
		return false;
	ahead = *lexer;
	if (skip_to_value(&ahead) && lexer->token.starts_line)
		return true;
	return !ahead.token.starts_line && token_is_number(&ahead.token);
}

static bool number_follows(const struct parser *parser)
{
	return !at_line_end(parser) && token_is_figure(&parser->lexer.token);
}

static bool take_axis(struct parser *parser, const char *direction, struct axis *axis,
		      unsigned int *polarity)
{
	bool horizontal = direction[0] == 'h';
	unsigned int active;

	return take_length(parser, horizontal ? "width" : "height", &active) &&
	       take_integer(parser, horizontal ? "hsync polarity" : "vsync polarity", 1, polarity) &&
	       take_blanking(parser, direction, active, axis);
}

static bool take_zero(struct parser *parser, const char *field)
{
	unsigned int value;

	if (!take_length(parser, field, &value))
		return false;
	return !value || parser_fail(parser, "the %s must be 0", field);
}

/* People state an interlaced mode's rate in fields or in frames. */
static double rate_error(const struct mode *mode, double stated)
{
	double ratio = stated / mode_field_rate(mode);

	return fmin(fabs(ratio - 1), fabs(2 * ratio - 1));
}

/*
 * The firmware's manual does not define interlace, and settings in use count the vertical
 * blanking either for the frame or for one field. The stated rate tells which.
 */
static bool settle_interlace(struct parser *parser, double stated)
{
	struct mode *mode = &parser->mode, per_field;
	const struct axis *v = &mode->v;

	mode->flags |= DRM_MODE_FLAG_INTERLACE;
	if (!mode_check(mode, parser->reason))
		return false;
	per_field = *mode;
	per_field.v = axis_from_lengths(v->active, 2 * (v->sync_start - v->active),
					2 * (v->sync_end - v->sync_start),
					2 * (v->total - v->sync_end) + 1);
	if (rate_error(&per_field, stated) < rate_error(mode, stated))
		*mode = per_field;
	if (rate_error(mode, stated) > RATE_TOLERANCE)
		return parser_fail(parser,
				   "the frame rate (%g) fits this interlaced timing neither with porches per frame nor per field",
				   stated);
	return true;
}

static bool take_timings(struct parser *parser)
{
	unsigned int high = parser->pi_polarity == PI_POLARITY_POSITIVE;
	unsigned int hsync, vsync, interlaced, hz, aspect;
	struct mode *mode = &parser->mode;
	double rate;

	if (!take_axis(parser, "horizontal", &mode->h, &hsync) ||
	    !take_axis(parser, "vertical", &mode->v, &vsync) ||
	    !take_zero(parser, "vsync offset a") || !take_zero(parser, "vsync offset b") ||
	    !take_zero(parser, "pixel repetition") || !take_number(parser, "frame rate", &rate) ||
	    !take_integer(parser, "interlace flag", 1, &interlaced) ||
	    !take_integer(parser, "pixel clock in Hz", UINT_MAX, &hz) ||
	    !take_length(parser, "aspect ratio", &aspect))
		return false;
	if (!at_line_end(parser) && token_is_number(&parser->lexer.token))
		return parser_fail(parser, "there is a number too many after the aspect ratio");

	mode->clock_khz = lround(hz / 1e3);
	mode_set_polarity(mode, hsync == high, vsync == high);
	if ((interlaced && !settle_interlace(parser, rate)) || !mode_check(mode, parser->reason))
		return false;
	if (parser->pi_polarity == PI_POLARITY_IN_DOUBT) {
		parser_note(parser,
			    "the sync polarity is in doubt: 1 is read as negative and 0 as positive, as by RetroArch and the DPI drivers, but the Pi's firmware means the opposite. To override, add --pi-polarity=positive");
		parser->pi_polarity = PI_POLARITY_NEGATIVE; /* once is enough */
	}
	return true;
}

static bool is_list(const struct figures *list)
{
	const double *values = list->values;

	return list->count >= LIKELY_LIST && values[0] >= LIKELY_MIN_SIZE &&
	       values[5] >= LIKELY_MIN_SIZE && values[1] <= 1 && values[6] <= 1 &&
	       values[3] != 0 && values[8] != 0 && values[10] == 0;
}

static bool list_starts(const struct parser *parser)
{
	struct figures list;

	return figures_find(&parser->lexer, is_list, &list);
}

static bool list_parse(struct parser *parser)
{
	struct figures list;

	if (figures_find(&parser->lexer, is_list, &list))
		lexer_set_style(&parser->lexer, list.style);
	return take_timings(parser);
}

const struct syntax syntax_pi_list = { list_starts, list_parse };

static bool timings_starts(const struct parser *parser)
{
	return setting_starts(&parser->lexer, "timings");
}

static bool timings_parse(struct parser *parser)
{
	skip_to_value(&parser->lexer);
	return list_parse(parser);
}

const struct syntax syntax_pi_timings = { timings_starts, timings_parse };

static bool cvt_starts(const struct parser *parser)
{
	return setting_starts(&parser->lexer, "cvt");
}

static bool cvt_parse(struct parser *parser)
{
	struct mode_request request = { .cvt = true };
	unsigned int aspect, interlaced = 0, reduced = 0;

	skip_to_value(&parser->lexer);
	if (!take_length(parser, "width", &request.width) ||
	    !take_length(parser, "height", &request.height) ||
	    !take_number(parser, "frame rate", &request.refresh) ||
	    (number_follows(parser) && !take_length(parser, "aspect ratio", &aspect)) ||
	    (number_follows(parser) && !take_zero(parser, "margins flag")) ||
	    (number_follows(parser) && !take_integer(parser, "interlace flag", 1, &interlaced)) ||
	    (number_follows(parser) && !take_integer(parser, "reduced blanking flag", 1, &reduced)))
		return false;
	if (number_follows(parser))
		return parser_fail(parser, "there is a number too many after the reduced blanking flag");
	request.interlaced = interlaced;
	request.reduced = reduced;
	return standard_mode(&request, &parser->mode, parser->reason);
}

const struct syntax syntax_pi_cvt = { cvt_starts, cvt_parse };

static bool group_starts(const struct parser *parser)
{
	return setting_starts(&parser->lexer, "group");
}

static bool group_parse(struct parser *parser)
{
	unsigned int output = output_of(&parser->lexer.token, "group");

	parser->pi_groups[output].at = parser->lexer.token.start;
	skip_to_value(&parser->lexer);
	take_length(parser, "group", &parser->pi_groups[output].number);
	return false;
}

const struct syntax syntax_pi_group = { group_starts, group_parse };

/* The group set in this section, before the mode or after it; or else in an earlier section. */
static unsigned int find_group(const struct parser *parser, unsigned int output)
{
	unsigned int group = parser->pi_groups[output].number;
	const char *at = parser->pi_groups[output].at;
	struct lexer ahead = parser->lexer;
	const struct token *token = &ahead.token;

	if (at && at >= parser->section)
		return group;
	for (int i = 0; i < GROUP_LOOKAHEAD && token->kind != TOKEN_END; i++) {
		if (group && token->starts_line && token->text[0] == '[')
			break;
		if (output_of(token, "group") == output) {
			skip_to_value(&ahead);
			return token_unsigned(token, &group) ? group : 0;
		}
		lexer_step_into(&ahead);
	}
	return group;
}

static bool mode_starts(const struct parser *parser)
{
	return setting_starts(&parser->lexer, "mode");
}

static bool mode_parse(struct parser *parser)
{
	unsigned int output = output_of(&parser->lexer.token, "mode"), number, group;

	skip_to_value(&parser->lexer);
	if (!take_length(parser, "mode number", &number))
		return false;
	group = find_group(parser, output);
	/* With 0, the firmware asks the monitor. */
	if (!number || (number == CUSTOM_DMT_ID && group != GROUP_CTA))
		return false;
	if (group == GROUP_CTA)
		return standard_cta_mode(number, &parser->mode) ||
		       parser_fail(parser, "group 1 (CEA) has no mode %u", number);
	if (group == GROUP_DMT)
		return standard_dmt_mode(number, &parser->mode) ||
		       parser_fail(parser, "group 2 (DMT) has no mode %u", number);
	return parser_note(parser, "mode %u is left out, since %s_group is not 1 (CEA) or 2 (DMT)",
			   number, output == OUTPUT_DPI ? "dpi" : "hdmi");
}

const struct syntax syntax_pi_mode = { mode_starts, mode_parse };
