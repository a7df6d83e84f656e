// SPDX-License-Identifier: GPL-2.0-or-later
#include "syntax/labels.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#define PI_OVERLAY "vc4-kms-dpi-generic"
#define MIN_FIGURES 3 /* fewer are no timing: "clock-frequency" is all over a device tree */
/* Other tokens between two labels of one timing, and between its clock and its first figure. */
#define MAX_GAP 200
#define MAX_FIRST_GAP 16

/* Those of an axis follow "h", "v", "h_" or "v_". A "_" matches a "-". */
static const struct label {
	const char *name;
	enum field field;
} labels[] = {
	/* Device trees */
	{ "active", ACTIVE }, { "front-porch", FRONT }, { "sync-len", SYNC }, { "back-porch", BACK },
	{ "sync-active", POLARITY }, { "clock-frequency", CLOCK_HZ }, { "interlaced", INTERLACED },
	{ "doublescan", DOUBLESCAN },
	/* The overlay's parameters */
	{ "fp", FRONT }, { "sync", SYNC }, { "bp", BACK }, { "sync-invert", INVERT },
	/* DRM */
	{ "display", ACTIVE }, { "sync-start", START }, { "sync-end", END }, { "total", TOTAL },
	{ "clock", CLOCK_KHZ }, { "flags", FLAGS },
	/* xrandr */
	{ "width", ACTIVE }, { "height", ACTIVE }, { "start", START }, { "end", END }, { "skew", SKEW },
	/* edid-decode */
	{ "front", FRONT }, { "back", BACK }, { "border", BORDER }, { "pol", POLARITY },
	/* Xorg's log */
	{ "blank-end", TOTAL }, { "blanking", TOTAL },
	/* i915's log */
	{ "d", ACTIVE }, { "s", START }, { "t", TOTAL },
};

static bool is_name(const char *text, const char *name)
{
	for (; *name; text++, name++)
		if ((*text == '_' ? '-' : tolower((unsigned char)*text)) != *name)
			return false;
	return !*text;
}

static const struct label *find_label(const struct token *token, char line_axis, int *axis)
{
	const char *text = token->text + (token->text[0] == '.');
	char letter = line_axis ? line_axis : tolower((unsigned char)*text);
	const char *rest = line_axis ? text : text + !!*text;

	rest += *rest == '_';
	for (const struct label *label = labels; label < labels + ARRAY_SIZE(labels); label++) {
		bool of_axis = label->field < CLOCK_HZ;

		/* "HD" and "vs" are words too. */
		if (!label->name[1] && token->start[strlen(token->text)] != '=')
			continue;
		*axis = of_axis && letter == 'v' ? V : H;
		if (of_axis ? (letter == 'h' || letter == 'v') && is_name(rest, label->name) :
			      !line_axis && is_name(text, label->name))
			return label;
	}
	return NULL;
}

static bool skip_number(struct lexer *lexer, double *value)
{
	unsigned int number;

	if (lexer->token.starts_line || !token_unsigned(&lexer->token, &number))
		return false;
	*value = number;
	lexer_next(lexer);
	return true;
}

/* A number, a sum as C code has them, or a device tree's <min typical max>. NAN for all else. */
static double skip_figure(struct lexer *lexer)
{
	double value, more, max;

	if (!skip_number(lexer, &value))
		return NAN;
	if (skip_number(lexer, &more))
		return skip_number(lexer, &max) && value <= more && more <= max ? more : NAN;
	while (token_is(&lexer->token, "+")) {
		lexer_next(lexer);
		value = skip_number(lexer, &more) ? value + more : NAN;
	}
	if (token_is(&lexer->token, "/") && lexer->token.start[1] != '>')
		return NAN;
	return token_is(&lexer->token, "-") ? NAN : value;
}

/* "2008-2052" is both ends of the sync pulse. */
static double skip_span(struct lexer *lexer, double *end)
{
	double start;
	const char *at = scan_decimal(lexer->token.text, &start);

	if (!at || *at != '-' || !scan_decimal(at + 1, end))
		return skip_figure(lexer);
	lexer_next(lexer);
	return start;
}

/* Present is on, unless "=off" or the like follows. */
static double skip_switch(struct lexer *lexer)
{
	static const char *const off[] = { "0", "off", "no", "false", "n" };

	for (size_t i = 0; i < ARRAY_SIZE(off) && !lexer->token.starts_line; i++)
		if (token_is(&lexer->token, off[i]))
			return 0;
	return 1;
}

