// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * While anything waits for a vblank, the watchdog makes sure that one comes: it
 * polls for the boundary if the interrupt is lost or stuck, and makes one up if
 * the pixel clock has stopped. So every event is delivered, whatever the FPGA does.
 */

#include <linux/jiffies.h>
#include <linux/workqueue.h>

#include <drm/drm_managed.h>

#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"
#include "fpga_vga_frame.h"
#include "fpga_vga_irq.h"
#include "fpga_vga_watchdog.h"

#define FVGA_WATCHDOG_MARGIN	msecs_to_jiffies(12)
/* Over the longest frame, and short of the 100 ms after which DRM warns of a missing vblank */
#define FVGA_WATCHDOG_LIMIT	msecs_to_jiffies(80)

struct fvga_watchdog {
	struct fvga_device *fvga;
	struct delayed_work work;
};

static unsigned long fvga_watchdog_timeout(struct fvga_device *fvga)
{
	return min(2 * fvga->frame_jiffies + FVGA_WATCHDOG_MARGIN, FVGA_WATCHDOG_LIMIT);
}

/* Sees to it that the next frame boundary is reported. */
void fvga_watchdog_watch_frames(struct fvga_device *fvga)
{
	lockdep_assert_held(&fvga->lock);

	if (fvga_frame_watch(fvga))
		schedule_delayed_work(&fvga->watchdog->work,
				      fvga_irq_trusted(fvga) ? fvga_watchdog_timeout(fvga) : 1);
}

static void fvga_watchdog_work(struct work_struct *work)
{
	struct fvga_watchdog *watchdog = container_of(work, struct fvga_watchdog, work.work);
	bool found = false, lost = false, stopped = false;
	struct fvga_device *fvga = watchdog->fvga;
	unsigned long delay = 1, now, deadline;
	struct fvga_vblank vblank = { };

	spin_lock_irq(&fvga->lock);
	if (!(fvga->causes & FVGA_STATUS_VBLANK)) {
		spin_unlock_irq(&fvga->lock);
		return;
	}

	now = jiffies;
	deadline = fvga_frame_waiting_since(fvga) + fvga_watchdog_timeout(fvga);

	if (fvga_irq_trusted(fvga) && time_before(now, deadline)) {
		delay = deadline - now;
	} else {
		fvga_irq_poll(fvga, &vblank);
		found = vblank.happened;
		lost = found && fvga_irq_lost(fvga);
		stopped = !found && !time_before(now, deadline);
	}

	if (stopped) {
		fvga_frame_make_up(fvga, &vblank);
		delay = fvga->frame_jiffies;
	}

	/* A reset stops frames and interrupts too, and is no fault of either. */
	if ((lost || stopped) && (fvga->starting || fvga_was_reset(fvga))) {
		fvga_irq_forget_polls(fvga);
		lost = false;
		stopped = false;
	}

	schedule_delayed_work(&watchdog->work, delay);
	spin_unlock_irq(&fvga->lock);

	if (found)
		fvga_fault_end(fvga, FVGA_FAULT_CLOCK_STOPPED);
	if (lost && !fvga_fault_active(fvga, FVGA_FAULT_IRQ_STUCK))
		fvga_fault_begin(fvga, FVGA_FAULT_IRQ_LOST);
	if (stopped && !fvga_fault_active(fvga, FVGA_FAULT_CLOCK_FAILED))
		fvga_fault_begin(fvga, FVGA_FAULT_CLOCK_STOPPED);

	fvga_frame_report(fvga, &vblank);
	fvga_irq_retry_line(fvga);
}

/* The vblank cause must be off. */
void fvga_watchdog_stop(struct fvga_device *fvga)
{
	cancel_delayed_work_sync(&fvga->watchdog->work);
}

int fvga_watchdog_init(struct fvga_device *fvga)
{
	struct fvga_watchdog *watchdog;

	watchdog = drmm_kzalloc(&fvga->drm, sizeof(*watchdog), GFP_KERNEL);
	if (!watchdog)
		return -ENOMEM;

	fvga->watchdog = watchdog;
	watchdog->fvga = fvga;
	INIT_DELAYED_WORK(&watchdog->work, fvga_watchdog_work);

	return 0;
}
