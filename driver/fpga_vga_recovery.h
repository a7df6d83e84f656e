/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_RECOVERY_H
#define FPGA_VGA_RECOVERY_H

struct fvga_device;

int fvga_recovery_init(struct fvga_device *fvga);
void fvga_recovery_start(struct fvga_device *fvga);

#endif
