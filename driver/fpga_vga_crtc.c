// SPDX-License-Identifier: GPL-2.0-or-later
/* The CRTC. */

#include <linux/bitfield.h>
#include <linux/clk.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

#include "fpga_vga_commit.h"
#include "fpga_vga_crc.h"
#include "fpga_vga_crtc.h"
#include "fpga_vga_device.h"
#include "fpga_vga_frame.h"
#include "fpga_vga_hdmi.h"
#include "fpga_vga_mode.h"
#include "fpga_vga_output.h"
#include "fpga_vga_plane.h"
#include "fpga_vga_plane_state.h"
#include "fpga_vga_recovery.h"
#include "fpga_vga_refusal.h"
#include "fpga_vga_scanout.h"
#include "fpga_vga_traffic.h"
#include "fpga_vga_watchdog.h"

static long fvga_crtc_real_hz(struct fvga_device *fvga, const struct drm_display_mode *mode)
{
	return clk_round_rate(fvga->pixel_clk, mode->clock * 1000UL);
}

static enum drm_mode_status fvga_crtc_mode_valid(struct drm_crtc *crtc,
						 const struct drm_display_mode *mode)
{
	struct fvga_device *fvga = to_fvga(crtc->dev);
	enum drm_mode_status status;
	struct fvga_reason why;
	int index;

	if (!drm_dev_enter(crtc->dev, &index))
		return MODE_ERROR;

	status = fvga_mode_check(&fvga->limits, mode, &why);
	if (status == MODE_OK)
		status = fvga_mode_check_clock(mode, fvga_crtc_real_hz(fvga, mode), &why);
	if (status == MODE_OK)
		status = fvga_hdmi_mode_valid(fvga, mode, &why);
	if (status != MODE_OK)
		fvga_note_refusal(fvga, &why);

	drm_dev_exit(index);

	return status;
}

static int fvga_crtc_adjust_mode(struct fvga_device *fvga, struct drm_crtc_state *crtc_state,
				 struct fvga_reason *why)
{
	long real_hz;
	int index;

	/* Only then have the helpers made a new copy of the mode. */
	if (!crtc_state->enable || !(crtc_state->mode_changed || crtc_state->connectors_changed))
		return 0;

	if (!drm_mode_match(&crtc_state->adjusted_mode, &crtc_state->mode,
			    DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK))
		return fvga_refuse(why, -EINVAL, "a bridge wants other timings than the mode's");

	if (!drm_dev_enter(&fvga->drm, &index))
		return fvga_refuse(why, -ENODEV, "the core has gone");

	real_hz = fvga_crtc_real_hz(fvga, &crtc_state->mode);
	drm_dev_exit(index);

	if (fvga_mode_check_clock(&crtc_state->mode, real_hz, why) != MODE_OK)
		return -EINVAL;

	fvga_mode_adjust(&crtc_state->adjusted_mode, real_hz);

	return 0;
}

static int fvga_crtc_check_lut(const struct drm_crtc_state *crtc_state, struct fvga_reason *why)
{
	const struct drm_property_blob *lut = crtc_state->gamma_lut;

	if (lut && drm_color_lut_size(lut) != FVGA_LUT_SIZE)
		return fvga_refuse(why, -EINVAL, "the gamma table has %d entries, not %d",
				   drm_color_lut_size(lut), FVGA_LUT_SIZE);

	return 0;
}

static int fvga_crtc_check_bandwidth(struct fvga_device *fvga, struct drm_crtc_state *crtc_state,
				     struct fvga_reason *why)
{
	const struct fvga_window *windows[FVGA_PLANES] = { };
	const struct drm_plane_state *plane_state;
	struct drm_plane *plane;
	u32 cursor_width = 0;

	if (!crtc_state->enable)
		return 0;

	drm_atomic_crtc_state_for_each_plane_state(plane, plane_state, crtc_state) {
		windows[fvga_plane_id(plane)] = &to_fvga_plane_state(plane_state)->window;
		if (fvga_plane_id(plane) == FVGA_CURSOR)
			cursor_width = plane_state->crtc_w;
	}

	return fvga_traffic_check(&fvga->limits, &crtc_state->mode, windows, cursor_width, why);
}

static int fvga_crtc_check_async_flip(struct fvga_device *fvga, struct drm_atomic_commit *state,
				      struct drm_crtc_state *crtc_state, struct fvga_reason *why)
{
	struct drm_plane_state *old_state, *new_state;
	struct drm_plane *plane;
	int i;

	if (!crtc_state->async_flip)
		return 0;

	if (drm_atomic_crtc_needs_modeset(crtc_state) || crtc_state->color_mgmt_changed)
		return fvga_refuse(why, -EINVAL, "an asynchronous flip cannot change the CRTC");

	for_each_oldnew_plane_in_state(state, plane, old_state, new_state, i) {
		if (!fvga_window_can_flip(&fvga->limits, &to_fvga_plane_state(old_state)->window,
					  &to_fvga_plane_state(new_state)->window) ||
		    (plane->type != DRM_PLANE_TYPE_PRIMARY && old_state->fb != new_state->fb))
			return fvga_refuse(why, -EINVAL,
					   "an asynchronous flip needs a primary buffer of the same layout");
	}

	return 0;
}

