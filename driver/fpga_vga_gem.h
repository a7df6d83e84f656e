/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_GEM_H
#define FPGA_VGA_GEM_H

#include "fpga_vga_limits.h"

struct drm_device;
struct drm_file;
struct drm_framebuffer;
struct drm_gem_object;
struct drm_mode_create_dumb;
struct fvga_device;

int fvga_gem_init(struct fvga_device *fvga);
struct drm_gem_object *fvga_gem_create_object(struct drm_device *drm, size_t size);
int fvga_gem_dumb_create(struct drm_file *file, struct drm_device *drm,
			 struct drm_mode_create_dumb *args);
void fvga_gem_show(struct fvga_device *fvga, enum fvga_plane_id id, struct drm_framebuffer *fb);
bool fvga_gem_shows(struct fvga_device *fvga, enum fvga_plane_id id, struct drm_framebuffer *fb);
void fvga_gem_withdraw(struct fvga_device *fvga, enum fvga_plane_id id);
void fvga_gem_note_status(struct fvga_device *fvga, u32 status);
void fvga_gem_release(struct fvga_device *fvga);
void fvga_gem_poll(struct fvga_device *fvga);
unsigned int fvga_gem_count_held(struct fvga_device *fvga);

#endif
