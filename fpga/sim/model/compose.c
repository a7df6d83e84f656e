// SPDX-License-Identifier: GPL-2.0-or-later
/* Makes one row of the picture: blends the planes, then applies colour. */
#include <string.h>

#include "core.h"
#include "pixels.h"

/* The columns of the row that a plane covers. */
struct span {
	unsigned int left, count;
};

static struct span span_of(const struct model_plane *plane, unsigned int row, unsigned int width)
{
	uint32_t x = REG(plane->active, FVGA_PLANE_X), y = REG(plane->active, FVGA_PLANE_Y);
	unsigned int left = FIELD_GET(FVGA_PLANE_X_FIRST, x);
	unsigned int right = FIELD_GET(FVGA_PLANE_X_LAST, x) + 1;

	if (right > width)
		right = width;
	if (!(REG(plane->active, FVGA_PLANE_CONTROL) & FVGA_PLANE_CONTROL_ENABLE) ||
	    row < FIELD_GET(FVGA_PLANE_Y_FIRST, y) || row > FIELD_GET(FVGA_PLANE_Y_LAST, y) ||
	    left >= right)
		return (struct span){ 0, 0 };
	return (struct span){ left, right - left };
}

static void blacken(struct model_core *core, uint32_t *pixels, const struct span *late, int spans)
{
	for (int i = 0; i < spans; i++) {
		for (unsigned int x = late[i].left; x < late[i].left + late[i].count; x++) {
			bool counted = false;

			for (int j = 0; j < i; j++)
				counted |= x - late[j].left < late[j].count;
			core->late_pixels += !counted;
			pixels[x] = 0;
		}
		core->scan.has_late_pixels = true;
	}
}

void model_compose_row(struct model_core *core, uint32_t *pixels, unsigned int width, double time)
{
	size_t bank = FIELD_GET(FVGA_COLOUR_BANK, core->colour);
	const uint32_t *table = core->lut + bank * MODEL_LUT_ENTRIES;
	struct model_scan *scan = &core->scan;
	bool has_lut = model_has(core, FVGA_CAPS_LUT);
	bool test_card = core->colour & FVGA_COLOUR_TEST_CARD;
	uint32_t scratch[MODEL_MAX_TOTAL];
	struct span late[MODEL_PLANES];
	int late_spans = 0;

	if (test_card)
		model_test_card(pixels, width, scan->y,
				FIELD_GET(FVGA_V_SIZE_ACTIVE_LAST, REG(scan->mode, FVGA_V_SIZE)));
	else
		memset(pixels, 0, width * sizeof(*pixels));

	for (int i = 0; i < MODEL_PLANES; i++) {
		struct model_plane *plane = &core->planes[i];
		struct span span = span_of(plane, scan->y, width);

		if (!span.count)
			continue;

		uint32_t control = model_plane_control(plane), y = REG(plane->active, FVGA_PLANE_Y);
		bool has_palette = !i && has_lut && plane->caps & BIT(FVGA_FORMAT_C8) &&
				   core->colour & FVGA_COLOUR_PALETTE;
		/* Indices cannot be mixed, so they are looked up before the filter. */
		bool is_indexed = FIELD_GET(FVGA_PLANE_CONTROL_FORMAT, control) == FVGA_FORMAT_C8;
		const struct model_request request = {
			plane, time, span.left, .palette = has_palette && is_indexed ? table : NULL,
		};
		unsigned int row = scan->y - FIELD_GET(FVGA_PLANE_Y_FIRST, y);
		const uint32_t *source = model_sample_row(core, &request, row, span.count, scratch);

		if (!i && test_card)
			continue;
		if (!source) {
			late[late_spans++] = span;
		} else if (i) {
			model_blend(pixels + span.left, source, span.count, control);
		} else {
			memcpy(pixels + span.left, source, span.count * sizeof(*pixels));
			if (has_palette && !is_indexed)
				model_look_up(pixels + span.left, span.count, table);
		}
	}

	if (has_lut && core->colour & FVGA_COLOUR_GAMMA)
		model_look_up(pixels, width, table);
	blacken(core, pixels, late, late_spans);
	if (!scan->y && model_misses_timing(&core->shortfall, core->clock_period))
		pixels[0] ^= 1;
	scan->crc = model_crc(scan->crc, pixels, width);
}
