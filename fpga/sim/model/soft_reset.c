// SPDX-License-Identifier: GPL-2.0-or-later
#include "soft_reset.h"

void model_soft_reset_init(struct model_soft_reset *reset, struct model_core *core)
{
	reset->core = core;
	reset->untouched = *core;
	reset->held = false;
}

static void restore(struct model_soft_reset *reset, uint32_t first, uint32_t end)
{
	for (uint32_t offset = first; offset < end; offset += 4)
		model_core_write(reset->core, offset, model_core_read(&reset->untouched, offset));
}

/* The tables are RAM, and keep their contents. Reads in flight drain as after any stop. */
static void enter(struct model_soft_reset *reset)
{
	struct model_core *core = reset->core;

	model_core_write(core, FVGA_CONTROL, 0);
	model_core_write(core, FVGA_IRQ_ENABLE, 0);
	model_core_write(core, FVGA_STATUS, ~0u);
	model_core_write(core, FVGA_DDC, 0);
	restore(reset, FVGA_MODE, FVGA_COLOUR + 4);
	for (int i = 0; i < MODEL_PLANES; i++) {
		restore(reset, FVGA_PLANE(i), FVGA_PLANE(i) + FVGA_PLANE_FLIP);
		restore(reset, FVGA_PLANE(i) + FVGA_PLANE_COLUMNS, FVGA_PLANE(i + 1));
	}
	model_core_write(core, FVGA_COMMIT, ~0u);
	core->crc = 0;
}

void model_soft_reset_hold(struct model_soft_reset *reset, bool held)
{
	if (held && !reset->held)
		enter(reset);
	else if (!held && reset->held)
		restore(reset, FVGA_CONTROL, FVGA_CONTROL + 4);
	reset->held = held;
}

uint32_t model_soft_reset_read(struct model_soft_reset *reset, uint32_t offset)
{
	uint32_t value = model_core_read(reset->core, offset);

	if (!reset->held)
		return value;

	/* ENABLE has its reset value although the display is off, and every group is pending. */
	uint32_t control = model_core_read(&reset->untouched, FVGA_CONTROL);

	if (offset == FVGA_CONTROL)
		return control;
	if (offset == FVGA_STATUS && control & FVGA_CONTROL_ENABLE)
		value &= ~FVGA_STATUS_IDLE;
	if (offset == FVGA_STATUS)
		value |= FIELD_PREP(FVGA_STATUS_PENDING, model_core_groups(reset->core));
	return value;
}

void model_soft_reset_write(struct model_soft_reset *reset, uint32_t offset, uint32_t value)
{
	if (!reset->held || offset >= FVGA_LUT(0))
		model_core_write(reset->core, offset, value);
}
