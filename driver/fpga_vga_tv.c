// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Modes for televisions and other 15 kHz monitors. Touches no hardware.
 *
 * For video=, DRM has only the VESA formulas, which have no such modes, and its
 * parser drops some of the usual spellings. What comes out instead is 31 kHz,
 * which can damage the set. So the driver reads these requests itself.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include <drm/drm_modes.h>

#include "fpga_vga_tv.h"

#define FVGA_TV_CLOCK_KHZ	13500
#define FVGA_TV_WIDTH		720
#define FVGA_TV_MAX_LINE_KHZ	16
/* Visible lines in a field */
#define FVGA_TV_ROWS_525	240
#define FVGA_TV_ROWS_625	288
/* The widest whose line fits the core's counter */
#define FVGA_TV_MAX_WIDTH	3400
/* At more, few rows are meant for a VGA monitor. */
#define FVGA_TV_MAX_REFRESH	65

/* CTA-861's formats 8, 6, 23 and 21 without their pixel repetition; by 625 lines and interlace */
static const struct fvga_tv_timing {
	u16 hsync_start, hsync_end, htotal;
	u16 vdisplay, vsync_start, vsync_end, vtotal;
} fvga_tv_timings[2][2] = {
	{ { 739, 801, 858, 240, 244, 247, 262 }, { 739, 801, 858, 480, 488, 494, 525 } },
	{ { 732, 795, 864, 288, 290, 293, 312 }, { 732, 795, 864, 576, 580, 586, 625 } },
};

static bool fvga_tv_starts_with(const char *option, const char *name)
{
	return !strncasecmp(option, name, strlen(name));
}

/* Returns whether @option, the text of video= after the connector's name, asks for 15 kHz. */
bool fvga_tv_parse(const char *option, struct fvga_tv_request *request)
{
	size_t length = strcspn(option, ",");
	const char *at = strnchr(option, length, '@');

	if (fvga_tv_starts_with(option, "NTSC") || fvga_tv_starts_with(option, "PAL-M")) {
		*request = FVGA_TV_NTSC;
		return true;
	}
	if (fvga_tv_starts_with(option, "PAL") || fvga_tv_starts_with(option, "SECAM")) {
		*request = FVGA_TV_PAL;
		return true;
	}

	if (sscanf(option, "%ux%u", &request->width, &request->height) != 2)
		return false;
	if (!at || sscanf(at, "@%u", &request->refresh) != 1)
		request->refresh = 0;
	request->interlaced = strnchr(option, length, 'i') ||
			      (request->height > FVGA_TV_ROWS_625 && strstr(option, "tv_mode="));

	/* Progressive CVT does reach 15 kHz. */
	if (!request->interlaced && strnchr(option, length, 'M'))
		return false;

	return request->width && request->width <= FVGA_TV_MAX_WIDTH &&
	       request->height && request->height <= FVGA_TV_ROWS_625 << request->interlaced &&
	       request->refresh <= FVGA_TV_MAX_REFRESH;
}

/* Some people count frames, and others fields. */
static bool fvga_tv_has_625_lines(const struct fvga_tv_request *request)
{
	return request->height > FVGA_TV_ROWS_525 << request->interlaced ||
	       request->refresh == 25 || (request->refresh >= 45 && request->refresh < 55);
}

/* Whether the request's standard has the rate that it names, if it names one. */
bool fvga_tv_has_refresh(const struct fvga_tv_request *request)
{
	unsigned int hz = request->refresh;

	if (fvga_tv_has_625_lines(request))
		return !hz || hz == 25 || hz == 50;

	return !hz || hz == 29 || hz == 30 || hz == 59 || hz == 60;
}

/* Any width fills the standard's line. Fewer rows than it has are centred. */
void fvga_tv_mode(const struct fvga_tv_request *request, struct drm_display_mode *mode)
{
	const struct fvga_tv_timing *timing =
		&fvga_tv_timings[fvga_tv_has_625_lines(request)][request->interlaced];
	unsigned int fields = request->interlaced ? 2 : 1;
	unsigned int border = (timing->vdisplay - request->height) / (2 * fields) * fields;

	mode->hdisplay = request->width;
	mode->hsync_start = DIV_ROUND_CLOSEST(timing->hsync_start * request->width, FVGA_TV_WIDTH);
	mode->hsync_end = DIV_ROUND_CLOSEST(timing->hsync_end * request->width, FVGA_TV_WIDTH);
	mode->htotal = DIV_ROUND_CLOSEST(timing->htotal * request->width, FVGA_TV_WIDTH);
	mode->clock = DIV_ROUND_CLOSEST(FVGA_TV_CLOCK_KHZ * mode->htotal, timing->htotal);

	mode->vdisplay = request->height;
	mode->vsync_start = timing->vsync_start - border;
	mode->vsync_end = timing->vsync_end - border;
	mode->vtotal = timing->vtotal;

	mode->flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC;
	if (request->interlaced)
		mode->flags |= DRM_MODE_FLAG_INTERLACE;
}

bool fvga_tv_can_show(const struct drm_display_mode *mode)
{
	return mode->clock <= FVGA_TV_MAX_LINE_KHZ * mode->htotal;
}
