/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_CLOCK_H
#define FPGA_VGA_CLOCK_H

#include <linux/types.h>

struct fvga_device;

int fvga_clock_init(struct fvga_device *fvga);

/* With &fvga_device.power_lock held */
bool fvga_clock_start(struct fvga_device *fvga, unsigned long hz);
void fvga_clock_stop(struct fvga_device *fvga);

#endif
