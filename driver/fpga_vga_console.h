/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_CONSOLE_H
#define FPGA_VGA_CONSOLE_H

struct drm_atomic_commit;
struct fvga_device;

int fvga_console_init(struct fvga_device *fvga);
void fvga_console_check(struct fvga_device *fvga, struct drm_atomic_commit *state);
void fvga_console_note_commit(struct fvga_device *fvga, struct drm_atomic_commit *state);

#endif
