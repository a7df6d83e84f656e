/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_MARGINS_H
#define FPGA_VGA_MARGINS_H

struct drm_atomic_commit;
struct fvga_device;

int fvga_margins_init(struct fvga_device *fvga);
int fvga_margins_check(struct fvga_device *fvga, struct drm_atomic_commit *state);

#endif
