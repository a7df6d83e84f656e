/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_OUTPUT_H
#define FPGA_VGA_OUTPUT_H

#include <linux/types.h>

struct drm_connector_state;
struct fvga_device;

int fvga_output_find(struct fvga_device *fvga);
int fvga_output_init(struct fvga_device *fvga);
int fvga_output_init_dithering(struct fvga_device *fvga);
bool fvga_output_dithers(struct fvga_device *fvga, const struct drm_connector_state *state);

#endif
