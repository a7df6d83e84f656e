/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_PLACEMENT_H
#define FPGA_VGA_PLACEMENT_H

#include "fpga_vga_window.h"

struct drm_connector_tv_margins;
struct drm_display_mode;
struct drm_plane_state;

/**
 * struct fvga_placement - what decides a plane's registers
 * @limits: the core's and the board's
 * @id: the plane
 * @state: its state, with a framebuffer
 * @mode: the CRTC's
 * @margins: the connector's
 * @buffers: the address of each of the framebuffer's GEM objects
 */
struct fvga_placement {
	const struct fvga_limits *limits;
	enum fvga_plane_id id;
	const struct drm_plane_state *state;
	const struct drm_display_mode *mode;
	const struct drm_connector_tv_margins *margins;
	u32 buffers[FVGA_BUFFERS];
};

int fvga_placement_check(const struct fvga_placement *placement, struct fvga_reason *why);
int fvga_placement_window(const struct fvga_placement *placement, struct fvga_window *window,
			  struct fvga_reason *why);

#endif
