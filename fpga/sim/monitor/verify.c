// SPDX-License-Identifier: GPL-2.0-or-later
#include <inttypes.h>
#include <stdlib.h>

#include "raster.h"

static const char *const pin_names[MON_PINS] = { "hsync", "vsync", "display enable", "sync_n" };

static int line_number(const struct mon_raster *raster, int64_t clock)
{
	return (int)((raster->first_line_number + (clock - raster->first_line) / raster->htotal) %
		     raster->vtotal);
}

static int line_offset(const struct mon_raster *raster, int64_t clock)
{
	return (int)((clock - raster->first_line) % raster->htotal);
}

int mon_row_at(const struct mon_raster *raster, int64_t clock)
{
	int row = line_number(raster, clock);

	if (raster->timing.interlaced)
		row = 2 * row % raster->vtotal;
	return row < raster->timing.vactive ? row : -1;
}

static bool expected_level(const struct mon_raster *raster, enum mon_pin pin, int64_t clock)
{
	const struct monitor_timing *timing = &raster->timing;
	int x = line_offset(raster, clock), unit = line_number(raster, clock);
	int unit_start = 0, unit_end = raster->htotal;
	int visible_x = x - timing->hsync - timing->hback;

	if (timing->interlaced) {
		bool second_half = x >= raster->htotal / 2;

		/* Less one: vsync comes half a line later than its porches say. */
		unit = 2 * unit + second_half - 1;
		if (second_half)
			unit_start = raster->htotal / 2;
		else
			unit_end = raster->htotal / 2;
	}

	int since_vsync = (unit + raster->vtotal - timing->vactive - timing->vfront) %
			  raster->vtotal;
	int pulses = timing->equalising_pulses;
	bool in_hsync = x < timing->hsync, in_vsync = since_vsync < timing->vsync;
	bool in_composite = in_hsync;

	if (pulses ? since_vsync < pulses : in_vsync)
		in_composite = x < unit_end - timing->hsync;
	else if (since_vsync < 2 * pulses || since_vsync >= raster->vtotal - pulses)
		in_composite = x < unit_start + timing->equalising_width;

	switch (pin) {
	case MON_HSYNC:
		return (timing->composite_sync ? in_composite : in_hsync) == timing->hsync_positive;
	case MON_VSYNC:
		return in_vsync == timing->vsync_positive;
	case MON_DE:
		return visible_x >= 0 && visible_x < timing->hactive &&
		       mon_row_at(raster, clock) >= 0;
	default:
		return !in_composite;
	}
}

/* The first clock after @clock at which the pin should change; raster->end if there is none. */
static int64_t expected_edge(const struct mon_raster *raster, enum mon_pin pin, int64_t clock)
{
	const struct monitor_timing *timing = &raster->timing;
	const int offsets[] = {
		timing->hsync, timing->hsync + timing->hback, raster->htotal - timing->hfront,
		raster->htotal / 2 - timing->hsync, raster->htotal / 2,
		raster->htotal - timing->hsync,
		timing->equalising_width, raster->htotal / 2 + timing->equalising_width,
	};
	bool level = expected_level(raster, pin, clock);

	do {
		int x = line_offset(raster, clock), next = raster->htotal;

		for (size_t i = 0; i < sizeof(offsets) / sizeof(offsets[0]); i++) {
			if (offsets[i] > x && offsets[i] < next)
				next = offsets[i];
		}
		clock += next - x;
	} while (clock < raster->end && expected_level(raster, pin, clock) == level);

	return clock < raster->end ? clock : raster->end;
}

static enum mon_verdict wrong_edge(struct mon_raster *raster, enum mon_pin pin, bool level,
				   int64_t seen, int64_t due)
{
	int64_t first = seen < due ? seen : due, error = llabs(seen - due);
	const char *verb = level ? "rise" : "fall";

	if (seen < raster->end && due < raster->end && error < raster->htotal / 2)
		return mon_fault(raster,
				 "%s %ss %" PRId64 " clock(s) %s: it is due at clock %d of line %d",
				 pin_names[pin], verb, error, seen < due ? "early" : "late",
				 line_offset(raster, due), line_number(raster, due));
	return mon_fault(raster, "%s %s %s at clock %d of line %d", pin_names[pin],
			 seen < due ? "has a stray" : "fails to", verb, line_offset(raster, first),
			 line_number(raster, first));
}

static enum mon_verdict verify_pin(struct mon_raster *raster, const struct mon_recording *rec,
				   enum mon_pin pin)
{
	const struct mon_edges *edges = &rec->pins[pin];
	size_t next = mon_find_edge(edges, raster->start + 1);
	bool level = mon_level_at(rec, pin, raster->start);

	if (level != expected_level(raster, pin, raster->start))
		return mon_fault(raster, "%s is wrongly %s when vsync starts", pin_names[pin],
				 level ? "high" : "low");

	for (int64_t clock = raster->start; clock < raster->end; next++) {
		int64_t seen = raster->end;

		if (next < edges->count && edges->at[next].clock < seen)
			seen = edges->at[next].clock;
		level = !level;
		clock = expected_edge(raster, pin, clock);
		if (seen != clock)
			return wrong_edge(raster, pin, level, seen, clock);
	}
	return MON_REGULAR;
}

enum mon_verdict mon_verify(struct mon_raster *raster, const struct mon_recording *rec)
{
	int64_t excess = raster->end - raster->start - (int64_t)raster->htotal * raster->vtotal;

	if ((raster->has_hsync && verify_pin(raster, rec, MON_HSYNC)) ||
	    (raster->timing.sync_on_green && verify_pin(raster, rec, MON_SYNC_N)) ||
	    (raster->has_vsync && verify_pin(raster, rec, MON_VSYNC)) ||
	    verify_pin(raster, rec, MON_DE))
		return MON_IRREGULAR;
	if (excess)
		return mon_fault(raster, "the next vsync starts %lld clock(s) %s", llabs(excess),
				 excess < 0 ? "early" : "late");
	return MON_REGULAR;
}
