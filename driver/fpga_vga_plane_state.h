/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_PLANE_STATE_H
#define FPGA_VGA_PLANE_STATE_H

#include <drm/drm_connector.h>
#include <drm/drm_plane.h>

#include "fpga_vga_window.h"

/**
 * struct fvga_plane_state - a plane's state
 * @base: DRM's part
 * @margins: a copy of the connector's, whose lock a plane's update does not hold
 * @window: the registers, as of the last check
 */
struct fvga_plane_state {
	struct drm_plane_state base;
	struct drm_connector_tv_margins margins;
	struct fvga_window window;
};

static inline struct fvga_plane_state *to_fvga_plane_state(const struct drm_plane_state *state)
{
	return container_of(state, struct fvga_plane_state, base);
}

struct drm_plane_state *fvga_plane_create_state(struct drm_plane *plane);
struct drm_plane_state *fvga_plane_duplicate_state(struct drm_plane *plane);
void fvga_plane_destroy_state(struct drm_plane *plane, struct drm_plane_state *state);

#endif
