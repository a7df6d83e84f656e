// SPDX-License-Identifier: GPL-2.0-or-later
/* Takes samples in, keeps the monitor's state and hands frames out. */
#include "monitor.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "eeprom.h"
#include "line_rate.h"
#include "raster.h"

#define MAX_TOTAL		4096
#define SYNC_TIMEOUT_CLOCKS	((int64_t)2 * MAX_TOTAL)
#define CLOCK_TIMEOUT_NS	1e6
/* Finding the first field can take two frames, at two edges a line. */
#define MAX_LINE_EDGES		((size_t)5 * MAX_TOTAL)
#define MAX_VSYNC_EDGES		8
#define ACQUIRING_MESSAGE	"sync, but no whole frame yet"

struct monitor {
	struct monitor_config config;
	uint32_t dac_mask;
	uint8_t widened[3][256];	/* blue, green, red */

	int64_t clock;			/* of the next sample */
	double last_sample_ns;
	int64_t last_sync;		/* the last edge on hsync or sync_n */
	int64_t last_lit_blank;
	int64_t judged_until;		/* the end of the last frame, if it was regular */
	struct mon_recording rec;
	struct mon_separator separator;
	struct mon_line_rate line_rate;

	struct monitor_status status;
	char fault[256];
	struct monitor_frame frame;
	uint32_t *picture;
	size_t picture_capacity;

	struct mon_eeprom eeprom;
};

static void set_state(struct monitor *monitor, enum monitor_state state, const char *message)
{
	monitor->status.state = state;
	if (state == MONITOR_NO_SIGNAL || state == MONITOR_IRREGULAR)
		monitor->judged_until = INT64_MAX;
	monitor->status.message = message;
}

static void start_afresh(struct monitor *monitor)
{
	mon_forget_before(&monitor->rec, monitor->clock);
	monitor->separator = (struct mon_separator){ .vsync_pixel = monitor->rec.next_pixel };
}

static void lose_signal(struct monitor *monitor, const char *message)
{
	if (monitor->status.state == MONITOR_LOCKED || monitor->status.state == MONITOR_IRREGULAR)
		monitor->status.signal_losses++;
	set_state(monitor, MONITOR_NO_SIGNAL, message);
	start_afresh(monitor);
}

static void report_irregular(struct monitor *monitor, const char *fault)
{
	snprintf(monitor->fault, sizeof(monitor->fault), "irregular signal: %s", fault);
	set_state(monitor, MONITOR_IRREGULAR, monitor->fault);
	monitor->status.irregular_frames++;
	if (monitor->config.on_irregular)
		monitor->config.on_irregular(monitor->config.context, monitor->fault);
}

static void widen_row(const struct monitor *monitor, uint32_t *row, const uint32_t *samples,
		      int width)
{
	if (monitor->dac_mask == MONITOR_RGB) {
		for (int x = 0; x < width; x++)
			row[x] = samples[x] & MONITOR_RGB;
		return;
	}
	for (int x = 0; x < width; x++) {
		row[x] = monitor->widened[2][samples[x] >> 16 & 0xff] << 16 |
			 monitor->widened[1][samples[x] >> 8 & 0xff] << 8 |
			 monitor->widened[0][samples[x] & 0xff];
	}
}

static void report_frame(struct monitor *monitor, const struct mon_raster *raster)
{
	const struct mon_recording *rec = &monitor->rec;
	const struct mon_edge *lines = mon_next_edge(rec, MON_DE, true, raster->start, raster->end);
	size_t width = raster->timing.hactive, height = raster->timing.vactive;

	monitor->picture = mon_reserve(monitor->picture, &monitor->picture_capacity, width * height,
				       sizeof(*monitor->picture));
	for (const struct mon_edge *line = lines; line < lines + 2 * height; line += 2)
		widen_row(monitor, monitor->picture + mon_row_at(raster, line->clock) * width,
			  rec->pixels + (line->pixel - rec->first_pixel), (int)width);

	monitor->frame = (struct monitor_frame){
		.timing = raster->timing,
		.pixels = monitor->picture,
		.blank_is_black = monitor->last_lit_blank < raster->start,
		.newest_field = raster->newest_field,
		.first_pixel_ns = mon_time_ns(rec, lines->clock),
		.end_ns = mon_time_ns(rec, raster->end),
	};
	set_state(monitor, MONITOR_LOCKED, "locked");
	monitor->status.frames++;
	monitor->judged_until = raster->end;
	if (monitor->config.on_frame)
		monitor->config.on_frame(monitor->config.context, &monitor->frame);
}

static void end_field(struct monitor *monitor, const struct mon_fields *fields)
{
	struct mon_raster raster = { 0 };
	enum mon_verdict verdict = MON_NEED_FIELD;

	if (fields->count > 1)
		verdict = mon_measure(&raster, &monitor->rec, fields);
	if (verdict == MON_REGULAR)
		verdict = mon_verify(&raster, &monitor->rec);

	if (verdict == MON_REGULAR) {
		if (raster.start > monitor->judged_until)
			report_irregular(monitor, "what came between two frames was not a frame");
		report_frame(monitor, &raster);
	} else if (verdict == MON_IRREGULAR) {
		report_irregular(monitor, raster.fault);
	} else if (monitor->status.state == MONITOR_LOCKED) {
		set_state(monitor, MONITOR_ACQUIRING, ACQUIRING_MESSAGE);
	}
	mon_forget_before(&monitor->rec, fields->edge[raster.in_fields]);
}

/* Says why no field has ended, once one is overdue. */
static const char *missing_field(const struct mon_recording *rec)
{
	if (rec->pins[MON_VSYNC].count > MAX_VSYNC_EDGES)
		return "there is sync, but there are no visible pixels";
	if (rec->pins[MON_HSYNC].count > MAX_LINE_EDGES ||
	    rec->pins[MON_SYNC_N].count > MAX_LINE_EDGES)
		return "there is horizontal sync, but no vertical sync";
	return NULL;
}

