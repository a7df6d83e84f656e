/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Runs the display at a pixel clock and a bandwidth, beyond the device tree's limits if need be. */
#ifndef VGACTL_TRIAL_H
#define VGACTL_TRIAL_H

#include "display/core_state.h"
#include "display/device.h"

#define TRIAL_PLANES 2
#define TRIAL_MAX_FIELDS 64
/* The widest picture's share of a line, as in most real modes. */
#define TRIAL_MAX_DUTY 0.8

struct trial {
	struct mode mode;
	unsigned int planes; /* that cover the whole picture */
	double bandwidth;    /* bytes a second that they read on a visible line */
};

/* What stays on the screen from one trial to the next. */
struct trial_bench {
	struct device device;
	struct core_state start;
	struct mode first_mode;
	struct framebuffer shown[TRIAL_PLANES];
};

enum trial_result {
	TRIAL_HOLDS,
	TRIAL_FAILS,  /* @reason says how */
	TRIAL_BROKEN, /* it could not be run, and has printed why */
};

/*
 * Comes close to @clock_khz and @bandwidth. It keeps the line and field rates of the first mode
 * for as long as a line can be made longer, so most trials look alike to a monitor.
 */
struct trial trial_plan(const struct trial_bench *bench, double clock_khz, double bandwidth,
			unsigned int planes);

/* The caller blocks signals: the driver's limits are lifted while the mode is being set. */
enum trial_result trial_run(struct trial_bench *bench, const struct trial *trial, unsigned int fields,
			    char reason[REASON_SIZE]);
/* Goes back to the first mode. Beyond its limits, the driver takes no other change. */
void trial_finish(struct trial_bench *bench);

#endif
