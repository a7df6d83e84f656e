/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_CURSOR_H
#define FPGA_VGA_CURSOR_H

#include <linux/types.h>

struct drm_atomic_commit;
struct drm_plane;
struct fvga_device;

void fvga_cursor_check(struct drm_atomic_commit *state);
int fvga_cursor_wait(struct fvga_device *fvga, struct drm_atomic_commit *state);
#ifdef HAVE_ASYNC_CHECK_FLIP
int fvga_cursor_async_check(struct drm_plane *plane, struct drm_atomic_commit *state, bool flip);
#else
int fvga_cursor_async_check(struct drm_plane *plane, struct drm_atomic_commit *state);
#endif
void fvga_cursor_async_update(struct drm_plane *plane, struct drm_atomic_commit *state);

#endif
