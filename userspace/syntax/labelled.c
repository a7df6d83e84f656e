// SPDX-License-Identifier: GPL-2.0-or-later
/* Makes a mode of labelled figures. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "syntax/labels.h"
#include "syntax/syntax.h"

#define MAX_HEADING 256
#define MAX_LOG_GAP 16384 /* from the summary of an EDID in Xorg's log to its modelines */

static void set_default(double *value, double fallback)
{
	if (isnan(*value))
		*value = fallback;
}

/* The overlay describes an 800x480 panel, and its parameters change that. */
static void add_overlay_defaults(struct group *group)
{
	static const double lengths[AXES][BACK + 1] = { { 800, 24, 72, 96 }, { 480, 3, 10, 7 } };

	set_default(&group->values[H][CLOCK_HZ], 29500000);
	for (int axis = H; axis < AXES; axis++)
		for (int field = ACTIVE; field <= BACK; field++)
			set_default(&group->values[axis][field], lengths[axis][field]);
}

/* Copies the nearest line above @at that is not blank. */
static void copy_line_above(const char *text, const char *at, char line[MAX_HEADING])
{
	const char *end;

	while (at > text && *at != '\n')
		at--;
	while (at > text && (at[-1] == '\n' || at[-1] == ' '))
		at--;
	for (end = at; at > text && at[-1] != '\n';)
		at--;
	snprintf(line, MAX_HEADING, "%.*s", (int)(end - at), at);
}

/* xrandr and edid-decode put the name or size, the clock and the flags in the line above. */
static void read_heading(struct parser *parser, struct group *group)
{
	char line[MAX_HEADING], *rest;
	double number, previous = NAN;
	struct lexer lexer;

	copy_line_above(parser->lexer.text, parser->lexer.token.start, line);
	lexer_init(&lexer, line);
	while (lexer.token.kind != TOKEN_END && token_has_punctuation(&lexer.token))
		lexer_next(&lexer);
	if (!group->has_edid_labels && !group->has_xorg_labels && !strchr(lexer.token.text, '"'))
		memcpy(parser->mode.name, lexer.token.text, sizeof(parser->mode.name));

	for (; lexer.token.kind != TOKEN_END; lexer_next(&lexer)) {
		const char *text = lexer.token.text, *unit = scan_decimal(text, &number);

		parser->mode.flags |= mode_flag_from_name(text);
		if (!strcasecmp(unit ? unit : text, "MHz"))
			group->values[H][CLOCK_KHZ] = 1000 * (unit ? number : previous);
		if (unit && number && tolower((unsigned char)*unit) == 'x' && group->has_edid_labels) {
			set_default(&group->values[H][ACTIVE], number);
			set_default(&group->values[V][ACTIVE], strtoul(unit + 1, &rest, 10));
			set_default(&group->values[H][INTERLACED], tolower((unsigned char)*rest) == 'i');
		}
		previous = unit ? number : NAN;
	}
}

static bool make_axis(struct parser *parser, struct group *group, int index, struct axis *axis)
{
	static const char *const names[] = { "visible size", "front porch", "sync width", "back porch",
					     "sync start", "sync end", "total" };
	const char *direction = index == H ? "horizontal" : "vertical";
	double *values = group->values[index];
	bool has_positions = !isnan(values[START]) || !isnan(values[TOTAL]);
	/* edid-decode counts one field's blanking. */
	bool per_field = index == V && group->has_edid_labels && mode_is_interlaced(&parser->mode);
	unsigned int fields = per_field ? 2 : 1;

	/* Among positions, "sync" is where the pulse starts. */
	if (!isnan(values[END]))
		set_default(&values[START], values[SYNC]);
	for (int field = ACTIVE; field <= TOTAL; field++) {
		if (field != ACTIVE && (field >= START) != has_positions)
			continue;
		if (isnan(values[field]) || values[field] == UNREADABLE)
			return parser_fail(parser, "the %s %s is missing, or is not a plain number",
					   direction, names[field]);
		if (values[field] > MODE_MAX_TOTAL)
			return parser_fail(parser, "the %s %s is out of range", direction, names[field]);
	}
	if (values[POLARITY] == UNREADABLE)
		return parser_fail(parser, "the %s polarity is not a plain number", direction);
	if (values[SKEW] > 0)
		return parser_fail(parser, "skew is not supported; move the hsync start and end");
	if (has_positions) {
		*axis = (struct axis){ values[ACTIVE], values[START], values[END], values[TOTAL] };
		return true;
	}
	values[BORDER] = fmin(fmax(values[BORDER], 0), MODE_MAX_TOTAL);
	*axis = axis_from_lengths(values[ACTIVE], fields * (values[FRONT] + values[BORDER]),
				  fields * values[SYNC],
				  fields * (values[BACK] + values[BORDER]) + fields - 1);
	return true;
}

