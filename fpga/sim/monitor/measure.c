// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdarg.h>
#include <stdio.h>

#include "raster.h"

enum mon_verdict mon_fault(struct mon_raster *raster, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(raster->fault, sizeof(raster->fault), format, args);
	va_end(args);
	return MON_IRREGULAR;
}

static int divide_nearest(int64_t value, int unit)
{
	return (int)((2 * value + unit) / (2 * (int64_t)unit));
}

static bool toggles(const struct mon_raster *raster, const struct mon_recording *rec,
		    enum mon_pin pin)
{
	return mon_next_edge(rec, pin, false, raster->start, raster->end) ||
	       mon_next_edge(rec, pin, true, raster->start, raster->end);
}

static int count_edges(const struct mon_recording *rec, enum mon_pin pin, bool level, int64_t from,
		       int64_t to)
{
	const struct mon_edges *edges = &rec->pins[pin];
	size_t end = mon_find_edge(edges, to);
	int count = 0;

	for (size_t i = mon_find_edge(edges, from); i < end; i++)
		count += edges->at[i].level == level;
	return count;
}

static enum mon_pin line_sync_pin(const struct mon_raster *raster)
{
	return raster->has_hsync ? MON_HSYNC : MON_SYNC_N;
}

static bool measure_line(struct mon_raster *raster, const struct mon_recording *rec,
			 const struct mon_edge *visible)
{
	const struct mon_edges *sync = &rec->pins[line_sync_pin(raster)];
	const struct mon_edge *blank = mon_next_edge(rec, MON_DE, false, visible->clock, INT64_MAX);
	size_t next = mon_find_edge(sync, visible->clock + 1);
	struct monitor_timing *timing = &raster->timing;

	if (!blank || next < 2 || next == sync->count || sync->at[next].clock < blank->clock)
		return false;

	const struct mon_edge *pulse = &sync->at[next - 2];

	timing->hsync = (int)(pulse[1].clock - pulse[0].clock);
	timing->hback = (int)(visible->clock - pulse[1].clock);
	timing->hactive = (int)(blank->clock - visible->clock);
	timing->hfront = (int)(pulse[2].clock - blank->clock);
	timing->hsync_positive = pulse->level;
	raster->htotal = (int)(pulse[2].clock - pulse[0].clock);
	return true;
}

static bool same_line(const struct monitor_timing *a, const struct monitor_timing *b)
{
	return a->hactive == b->hactive && a->hfront == b->hfront && a->hsync == b->hsync &&
	       a->hback == b->hback;
}

/* Prefers two visible lines that agree, so that a faulty line is not taken as the rule. */
static enum mon_verdict measure_horizontal(struct mon_raster *raster,
					   const struct mon_recording *rec)
{
	const struct mon_edge *first = mon_next_edge(rec, MON_DE, true, raster->start, raster->end);
	ptrdiff_t lines = count_edges(rec, MON_DE, true, raster->start, raster->end);

	if (!lines)
		return mon_fault(raster, "there are no visible lines between two vsync pulses");

	raster->has_hsync = toggles(raster, rec, MON_HSYNC);
	raster->has_vsync = toggles(raster, rec, MON_VSYNC);
	raster->timing.sync_on_green = toggles(raster, rec, MON_SYNC_N);
	for (ptrdiff_t line = 0; line < lines; line++) {
		struct monitor_timing before = raster->timing;

		if (measure_line(raster, rec, first + 2 * line) &&
		    same_line(&before, &raster->timing))
			break;
	}
	if (!raster->htotal)
		return mon_fault(raster, "no visible line lies between two hsync pulses");
	return MON_REGULAR;
}

/* What a pin has from the start of vsync to its first ordinary hsync pulse. */
struct interval {
	int broad_pulses, equalising_pulses, equalising_width;
	const struct mon_edge *ordinary;
};

static bool is_equalising(const struct mon_raster *raster, int64_t width)
{
	int64_t period = width + raster->timing.hsync, half = raster->htotal / 2;

	return raster->timing.interlaced && width < raster->timing.hsync && period != half &&
	       period != raster->htotal - half;
}

static struct interval read_interval(const struct mon_raster *raster,
				     const struct mon_recording *rec, enum mon_pin pin)
{
	const struct mon_edges *sync = &rec->pins[pin];
	bool active = pin == MON_HSYNC && raster->timing.hsync_positive;
	struct interval found = { 0 };

	for (size_t i = mon_find_edge(sync, raster->start); i + 1 < sync->count; i++) {
		const struct mon_edge *pulse = &sync->at[i];
		int64_t width = pulse[1].clock - pulse[0].clock;

		if (pulse->level != active)
			continue;
		if (width == raster->timing.hsync) {
			found.ordinary = pulse;
			break;
		}
		if (!found.broad_pulses || !is_equalising(raster, width))
			found.broad_pulses++;
		else if (!found.equalising_pulses++)
			found.equalising_width = (int)width;
	}
	return found;
}

