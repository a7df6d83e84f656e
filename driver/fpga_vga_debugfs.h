/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_DEBUGFS_H
#define FPGA_VGA_DEBUGFS_H

struct drm_minor;

void fvga_debugfs_init(struct drm_minor *minor);

#endif
