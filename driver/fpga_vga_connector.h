/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_CONNECTOR_H
#define FPGA_VGA_CONNECTOR_H

struct fvga_device;

int fvga_connector_init(struct fvga_device *fvga);

#endif
