// SPDX-License-Identifier: GPL-2.0-or-later
/* Paints a line's sync pulses: separate, composite and equalising. */
#include "../monitor/monitor.h"
#include "core.h"

/* One vertical count, which is a line or half of one, and the clocks at which its pulses end. */
struct slot {
	unsigned int from, to;
	unsigned int hsync_end, composite_end;
	bool vsync;
};

static void fill(uint32_t *samples, unsigned int from, unsigned int to, uint32_t pins)
{
	for (size_t x = from; x < to; x++)
		samples[x] = pins;
}

static uint32_t separate_pins(const struct model_scan *scan, bool hsync, bool vsync)
{
	return (hsync == has_flag(scan, FVGA_MODE_HSYNC_HIGH) ? MONITOR_HSYNC : 0) |
	       (vsync == has_flag(scan, FVGA_MODE_VSYNC_HIGH) ? MONITOR_VSYNC : 0);
}

static uint32_t vga_pins(const struct model_scan *scan, bool hsync, bool vsync, bool composite)
{
	return separate_pins(scan, has_flag(scan, FVGA_MODE_CSYNC) ? composite : hsync, vsync) |
	       (!composite && has_flag(scan, FVGA_MODE_SYNC_ON_GREEN) ? MONITOR_SYNC_N : 0);
}

static bool in_vsync(const struct model_scan *scan, unsigned int y)
{
	unsigned int total = END(scan, FVGA_V_SIZE, TOTAL);
	unsigned int before = total - END(scan, FVGA_V_SYNC, FRONT) % total;

	return (y + before) % total < (END(scan, FVGA_V_SYNC, SYNC) + before) % total;
}

static bool equalises(const struct model_scan *scan, unsigned int y)
{
	int pulses = (int)FIELD_GET(FVGA_MODE_EQUALISE, REG(scan->mode, FVGA_MODE));
	int place = (int)y - (int)END(scan, FVGA_V_SYNC, FRONT);

	if (!has_flag(scan, FVGA_MODE_INTERLACE) ||
	    !has_flag(scan, FVGA_MODE_CSYNC | FVGA_MODE_SYNC_ON_GREEN))
		return false;
	return place < 0 ? place >= -pulses : place >= pulses && place < 2 * pulses;
}

static void paint_slot(struct model_core *core, const struct slot *slot)
{
	for (unsigned int x = slot->from, end; x < slot->to; x = end) {
		bool hsync = x < slot->hsync_end, composite = x < slot->composite_end;

		end = min(hsync ? slot->hsync_end : slot->to,
			  composite ? slot->composite_end : slot->to);
		end = min(end, slot->to);
		fill(core->samples, x, end, vga_pins(&core->scan, hsync, slot->vsync, composite));
		if (core->on_digital)
			fill(core->digital, x, end, separate_pins(&core->scan, hsync, slot->vsync));
	}
}

static void paint_count(struct model_core *core, unsigned int y, unsigned int from, unsigned int to,
			unsigned int broad_end)
{
	unsigned int hsync = END(&core->scan, FVGA_H_SYNC, SYNC);
	struct slot slot = { from, to, hsync, hsync, in_vsync(&core->scan, y) };

	if (equalises(&core->scan, y))
		slot.composite_end = from + (hsync + 1) / 2;
	else if (slot.vsync)
		slot.composite_end = broad_end;
	paint_slot(core, &slot);
}

void model_paint_sync(struct model_core *core)
{
	const struct model_scan *scan = &core->scan;
	unsigned int total = END(scan, FVGA_H_SIZE, TOTAL);
	unsigned int half = has_flag(scan, FVGA_MODE_INTERLACE) ? total / 2 : total;

	paint_count(core, scan->y, 0, half, END(scan, FVGA_H_BROAD, FIRST));
	paint_count(core, scan->y + 1, half, total, END(scan, FVGA_H_BROAD, SECOND));
}

/* With the display off the syncs are inactive, and the DAC adds no pedestal to green. */
void model_paint_rest(struct model_core *core)
{
	uint32_t pins = separate_pins(&core->scan, false, false);

	fill(core->samples, 0, MODEL_MAX_TOTAL, pins);
	fill(core->digital, 0, MODEL_MAX_TOTAL, pins);
}

unsigned int model_picture_end(const struct model_scan *scan)
{
	unsigned int total = END(scan, FVGA_H_SIZE, TOTAL), end = END(scan, FVGA_H_SIZE, ACTIVE);

	if (equalises(scan, scan->y))
		return 0;
	/* A pulse in mid-line has a front porch like any other. */
	if (equalises(scan, scan->y + 1))
		return end - min(end, total - total / 2);
	return end;
}
