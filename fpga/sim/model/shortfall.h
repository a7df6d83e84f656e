/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Faults that make the model a lesser bitstream: slower, or built with less. */
#ifndef MODEL_SHORTFALL_H
#define MODEL_SHORTFALL_H

#include <stdbool.h>
#include <stdint.h>

/* All zeros is the default build, at any clock. */
struct model_shortfall {
	uint32_t timing_limit_khz;
	uint32_t absent_caps;
	uint32_t absent_primary_formats;
};

bool model_misses_timing(const struct model_shortfall *shortfall, double clock_period_ns);
/* Of the register at @offset. */
uint32_t model_absent_bits(const struct model_shortfall *shortfall, uint32_t offset);
bool model_shortfall_set_fault(struct model_shortfall *shortfall, const char *name, uint32_t value);

#endif
