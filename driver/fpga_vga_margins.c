// SPDX-License-Identifier: GPL-2.0-or-later
/* The connector's margins, into which every plane shrinks. Changing them needs no modeset. */

#include <drm/drm_atomic.h>
#include <drm/drm_print.h>

#include "fpga_vga_device.h"
#include "fpga_vga_margins.h"
#include "fpga_vga_plane_state.h"

/* The range of DRM's properties */
#define FVGA_MAX_MARGIN 100U

/* Comes before the planes' checks. */
int fvga_margins_check(struct fvga_device *fvga, struct drm_atomic_commit *state)
{
	struct drm_connector *connector = fvga->connector;
	struct drm_connector_state *old = drm_atomic_get_old_connector_state(state, connector);
	struct drm_connector_state *new = drm_atomic_get_new_connector_state(state, connector);
	struct drm_plane *plane;

	if (!new || !memcmp(&old->tv.margins, &new->tv.margins, sizeof(new->tv.margins)))
		return 0;

	drm_for_each_plane(plane, &fvga->drm) {
		struct drm_plane_state *plane_state = drm_atomic_get_plane_state(state, plane);

		if (IS_ERR(plane_state))
			return PTR_ERR(plane_state);

		to_fvga_plane_state(plane_state)->margins = new->tv.margins;
	}

	return 0;
}

static bool fvga_margins_are_possible(struct fvga_device *fvga)
{
	unsigned int id;

	for (id = 0; id < FVGA_PLANES; id++)
		if (fvga->planes[id] && !fvga->limits.planes[id].shrink)
			return false;

	return true;
}

/* Starts with those of video=. The connector and the planes must have their states. */
int fvga_margins_init(struct fvga_device *fvga)
{
	const struct drm_connector_tv_margins *wanted = &fvga->connector->cmdline_mode.tv_margins;
	struct drm_connector_tv_margins *margins = &fvga->connector->state->tv.margins;
	u32 widest = max(max(wanted->left, wanted->right), max(wanted->top, wanted->bottom));
	struct drm_plane *plane;
	int ret;

	if (!fvga_margins_are_possible(fvga)) {
		if (widest)
			drm_warn(&fvga->drm, "video= asks for margins, and this core cannot shrink\n");
		return 0;
	}

	ret = drm_mode_create_tv_margin_properties(&fvga->drm);
	if (ret)
		return ret;

	drm_connector_attach_tv_margin_properties(fvga->connector);

	if (widest > FVGA_MAX_MARGIN)
		drm_warn(&fvga->drm, "video= asks for a margin of %u, and gets the most, %u\n",
			 widest, FVGA_MAX_MARGIN);

	margins->left = min(wanted->left, FVGA_MAX_MARGIN);
	margins->right = min(wanted->right, FVGA_MAX_MARGIN);
	margins->top = min(wanted->top, FVGA_MAX_MARGIN);
	margins->bottom = min(wanted->bottom, FVGA_MAX_MARGIN);
	drm_for_each_plane(plane, &fvga->drm)
		to_fvga_plane_state(plane->state)->margins = *margins;

	return 0;
}
