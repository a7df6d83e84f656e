// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/monitor.h"

#include <string.h>

#include "mode/edid.h"

#define RANGE_TAG 0xfd
#define RANGE_OFFSET 255 /* what a flag adds to a rate, from EDID 1.4 on */
#define EDID_REVISION 0x13
#define EDID_DESCRIPTOR_COUNT 4

/* An EDID rounds its rates, so that one which starts at 60 Hz takes 59.94. VESA allows as much. */
#define TOLERANCE 0.005

static double rate(const uint8_t *descriptor, int index, unsigned int offsets)
{
	return descriptor[5 + index] + (offsets >> index & 1) * RANGE_OFFSET;
}

static bool read_range_limits(const uint8_t *edid, struct monitor_range *range)
{
	static const uint8_t start[] = { 0, 0, 0, RANGE_TAG };

	for (size_t i = 0; i < EDID_DESCRIPTOR_COUNT; i++) {
		const uint8_t *descriptor = edid + EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE;
		unsigned int offsets = edid[EDID_REVISION] >= 4 ? descriptor[4] : 0;

		if (memcmp(descriptor, start, sizeof(start)) != 0)
			continue;
		*range = (struct monitor_range){
			.source = RANGE_FROM_EDID,
			.min_field_hz = rate(descriptor, 0, offsets),
			.max_field_hz = rate(descriptor, 1, offsets),
			.min_line_hz = 1e3 * rate(descriptor, 2, offsets),
			.max_line_hz = 1e3 * rate(descriptor, 3, offsets),
			.max_clock_khz = descriptor[9] ? 1e4 * descriptor[9] : MODE_MAX_KHZ,
		};
		return range->max_field_hz && range->max_line_hz;
	}
	return false;
}

struct monitor_range monitor_range(const struct device *device, const struct core_state *state,
				   const struct mode *current)
{
	double line_hz = mode_line_rate(current), field_hz = mode_field_rate(current);
	drmModePropertyBlobPtr edid;
	struct monitor_range range;
	bool has_limits;

	/* This goes before an EDID, which may be that of a converter or of a second screen. */
	if (core_state_is(state, KEY_RESET_MODE, "ntsc") || core_state_is(state, KEY_RESET_MODE, "pal"))
		return (struct monitor_range){ RANGE_TELEVISION, 15625, 15750, 50, 60, MODE_MAX_KHZ };

	edid = device_edid(device);
	has_limits = edid && edid->length >= EDID_BLOCK_SIZE && read_range_limits(edid->data, &range);
	drmModeFreePropertyBlob(edid);
	if (has_limits)
		return range;
	return (struct monitor_range){ RANGE_UNKNOWN, line_hz, line_hz, field_hz, field_hz,
				       MODE_MAX_KHZ };
}

static bool is_within(double value, double min, double max)
{
	return value >= min * (1 - TOLERANCE) && value <= max * (1 + TOLERANCE);
}

bool monitor_takes(const struct monitor_range *range, const struct mode *mode)
{
	return is_within(mode_line_rate(mode), range->min_line_hz, range->max_line_hz) &&
	       is_within(mode_field_rate(mode), range->min_field_hz, range->max_field_hz) &&
	       mode->clock_khz <= range->max_clock_khz;
}

void monitor_print_range(FILE *out, const struct monitor_range *range)
{
	if (range->source == RANGE_UNKNOWN) {
		fprintf(out, "unknown, since no EDID gives it; the monitor now gets %.1f kHz, %.1f Hz\n",
			range->max_line_hz / 1e3, range->max_field_hz);
		return;
	}
	fprintf(out, "%g to %g kHz, %g to %g Hz", range->min_line_hz / 1e3, range->max_line_hz / 1e3,
		range->min_field_hz, range->max_field_hz);
	if (range->max_clock_khz < MODE_MAX_KHZ)
		fprintf(out, ", up to %g MHz", range->max_clock_khz / 1e3);
	fputs(range->source == RANGE_FROM_EDID ? ", by its EDID\n" :
						 ", since the bitstream is built for a television\n", out);
}
