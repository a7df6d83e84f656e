/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_FAULT_H
#define FPGA_VGA_FAULT_H

#include <linux/types.h>

struct fvga_device;

enum fvga_fault {
	FVGA_FAULT_CLOCK_FAILED,
	FVGA_FAULT_CLOCK_STOPPED,
	FVGA_FAULT_IRQ_LOST,
	FVGA_FAULT_IRQ_STUCK,
	FVGA_FAULT_MEMORY_STUCK,
	FVGA_FAULT_MEMORY_ERROR,
	FVGA_FAULT_MEMORY_SLOW,
	FVGA_FAULT_DDC_STUCK,
	FVGA_FAULT_HDMI,
	FVGA_FAULTS
};

int fvga_fault_init(struct fvga_device *fvga);
void fvga_fault_begin(struct fvga_device *fvga, enum fvga_fault fault);
void fvga_fault_end(struct fvga_device *fvga, enum fvga_fault fault);
bool fvga_fault_active(struct fvga_device *fvga, enum fvga_fault fault);

#endif