/* Lays the lines out from the first ordinary hsync pulse, and counts the pulses before it. */
static enum mon_verdict find_first_line(struct mon_raster *raster, const struct mon_recording *rec,
					int *broad_pulses)
{
	struct interval interval = read_interval(raster, rec, line_sync_pin(raster));
	struct monitor_timing *timing = &raster->timing;

	if (interval.ordinary) {
		int64_t clock = interval.ordinary->clock;
		int64_t lines = (clock - raster->start + raster->htotal - 1) / raster->htotal;

		raster->first_line = clock - lines * raster->htotal;
	}
	*broad_pulses = interval.broad_pulses;
	if (!interval.broad_pulses && timing->sync_on_green)
		interval = read_interval(raster, rec, MON_SYNC_N);
	timing->equalising_pulses = interval.equalising_pulses;
	timing->equalising_width = interval.equalising_width;

	int late = (int)(raster->start - raster->first_line), half = raster->htotal / 2;

	if (!late || (timing->interlaced && late == half))
		return MON_REGULAR;
	if (timing->interlaced)
		return mon_fault(raster,
				 "vsync starts %d clocks after the hsync edge, not 0 or %d (half a line)",
				 late, half);
	return mon_fault(raster, "vsync starts %d clock(s) %s the hsync edge, not on it",
			 late > half ? raster->htotal - late : late,
			 late > half ? "before" : "after");
}

/* A distance in vertical units: lines, or half-lines if interlaced. */
static int to_units(const struct mon_raster *raster, int64_t clocks)
{
	return divide_nearest(raster->timing.interlaced ? 2 * clocks : clocks, raster->htotal);
}

/* From the vsync edge at @from to the field's first visible line; INT32_MAX if it has none. */
static int units_to_picture(const struct mon_raster *raster, const struct mon_recording *rec,
			    int64_t from, int64_t to)
{
	const struct mon_edge *visible = mon_next_edge(rec, MON_DE, true, from, to);

	if (!visible)
		return INT32_MAX;
	return to_units(raster, visible->clock - raster->timing.hback - raster->timing.hsync - from);
}

static enum mon_verdict measure_vertical(struct mon_raster *raster, const struct mon_recording *rec,
					 const struct mon_fields *fields, int broad_pulses)
{
	struct monitor_timing *timing = &raster->timing;
	int64_t newest = fields->edge[1];
	int lead = units_to_picture(raster, rec, newest, raster->end);

	raster->vtotal = to_units(raster, raster->end - newest);
	timing->vactive = count_edges(rec, MON_DE, true, raster->start, raster->end);
	timing->composite_sync = raster->has_hsync && broad_pulses;
	timing->vsync_positive = timing->hsync_positive;
	timing->vsync = broad_pulses;
	if (fields->pin == MON_VSYNC) {
		const struct mon_edge *pulse = mon_next_edge(rec, MON_VSYNC, !fields->idle,
							     raster->start, raster->end);

		timing->vsync_positive = pulse->level;
		timing->vsync = to_units(raster, pulse[1].clock - pulse[0].clock);
	}

	int start_unit = raster->vtotal - lead;

	if (timing->interlaced) {
		int older_total = to_units(raster, newest - raster->start);
		int older_lead = units_to_picture(raster, rec, raster->start, newest);

		if (older_total != raster->vtotal)
			return mon_fault(raster, "one field has %d half-lines and the next has %d",
					 older_total, raster->vtotal);

		/* As on a tube, the field whose picture starts sooner after vsync is on top. */
		raster->newest_field = older_lead < lead;
		if (raster->newest_field)
			lead = older_lead;
		start_unit = (raster->vtotal * (1 + raster->newest_field) - lead) / 2;
		/* Interlaced porches are counted from half a line before vsync. */
		lead++;
	}
	raster->first_line_number = start_unit;
	timing->vback = lead - timing->vsync;
	timing->vfront = raster->vtotal - timing->vactive - lead;
	if (timing->vback < 0 || timing->vfront < 0)
		return mon_fault(raster, "vsync overlaps the visible lines");
	return MON_REGULAR;
}

static enum mon_verdict measure_clock(struct mon_raster *raster, const struct mon_recording *rec)
{
	double start_ns = mon_time_ns(rec, raster->start);
	double period = (mon_time_ns(rec, raster->end) - start_ns) /
			(double)(raster->end - raster->start);

	if (!(period > 0))
		return mon_fault(raster, "the samples' times do not advance");

	for (size_t i = 0; i < rec->batch_count; i++) {
		const struct mon_batch *batch = &rec->batches[i];
		double drift = (batch->first_ns - start_ns) / period -
			       (double)(batch->first - raster->start);

		if (batch->first > raster->start && batch->first <= raster->end &&
		    (drift > 0.5 || drift < -0.5))
			return mon_fault(raster, "the pixel clock changed or paused within the frame");
	}
	raster->timing.clock_hz = 1e9 / period;
	return MON_REGULAR;
}

enum mon_verdict mon_measure(struct mon_raster *raster, const struct mon_recording *rec,
			     const struct mon_fields *fields)
{
	int broad_pulses;

	*raster = (struct mon_raster){ .start = fields->edge[1], .end = fields->edge[0] };

	/* A picture one row high has an empty bottom field. */
	if (!toggles(raster, rec, MON_DE)) {
		raster->in_fields = true;
		if (fields->count < 3)
			return MON_NEED_FIELD;
		raster->start = fields->edge[2];
	}
	if (measure_horizontal(raster, rec))
		return MON_IRREGULAR;

	if (divide_nearest(2 * (raster->end - fields->edge[1]), raster->htotal) % 2) {
		raster->in_fields = true;
		if (fields->count < 3)
			return MON_NEED_FIELD;
		raster->timing.interlaced = true;
		raster->start = fields->edge[2];
	} else if (raster->in_fields) {
		return mon_fault(raster, "a frame has no visible lines");
	}

	if (find_first_line(raster, rec, &broad_pulses) ||
	    measure_vertical(raster, rec, fields, broad_pulses))
		return MON_IRREGULAR;
	return measure_clock(raster, rec);
}
