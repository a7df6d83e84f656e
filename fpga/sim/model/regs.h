/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The driver's register headers, with the kernel's macros that they need. */
#ifndef MODEL_REGS_H
#define MODEL_REGS_H

#define BIT(n)			(1u << (n))
#define GENMASK(high, low)	((~0u >> (31 - (high))) & (~0u << (low)))
#define FIELD_GET(mask, value)	(((value) & (mask)) >> __builtin_ctz(mask))
#define FIELD_PREP(mask, value)	((uint32_t)(value) << __builtin_ctz(mask) & (mask))

#include <stdint.h>

#include "../../../driver/fpga_vga_pll_regs.h"
#include "../../../driver/fpga_vga_regs.h"

/* Registers are kept in arrays of words, and named by their byte offsets. */
#define REG(words, offset)	((words)[(offset) / 4])

#endif
