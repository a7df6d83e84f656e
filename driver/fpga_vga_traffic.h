/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_TRAFFIC_H
#define FPGA_VGA_TRAFFIC_H

#include "fpga_vga_limits.h"

/* The core needs this long to step over source lines. */
#define FVGA_VIDEO_HTOTAL 64

struct drm_display_mode;
struct fvga_window;

u32 fvga_traffic_slot_bytes(const struct fvga_limits *limits, enum fvga_plane_id id);
int fvga_traffic_check_lines(const struct fvga_limits *limits, enum fvga_plane_id id,
			     const struct fvga_window *window, const struct drm_display_mode *mode,
			     struct fvga_reason *why);
int fvga_traffic_check_rate(const struct fvga_limits *limits, const struct drm_display_mode *mode,
			    u32 line_bytes, struct fvga_reason *why);
int fvga_traffic_check(const struct fvga_limits *limits, const struct drm_display_mode *mode,
		       const struct fvga_window *const windows[FVGA_CURSOR], u32 cursor_width,
		       struct fvga_reason *why);

#endif
