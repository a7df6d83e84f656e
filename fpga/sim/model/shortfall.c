// SPDX-License-Identifier: GPL-2.0-or-later
#include "shortfall.h"

#include <string.h>

#include "regs.h"

bool model_misses_timing(const struct model_shortfall *shortfall, double clock_period_ns)
{
	return shortfall->timing_limit_khz && clock_period_ns * shortfall->timing_limit_khz < 1e6;
}

uint32_t model_absent_bits(const struct model_shortfall *shortfall, uint32_t offset)
{
	if (offset == FVGA_CAPS)
		return shortfall->absent_caps;
	return offset == FVGA_PLANE(0) + FVGA_PLANE_CAPS ? shortfall->absent_primary_formats : 0;
}

bool model_shortfall_set_fault(struct model_shortfall *shortfall, const char *name, uint32_t value)
{
	if (!strcmp(name, "timing-limit"))
		shortfall->timing_limit_khz = value;
	else if (!strcmp(name, "core-lacks"))
		shortfall->absent_caps = value;
	else if (!strcmp(name, "primary-formats"))
		shortfall->absent_primary_formats = value ? FVGA_PLANE_CAPS_FORMATS & ~value : 0;
	else
		return false;
	return true;
}
