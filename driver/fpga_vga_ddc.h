/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_DDC_H
#define FPGA_VGA_DDC_H

struct fvga_device;
struct i2c_adapter;

struct i2c_adapter *fvga_ddc_init(struct fvga_device *fvga);

#endif
