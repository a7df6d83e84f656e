// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Brings the picture back after a reset of the core or a failure of its clock.
 *
 * A reset raises no interrupt, and disables those that there are, so it has to
 * be polled for as long as the display is on.
 */

#include <linux/devm-helpers.h>
#include <linux/workqueue.h>

#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"
#include "fpga_vga_recovery.h"
#include "fpga_vga_scanout.h"

#define FVGA_RECOVERY_PERIOD	(HZ / 4)
/* Each try may hold commits up for as long as the PLL takes to give up. */
#define FVGA_CLOCK_RETRY_POLLS	2

/**
 * struct fvga_recovery - the poll; under &fvga_device.power_lock
 * @fvga: the core
 * @clockless_polls: polls in a row that found a fault of the clock
 * @work: runs until it finds the display off
 */
struct fvga_recovery {
	struct fvga_device *fvga;
	unsigned int clockless_polls;
	struct delayed_work work;
};

static void fvga_recovery_poll(struct fvga_recovery *recovery)
{
	struct fvga_device *fvga = recovery->fvga;

	if (fvga_was_reset(fvga)) {
		fvga_scanout_restart(fvga);
		/* The button may still be down. */
		if (!fvga_was_reset(fvga))
			drm_info(&fvga->drm, "the core was reset, and has been set up again\n");
	} else if (!fvga_fault_active(fvga, FVGA_FAULT_CLOCK_FAILED) &&
		   !fvga_fault_active(fvga, FVGA_FAULT_CLOCK_STOPPED)) {
		recovery->clockless_polls = 0;
	} else if (++recovery->clockless_polls % FVGA_CLOCK_RETRY_POLLS == 0) {
		fvga_scanout_restart(fvga);
	}
}

static void fvga_recovery_work(struct work_struct *work)
{
	struct fvga_recovery *recovery = container_of(work, struct fvga_recovery, work.work);
	struct fvga_device *fvga = recovery->fvga;

	mutex_lock(&fvga->power_lock);
	if (fvga->on) {
		fvga_recovery_start(fvga);
		fvga_recovery_poll(recovery);
	}
	mutex_unlock(&fvga->power_lock);
}

/* Called once the display has started. */
void fvga_recovery_start(struct fvga_device *fvga)
{
	schedule_delayed_work(&fvga->recovery->work, FVGA_RECOVERY_PERIOD);
}

int fvga_recovery_init(struct fvga_device *fvga)
{
	struct fvga_recovery *recovery;

	recovery = drmm_kzalloc(&fvga->drm, sizeof(*recovery), GFP_KERNEL);
	if (!recovery)
		return -ENOMEM;

	fvga->recovery = recovery;
	recovery->fvga = fvga;

	return devm_delayed_work_autocancel(fvga->drm.dev, &recovery->work, fvga_recovery_work);
}