static double skip_drm_flags(struct lexer *lexer)
{
	static const char prefix[] = "DRM_MODE_FLAG_";
	unsigned int flags = 0;

	if (strncasecmp(lexer->token.text, prefix, strlen(prefix)) != 0)
		return skip_figure(lexer);
	for (; !strncasecmp(lexer->token.text, prefix, strlen(prefix)); lexer_next(lexer))
		flags |= mode_flag_from_name(lexer->token.text + strlen(prefix));
	return flags;
}

static double skip_value(struct lexer *lexer, enum field field, double *end)
{
	if (field == START)
		return skip_span(lexer, end);
	if (field == INVERT || field == INTERLACED || field == DOUBLESCAN)
		return skip_switch(lexer);
	if (field == POLARITY && (token_is(&lexer->token, "P") || token_is(&lexer->token, "N")))
		return token_is(&lexer->token, "P");
	return field == FLAGS ? skip_drm_flags(lexer) : skip_figure(lexer);
}

/* A node's brace or another overlay ends a timing. */
static bool at_boundary(const struct lexer *lexer)
{
	for (const char *at = lexer->before.at; at < lexer->token.start; at++)
		if (*at == '{' || *at == '}')
			return true;
	return lexer->token.kind == TOKEN_END || token_is(&lexer->token, "dtoverlay");
}

static char line_axis_of(const struct token *token)
{
	return (token_is(token, "h") || token_is(token, "v")) && token->start[1] == ':' ?
		       tolower((unsigned char)token->text[0]) : 0;
}

/* Takes a label and its value, or passes a token. False at a label of the next timing. */
static bool gather_one(struct lexer *lexer, struct group *group)
{
	const struct label *label;
	double value, end = NAN, *slot;
	int axis;

	if (lexer->token.starts_line || line_axis_of(&lexer->token))
		group->line_axis = line_axis_of(&lexer->token);
	label = find_label(&lexer->token, group->line_axis, &axis);
	lexer_next(lexer);
	value = label ? skip_value(lexer, label->field, &end) : NAN;
	if (!label || (isnan(value) && !group->is_overlay && label->field != POLARITY))
		return true;

	slot = &group->values[axis][label->field];
	/* The firmware takes a parameter's last value, and edid-decode has a line for each field. */
	if (isnan(*slot) || group->is_overlay)
		*slot = isnan(value) ? UNREADABLE : value;
	else if (!group->has_edid_labels || axis == H)
		return false;
	if (!isnan(end))
		group->values[axis][END] = end;
	group->figures[axis] += label->field <= TOTAL;
	group->has_pi_labels |= label->field == INVERT || !strcmp(label->name, "fp");
	group->has_edid_labels |= !strcmp(label->name, "front");
	group->has_xorg_labels |= !strcmp(label->name, "blank-end");
	group->end = lexer->before.at;
	return true;
}

/* In a listing, the lines before and after the figures are headings. */
static bool has_ended(const struct group *group, const struct lexer *lexer)
{
	bool is_listing = group->line_axis || group->has_edid_labels || group->has_xorg_labels;
	int axis;

	if (line_axis_of(&lexer->token) == 'h')
		return true;
	return is_listing && group->figures[V] && lexer->token.starts_line &&
	       !find_label(&lexer->token, 0, &axis);
}

static unsigned int max_gap(const struct group *group)
{
	return group->is_overlay || group->figures[H] || group->figures[V] ? MAX_GAP : MAX_FIRST_GAP;
}

bool labels_gather(const struct parser *parser, struct group *group)
{
	struct lexer lexer = parser->lexer;
	unsigned int gap = 0;
	const char *first;
	int axis;

	if (lexer.token.start < parser->labels_end ||
	    !(isalpha((unsigned char)lexer.token.text[0]) || lexer.token.text[0] == '.'))
		return false;
	lexer_set_style(&lexer, LEXER_LOOSE_COMMAS);
	first = lexer.token.start;
	*group = (struct group){ .is_overlay = token_is(&lexer.token, PI_OVERLAY), .end = first };
	if (!group->is_overlay && !line_axis_of(&lexer.token) && !find_label(&lexer.token, 0, &axis))
		return false;
	for (int field = 0; field < FIELDS; field++)
		group->values[H][field] = group->values[V][field] = NAN;

	do {
		const char *end = group->end;

		if (!gather_one(&lexer, group))
			break;
		/* A label without a value starts nothing. */
		if (group->end == first && !group->is_overlay && (!group->line_axis || gap))
			return false;
		gap = group->end == end ? gap + 1 : 0;
	} while (gap < max_gap(group) && !at_boundary(&lexer) && !has_ended(group, &lexer));

	return group->is_overlay ||
	       (group->figures[H] && group->figures[H] + group->figures[V] >= MIN_FIGURES);
}