static void time_line(struct monitor *monitor)
{
	double edge_ns = mon_time_ns(&monitor->rec, monitor->clock);
	double hz = mon_line_rate_hz(&monitor->line_rate, edge_ns);

	if (hz > monitor->status.fastest_line_hz)
		monitor->status.fastest_line_hz = hz;
}

static void change_levels(struct monitor *monitor, uint32_t levels)
{
	uint32_t changed = levels ^ monitor->rec.levels;

	if (changed & MONITOR_HSYNC)
		time_line(monitor);
	if (changed & (MONITOR_HSYNC | MONITOR_SYNC_N)) {
		monitor->last_sync = monitor->clock;
		if (monitor->status.state == MONITOR_NO_SIGNAL) {
			start_afresh(monitor);
			set_state(monitor, MONITOR_ACQUIRING, ACQUIRING_MESSAGE);
		}
	}
	mon_record_levels(&monitor->rec, monitor->clock, levels);
	if (monitor->status.state == MONITOR_NO_SIGNAL)
		return;

	const struct mon_fields *fields = mon_separate(&monitor->separator, &monitor->rec,
						       monitor->clock, changed);
	const char *fault = missing_field(&monitor->rec);

	if (fields) {
		end_field(monitor, fields);
	} else if (fault) {
		report_irregular(monitor, fault);
		start_afresh(monitor);
	}
}

/* Takes samples for as long as the control pins keep still, and returns how many. */
static size_t take_run(struct monitor *monitor, const uint32_t *samples, size_t count)
{
	uint32_t levels = monitor->rec.levels;
	size_t length = 0;

	if (levels & MONITOR_DE) {
		while (length < count && (samples[length] & MON_CONTROL_BITS) == levels)
			length++;
		mon_record_pixels(&monitor->rec, samples, length);
	} else {
		for (; length < count && (samples[length] & MON_CONTROL_BITS) == levels; length++) {
			if (samples[length] & monitor->dac_mask)
				monitor->last_lit_blank = monitor->clock + (int64_t)length;
		}
	}
	monitor->clock += (int64_t)length;
	return length;
}

void monitor_feed(struct monitor *monitor, const uint32_t *samples, size_t count,
		  double first_ns, double last_ns)
{
	if (!count)
		return;
	if (!monitor->clock)
		monitor->rec.levels = samples[0] & MON_CONTROL_BITS;

	monitor_advance(monitor, first_ns);
	monitor->last_sample_ns = last_ns;
	mon_record_batch(&monitor->rec, &(struct mon_batch){
		monitor->clock, monitor->clock + (int64_t)count - 1, first_ns, last_ns });

	for (size_t done = 0; done < count;) {
		uint32_t levels = samples[done] & MON_CONTROL_BITS;

		if (levels != monitor->rec.levels)
			change_levels(monitor, levels);
		done += take_run(monitor, samples + done, count - done);
		if (monitor->clock - monitor->last_sync > SYNC_TIMEOUT_CLOCKS)
			lose_signal(monitor, "no signal: there are no horizontal sync pulses");
	}
}

void monitor_advance(struct monitor *monitor, double now_ns)
{
	if (now_ns - monitor->last_sample_ns > CLOCK_TIMEOUT_NS)
		lose_signal(monitor, "no signal: the pixel clock has stopped");
}

const struct monitor_status *monitor_status(const struct monitor *monitor)
{
	return &monitor->status;
}

const struct monitor_frame *monitor_last_frame(const struct monitor *monitor)
{
	return monitor->status.state == MONITOR_LOCKED ? &monitor->frame : NULL;
}

static void connect_dac(struct monitor *monitor, int channel, unsigned int bits)
{
	unsigned int mask = 0xff00 >> bits & 0xff;

	monitor->dac_mask |= mask << 8 * channel;
	for (unsigned int value = 0; value < 256; value++) {
		for (unsigned int shift = 0; shift < 8; shift += bits)
			monitor->widened[channel][value] |= (value & mask) >> shift;
	}
}

struct monitor *monitor_create(const struct monitor_config *config)
{
	const unsigned int bits[3] = { config->blue_bits, config->green_bits, config->red_bits };

	if (bits[0] > 8 || bits[1] > 8 || bits[2] > 8)
		return NULL;

	struct monitor *monitor = malloc(sizeof(*monitor));

	if (!monitor)
		abort();
	*monitor = (struct monitor){ .config = *config, .last_lit_blank = -1 };
	for (int channel = 0; channel < 3; channel++)
		connect_dac(monitor, channel, bits[channel] ? bits[channel] : 8);
	lose_signal(monitor, "no signal");
	return monitor;
}

void monitor_destroy(struct monitor *monitor)
{
	if (!monitor)
		return;
	mon_free_recording(&monitor->rec);
	free(monitor->picture);
	free(monitor->eeprom.bytes);
	free(monitor);
}

void monitor_set_edid(struct monitor *monitor, const uint8_t *edid, size_t size)
{
	struct mon_eeprom *eeprom = &monitor->eeprom;

	eeprom->bytes = mon_reserve(eeprom->bytes, &eeprom->size, size, 1);
	eeprom->size = size;
	if (size)
		memcpy(eeprom->bytes, edid, size);
}

void monitor_set_ddc_fault(struct monitor *monitor, enum monitor_ddc_fault fault)
{
	monitor->eeprom.fault = fault;
}

unsigned int monitor_ddc(struct monitor *monitor, unsigned int released)
{
	return mon_eeprom_wires(&monitor->eeprom, released);
}
