// SPDX-License-Identifier: GPL-2.0-or-later
/* Starting and stopping the display. */

#include <linux/delay.h>
#include <linux/iopoll.h>
#include <linux/pm_runtime.h>

#include <drm/drm_managed.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "fpga_vga_clock.h"
#include "fpga_vga_commit.h"
#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"
#include "fpga_vga_frame.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_hdmi.h"
#include "fpga_vga_irq.h"
#include "fpga_vga_memory.h"
#include "fpga_vga_mode.h"
#include "fpga_vga_scanout.h"
#include "fpga_vga_watchdog.h"

#define FVGA_IDLE_TIMEOUT_US	(50 * USEC_PER_MSEC)
#define FVGA_STOP_US		USEC_PER_MSEC

/**
 * struct fvga_scanout - the running display; under &fvga_device.power_lock
 * @mode: as the pins show it
 * @requested_hz: the pixel clock that was asked for
 */
struct fvga_scanout {
	struct drm_display_mode mode;
	unsigned long requested_hz;
};

/* Timestamps come from the beam, so the count stays right with the interrupt off. */
static const struct drm_vblank_crtc_config fvga_vblank_config = {
	.offdelay_ms = 20,
};

/* Turns the display off, and waits for memory to answer the last reads. */
void fvga_scanout_halt(struct fvga_device *fvga)
{
	u32 status;

	fvga_write(fvga, FVGA_CONTROL, 0);

	/*
	 * Stopping the clock sooner would freeze the pins, and starting again sooner
	 * would make a short line. Sleeping rather than polling also lets a
	 * nonblocking commit return before its event is sent.
	 */
	fsleep(FVGA_STOP_US);

	/* A core that is held in reset ignores the write, and is never idle. */
	if (readl_poll_timeout(fvga->regs + FVGA_STATUS, status,
			       status & FVGA_STATUS_IDLE || fvga_was_reset(fvga),
			       100, FVGA_IDLE_TIMEOUT_US))
		fvga_fault_begin(fvga, FVGA_FAULT_MEMORY_STUCK);
}

static void fvga_scanout_write_mode(struct fvga_device *fvga, const struct drm_display_mode *mode)
{
	struct fvga_mode_regs regs;

	fvga_mode_to_regs(&fvga->limits, mode, &regs);
	fvga_write(fvga, FVGA_MODE, regs.mode);
	fvga_write(fvga, FVGA_H_SYNC, regs.h_sync);
	fvga_write(fvga, FVGA_H_SIZE, regs.h_size);
	fvga_write(fvga, FVGA_V_SYNC, regs.v_sync);
	fvga_write(fvga, FVGA_V_SIZE, regs.v_size);
	fvga_write(fvga, FVGA_H_BROAD, regs.h_broad);
}

/*
 * Turns off whatever the core is showing, and sets mode and clock. Returns
 * whether the display can run. If a reset is still going on, or another follows,
 * fvga_was_reset() stays true and no later step does any harm.
 */
static bool fvga_scanout_prepare(struct fvga_device *fvga)
{
	struct fvga_scanout *scanout = fvga->scanout;

	spin_lock_irq(&fvga->lock);
	fvga->starting = true;
	fvga_write(fvga, FVGA_COLOUR, 0);
	fvga_write(fvga, FVGA_CONTROL, 0);
	spin_unlock_irq(&fvga->lock);

	/*
	 * Even if it was off: the first boundary comes at once, and with the PLL
	 * unchanged nothing else lets a nonblocking commit return before its event.
	 */
	fsleep(FVGA_STOP_US);

	fvga_scanout_write_mode(fvga, &scanout->mode);
	fvga_hdmi_show(fvga, &scanout->mode, scanout->requested_hz / 1000);

	return fvga_clock_start(fvga, scanout->requested_hz);
}

/* A PLL that is not locked could make any frequency, so the display waits for it. */
static void fvga_scanout_run(struct fvga_device *fvga, bool prepared)
{
	spin_lock_irq(&fvga->lock);
	if (prepared) {
		fvga_frame_expect_first(fvga);
		fvga_write_unless_reset(fvga, FVGA_CONTROL, FVGA_CONTROL_ENABLE);
	}
	fvga->starting = false;
	spin_unlock_irq(&fvga->lock);
}

