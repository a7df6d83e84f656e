/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_TV_H
#define FPGA_VGA_TV_H

#include <linux/types.h>

struct drm_display_mode;

/**
 * struct fvga_tv_request - a 15 kHz mode, as a user names it
 * @width: visible pixels in a line
 * @height: visible rows, of both fields if @interlaced
 * @refresh: in Hz, or 0 for whichever standard @height suggests
 * @interlaced: as opposed to progressive
 */
struct fvga_tv_request {
	unsigned int width;
	unsigned int height;
	unsigned int refresh;
	bool interlaced;
};

#define FVGA_TV_NTSC ((struct fvga_tv_request){ 720, 480, 0, true })
#define FVGA_TV_PAL ((struct fvga_tv_request){ 720, 576, 0, true })

bool fvga_tv_parse(const char *option, struct fvga_tv_request *request);
void fvga_tv_mode(const struct fvga_tv_request *request, struct drm_display_mode *mode);
bool fvga_tv_has_refresh(const struct fvga_tv_request *request);
bool fvga_tv_can_show(const struct drm_display_mode *mode);

#endif
