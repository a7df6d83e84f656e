// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Keeps other programs' palettes off the console.
 *
 * GAMMA_LUT outlives whoever set it, and drm_client_modeset_commit() does not
 * put it back. As gamma that is wanted. As a palette, or on a console that needs
 * its own, it is not.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>
#include <drm/drm_property.h>

#include "fpga_vga_console.h"
#include "fpga_vga_device.h"

/**
 * struct fvga_console - whose the colour table is; under the CRTC's modeset lock
 * @palette: the one that an 8-bit console set last, or NULL
 * @lut_is_palette: the table in use has been some C8 buffer's palette
 */
struct fvga_console {
	struct drm_property_blob *palette;
	bool lut_is_palette;
};

static bool fvga_console_is_shown(struct fvga_device *fvga, const struct drm_plane_state *primary)
{
	return primary->fb && fvga->drm.fb_helper && primary->fb == fvga->drm.fb_helper->fb;
}

static bool fvga_console_is_indexed(const struct drm_plane_state *primary)
{
	return primary->fb && primary->fb->format->format == DRM_FORMAT_C8;
}

/* Gives the console its own table, if the state brings it back under another. */
void fvga_console_check(struct fvga_device *fvga, struct drm_atomic_commit *state)
{
	struct drm_plane_state *primary = drm_atomic_get_new_plane_state(state, fvga->crtc.primary);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &fvga->crtc);
	struct fvga_console *console = fvga->console;

	if (!primary || !crtc_state || crtc_state->color_mgmt_changed ||
	    !fvga_console_is_shown(fvga, primary))
		return;

	if (console->lut_is_palette || fvga_console_is_indexed(primary))
		crtc_state->color_mgmt_changed =
			drm_property_replace_blob(&crtc_state->gamma_lut, console->palette);
}

void fvga_console_note_commit(struct fvga_device *fvga, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &fvga->crtc);
	struct fvga_console *console = fvga->console;
	const struct drm_plane_state *primary;

	if (!crtc_state)
		return;

	if (crtc_state->color_mgmt_changed)
		console->lut_is_palette = false;
	if (!(crtc_state->plane_mask & drm_plane_mask(fvga->crtc.primary)))
		return;

	/* The state of a plane on the CRTC changes only under the CRTC's lock. */
	primary = drm_atomic_get_new_plane_state(state, fvga->crtc.primary);
	if (!primary)
		primary = fvga->crtc.primary->state;
	if (!fvga_console_is_indexed(primary))
		return;

	console->lut_is_palette = true;
	/* With no master, the commit is the console's own. */
	if (fvga_console_is_shown(fvga, primary) && !READ_ONCE(fvga->drm.master))
		drm_property_replace_blob(&console->palette, crtc_state->gamma_lut);
}

static void fvga_console_fini(struct drm_device *drm, void *data)
{
	struct fvga_console *console = data;

	drm_property_blob_put(console->palette);
}

/* The mode configuration must exist, so that it outlives the palette. */
int fvga_console_init(struct fvga_device *fvga)
{
	fvga->console = drmm_kzalloc(&fvga->drm, sizeof(*fvga->console), GFP_KERNEL);
	if (!fvga->console)
		return -ENOMEM;

	return drmm_add_action_or_reset(&fvga->drm, fvga_console_fini, fvga->console);
}
