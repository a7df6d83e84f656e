/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_COMMIT_H
#define FPGA_VGA_COMMIT_H

#include "fpga_vga_limits.h"

struct drm_crtc_state;
struct drm_plane_state;
struct fvga_device;

int fvga_commit_init(struct fvga_device *fvga);
void fvga_commit_prepare(struct fvga_device *fvga, enum fvga_plane_id id,
			 const struct drm_plane_state *state);
void fvga_commit_planes(struct fvga_device *fvga, struct drm_crtc_state *state, u32 planes);
void fvga_commit_cursor(struct fvga_device *fvga);
void fvga_commit_panic(struct fvga_device *fvga);

/* With &fvga_device.power_lock held */
void fvga_commit_all(struct fvga_device *fvga, struct drm_crtc_state *state, bool dither);
void fvga_commit_again(struct fvga_device *fvga);
void fvga_commit_finish(struct fvga_device *fvga, struct drm_crtc_state *state);

#endif
