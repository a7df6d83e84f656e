/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_REFUSAL_H
#define FPGA_VGA_REFUSAL_H

#include <linux/types.h>

struct fvga_device;
struct fvga_reason;

int fvga_refusal_init(struct fvga_device *fvga);
void fvga_note_refusal(struct fvga_device *fvga, const struct fvga_reason *why);
u64 fvga_last_refusal(struct fvga_device *fvga, struct fvga_reason *why);

#endif
