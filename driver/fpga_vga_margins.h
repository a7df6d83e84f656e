/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_MARGINS_H
#define FPGA_VGA_MARGINS_H

#include "fpga_vga_compat.h"

struct drm_connector;
struct fvga_device;

int fvga_margins_init(struct fvga_device *fvga);
int fvga_margins_check(struct drm_connector *connector, struct drm_atomic_state *state);

#endif
