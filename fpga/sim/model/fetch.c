// SPDX-License-Identifier: GPL-2.0-or-later
/* Brings a plane's source lines from memory, if they come in time, and unpacks them. */
#include <math.h>
#include <stdio.h>

#include "core.h"
#include "pixels.h"

/* The RTL asks for a line as soon as there is room for it in the plane's buffer. */
static bool arrives_in_time(struct model_core *core, const struct model_request *request,
			    uint32_t bytes)
{
	const struct model_scan *scan = &core->scan;
	double line_time = END(scan, FVGA_H_SIZE, TOTAL) * core->clock_period;
	double buffer = BIT(FIELD_GET(FVGA_PLANE_CAPS_BUFFER_LOG2, request->plane->caps));
	double due = request->row_time + request->left * core->clock_period;
	double rows_ahead = request->is_slotted ? 1 : buffer / bytes;
	double asked = fmax(scan->boundary_time, due - rows_ahead * line_time);

	model_core_note_read(core, asked);
	/* Planes share the port, so one that waits its turn may finish anywhere in the line. */
	return model_memory_fetch(&core->memory, bytes, asked, due, request->row_time + line_time);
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

/* @layout is a LINE register. Returns NULL if the line is late. */
static const uint8_t *read_line(struct model_core *core, const struct model_request *request,
				uint32_t address, uint32_t layout, int number)
{
	uint32_t bytes = FIELD_GET(FVGA_PLANE_LINE_LAST_BYTE, layout) + 1;
	uint32_t pitch = FIELD_GET(FVGA_PLANE_LINE_PITCH, layout);
	uint32_t word_mask = model_word_mask(core), first_word, bus_bytes;

	if (model_plane_control(request->plane) & FVGA_PLANE_CONTROL_REFLECT_Y)
		pitch -= FVGA_PLANE_LINE_PITCH + 1;
	address += number * pitch;
	first_word = address & ~word_mask;
	bus_bytes = (address - first_word + bytes + word_mask) & ~word_mask;

	if (!arrives_in_time(core, request, bus_bytes))
		return NULL;
	if (core->memory.answers_errors) {
		model_core_raise(core, FVGA_STATUS_BUS_ERROR);
		return NULL;
	}
	if (!is_in_ram(core, first_word, bus_bytes))
		return NULL;
	if (core->board.on_read)
		core->board.on_read(core->board.context, first_word, bus_bytes);
	return core->board.ram + address;
}

const uint32_t *model_fetch_line(struct model_core *core, const struct model_request *request,
				 int number)
{
	struct model_plane *plane = request->plane;
	struct model_line *line = &plane->lines[number & 1];
	uint32_t layout = REG(plane->active, FVGA_PLANE_LINE), control = model_plane_control(plane);
	const uint8_t *bytes;
	size_t count;

	if (line->number == number && !line->is_late)
		return line->pixels;

	bytes = read_line(core, request, REG(plane->active, FVGA_PLANE_ADDRESS), layout, number);
	line->number = number;
	line->is_late = !bytes;
	if (!bytes)
		return NULL;

	count = model_unpack(line->pixels, bytes, FIELD_GET(FVGA_PLANE_LINE_LAST_BYTE, layout) + 1,
			     FIELD_GET(FVGA_PLANE_CONTROL_FORMAT, control));
	if (request->palette)
		model_look_up(line->pixels, count, request->palette);
	return line->pixels;
}

const uint32_t *model_fetch_chroma(struct model_core *core, const struct model_request *request,
				   int number)
{
	struct model_plane *plane = request->plane;
	struct model_line *line = &plane->chroma_lines[number & 1];
	uint32_t format = FIELD_GET(FVGA_PLANE_CONTROL_FORMAT, model_plane_control(plane));
	uint32_t address = REG(plane->active, FVGA_PLANE_CHROMA_ADDRESS);
	uint32_t layout = REG(plane->active, FVGA_PLANE_CHROMA_LINE);
	size_t stride = format == FVGA_FORMAT_YUV420 ? 1 : 2;
	size_t samples = (FIELD_GET(FVGA_PLANE_LINE_LAST_BYTE, layout) + 1) / stride;
	const uint8_t *cb, *cr;

	if (line->number == number && !line->is_late)
		return line->pixels;

	cb = read_line(core, request, address, layout, number);
	cr = cb;
	if (cb && format == FVGA_FORMAT_YUV420)
		cr = read_line(core, request, address + REG(plane->active, FVGA_PLANE_CHROMA_GAP),
			       layout, number);
	line->number = number;
	line->is_late = !cr;
	if (!cr)
		return NULL;

	cb += format == FVGA_FORMAT_NV21;
	cr += format == FVGA_FORMAT_NV12;
	for (size_t i = 0; i < samples && 2 * i < MODEL_LINE_PIXELS; i++)
		line->pixels[2 * i] = cb[i * stride] << 8 | cr[i * stride];
	return line->pixels;
}
