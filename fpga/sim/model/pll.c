// SPDX-License-Identifier: GPL-2.0-or-later
#include "pll.h"

#include <math.h>
#include <string.h>

#define REFERENCE_HZ	50e6
#define VCO_DIVIDER	2
#define VCO_MIN_HZ	600e6
#define VCO_MAX_HZ	1600e6
#define OUTPUT_MAX_HZ	550e6
#define NO_FRACTION	1
#define RELOCK_NS	280e3	/* the sequencer's steps, and 200 us to lock */
#define TIMEOUT_NS	30e6

/* 50 MHz x 8.1 / 30 */
#define TELEVISION_K	0x1999999a
#define TELEVISION_C	0x0f0f

#define COUNTER_MASK	(FVGA_PLL_M_LOW | FVGA_PLL_M_HIGH | FVGA_PLL_M_BYPASS | FVGA_PLL_M_ODD)

static const uint32_t writable[FVGA_PLL_APPLY / 4] = {
	[FVGA_PLL_M / 4] = COUNTER_MASK,
	[FVGA_PLL_K / 4] = FVGA_PLL_K_FRACTION,
	[FVGA_PLL_C / 4] = COUNTER_MASK,
	[FVGA_PLL_LOOP / 4] = FVGA_PLL_LOOP_BANDWIDTH | FVGA_PLL_LOOP_CHARGE_PUMP,
};

/* M and C have one layout. Returns 0 if the two halves do not make an even duty cycle. */
static unsigned int count(uint32_t counter)
{
	unsigned int high = FIELD_GET(FVGA_PLL_M_HIGH, counter) ?: 256;
	unsigned int low = FIELD_GET(FVGA_PLL_M_LOW, counter) ?: 256;

	if (counter & FVGA_PLL_M_BYPASS)
		return 1;
	return high == low + FIELD_GET(FVGA_PLL_M_ODD, counter) ? high + low : 0;
}

static const char *apply(struct model_pll *pll, double now)
{
	unsigned int m = count(REG(pll->settings, FVGA_PLL_M));
	unsigned int c = count(REG(pll->settings, FVGA_PLL_C));
	uint32_t k = REG(pll->settings, FVGA_PLL_K), loop = REG(pll->settings, FVGA_PLL_LOOP);
	unsigned int bandwidth = FIELD_GET(FVGA_PLL_LOOP_BANDWIDTH, loop);
	unsigned int pump = FIELD_GET(FVGA_PLL_LOOP_CHARGE_PUMP, loop);
	double fraction = k == NO_FRACTION ? 0 : k / 0x1p32;
	double vco_hz = REFERENCE_HZ * (m + fraction) * VCO_DIVIDER;

	pll->applied_hz = 0;
	pll->applied_at = now;
	pll->busy = true;
	pll->timed_out = false;
	pll->locks_at = now + RELOCK_NS;
	pll->settled = false;

	if (!m || !c)
		return "PLL: a counter's high count is not its low count plus its odd bit";
	if (k != NO_FRACTION && (fraction < 0.05 || fraction > 0.95))
		return "PLL: the fraction is outside 0.05 to 0.95";
	if (vco_hz < VCO_MIN_HZ || vco_hz > VCO_MAX_HZ)
		return "PLL: the VCO is outside 600 to 1600 MHz";
	if (vco_hz / VCO_DIVIDER / c > OUTPUT_MAX_HZ)
		return "PLL: the output is above 550 MHz";
	if (bandwidth < 7 || bandwidth > 8 || pump < 1 || pump > 3)
		return "PLL: the loop's bandwidth is not 7 or 8, or its charge pump not 1 to 3";
	pll->applied_hz = vco_hz / VCO_DIVIDER / c;
	return NULL;
}

void model_pll_init(struct model_pll *pll, bool for_television)
{
	pll->for_television = for_television;
	pll->locks_at = INFINITY;
	model_pll_pulse_restart(pll);
}

void model_pll_pulse_restart(struct model_pll *pll)
{
	pll->restart_due = true;
	pll->starting = true;
}