static int fvga_crtc_check(struct fvga_device *fvga, struct drm_atomic_commit *state,
			   struct fvga_reason *why)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &fvga->crtc);
	int ret;

	ret = fvga_crtc_adjust_mode(fvga, crtc_state, why);
	if (ret)
		return ret;

	ret = fvga_crtc_check_lut(crtc_state, why);
	if (ret)
		return ret;

	ret = fvga_crtc_check_bandwidth(fvga, crtc_state, why);
	if (ret)
		return ret;

	return fvga_crtc_check_async_flip(fvga, state, crtc_state, why);
}

static int fvga_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct fvga_device *fvga = to_fvga(crtc->dev);
	struct fvga_reason why;
	int ret;

	ret = fvga_crtc_check(fvga, state, &why);
	if (ret)
		fvga_note_refusal(fvga, &why);

	return ret;
}

static void fvga_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);
	struct drm_plane_state *plane_state;
	struct drm_plane *plane;
	u32 planes = 0;
	int i;

	/* Starting the display commits everything. */
	if (crtc_state->active && drm_atomic_crtc_needs_modeset(crtc_state))
		return;

	for_each_new_plane_in_state(state, plane, plane_state, i)
		planes |= BIT(fvga_plane_id(plane));

	fvga_commit_planes(to_fvga(crtc->dev), crtc_state, planes);
}

static void fvga_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);
	struct fvga_device *fvga = to_fvga(crtc->dev);
	struct drm_connector_state *connector_state;
	int index;

	if (!drm_dev_enter(crtc->dev, &index)) {
		/* The display is off, so this only sends the event. */
		fvga_commit_planes(fvga, crtc_state, 0);
		return;
	}

	connector_state = drm_atomic_get_new_connector_state(state, fvga->connector);
	fvga_scanout_start(fvga, crtc_state, fvga_output_dithers(fvga, connector_state));
	fvga_recovery_start(fvga);
	drm_dev_exit(index);
}

/* Not guarded by drm_dev_enter(): unbinding has to stop the display. */
static void fvga_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	fvga_scanout_stop(to_fvga(crtc->dev));
}

static int fvga_crtc_enable_vblank(struct drm_crtc *crtc)
{
	struct fvga_device *fvga = to_fvga(crtc->dev);
	unsigned long flags;
	int ret;

	spin_lock_irqsave(&fvga->lock, flags);
	ret = fvga_frame_set_counting(fvga, true);
	if (!ret)
		fvga_watchdog_watch_frames(fvga);
	spin_unlock_irqrestore(&fvga->lock, flags);

	return ret;
}

static void fvga_crtc_disable_vblank(struct drm_crtc *crtc)
{
	struct fvga_device *fvga = to_fvga(crtc->dev);
	unsigned long flags;

	spin_lock_irqsave(&fvga->lock, flags);
	fvga_frame_set_counting(fvga, false);
	spin_unlock_irqrestore(&fvga->lock, flags);
}

static bool fvga_crtc_get_scanout_position(struct drm_crtc *crtc, bool in_vblank_irq,
					   int *vpos, int *hpos, ktime_t *stime, ktime_t *etime,
					   const struct drm_display_mode *mode)
{
	struct fvga_device *fvga = to_fvga(crtc->dev);
	unsigned long flags;
	u32 position = 0;

	spin_lock_irqsave(&fvga->lock, flags);

	if (stime)
		*stime = ktime_get();
	if (fvga->on)
		position = fvga_read(fvga, FVGA_POSITION);
	if (etime)
		*etime = ktime_get();

	/* A display that is about to start will do so with its vertical blanking. */
	if (!position && !fvga_frame_started(fvga))
		position = FIELD_PREP(FVGA_POSITION_Y, mode->vdisplay);

	spin_unlock_irqrestore(&fvga->lock, flags);

	fvga_mode_beam(mode, position, vpos, hpos);

	return true;
}

static const struct drm_crtc_helper_funcs fvga_crtc_helper_funcs = {
	.mode_valid = fvga_crtc_mode_valid,
	.atomic_check = fvga_crtc_atomic_check,
	.atomic_flush = fvga_crtc_atomic_flush,
	.atomic_enable = fvga_crtc_atomic_enable,
	.atomic_disable = fvga_crtc_atomic_disable,
	.get_scanout_position = fvga_crtc_get_scanout_position,
};

static const struct drm_crtc_funcs fvga_crtc_funcs = {
#ifdef HAVE_CRTC_CREATE_STATE
	.atomic_create_state = drm_atomic_helper_crtc_create_state,
#else
	.reset = drm_atomic_helper_crtc_reset,
#endif
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = fvga_crtc_enable_vblank,
	.disable_vblank = fvga_crtc_disable_vblank,
	.get_vblank_timestamp = fvga_frame_timestamp,
	.get_crc_sources = fvga_crc_get_sources,
	.verify_crc_source = fvga_crc_verify_source,
	.set_crc_source = fvga_crc_set_source,
};

int fvga_crtc_init(struct fvga_device *fvga)
{
	struct drm_crtc *crtc = &fvga->crtc;
	int ret;

	ret = drmm_crtc_init_with_planes(&fvga->drm, crtc, fvga->planes[FVGA_PRIMARY],
					 fvga->planes[FVGA_CURSOR], &fvga_crtc_funcs, NULL);
	if (ret)
		return ret;

	drm_crtc_helper_add(crtc, &fvga_crtc_helper_funcs);

	if (!(fvga->caps & FVGA_CAPS_LUT))
		return 0;

	drm_crtc_enable_color_mgmt(crtc, 0, false, FVGA_LUT_SIZE);

	return drm_mode_crtc_set_gamma_size(crtc, FVGA_LUT_SIZE);
}