static unsigned int flags_of(struct group *group)
{
	static const unsigned int polarities[AXES][2] = {
		{ DRM_MODE_FLAG_NHSYNC, DRM_MODE_FLAG_PHSYNC },
		{ DRM_MODE_FLAG_NVSYNC, DRM_MODE_FLAG_PVSYNC },
	};
	const double *common = group->values[H];
	unsigned int flags = common[FLAGS] > 0 ? (unsigned int)common[FLAGS] & MODE_TIMING_FLAGS : 0;

	for (int axis = H; axis < AXES; axis++) {
		double *values = group->values[axis];

		if (group->is_overlay || group->has_pi_labels)
			set_default(&values[POLARITY], values[INVERT] != 1);
		if (!isnan(values[POLARITY]))
			flags |= polarities[axis][values[POLARITY] != 0];
	}
	return flags | (common[INTERLACED] == 1 ? DRM_MODE_FLAG_INTERLACE : 0) |
	       (common[DOUBLESCAN] == 1 ? DRM_MODE_FLAG_DBLSCAN : 0);
}

static bool make_mode(struct parser *parser, struct group *group)
{
	const double *common = group->values[H];

	parser->mode.flags |= flags_of(group);
	if (!make_axis(parser, group, H, &parser->mode.h) ||
	    !make_axis(parser, group, V, &parser->mode.v))
		return false;
	if (common[CLOCK_HZ] >= 0)
		return set_clock(parser, common[CLOCK_HZ], 0.001);
	if (common[CLOCK_KHZ] >= 0)
		return set_clock(parser, common[CLOCK_KHZ], 1);
	return parser_fail(parser, "the pixel clock is missing, or is not a plain number");
}

static bool modeline_follows(const char *text, const struct axis *h)
{
	char positions[64], ahead[MAX_LOG_GAP];

	snprintf(positions, sizeof(positions), " %u %u %u %u ", h->active, h->sync_start,
		 h->sync_end, h->total);
	snprintf(ahead, sizeof(ahead), "%.*s", MAX_LOG_GAP - 1, text);
	return strstr(ahead, positions);
}

/* Xorg sums up each timing of an EDID, and then usually prints the same one in full. */
static bool make_xorg_mode(struct parser *parser, struct group *group)
{
	if (!group->figures[V] || !make_mode(parser, group) ||
	    modeline_follows(group->end, &parser->mode.h))
		return false;
	parser_note(parser, "Xorg's summary rounds the clock, and leaves out polarity and interlace");
	return true;
}

static bool labels_starts(const struct parser *parser)
{
	struct group group;

	return labels_gather(parser, &group);
}

/* Takes one token only, since modes in other syntaxes may stand between the labels. */
static bool labels_parse(struct parser *parser)
{
	struct group group;

	if (!labels_gather(parser, &group))
		return false;
	if (group.is_overlay)
		add_overlay_defaults(&group);
	if (isnan(group.values[H][CLOCK_HZ]) && isnan(group.values[H][CLOCK_KHZ]))
		read_heading(parser, &group);
	parser->labels_end = group.end;
	take_token(parser);
	return group.has_xorg_labels ? make_xorg_mode(parser, &group) : make_mode(parser, &group);
}

const struct syntax syntax_labels = { labels_starts, labels_parse };
