// SPDX-License-Identifier: GPL-2.0-or-later
#include "plane.h"

#define PLANAR_FORMATS	GENMASK(FVGA_FORMAT_YUV420, FVGA_FORMAT_NV12)
#define VIDEO_CAPS	(FVGA_PLANE_CAPS_SHRINK | FVGA_PLANE_CAPS_FILTER | FVGA_PLANE_CAPS_REFLECT)
#define LINE_FIELDS	(FVGA_PLANE_LINE_PITCH | FVGA_PLANE_LINE_LAST_BYTE)

/* Each register's bits, and the CAPS of which a plane needs one to have them. */
static const struct {
	uint32_t offset, bits, caps;
} fields[] = {
	{ FVGA_PLANE_CONTROL, FVGA_PLANE_CONTROL_ENABLE | FVGA_PLANE_CONTROL_ODD_START |
			      FVGA_PLANE_CONTROL_BT709 | FVGA_PLANE_CONTROL_FULL_RANGE |
			      FVGA_PLANE_CONTROL_FORMAT | FVGA_PLANE_CONTROL_BLEND |
			      FVGA_PLANE_CONTROL_ALPHA, ~0u },
	{ FVGA_PLANE_CONTROL, FVGA_PLANE_CONTROL_X_WHOLE | FVGA_PLANE_CONTROL_Y_WHOLE,
	  FVGA_PLANE_CAPS_SHRINK },
	{ FVGA_PLANE_CONTROL, FVGA_PLANE_CONTROL_FILTER_X | FVGA_PLANE_CONTROL_FILTER_Y |
			      FVGA_PLANE_CONTROL_FILTER_CHROMA, FVGA_PLANE_CAPS_FILTER },
	{ FVGA_PLANE_CONTROL, FVGA_PLANE_CONTROL_REFLECT_X | FVGA_PLANE_CONTROL_REFLECT_Y,
	  FVGA_PLANE_CAPS_REFLECT },
	{ FVGA_PLANE_ADDRESS, ~0u, ~0u },
	{ FVGA_PLANE_LINE, LINE_FIELDS, ~0u },
	{ FVGA_PLANE_X, FVGA_PLANE_X_FIRST | FVGA_PLANE_X_LAST, ~0u },
	{ FVGA_PLANE_Y, FVGA_PLANE_Y_FIRST | FVGA_PLANE_Y_LAST, ~0u },
	{ FVGA_PLANE_X_SCALE, ~0u, FVGA_PLANE_CAPS_SCALER },
	{ FVGA_PLANE_Y_SCALE, ~0u, FVGA_PLANE_CAPS_SCALER },
	{ FVGA_PLANE_COLUMNS, FVGA_PLANE_COLUMNS_START | FVGA_PLANE_COLUMNS_LAST,
	  FVGA_PLANE_CAPS_FILTER | FVGA_PLANE_CAPS_REFLECT },
	{ FVGA_PLANE_ROWS, FVGA_PLANE_ROWS_START | FVGA_PLANE_ROWS_LAST, FVGA_PLANE_CAPS_FILTER },
	{ FVGA_PLANE_CHROMA_ADDRESS, ~0u, PLANAR_FORMATS },
	{ FVGA_PLANE_CHROMA_GAP, ~0u, PLANAR_FORMATS },
	{ FVGA_PLANE_CHROMA_LINE, LINE_FIELDS, PLANAR_FORMATS },
	{ FVGA_PLANE_CHROMA_ROWS, FVGA_PLANE_CHROMA_ROWS_LAST | FVGA_PLANE_CHROMA_ROWS_PHASE |
				  FVGA_PLANE_CHROMA_ROWS_START, PLANAR_FORMATS },
};

uint32_t model_plane_writable(const struct model_plane *plane, uint32_t offset)
{
	uint32_t bits = 0;

	for (unsigned int i = 0; i < sizeof(fields) / sizeof(*fields); i++) {
		if (fields[i].offset == offset && fields[i].caps & plane->caps)
			bits |= fields[i].bits;
	}
	return bits;
}

bool model_plane_has_in_group(const struct model_plane *plane, uint32_t offset)
{
	return offset <= FVGA_PLANE_Y_SCALE ||
	       (offset >= FVGA_PLANE_COLUMNS && plane->caps & VIDEO_CAPS);
}

uint32_t model_plane_control(const struct model_plane *plane)
{
	uint32_t control = REG(plane->active, FVGA_PLANE_CONTROL);

	if (plane->caps & BIT(FIELD_GET(FVGA_PLANE_CONTROL_FORMAT, control)))
		return control;
	/* Colours are undefined. The cursor's one format makes a fair guess for every plane. */
	return (control & ~FVGA_PLANE_CONTROL_FORMAT) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_FORMAT, FVGA_FORMAT_ARGB8888);
}

void model_plane_forget_lines(struct model_plane *plane)
{
	for (int i = 0; i < 2; i++) {
		plane->lines[i].number = -1;
		plane->chroma_lines[i].number = -1;
	}
}
