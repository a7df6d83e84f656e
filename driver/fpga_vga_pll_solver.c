// SPDX-License-Identifier: GPL-2.0-or-later
/* The arithmetic of a Cyclone V fractional PLL. Touches no hardware. */

#include <linux/bitfield.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "fpga_vga_pll_regs.h"
#include "fpga_vga_pll_solver.h"

/*
 * After the post-divider of 2. Published settings start at 400 MHz, and 700 MHz
 * is within every figure given for the VCO of speed grades 6 and 7.
 */
#define FVGA_PLL_MIN_HZ		400000000ULL
#define FVGA_PLL_MAX_HZ		700000000ULL
/* 255 high and 255 low */
#define FVGA_PLL_MAX_C		510ULL

/* A fraction is 0, or from 0.05 to 0.95. */
#define FVGA_PLL_ONE		BIT_ULL(32)
#define FVGA_PLL_MIN_K		(FVGA_PLL_ONE / 20 + 1)
#define FVGA_PLL_MAX_K		(FVGA_PLL_ONE - FVGA_PLL_MIN_K)
/* How FVGA_PLL_K spells a fraction of 0 */
#define FVGA_PLL_NO_FRACTION	1

/* The multiplier, m + k / 2^32, is a 32.32 number. These find the nearest legal ones. */
static u64 fvga_pll_legal_below(u64 multiplier)
{
	u32 k = multiplier;

	return multiplier - k + (k < FVGA_PLL_MIN_K ? 0 : min_t(u64, k, FVGA_PLL_MAX_K));
}

static u64 fvga_pll_legal_above(u64 multiplier)
{
	u32 k = multiplier;

	if (!k)
		return multiplier;

	return multiplier - k + (k > FVGA_PLL_MAX_K ? FVGA_PLL_ONE : max_t(u64, k, FVGA_PLL_MIN_K));
}

/* The legal setting nearest to @rate_hz; of equally near ones, that with the slowest VCO. */
struct fvga_pll_setting fvga_pll_solve(u32 reference_hz, unsigned long rate_hz)
{
	u64 lowest = fvga_pll_legal_above(div_u64((FVGA_PLL_MIN_HZ << 32) + reference_hz - 1,
						  reference_hz));
	u64 highest = fvga_pll_legal_below(div_u64(FVGA_PLL_MAX_HZ << 32, reference_hz));
	u64 rate = clamp_t(u64, rate_hz, FVGA_PLL_MIN_HZ / FVGA_PLL_MAX_C, FVGA_PLL_MAX_HZ);
	/* One divider beyond the range on each side, where its very end may be the nearest. */
	u32 first_c = clamp_t(u64, div_u64(FVGA_PLL_MIN_HZ, rate), 1, FVGA_PLL_MAX_C);
	u32 last_c = min_t(u64, div_u64(FVGA_PLL_MAX_HZ, rate) + 1, FVGA_PLL_MAX_C);
	struct fvga_pll_setting best = { };
	u64 best_error = ~0ULL;
	u32 c, side;

	for (c = first_c; c <= last_c; c++) {
		u64 exact = div_u64(rate * c << 32, reference_hz);
		u64 sides[] = { fvga_pll_legal_below(exact), fvga_pll_legal_above(exact + 1) };

		for (side = 0; side < 2; side++) {
			u64 multiplier = clamp(sides[side], lowest, highest);
			u64 output = div_u64(multiplier * reference_hz, c);
			u64 error = max(output, rate << 32) - min(output, rate << 32);

			if (error < best_error) {
				best_error = error;
				best.m = multiplier >> 32;
				best.k = multiplier;
				best.c = c;
			}
		}
	}

	return best;
}

unsigned long fvga_pll_rate(u32 reference_hz, const struct fvga_pll_setting *setting)
{
	u64 product = (u64)reference_hz * setting->m +
		      (((u64)reference_hz * setting->k + FVGA_PLL_ONE / 2) >> 32);

	return div_u64(product + setting->c / 2, setting->c);
}

/* FVGA_PLL_M and FVGA_PLL_C have the same layout. */
static u32 fvga_pll_encode_counter(u32 count)
{
	if (count == 1)
		return FVGA_PLL_C_BYPASS;

	return FIELD_PREP(FVGA_PLL_C_LOW, count / 2) |
	       FIELD_PREP(FVGA_PLL_C_HIGH, count - count / 2) |
	       (count % 2 ? FVGA_PLL_C_ODD : 0);
}

static u32 fvga_pll_decode_counter(u32 value)
{
	if (value & FVGA_PLL_C_BYPASS)
		return 1;

	return (FIELD_GET(FVGA_PLL_C_LOW, value) ?: 256) +
	       (FIELD_GET(FVGA_PLL_C_HIGH, value) ?: 256);
}

struct fvga_pll_regs fvga_pll_encode(const struct fvga_pll_setting *setting)
{
	/* The loop filter of Intel's HDMI set-up for the DE10-Nano */
	bool fast = setting->m >= 12;

	return (struct fvga_pll_regs) {
		.m = fvga_pll_encode_counter(setting->m),
		.k = setting->k ?: FVGA_PLL_NO_FRACTION,
		.c = fvga_pll_encode_counter(setting->c),
		.loop = FIELD_PREP(FVGA_PLL_LOOP_BANDWIDTH, fast ? 8 : 7) |
			FIELD_PREP(FVGA_PLL_LOOP_CHARGE_PUMP, fast ? 3 : 2),
	};
}

struct fvga_pll_setting fvga_pll_decode(const struct fvga_pll_regs *regs)
{
	return (struct fvga_pll_setting) {
		.m = fvga_pll_decode_counter(regs->m),
		.k = regs->k == FVGA_PLL_NO_FRACTION ? 0 : regs->k,
		.c = fvga_pll_decode_counter(regs->c),
	};
}
