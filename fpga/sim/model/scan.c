// SPDX-License-Identifier: GPL-2.0-or-later
/* The core's pixel side: moves the beam, paints each line's pins and feeds the monitor. */
#include <math.h>
#include <string.h>

#include "../monitor/monitor.h"
#include "core.h"
#include "pixels.h"

/* The RTL's start crosses clocks and fills a pipeline before it reaches the pins. */
#define LEAD_IN_CLOCKS	8

static double clock_time(const struct model_core *core, uint64_t clock)
{
	return core->clock_start + (double)clock * core->clock_period;
}

static void paint_pixels(struct model_core *core)
{
	unsigned int left = END(&core->scan, FVGA_H_SYNC, BACK);
	unsigned int right = min(END(&core->scan, FVGA_H_SIZE, ACTIVE),
				 END(&core->scan, FVGA_H_SIZE, TOTAL));
	uint32_t dac_mask = (0xff00 >> core->board.dac_bits & 0xff) * 0x010101;
	uint32_t pixels[MODEL_MAX_TOTAL];

	if (right <= left)
		return;
	model_compose_row(core, pixels, right - left, clock_time(core, core->clocks + left));
	if (core->on_digital) {
		for (size_t x = left; x < right; x++)
			core->digital[x] |= (pixels[x - left] & MONITOR_RGB) | MONITOR_DE;
	}

	if (core->colour & FVGA_COLOUR_DITHER && core->board.dac_bits < 8)
		model_dither(pixels, right - left, core->scan.y, core->board.dac_bits);
	for (size_t x = model_picture_end(&core->scan); x < right; x++) {
		if (x >= left)
			pixels[x - left] = 0;
	}
	for (size_t x = left; x < right; x++)
		core->samples[x] |= (pixels[x - left] & dac_mask) | MONITOR_DE;
}

static void start_line(struct model_core *core)
{
	struct model_scan *scan = &core->scan;
	bool visible = scan->y < END(scan, FVGA_V_SIZE, ACTIVE);

	if (scan->was_visible && !visible)
		model_core_frame_boundary(core, clock_time(core, core->clocks));
	scan->was_visible = visible;

	model_paint_sync(core);
	if (visible)
		paint_pixels(core);
}

static void end_line(struct model_scan *scan)
{
	scan->x = 0;
	scan->second_pass = has_flag(scan, FVGA_MODE_DOUBLESCAN) && !scan->second_pass;
	if (!scan->second_pass)
		scan->y += has_flag(scan, FVGA_MODE_INTERLACE) ? 2 : 1;
	scan->y %= END(scan, FVGA_V_SIZE, TOTAL);
}

static void start_display(struct model_core *core)
{
	struct model_scan *scan = &core->scan;

	*scan = (struct model_scan){
		.lead_in = LEAD_IN_CLOCKS, .was_visible = true, .boundary_time = -INFINITY,
	};
	memcpy(scan->mode, core->mode, sizeof(scan->mode));
	scan->y = END(scan, FVGA_V_SIZE, ACTIVE);
	core->late_pixels = 0;
	core->running = true;
	model_paint_rest(core);
}

static void feed(struct model_core *core, unsigned int x, unsigned int count)
{
	double first = clock_time(core, core->clocks);
	double last = clock_time(core, core->clocks + count - 1);

	if (!core->board.bare)
		monitor_feed(core->board.monitor, core->samples + x, count, first, last);
	if (core->on_pins)
		core->on_pins(core->board.context, core->samples + x, count);
	if (core->on_digital)
		core->on_digital(core->digital_context, core->digital + x, count, first, last);
	core->clocks += count;
}

/* Runs for up to @clocks, and no further than the end of the line. */
static void step(struct model_core *core, unsigned int clocks)
{
	struct model_scan *scan = &core->scan;

	if (core->must_stop) {
		core->must_stop = false;
		core->running = false;
		model_paint_rest(core);
	}
	if (core->enable && !core->running)
		start_display(core);
	if (!core->running) {
		feed(core, 0, clocks);
		return;
	}
	if (scan->lead_in) {
		clocks = min(clocks, scan->lead_in);
		feed(core, 0, clocks);
		scan->lead_in -= clocks;
		return;
	}

	unsigned int total = END(scan, FVGA_H_SIZE, TOTAL);

	if (!scan->x)
		start_line(core);
	clocks = min(clocks, total - scan->x);
	feed(core, scan->x, clocks);
	scan->x += clocks;
	if (scan->x == total)
		end_line(scan);
}

void model_core_run_until(struct model_core *core, double time)
{
	if (time <= core->now)
		return;
	core->now = time;
	if (!core->clock_period) {
		monitor_advance(core->board.monitor, time);
		return;
	}

	uint64_t end = (uint64_t)ceil((time - core->clock_start) / core->clock_period);

	while (core->clocks < end) {
		uint64_t left = end - core->clocks;

		step(core, left < MODEL_MAX_TOTAL ? left : MODEL_MAX_TOTAL);
	}
}

void model_core_set_clock(struct model_core *core, double hz)
{
	double period = hz > 0 ? 1e9 / hz : 0;

	if (period == core->clock_period)
		return;
	core->clock_period = period;
	core->clock_start = core->now;
	core->clocks = 0;
}
