// SPDX-License-Identifier: GPL-2.0-or-later
/* One row of a plane's window, by "Sampling" in docs/core.md. */
#include "core.h"
#include "pixels.h"

#define ONE		BIT(16)
#define WEIGHT_BITS	7
#define LANES		0x00ff00ffu
#define CHROMA		0xffffu

/* A pixel or a line, and the weight in 128ths of the one before it. */
struct tap {
	unsigned int index, weight;
};

/* A row's own line, and the one before. */
struct lines {
	const uint32_t *own, *upper;
	unsigned int weight;
};

typedef const uint32_t *fetch_t(struct model_core *, const struct model_request *, int);

static uint32_t step_of(const struct model_plane *plane, uint32_t scale, uint32_t whole)
{
	if (!(plane->caps & FVGA_PLANE_CAPS_SCALER))
		return ONE;
	return whole * ONE + FIELD_GET(FVGA_PLANE_X_SCALE_STEP, scale) + 1;
}

/* @position has @point bits after its point. */
static struct tap tap_at(uint32_t position, unsigned int point, bool filter, unsigned int last)
{
	unsigned int index = position >> point;

	if (!filter || !index)
		return (struct tap){ index, 0 };
	if (index > last)
		return (struct tap){ last, 0 };
	return (struct tap){ index, ~position >> (point - WEIGHT_BITS) & (BIT(WEIGHT_BITS) - 1) };
}

static bool fetch_lines(struct model_core *core, struct model_request request, fetch_t *fetch,
			struct tap tap, struct lines *lines)
{
	lines->weight = tap.weight;
	lines->upper = tap.weight ? fetch(core, &request, (int)tap.index - 1) : NULL;
	lines->own = fetch(core, &request, (int)tap.index);
	return lines->own && (lines->upper || !tap.weight);
}

static bool fetch_row(struct model_core *core, struct model_request request, unsigned int row,
		      struct lines *luma, struct lines *chroma)
{
	const struct model_plane *plane = request.plane;
	uint32_t control = model_plane_control(plane), rows = REG(plane->active, FVGA_PLANE_ROWS);
	uint32_t scale = REG(plane->active, FVGA_PLANE_Y_SCALE);
	uint32_t down = row * step_of(plane, scale, FIELD_GET(FVGA_PLANE_CONTROL_Y_WHOLE, control));
	bool filter = control & FVGA_PLANE_CONTROL_FILTER_Y, in_time;
	uint32_t first = (filter && rows & FVGA_PLANE_ROWS_START) * ONE +
			 FIELD_GET(FVGA_PLANE_Y_SCALE_PHASE, scale);
	struct tap tap = tap_at(first + down, 16, filter, FIELD_GET(FVGA_PLANE_ROWS_LAST, rows));

	request.is_slotted = filter;
	in_time = fetch_lines(core, request, model_fetch_line, tap, luma);
	*chroma = *luma;
	if (FIELD_GET(FVGA_PLANE_CONTROL_FORMAT, control) < FVGA_FORMAT_NV12)
		return in_time;

	rows = REG(plane->active, FVGA_PLANE_CHROMA_ROWS);
	filter = control & FVGA_PLANE_CONTROL_FILTER_CHROMA;
	first = (filter && rows & FVGA_PLANE_CHROMA_ROWS_START) * 2 * ONE +
		FIELD_GET(FVGA_PLANE_CHROMA_ROWS_PHASE, rows);
	tap = tap_at(first + down, 17, filter, FIELD_GET(FVGA_PLANE_CHROMA_ROWS_LAST, rows));
	request.is_slotted = true;
	return fetch_lines(core, request, model_fetch_chroma, tap, chroma) && in_time;
}

static uint32_t mix_lanes(uint32_t own, uint32_t other, unsigned int weight)
{
	const uint32_t whole = BIT(WEIGHT_BITS), halves = whole / 2 * 0x00010001;

	return ((own & LANES) * (whole - weight) + (other & LANES) * weight + halves) >>
	       WEIGHT_BITS & LANES;
}

static uint32_t mix(uint32_t own, uint32_t other, unsigned int weight)
{
	return mix_lanes(own, other, weight) | mix_lanes(own >> 8, other >> 8, weight) << 8;
}

/* The pixel before is @back places away. */
static uint32_t along(const uint32_t *line, struct tap tap, unsigned int back)
{
	uint32_t own = line[tap.index % MODEL_LINE_PIXELS];

	if (!tap.weight)
		return own;

	return mix(own, line[(tap.index - back) % MODEL_LINE_PIXELS], tap.weight);
}

static uint32_t between(const struct lines *lines, struct tap tap, unsigned int back)
{
	uint32_t own = along(lines->own, tap, back);

	return lines->weight ? mix(own, along(lines->upper, tap, back), lines->weight) : own;
}

/* Chroma is sited on each pair's first pixel. At the last pair it has nothing to move towards. */
static struct tap chroma_tap(struct tap luma, bool filter, bool is_last)
{
	if (luma.index % 2 == 0)
		return (struct tap){ luma.index, luma.weight / 2 };
	if (!filter || is_last)
		return (struct tap){ luma.index - 1, 0 };
	return (struct tap){ luma.index + 1, (BIT(WEIGHT_BITS) + luma.weight) / 2 };
}

const uint32_t *model_sample_row(struct model_core *core, const struct model_request *request,
				 unsigned int row, unsigned int count, uint32_t *scratch)
{
	const struct model_plane *plane = request->plane;
	uint32_t control = model_plane_control(plane);
	uint32_t scale = REG(plane->active, FVGA_PLANE_X_SCALE);
	uint32_t columns = REG(plane->active, FVGA_PLANE_COLUMNS);
	uint32_t step = step_of(plane, scale, FIELD_GET(FVGA_PLANE_CONTROL_X_WHOLE, control));
	uint32_t position = FIELD_GET(FVGA_PLANE_X_SCALE_PHASE, scale);
	unsigned int last = FIELD_GET(FVGA_PLANE_COLUMNS_LAST, columns);
	bool filter = control & FVGA_PLANE_CONTROL_FILTER_X;
	bool reflect = control & FVGA_PLANE_CONTROL_REFLECT_X;
	bool is_yuv = model_is_yuv(FIELD_GET(FVGA_PLANE_CONTROL_FORMAT, control));
	unsigned int odd_start = is_yuv && control & FVGA_PLANE_CONTROL_ODD_START;
	struct lines luma, chroma;

	if (!fetch_row(core, *request, row, &luma, &chroma))
		return NULL;
	if (step == ONE && !filter && !reflect && !is_yuv && !luma.weight)
		return luma.own;

	if (filter || reflect)
		position += FIELD_GET(FVGA_PLANE_COLUMNS_START, columns) * ONE;
	for (unsigned int i = 0; i < count; i++, position += reflect ? -step : step) {
		struct tap tap = tap_at(position, 16, filter, last);
		bool is_last = tap.index == last;

		tap.index += odd_start;
		scratch[i] = between(&luma, tap, 1);
		if (is_yuv)
			scratch[i] = (between(&chroma, chroma_tap(tap, filter, is_last), 2) &
				      CHROMA) | (scratch[i] & ~CHROMA);
	}
	if (is_yuv)
		model_yuv_to_rgb(scratch, count, control);
	return scratch;
}
