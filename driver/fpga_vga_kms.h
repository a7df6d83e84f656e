/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_KMS_H
#define FPGA_VGA_KMS_H

struct fvga_device;

int fvga_kms_init(struct fvga_device *fvga);

#endif
