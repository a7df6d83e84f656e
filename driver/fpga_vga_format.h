/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_FORMAT_H
#define FPGA_VGA_FORMAT_H

#include "fpga_vga_limits.h"
#include "fpga_vga_regs.h"

/* The core's formats, and YVU420 */
#define FVGA_FOURCCS		(FVGA_FORMAT_YUV420 + 2)
#define FVGA_YUV_FORMATS	(GENMASK(FVGA_FORMAT_YUV420, FVGA_FORMAT_UYVY) | \
				 BIT(FVGA_FORMAT_YUYV))

struct drm_display_mode;
struct drm_format_info;
struct drm_framebuffer;

unsigned int fvga_format_list(u32 formats, u32 fourccs[FVGA_FOURCCS]);
const struct drm_format_info *fvga_format_for_console(const struct fvga_limits *limits);
const struct drm_format_info *fvga_format_preferred(const struct fvga_limits *limits);
u32 fvga_format_line_bytes(const struct fvga_limits *limits, const struct drm_display_mode *mode);
enum fvga_format fvga_format_from_fourcc(u32 fourcc);
int fvga_format_check_layout(const struct drm_framebuffer *fb, struct fvga_reason *why);

#endif
