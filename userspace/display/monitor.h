/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The rates that the monitor is known to take. */
#ifndef VGACTL_MONITOR_H
#define VGACTL_MONITOR_H

#include "display/core_state.h"
#include "display/device.h"

struct monitor_range {
	enum {
		RANGE_UNKNOWN, /* so it is just the rates that the monitor is getting now */
		RANGE_FROM_EDID,
		RANGE_TELEVISION,
	} source;
	double min_line_hz, max_line_hz, min_field_hz, max_field_hz;
	double max_clock_khz;
};

struct monitor_range monitor_range(const struct device *device, const struct core_state *state,
				   const struct mode *current);
bool monitor_takes(const struct monitor_range *range, const struct mode *mode);
/* One line. */
void monitor_print_range(FILE *out, const struct monitor_range *range);

#endif
