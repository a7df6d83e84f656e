// SPDX-License-Identifier: GPL-2.0-or-later
/* The pixel clock, without which the display is not enabled, and retries when it fails. */

#include <linux/clk.h>
#include <linux/workqueue.h>

#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "fpga_vga_clock.h"
#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"
#include "fpga_vga_frame.h"

#define FVGA_CLOCK_RETRY_DELAY (HZ / 2)

/**
 * struct fvga_clock - the pixel clock
 * @fvga: the core
 * @on: it is enabled
 * @requested_hz: the rate that was asked for
 * @retry_work: restarts it after a failure
 */
struct fvga_clock {
	struct fvga_device *fvga;
	bool on;
	unsigned long requested_hz;
	struct delayed_work retry_work;
};

void fvga_clock_stop(struct fvga_device *fvga)
{
	if (fvga->clock->on)
		clk_disable_unprepare(fvga->pixel_clk);
	fvga->clock->on = false;
}

void fvga_clock_start(struct fvga_device *fvga, unsigned long hz)
{
	int ret;

	ret = clk_set_rate(fvga->pixel_clk, hz);
	if (!ret)
		ret = clk_prepare_enable(fvga->pixel_clk);

	fvga->clock->requested_hz = hz;
	fvga->clock->on = !ret;
	if (!ret) {
		/* Or the watchdog could take the time without a clock for a new fault. */
		spin_lock_irq(&fvga->lock);
		fvga_frame_restart_wait(fvga);
		spin_unlock_irq(&fvga->lock);

		fvga_fault_end(fvga, FVGA_FAULT_CLOCK_FAILED);
		return;
	}

	drm_dbg_kms(&fvga->drm, "pixel clock: %pe\n", ERR_PTR(ret));
	if (!fvga_fault_active(fvga, FVGA_FAULT_CLOCK_STOPPED))
		fvga_fault_begin(fvga, FVGA_FAULT_CLOCK_FAILED);
}

/* A PLL that is not locked could make any frequency, so the display waits for it. */
void fvga_clock_run_display(struct fvga_device *fvga)
{
	if (!fvga->clock->on) {
		fvga_clock_retry(fvga);
		return;
	}

	/* The watchdog times the first frame from here. */
	spin_lock_irq(&fvga->lock);
	fvga_frame_restart_wait(fvga);
	fvga_write(fvga, FVGA_CONTROL, FVGA_CONTROL_ENABLE);
	spin_unlock_irq(&fvga->lock);
}

static void fvga_clock_retry_work(struct work_struct *work)
{
	struct fvga_clock *clock = container_of(work, struct fvga_clock, retry_work.work);
	struct fvga_device *fvga = clock->fvga;

	if (clock->on && !fvga_fault_active(fvga, FVGA_FAULT_CLOCK_STOPPED))
		return;

	fvga_clock_stop(fvga);
	fvga_clock_start(fvga, clock->requested_hz);
	fvga_clock_run_display(fvga);
}

void fvga_clock_retry(struct fvga_device *fvga)
{
	schedule_delayed_work(&fvga->clock->retry_work, FVGA_CLOCK_RETRY_DELAY);
}

void fvga_clock_cancel_retry(struct fvga_device *fvga)
{
	cancel_delayed_work_sync(&fvga->clock->retry_work);
}

unsigned long fvga_clock_requested_hz(struct fvga_device *fvga)
{
	return fvga->clock->requested_hz;
}

int fvga_clock_init(struct fvga_device *fvga)
{
	struct fvga_clock *clock;

	clock = drmm_kzalloc(&fvga->drm, sizeof(*clock), GFP_KERNEL);
	if (!clock)
		return -ENOMEM;

	fvga->clock = clock;
	clock->fvga = fvga;
	INIT_DELAYED_WORK(&clock->retry_work, fvga_clock_retry_work);

	return 0;
}