/* Starts the display with the planes as prepared, and sees to the state's event. */
void fvga_scanout_start(struct fvga_device *fvga, struct drm_crtc_state *state, bool dither)
{
	unsigned int frame_ns = fvga->drm.vblank[0].framedur_ns;
	bool prepared;
	int ret;

	mutex_lock(&fvga->power_lock);

	ret = pm_runtime_resume_and_get(fvga->drm.dev);
	if (ret) {
		drm_err(&fvga->drm, "cannot power the core up: %pe\n", ERR_PTR(ret));
		goto out;
	}

	drm_mode_init(&fvga->scanout->mode, &state->adjusted_mode);
	fvga->scanout->requested_hz = state->mode.clock * 1000UL;
	prepared = fvga_scanout_prepare(fvga);

	spin_lock_irq(&fvga->lock);
	fvga->on = true;
	fvga->frame_jiffies = usecs_to_jiffies(DIV_ROUND_UP(frame_ns, NSEC_PER_USEC));
	fvga_frame_start(fvga);
	spin_unlock_irq(&fvga->lock);

	fvga_memory_start(fvga);
	fvga_irq_start(fvga);
	drm_crtc_vblank_on_config(&fvga->crtc, &fvga_vblank_config);
	fvga_commit_all(fvga, state, dither);
	fvga_scanout_run(fvga, prepared);

out:
	fvga_commit_finish(fvga, state);
	mutex_unlock(&fvga->power_lock);
}

/* Sets the started display up again, as last committed. To DRM it stays on. */
void fvga_scanout_restart(struct fvga_device *fvga)
{
	bool prepared;

	lockdep_assert_held(&fvga->power_lock);

	prepared = fvga_scanout_prepare(fvga);
	fvga_memory_start(fvga);
	fvga_commit_again(fvga);
	fvga_scanout_run(fvga, prepared);
}

/* Does nothing if the display is off. */
void fvga_scanout_stop(struct fvga_device *fvga)
{
	struct drm_pending_vblank_event *event;
	unsigned int id;

	mutex_lock(&fvga->power_lock);
	if (!fvga->on)
		goto out;

	spin_lock_irq(&fvga->lock);
	event = fvga_frame_stop(fvga);
	spin_unlock_irq(&fvga->lock);
	fvga_memory_stop(fvga);

	/* In this order, because DRM warns if a vblank is counted once they are off. */
	fvga_irq_stop(fvga);
	fvga_watchdog_stop(fvga);
	drm_crtc_vblank_off(&fvga->crtc);

	spin_lock_irq(&fvga->lock);
	fvga->on = false;
	spin_unlock_irq(&fvga->lock);

	fvga_hdmi_show(fvga, NULL, 0);
	fvga_scanout_halt(fvga);
	fvga_clock_stop(fvga);

	if (event)
		fvga_frame_send_event(fvga, event);

	spin_lock_irq(&fvga->lock);
	for (id = 0; id < FVGA_PLANES; id++)
		fvga_gem_show(fvga, id, NULL);
	spin_unlock_irq(&fvga->lock);

	fvga_gem_poll(fvga);
	pm_runtime_put_autosuspend(fvga->drm.dev);
out:
	mutex_unlock(&fvga->power_lock);
}

/* The mode as the pins show it, or NULL if the display is off. */
const struct drm_display_mode *fvga_scanout_mode(struct fvga_device *fvga)
{
	lockdep_assert_held(&fvga->power_lock);

	return fvga->on ? &fvga->scanout->mode : NULL;
}

unsigned long fvga_scanout_requested_hz(struct fvga_device *fvga)
{
	return fvga->scanout->requested_hz;
}

int fvga_scanout_init(struct fvga_device *fvga)
{
	fvga->scanout = drmm_kzalloc(&fvga->drm, sizeof(*fvga->scanout), GFP_KERNEL);
	if (!fvga->scanout)
		return -ENOMEM;

	return drmm_mutex_init(&fvga->drm, &fvga->power_lock);
}
