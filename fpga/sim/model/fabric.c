// SPDX-License-Identifier: GPL-2.0-or-later
/* The model as a back end of the simulated board: the core, clocked by the PLL. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core.h"
#include "hdmi.h"
#include "pll.h"
#include "soft_reset.h"

#define BLOCK_SIZE	0x1000
#define POWER_UP_NS	1000000

enum block { BLOCK_CORE, BLOCK_PLL, BLOCK_HDMI };

struct fabric {
	struct model_core core;
	struct model_soft_reset reset;
	struct model_pll pll;
	struct model_hdmi hdmi;
	bool hps_in_reset;
};

/* The core stays in reset until the test card's clock is back. */
static void follow_pll(struct fabric *fabric)
{
	model_pll_update(&fabric->pll, fabric->core.now);
	model_soft_reset_hold(&fabric->reset, fabric->pll.starting);
	model_hdmi_hold_reset(&fabric->hdmi, fabric->pll.starting, fabric->core.now);
	model_core_set_clock(&fabric->core, model_pll_hz(&fabric->pll));
}

static void feed_hdmi(void *context, const uint32_t *samples, size_t count, double first_ns,
		      double last_ns)
{
	struct fabric *fabric = context;

	(void)last_ns;
	adv7513_feed(fabric->hdmi.chip, samples, count, first_ns, fabric->core.clock_period);
}

struct fabric *fabric_create(const struct fabric_config *config)
{
	struct fabric *fabric = calloc(1, sizeof(*fabric));

	if (!fabric)
		return NULL;
	model_core_init(&fabric->core, config);
	model_soft_reset_init(&fabric->reset, &fabric->core);
	model_pll_init(&fabric->pll, config->reset_mode == FVGA_RESET_MODE_NTSC ||
				     config->reset_mode == FVGA_RESET_MODE_PAL);
	model_hdmi_init(&fabric->hdmi,
			adv7513_create(&(struct adv7513_config){ config->context, config->violation }),
			config->reset_mode, !config->bare);
	fabric->core.digital_context = fabric;
	follow_pll(fabric);
	return fabric;
}

void fabric_destroy(struct fabric *fabric)
{
	adv7513_destroy(fabric->hdmi.chip);
	free(fabric);
}

struct adv7513 *fabric_hdmi(struct fabric *fabric)
{
	return fabric->hdmi.chip;
}

void fabric_run_until(struct fabric *fabric, uint64_t ns)
{
	if (adv7513_watched(fabric->hdmi.chip))
		fabric->core.on_digital = feed_hdmi;

	while (fabric->core.now < (double)ns) {
		double next = fmin(model_pll_next_event(&fabric->pll),
				   model_hdmi_next_event(&fabric->hdmi));

		model_core_run_until(&fabric->core, fmin((double)ns, next));
		follow_pll(fabric);
		model_hdmi_update(&fabric->hdmi, fabric->core.now);
	}
	adv7513_advance(fabric->hdmi.chip, fabric->core.now);
}

/* Only an HPS that has left reset makes an access. */
static void begin_access(struct fabric *fabric)
{
	fabric_run_until(fabric, POWER_UP_NS);
	fabric->hps_in_reset = false;
}

uint32_t fabric_read(struct fabric *fabric, uint32_t offset)
{
	begin_access(fabric);
	switch (offset / BLOCK_SIZE) {
	case BLOCK_CORE:
		return model_soft_reset_read(&fabric->reset, offset & ~3u);
	case BLOCK_PLL:
		return model_pll_read(&fabric->pll, offset % BLOCK_SIZE & ~3u);
	case BLOCK_HDMI:
		return model_hdmi_read(&fabric->hdmi, offset % BLOCK_SIZE & ~3u);
	default:
		return 0;
	}
}

void fabric_write(struct fabric *fabric, uint32_t offset, uint32_t value)
{
	const struct fabric_config *board = &fabric->core.board;
	const char *broken_rule;

	begin_access(fabric);
	switch (offset / BLOCK_SIZE) {
	case BLOCK_CORE:
		model_soft_reset_write(&fabric->reset, offset & ~3u, value);
		break;
	case BLOCK_PLL:
		broken_rule = model_pll_write(&fabric->pll, offset % BLOCK_SIZE & ~3u, value,
					      fabric->core.now);
		if (broken_rule)
			board->violation(board->context, broken_rule);
		follow_pll(fabric);
		break;
	case BLOCK_HDMI:
		model_hdmi_write(&fabric->hdmi, offset % BLOCK_SIZE & ~3u, value, fabric->core.now);
		break;
	default:
		break;
	}
}

bool fabric_set_fault(struct fabric *fabric, const char *name, uint32_t value)
{
	if (model_shortfall_set_fault(&fabric->core.shortfall, name, value))
		return true;
	if (adv7513_set_fault(fabric->hdmi.chip, name, value))
		return true;
	if (model_memory_set_fault(&fabric->core.memory, name, value, fabric->core.now))
		return true;

	if (!strcmp(name, "key-reset")) {
		model_pll_restart(&fabric->pll, value);
	} else if (!strcmp(name, "hps-reset")) {
		/* The shell acts on the edge. */
		if (value && !fabric->hps_in_reset)
			model_pll_pulse_restart(&fabric->pll);
		fabric->hps_in_reset = value;
	} else if (!model_pll_set_fault(&fabric->pll, name, value, fabric->core.now)) {
		return false;
	}
	follow_pll(fabric);
	return true;
}
