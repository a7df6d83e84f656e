// SPDX-License-Identifier: GPL-2.0-or-later
/* The mode configuration, and the order of a commit. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "fpga_vga_console.h"
#include "fpga_vga_crtc.h"
#include "fpga_vga_cursor.h"
#include "fpga_vga_device.h"
#include "fpga_vga_format.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_kms.h"
#include "fpga_vga_margins.h"
#include "fpga_vga_output.h"
#include "fpga_vga_plane.h"

/* Twice the largest mode, for panning. */
#define FVGA_MAX_FB_SIZE 8192

/*
 * drm_atomic_helper_wait_for_fences() asks for the next vblank's time, as a
 * deadline, before a blocking commit waits for the one ahead. If that is between
 * two modes, drm_crtc_next_vblank_start() warns. So wait for it first.
 */
static int fvga_wait_for_modeset(struct fvga_device *fvga, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *old = drm_atomic_get_old_crtc_state(state, &fvga->crtc);

	if (!old || !old->commit || !drm_atomic_crtc_needs_modeset(old))
		return 0;

	return wait_for_completion_interruptible(&old->commit->hw_done);
}

static int fvga_atomic_check(struct drm_device *drm, struct drm_atomic_commit *state)
{
	struct fvga_device *fvga = to_fvga(drm);
	int ret;

	fvga_console_check(fvga, state);

	ret = fvga_margins_check(fvga, state);
	if (ret)
		return ret;

	ret = drm_atomic_helper_check(drm, state);
	if (ret)
		return ret;

	fvga_cursor_check(state);

	return 0;
}

static int fvga_atomic_commit(struct drm_device *drm, struct drm_atomic_commit *state,
			      bool nonblock)
{
	int ret;

	if (!nonblock) {
		ret = fvga_wait_for_modeset(to_fvga(drm), state);
		if (ret)
			return ret;
	}

	if (state->async_update) {
		ret = fvga_cursor_wait(to_fvga(drm), state);
		if (ret)
			return ret;
	}

	ret = drm_atomic_helper_commit(drm, state, nonblock);
	if (ret)
		return ret;

	if (!state->async_update)
		fvga_console_note_commit(to_fvga(drm), state);

	return 0;
}

/* The planes come before the enable, so that the first frame is already right. */
static void fvga_atomic_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
	fvga_gem_release(to_fvga(drm));
}

static const struct drm_mode_config_funcs fvga_mode_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = fvga_atomic_check,
	.atomic_commit = fvga_atomic_commit,
};

static const struct drm_mode_config_helper_funcs fvga_mode_config_helper_funcs = {
	.atomic_commit_tail = fvga_atomic_commit_tail,
};

int fvga_kms_init(struct fvga_device *fvga)
{
	struct drm_mode_config *config = &fvga->drm.mode_config;
	struct drm_device *drm = &fvga->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	ret = fvga_console_init(fvga);
	if (ret)
		return ret;

	config->funcs = &fvga_mode_config_funcs;
	config->helper_private = &fvga_mode_config_helper_funcs;
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = FVGA_MAX_FB_SIZE;
	config->max_height = FVGA_MAX_FB_SIZE;
	config->cursor_width = FVGA_CURSOR_SIZE;
	config->cursor_height = FVGA_CURSOR_SIZE;
	config->preferred_depth = fvga_format_preferred(&fvga->limits)->depth;
#ifdef HAVE_FBDEV_DMA
	/* The buffers are write-combined, and so slow to read. */
	config->prefer_shadow = 1;
#endif
	config->async_page_flip = true;

	/* The connector comes first so that its ID does not depend on the core's features. */
	ret = fvga_output_init(fvga);
	if (ret)
		return ret;

	ret = fvga_planes_init(fvga);
	if (ret)
		return ret;

	ret = fvga_crtc_init(fvga);
	if (ret)
		return ret;

	ret = drm_vblank_init(drm, 1);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);

	ret = fvga_output_init_dithering(fvga);
	if (ret)
		return ret;

	/* These come last for the sake of the planes' and the CRTC's IDs. */
	ret = fvga_planes_init_video(fvga);
	if (ret)
		return ret;

	ret = fvga_margins_init(fvga);
	if (ret)
		return ret;

	drmm_kms_helper_poll_init(drm);

	return 0;
}
