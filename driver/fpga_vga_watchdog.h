/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_WATCHDOG_H
#define FPGA_VGA_WATCHDOG_H

struct fvga_device;

int fvga_watchdog_init(struct fvga_device *fvga);
void fvga_watchdog_watch_frames(struct fvga_device *fvga);
void fvga_watchdog_stop(struct fvga_device *fvga);

#endif
