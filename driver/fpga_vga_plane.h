/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_PLANE_H
#define FPGA_VGA_PLANE_H

#include "fpga_vga_limits.h"

struct drm_plane;
struct fvga_device;

int fvga_planes_init(struct fvga_device *fvga);
int fvga_planes_init_video(struct fvga_device *fvga);
enum fvga_plane_id fvga_plane_id(struct drm_plane *plane);

#endif
