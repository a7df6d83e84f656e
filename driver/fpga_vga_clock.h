/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_CLOCK_H
#define FPGA_VGA_CLOCK_H

struct fvga_device;

int fvga_clock_init(struct fvga_device *fvga);
void fvga_clock_start(struct fvga_device *fvga, unsigned long hz);
void fvga_clock_run_display(struct fvga_device *fvga);
void fvga_clock_retry(struct fvga_device *fvga);
void fvga_clock_cancel_retry(struct fvga_device *fvga);
void fvga_clock_stop(struct fvga_device *fvga);
unsigned long fvga_clock_requested_hz(struct fvga_device *fvga);

#endif
