// SPDX-License-Identifier: GPL-2.0-or-later
/* Makes one row of the picture: fetches, enlarges and blends the planes, then applies colour. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core.h"
#include "pixels.h"

#define UNSCALED	FIELD_PREP(FVGA_PLANE_X_SCALE_STEP, 0xffff)

/* The columns of the row that a plane covers. */
struct span {
	unsigned int left, count;
};

static uint32_t scale_of(const struct model_plane *plane, uint32_t offset)
{
	return plane->caps & FVGA_PLANE_CAPS_SCALER ? REG(plane->active, offset) : UNSCALED;
}

static unsigned int source_index(uint32_t scale, unsigned int index)
{
	return (FIELD_GET(FVGA_PLANE_X_SCALE_PHASE, scale) +
		index * (FIELD_GET(FVGA_PLANE_X_SCALE_STEP, scale) + 1)) >> 16;
}

static uint32_t control_of(const struct model_plane *plane)
{
	uint32_t control = REG(plane->active, FVGA_PLANE_CONTROL);

	if (plane->caps & BIT(FIELD_GET(FVGA_PLANE_CONTROL_FORMAT, control)))
		return control;
	/* Colours are undefined. The cursor's one format makes a fair guess for every plane. */
	return (control & ~FVGA_PLANE_CONTROL_FORMAT) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_FORMAT, FVGA_FORMAT_ARGB8888);
}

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

/* The RTL asks for a line as soon as there is room for it in the plane's buffer. */
static bool arrives_in_time(struct model_core *core, const struct model_plane *plane,
			    struct span span, uint32_t bytes, double row_time)
{
	const struct model_scan *scan = &core->scan;
	double htotal = FIELD_GET(FVGA_H_SIZE_TOTAL_LAST, REG(scan->mode, FVGA_H_SIZE)) + 1;
	double line_time = htotal * core->clock_period;
	double buffer = BIT(FIELD_GET(FVGA_PLANE_CAPS_BUFFER_LOG2, plane->caps));
	double due = row_time + span.left * core->clock_period;
	double asked = fmax(scan->boundary_time, due - buffer / bytes * line_time);

	model_core_note_read(core, asked);
	/* Planes share the port, so one that waits its turn may finish anywhere in the line. */
	return model_memory_fetch(&core->memory, bytes, asked, due, row_time + line_time);
}

static bool is_in_ram(const struct model_core *core, uint32_t address, uint32_t bytes)
{
	char message[96];

	if ((uint64_t)address + bytes <= core->board.ram_size)
		return true;
	snprintf(message, sizeof(message), "the core read %u bytes at 0x%08x, outside RAM", bytes,
		 address);
	core->board.violation(core->board.context, message);
	return false;
}

/* Fills plane->line. Returns false if the line is late. */
static bool fetch_line(struct model_core *core, struct model_plane *plane, struct span span,
		       double row_time)
{
	uint32_t line = REG(plane->active, FVGA_PLANE_LINE);
	uint32_t address = REG(plane->active, FVGA_PLANE_ADDRESS) +
			   plane->line_number * FIELD_GET(FVGA_PLANE_LINE_PITCH, line);
	uint32_t bytes = FIELD_GET(FVGA_PLANE_LINE_LAST_BYTE, line) + 1;
	uint32_t first_word = address & ~MODEL_WORD_MASK;
	uint32_t bus_bytes = (address - first_word + bytes + MODEL_WORD_MASK) & ~MODEL_WORD_MASK;
	size_t needed = source_index(scale_of(plane, FVGA_PLANE_X_SCALE), span.count - 1) + 1;

	if (!arrives_in_time(core, plane, span, bus_bytes, row_time))
		return false;
	if (core->memory.answers_errors) {
		model_core_raise(core, FVGA_STATUS_BUS_ERROR);
		return false;
	}
	if (!is_in_ram(core, first_word, bus_bytes))
		return false;
	if (core->board.on_read)
		core->board.on_read(core->board.context, first_word, bus_bytes);

	size_t count = model_unpack(plane->line, needed, core->board.ram + address, bytes,
				    control_of(plane));

	memset(plane->line + count, 0, (needed - count) * sizeof(*plane->line));
	return true;
}

/* Returns the plane's pixels across @span, perhaps in @scratch, or NULL if they are late. */
static const uint32_t *plane_pixels(struct model_core *core, struct model_plane *plane,
				    struct span span, double row_time, uint32_t *scratch)
{
	unsigned int top = FIELD_GET(FVGA_PLANE_Y_FIRST, REG(plane->active, FVGA_PLANE_Y));
	int number = (int)source_index(scale_of(plane, FVGA_PLANE_Y_SCALE), core->scan.y - top);
	uint32_t scale = scale_of(plane, FVGA_PLANE_X_SCALE);

	if (number != plane->line_number || plane->line_is_late) {
		plane->line_number = number;
		plane->line_is_late = !fetch_line(core, plane, span, row_time);
	}
	if (plane->line_is_late)
		return NULL;
	if ((scale & UNSCALED) == UNSCALED)
		return plane->line;
	for (unsigned int i = 0; i < span.count; i++)
		scratch[i] = plane->line[source_index(scale, i)];
	return scratch;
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

		const uint32_t *source = plane_pixels(core, plane, span, time, scratch);

		if (!i && test_card)
			continue;
		if (!source) {
			late[late_spans++] = span;
		} else if (i) {
			model_blend(pixels + span.left, source, span.count, control_of(plane));
		} else {
			memcpy(pixels + span.left, source, span.count * sizeof(*pixels));
			if (core->colour & FVGA_COLOUR_PALETTE)
				model_look_up(pixels + span.left, span.count, table);
		}
	}

	if (core->colour & FVGA_COLOUR_GAMMA)
		model_look_up(pixels, width, table);
	blacken(core, pixels, late, late_spans);
	if (!scan->y && model_misses_timing(&core->shortfall, core->clock_period))
		pixels[0] ^= 1;
	scan->crc = model_crc(scan->crc, pixels, width);
}
