/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_SCANOUT_H
#define FPGA_VGA_SCANOUT_H

#include <linux/types.h>

struct drm_crtc_state;
struct drm_display_mode;
struct fvga_device;

int fvga_scanout_init(struct fvga_device *fvga);
void fvga_scanout_halt(struct fvga_device *fvga);
void fvga_scanout_start(struct fvga_device *fvga, struct drm_crtc_state *state, bool dither);
void fvga_scanout_stop(struct fvga_device *fvga);

/* With &fvga_device.power_lock held */
void fvga_scanout_restart(struct fvga_device *fvga);
const struct drm_display_mode *fvga_scanout_mode(struct fvga_device *fvga);
unsigned long fvga_scanout_requested_hz(struct fvga_device *fvga);

#endif
