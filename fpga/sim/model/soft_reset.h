/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The core's soft_reset_i, as software sees it. Its two accessors stand in for the core's own. */
#ifndef MODEL_SOFT_RESET_H
#define MODEL_SOFT_RESET_H

#include "core.h"

struct model_soft_reset {
	struct model_core *core;
	struct model_core untouched;	/* has the reset values */
	bool held;
};

/* @core must be as model_core_init() left it. */
void model_soft_reset_init(struct model_soft_reset *reset, struct model_core *core);
void model_soft_reset_hold(struct model_soft_reset *reset, bool held);

uint32_t model_soft_reset_read(struct model_soft_reset *reset, uint32_t offset);
void model_soft_reset_write(struct model_soft_reset *reset, uint32_t offset, uint32_t value);

#endif
