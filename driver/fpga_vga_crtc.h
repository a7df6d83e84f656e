/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_CRTC_H
#define FPGA_VGA_CRTC_H

struct fvga_device;

int fvga_crtc_init(struct fvga_device *fvga);

#endif
