/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_IRQ_H
#define FPGA_VGA_IRQ_H

#include <linux/types.h>

struct fvga_device;
struct fvga_vblank;

int fvga_irq_init(struct fvga_device *fvga);
void fvga_irq_start(struct fvga_device *fvga);
void fvga_irq_stop(struct fvga_device *fvga);
void fvga_irq_retry_line(struct fvga_device *fvga);

/* With &fvga_device.lock held */
void fvga_irq_poll(struct fvga_device *fvga, struct fvga_vblank *vblank);
void fvga_irq_forget_polls(struct fvga_device *fvga);
bool fvga_irq_trusted(struct fvga_device *fvga);
bool fvga_irq_lost(struct fvga_device *fvga);
u64 fvga_irq_count(struct fvga_device *fvga);

#endif
