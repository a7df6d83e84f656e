/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_MEMORY_H
#define FPGA_VGA_MEMORY_H

#include <linux/types.h>

struct fvga_device;

int fvga_memory_init(struct fvga_device *fvga);
void fvga_memory_start(struct fvga_device *fvga);
void fvga_memory_stop(struct fvga_device *fvga);

/* With &fvga_device.lock held */
void fvga_memory_note_causes(struct fvga_device *fvga, u32 causes);
u64 fvga_memory_underflows(struct fvga_device *fvga);
u64 fvga_memory_bus_errors(struct fvga_device *fvga);

#endif
