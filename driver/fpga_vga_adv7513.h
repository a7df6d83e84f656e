/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_ADV7513_H
#define FPGA_VGA_ADV7513_H

#include <linux/types.h>

int fvga_adv7513_read_edid(void __iomem *regs, unsigned int block, u8 *data);

#endif
