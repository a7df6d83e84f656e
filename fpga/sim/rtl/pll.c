// SPDX-License-Identifier: GPL-2.0-or-later
#include "pll.h"

#include <math.h>

#define REFERENCE_HZ	50e6
#define VCO_MIN_HZ	600e6
#define VCO_MAX_HZ	1600e6
#define OUTPUT_MAX_HZ	550e6
#define LOCK_NS		200000

#define COUNTER_BYPASS	(1u << 16)
#define COUNTER_ODD	(1u << 17)
#define COUNTER_NUMBER	(0x1fu << 18)

#define K_NONE		1
#define K_MIN		0x0ccccccdu	/* 0.05 */
#define K_MAX		0xf3333333u	/* 0.95 */

enum {
	REG_N = 3,
	REG_M = 4,
	REG_C = 5,
	REG_K = 7,
	REG_BANDWIDTH = 8,
	REG_CHARGE_PUMP = 9,
};

static unsigned int half_count(uint32_t field)
{
	return field & 0xff ? field & 0xff : 256;
}

/* Returns 0 unless high and low give an even duty cycle. */
static unsigned int divisor(uint32_t counter)
{
	unsigned int high = half_count(counter >> 8), low = half_count(counter);

	if (counter & COUNTER_BYPASS)
		return 1;
	return high == low + !!(counter & COUNTER_ODD) ? high + low : 0;
}

const char *pll_decode(const struct pll_setting *setting, double *hz)
{
	unsigned int m = divisor(setting->m), c = divisor(setting->c);
	double divided_hz = REFERENCE_HZ * (m + setting->k / 0x1p32);
	double vco_hz = divided_hz * setting->post_divider;

	if (divisor(setting->n) != 1)
		return "N must be bypassed in fractional mode";
	if (!m || !c)
		return "a counter's high count must be its low count plus its odd bit";
	if (setting->k != K_NONE && (setting->k < K_MIN || setting->k > K_MAX))
		return "the fraction must be 0.05 to 0.95, or K must be 1";
	/* K_NONE is not quite 0. */
	if (vco_hz < VCO_MIN_HZ || vco_hz > VCO_MAX_HZ + 1)
		return "the VCO must run at 600 to 1600 MHz";
	if (divided_hz / c > OUTPUT_MAX_HZ + 1)
		return "the output must be at most 550 MHz";
	if (setting->bandwidth < 7 || setting->bandwidth > 8 ||
	    setting->charge_pump < 1 || setting->charge_pump > 3)
		return "no published design uses this bandwidth or charge pump";

	*hz = divided_hz / c;
	return NULL;
}

static void relock(struct pll *pll)
{
	pll->locked_hz = 0;
	pll->lock_due_ns = pll->in_reset ? UINT64_MAX : pll->sim->now_ns + LOCK_NS;
}

void pll_configure(struct pll *pll, const struct pll_setting *setting)
{
	pll->setting = *setting;
	relock(pll);
}

void pll_write(struct pll *pll, uint32_t address, uint32_t value)
{
	switch (address) {
	case REG_N:
		pll->setting.n = value;
		break;
	case REG_M:
		pll->setting.m = value;
		break;
	case REG_C:
		if (value & COUNTER_NUMBER)
			sim_violation(pll->sim, "PLL: only counter C0 is in use");
		else
			pll->setting.c = value;
		break;
	case REG_K:
		pll->setting.k = value;
		break;
	case REG_BANDWIDTH:
		pll->setting.bandwidth = value & 0xf;
		break;
	case REG_CHARGE_PUMP:
		pll->setting.charge_pump = value & 0x7;
		break;
	default:
		sim_violation(pll->sim, "PLL: register %u is not modelled", address);
	}
	relock(pll);
}

void pll_reset(struct pll *pll, bool level)
{
	pll->in_reset = level;
	relock(pll);
}

void pll_set_no_lock(struct pll *pll, bool no_lock)
{
	if (pll->no_lock && !no_lock && pll->locked_hz == 0)
		relock(pll);
	pll->no_lock = no_lock;
}

void pll_settle(struct pll *pll)
{
	const struct pll_setting *setting = &pll->setting;
	double hz = 0;
	const char *fault = pll_decode(setting, &hz);

	pll->lock_due_ns = UINT64_MAX;
	if (fault)
		sim_violation(pll->sim, "PLL: M 0x%05x, K 0x%08x, C 0x%05x cannot lock: %s",
			      setting->m, setting->k, setting->c, fault);
	else if (!pll->no_lock)
		pll->locked_hz = hz;
}

static bool is_stopped(const struct pll *pll)
{
	return pll->lock_lost || pll->error_ppm <= -1000000;
}

bool pll_is_locked(const struct pll *pll)
{
	return pll->locked_hz > 0 && !is_stopped(pll);
}

double pll_output_hz(const struct pll *pll)
{
	unsigned int c = divisor(pll->setting.c);

	if (is_stopped(pll))
		return 0;
	if (pll->lock_due_ns != UINT64_MAX && c)
		return fmin(VCO_MAX_HZ / pll->setting.post_divider / c, OUTPUT_MAX_HZ);
	return pll->locked_hz * (1 + pll->error_ppm / 1e6);
}
