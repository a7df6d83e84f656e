// SPDX-License-Identifier: GPL-2.0-or-later
/* The mode configuration, and the order of a commit. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "fpga_vga_commit.h"
#include "fpga_vga_connector.h"
#include "fpga_vga_console.h"
#include "fpga_vga_crtc.h"
#include "fpga_vga_device.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_kms.h"
#include "fpga_vga_margins.h"
#include "fpga_vga_plane.h"

/* Twice the largest mode, for panning. */
#define FVGA_MAX_FB_SIZE 8192

/*
 * The helpers let a legacy cursor move ahead of a pending flip, but make it
 * wait for that flip to appear or disappear, since that changes the CRTC's
 * state. The cursor is a commit group of its own, and has no need to.
 */
static int fvga_commit_cursor_visibility(struct fvga_device *fvga, struct drm_atomic_state *state)
{
	struct drm_crtc_state *old = drm_atomic_get_old_crtc_state(state, &fvga->crtc);
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, &fvga->crtc);
	struct drm_plane *cursor = fvga->crtc.cursor;
	int ret;

	/* Preparing only collects fences, which leaves nothing to clean up. */
	ret = drm_atomic_helper_prepare_planes(&fvga->drm, state) ?:
	      drm_atomic_helper_wait_for_fences(&fvga->drm, state, true) ?:
	      drm_atomic_helper_swap_state(state, true);
	if (ret)
		return ret;

	/* The next commit still has to wait for that flip. */
	if (old && old->commit)
		new->commit = drm_crtc_commit_get(old->commit);

	fvga_plane_prepare(cursor, drm_atomic_get_new_plane_state(state, cursor));
	fvga_commit_cursor(fvga);

	return 0;
}

/*
 * A blocking commit asks for the next vblank's time, as a deadline for its
 * fences, before it waits for the commit ahead. If that one is between two
 * modes there is no such time, and DRM warns. So wait for it first.
 */
static int fvga_wait_for_modeset(struct fvga_device *fvga, struct drm_atomic_state *state)
{
	struct drm_crtc_state *old = drm_atomic_get_old_crtc_state(state, &fvga->crtc);

	if (!old || !old->commit || !drm_atomic_crtc_needs_modeset(old))
		return 0;

	return wait_for_completion_interruptible(&old->commit->hw_done);
}

static int fvga_atomic_check(struct drm_device *drm, struct drm_atomic_state *state)
{
	fvga_console_check(to_fvga(drm), state);

	return drm_atomic_helper_check(drm, state);
}

static int fvga_atomic_commit(struct drm_device *drm, struct drm_atomic_state *state,
			      bool nonblock)
{
	int ret;

	if (!nonblock) {
		ret = fvga_wait_for_modeset(to_fvga(drm), state);
		if (ret)
			return ret;
	}

	if (state->legacy_cursor_update && !state->async_update)
		return fvga_commit_cursor_visibility(to_fvga(drm), state);

	ret = drm_atomic_helper_commit(drm, state, nonblock);
	if (!ret)
		fvga_console_note_commit(to_fvga(drm), state);

	return ret;
}

/* The planes come before the enable, so that the first frame is already right. */
static void fvga_atomic_commit_tail(struct drm_atomic_state *state)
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
	.fb_create = fvga_fb_create,
	.atomic_check = fvga_atomic_check,
	.atomic_commit = fvga_atomic_commit,
};

static const struct drm_mode_config_helper_funcs fvga_mode_config_helper_funcs = {
	.atomic_commit_tail = fvga_atomic_commit_tail,
};

static void fvga_kms_stop_polling(void *drm)
{
	drm_kms_helper_poll_fini(drm);
}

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
	config->preferred_depth = 24;
	/* The buffers are write-combined, and so slow to read. */
	config->prefer_shadow = FVGA_PREFER_SHADOW;
	config->async_page_flip = true;

	/* The connector comes first so that its ID does not depend on the core's features. */
	ret = fvga_connector_init(fvga) ?: fvga_planes_init(fvga) ?: fvga_crtc_init(fvga);
	if (ret)
		return ret;

	/* Timestamps come from the beam, so the count stays right with the interrupt off. */
	drm->vblank_disable_immediate = true;
	ret = drm_vblank_init(drm, 1);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);

	ret = fvga_connector_init_dithering(fvga);
	if (ret)
		return ret;

	/* These come last for the sake of the planes' and the CRTC's IDs. */
	ret = fvga_planes_init_video(fvga);
	if (ret)
		return ret;

	ret = fvga_margins_init(fvga);
	if (ret)
		return ret;

	drm_kms_helper_poll_init(drm);

	return devm_add_action_or_reset(drm->dev, fvga_kms_stop_polling, drm);
}
