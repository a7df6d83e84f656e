/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_CONNECTOR_H
#define FPGA_VGA_CONNECTOR_H

#include <linux/types.h>

struct drm_connector_state;
struct fvga_device;

int fvga_connector_init(struct fvga_device *fvga);
int fvga_connector_init_dithering(struct fvga_device *fvga);
bool fvga_connector_dithers(struct fvga_device *fvga, const struct drm_connector_state *state);

#endif
