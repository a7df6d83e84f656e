// SPDX-License-Identifier: GPL-2.0-or-later
/* The core's formats by DRM's names, and the framebuffers that it can read. */

#include <linux/bitfield.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_modes.h>

#include "fpga_vga_format.h"

static const struct {
	u32 fourcc;
	enum fvga_format format;
} fvga_formats[FVGA_FOURCCS] = {
	{ DRM_FORMAT_XRGB8888, FVGA_FORMAT_XRGB8888 },
	{ DRM_FORMAT_XBGR8888, FVGA_FORMAT_XBGR8888 },
	{ DRM_FORMAT_ARGB8888, FVGA_FORMAT_ARGB8888 },
	{ DRM_FORMAT_ABGR8888, FVGA_FORMAT_ABGR8888 },
	{ DRM_FORMAT_RGB888, FVGA_FORMAT_RGB888 },
	{ DRM_FORMAT_RGB565, FVGA_FORMAT_RGB565 },
	{ DRM_FORMAT_XRGB1555, FVGA_FORMAT_XRGB1555 },
	{ DRM_FORMAT_XRGB4444, FVGA_FORMAT_XRGB4444 },
	{ DRM_FORMAT_RGB332, FVGA_FORMAT_RGB332 },
	{ DRM_FORMAT_C8, FVGA_FORMAT_C8 },
	{ DRM_FORMAT_YUYV, FVGA_FORMAT_YUYV },
	{ DRM_FORMAT_BGR888, FVGA_FORMAT_BGR888 },
	{ DRM_FORMAT_UYVY, FVGA_FORMAT_UYVY },
	{ DRM_FORMAT_NV12, FVGA_FORMAT_NV12 },
	{ DRM_FORMAT_NV21, FVGA_FORMAT_NV21 },
	{ DRM_FORMAT_YUV420, FVGA_FORMAT_YUV420 },
	{ DRM_FORMAT_YVU420, FVGA_FORMAT_YUV420 },
};

/* With its alpha ignored, ARGB8888 is the XRGB8888 that every program expects. */
static bool fvga_format_needs_stand_in(u32 formats)
{
	return formats & BIT(FVGA_FORMAT_ARGB8888) && !(formats & BIT(FVGA_FORMAT_XRGB8888));
}

/* @formats has a bit for each &enum fvga_format. Returns how many @fourccs they give. */
unsigned int fvga_format_list(u32 formats, u32 fourccs[FVGA_FOURCCS])
{
	unsigned int i, count = 0;

	for (i = 0; i < FVGA_FOURCCS; i++)
		if (formats & BIT(fvga_formats[i].format))
			fourccs[count++] = fvga_formats[i].fourcc;

	if (fvga_format_needs_stand_in(formats))
		fourccs[count++] = DRM_FORMAT_XRGB8888;

	return count;
}

/* Of those that fbdev can use, the one that most programs take; or NULL. */
const struct drm_format_info *fvga_format_for_console(const struct fvga_limits *limits)
{
	static const u32 choices[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_XRGB1555, DRM_FORMAT_RGB888,
		DRM_FORMAT_C8,
	};
	u32 formats = limits->planes[FVGA_PRIMARY].formats;
	unsigned int i;

	if (fvga_format_needs_stand_in(formats))
		formats |= BIT(FVGA_FORMAT_XRGB8888);

	for (i = 0; i < ARRAY_SIZE(choices); i++)
		if (formats & BIT(fvga_format_from_fourcc(choices[i])))
			return drm_format_info(choices[i]);

	return NULL;
}

/* The primary plane's format in which every listed mode has to work */
const struct drm_format_info *fvga_format_preferred(const struct fvga_limits *limits)
{
	const struct drm_format_info *format = fvga_format_for_console(limits);
	u32 fourccs[FVGA_FOURCCS];

	if (format)
		return format;

	fvga_format_list(limits->planes[FVGA_PRIMARY].formats, fourccs);

	return drm_format_info(fourccs[0]);
}

/* What a line of that format takes when it fills the screen, chroma included */
u32 fvga_format_line_bytes(const struct fvga_limits *limits, const struct drm_display_mode *mode)
{
	const struct drm_format_info *format = fvga_format_preferred(limits);

	return (format->is_yuv ? 2 : format->cpp[0]) * mode->hdisplay;
}

/* DRM passes only those that were listed. */
enum fvga_format fvga_format_from_fourcc(u32 fourcc)
{
	unsigned int i = 0;

	while (i < FVGA_FOURCCS - 1 && fvga_formats[i].fourcc != fourcc)
		i++;

	return fvga_formats[i].format;
}

/* The core reads whole pairs and chroma lines. At an odd size, DRM has not checked for those. */
static int fvga_format_check_room(const struct drm_framebuffer *fb, unsigned int i,
				  struct fvga_reason *why)
{
	const struct drm_format_info *info = fb->format;
	u32 pairs = DIV_ROUND_UP(fb->width, info->hsub);
	u32 lines = i ? DIV_ROUND_UP(fb->height, info->vsub) : fb->height;
	u32 bytes = info->cpp[i];

	if (i)
		bytes *= pairs;
	else
		bytes *= info->num_planes > 1 ? fb->width : pairs * info->hsub;

	if (bytes > fb->pitches[i] ||
	    (u64)fb->offsets[i] + (lines - 1) * fb->pitches[i] + bytes > fb->obj[i]->size)
		return fvga_refuse(why, -EINVAL,
				   "a %p4cc framebuffer of %ux%u needs room for an even size",
				   &info->format, fb->width, fb->height);

	return 0;
}

int fvga_format_check_layout(const struct drm_framebuffer *fb, struct fvga_reason *why)
{
	const struct drm_format_info *info = fb->format;
	unsigned int i;
	int ret;

	for (i = 0; i < info->num_planes; i++) {
		if (!FIELD_FIT(FVGA_PLANE_LINE_PITCH, fb->pitches[i]))
			return fvga_refuse(why, -EINVAL, "pitch %u is above %lu", fb->pitches[i],
					   FIELD_MAX(FVGA_PLANE_LINE_PITCH));

		ret = info->is_yuv ? fvga_format_check_room(fb, i, why) : 0;
		if (ret)
			return ret;
	}

	if (info->num_planes == 3 && fb->pitches[1] != fb->pitches[2])
		return fvga_refuse(why, -EINVAL, "the chroma planes have pitches of %u and %u",
				   fb->pitches[1], fb->pitches[2]);

	return 0;
}