void model_pll_restart(struct model_pll *pll, bool held)
{
	pll->restart_held = held;
	if (held)
		model_pll_pulse_restart(pll);
}

static void restart(struct model_pll *pll, double now)
{
	REG(pll->settings, FVGA_PLL_M) = FVGA_PLL_M_RESET;
	REG(pll->settings, FVGA_PLL_K) = pll->for_television ? TELEVISION_K : FVGA_PLL_K_RESET;
	REG(pll->settings, FVGA_PLL_C) = pll->for_television ? TELEVISION_C : FVGA_PLL_C_RESET;
	REG(pll->settings, FVGA_PLL_LOOP) = FVGA_PLL_LOOP_RESET;
	pll->lock_lost = false;
	pll->timed_out = false;
	pll->restart_due = pll->restart_held;
	if (!pll->restart_held)
		apply(pll, now);
}

static bool is_locked(const struct model_pll *pll)
{
	return pll->settled && !pll->held_unlocked;
}

double model_pll_hz(const struct model_pll *pll)
{
	return is_locked(pll) ? pll->applied_hz * (1 + pll->error_ppm / 1e6) : 0;
}

double model_pll_next_event(const struct model_pll *pll)
{
	return fmin(pll->locks_at, pll->busy ? pll->applied_at + TIMEOUT_NS : INFINITY);
}

void model_pll_update(struct model_pll *pll, double now)
{
	if (now >= pll->locks_at) {
		pll->locks_at = INFINITY;
		pll->settled = pll->applied_hz && !pll->never_locks;
	}
	if (pll->busy && (is_locked(pll) || now >= pll->applied_at + TIMEOUT_NS)) {
		pll->busy = false;
		pll->timed_out = !is_locked(pll);
		if (pll->timed_out) {
			/* The sequencer holds the PLL in reset until the next setting. */
			pll->applied_hz = 0;
			pll->settled = false;
		}
	}
	if (!pll->busy && pll->restart_due)
		restart(pll, now);
	else if (!pll->busy)
		pll->starting = false;
}

uint32_t model_pll_read(const struct model_pll *pll, uint32_t offset)
{
	switch (offset) {
	case FVGA_PLL_ID:
		return FVGA_PLL_ID_RESET;
	case FVGA_PLL_STATUS:
		return FIELD_PREP(FVGA_PLL_STATUS_BUSY, pll->busy || pll->restart_due) |
		       FIELD_PREP(FVGA_PLL_STATUS_LOCKED, is_locked(pll)) |
		       FIELD_PREP(FVGA_PLL_STATUS_TIMEOUT, pll->timed_out) |
		       FIELD_PREP(FVGA_PLL_STATUS_LOCK_LOST, pll->lock_lost);
	default:
		return offset < FVGA_PLL_APPLY ? REG(pll->settings, offset) : 0;
	}
}

const char *model_pll_write(struct model_pll *pll, uint32_t offset, uint32_t value, double now)
{
	if (offset == FVGA_PLL_STATUS && value & FVGA_PLL_STATUS_LOCK_LOST)
		pll->lock_lost = false;
	if (pll->busy || pll->restart_due)
		return NULL;
	if (offset < FVGA_PLL_APPLY)
		REG(pll->settings, offset) = value & REG(writable, offset);
	if (offset == FVGA_PLL_APPLY && value & FVGA_PLL_APPLY_START)
		return apply(pll, now);
	return NULL;
}

bool model_pll_set_fault(struct model_pll *pll, const char *name, uint32_t value, double now)
{
	if (!strcmp(name, "pll-no-lock")) {
		if (pll->never_locks && !value && !pll->settled)
			pll->locks_at = now + RELOCK_NS;
		pll->never_locks = value;
	} else if (!strcmp(name, "pll-lose-lock")) {
		pll->lock_lost |= value && is_locked(pll) && !pll->busy;
		pll->held_unlocked = value;
	} else if (!strcmp(name, "pll-wrong")) {
		pll->error_ppm = (int32_t)value;
	} else {
		return false;
	}
	return true;
}
