// SPDX-License-Identifier: GPL-2.0-or-later
/* Legacy cursor updates. The cursor is a commit group of its own, so none waits for a flip. */

#include <linux/dma-resv.h>

#include <drm/drm_atomic.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>

#include "fpga_vga_commit.h"
#include "fpga_vga_cursor.h"
#include "fpga_vga_device.h"
#include "fpga_vga_plane_state.h"

/*
 * drm_atomic_helper_async_check() refuses to show or hide a plane, and to pass
 * a commit that has yet to be written. The helpers would then wait for a pending
 * flip's vblank, where fvga_cursor_wait() is enough.
 */
void fvga_cursor_check(struct drm_atomic_commit *state)
{
	if (state->legacy_cursor_update)
		state->async_update = true;
}

static int fvga_cursor_wait_for_writes(struct drm_crtc_commit *commit)
{
	return commit ? wait_for_completion_interruptible(&commit->hw_done) : 0;
}

/* Waits until no earlier commit reads the states that the update changes in place. */
int fvga_cursor_wait(struct fvga_device *fvga, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, fvga->crtc.cursor);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, fvga->crtc.cursor);
	long ret;

	ret = fvga_cursor_wait_for_writes(old->commit);
	if (ret || old->crtc == new->crtc)
		return ret;

	/* drm_atomic_helper_commit() passes over an asynchronous update's fences. */
	if (new->fb) {
		ret = dma_resv_wait_timeout(new->fb->obj[0]->resv, DMA_RESV_USAGE_WRITE, true,
					    MAX_SCHEDULE_TIMEOUT);
		if (ret < 0)
			return ret;
	}

	return fvga_cursor_wait_for_writes(fvga->crtc.state->commit);
}

#ifdef HAVE_ASYNC_CHECK_FLIP
int fvga_cursor_async_check(struct drm_plane *plane, struct drm_atomic_commit *state, bool flip)
{
	return flip ? -EINVAL : 0;
}
#else
int fvga_cursor_async_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	return 0;
}
#endif

void fvga_cursor_async_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct fvga_device *fvga = to_fvga(plane->dev);
	struct drm_plane_state *cur = plane->state;

	if (cur->crtc != new->crtc) {
		cur->crtc = new->crtc;
		fvga->crtc.state->plane_mask =
			drm_atomic_get_new_crtc_state(state, &fvga->crtc)->plane_mask;
	}

	swap(cur->fb, new->fb);
	cur->crtc_x = new->crtc_x;
	cur->crtc_y = new->crtc_y;
	cur->crtc_w = new->crtc_w;
	cur->crtc_h = new->crtc_h;
	cur->src_x = new->src_x;
	cur->src_y = new->src_y;
	cur->src_w = new->src_w;
	cur->src_h = new->src_h;
	cur->src = new->src;
	cur->dst = new->dst;
	cur->visible = new->visible;
	to_fvga_plane_state(cur)->window = to_fvga_plane_state(new)->window;

	fvga_commit_prepare(fvga, FVGA_CURSOR, cur);
	fvga_commit_cursor(fvga);
}
