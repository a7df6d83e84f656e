/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_CRC_H
#define FPGA_VGA_CRC_H

#include <linux/types.h>

struct drm_crtc;
struct fvga_device;

int fvga_crc_init(struct fvga_device *fvga);
const char * const *fvga_crc_get_sources(struct drm_crtc *crtc, size_t *count);
int fvga_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *values);
int fvga_crc_set_source(struct drm_crtc *crtc, const char *source);

#endif
