// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/format.h"

#include <drm_fourcc.h>
#include <string.h>

#include "mode/util.h"

static const struct format deepest_first[] = {
	{ DRM_FORMAT_XRGB8888, 4, { { 16, 8 }, { 8, 8 }, { 0, 8 } }, 0 },
	{ DRM_FORMAT_XBGR8888, 4, { { 0, 8 }, { 8, 8 }, { 16, 8 } }, 0 },
	{ DRM_FORMAT_ARGB8888, 4, { { 16, 8 }, { 8, 8 }, { 0, 8 } }, 0xff000000 },
	{ DRM_FORMAT_ABGR8888, 4, { { 0, 8 }, { 8, 8 }, { 16, 8 } }, 0xff000000 },
	{ DRM_FORMAT_RGB888, 3, { { 16, 8 }, { 8, 8 }, { 0, 8 } }, 0 },
	{ DRM_FORMAT_BGR888, 3, { { 0, 8 }, { 8, 8 }, { 16, 8 } }, 0 },
	{ DRM_FORMAT_RGB565, 2, { { 11, 5 }, { 5, 6 }, { 0, 5 } }, 0 },
	{ DRM_FORMAT_XRGB1555, 2, { { 10, 5 }, { 5, 5 }, { 0, 5 } }, 0 },
	{ DRM_FORMAT_XRGB4444, 2, { { 8, 4 }, { 4, 4 }, { 0, 4 } }, 0 },
	{ DRM_FORMAT_RGB332, 1, { { 5, 3 }, { 2, 3 }, { 0, 2 } }, 0 },
};

bool format_is_among(const struct format *format, const uint32_t *fourccs, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (fourccs[i] == format->fourcc)
			return true;
	return false;
}

const struct format *format_deepest(const uint32_t *fourccs, size_t count)
{
	for (size_t i = 0; i < ARRAY_SIZE(deepest_first); i++)
		if (format_is_among(&deepest_first[i], fourccs, count))
			return &deepest_first[i];
	return NULL;
}

/* The channel's top bits. */
static uint32_t narrow(const struct format *format, uint32_t pixel, int channel)
{
	return (pixel >> (16 - 8 * channel) & 0xff) >> (8 - format->channels[channel].bits);
}

void format_pack(const struct format *format, uint8_t *out, const uint32_t *pixels, size_t count)
{
	if (format->fourcc == DRM_FORMAT_XRGB8888) {
		memcpy(out, pixels, count * sizeof(*pixels));
		return;
	}
	for (size_t x = 0; x < count; x++) {
		uint32_t packed = format->opaque;

		for (int channel = 0; channel < CHANNELS; channel++)
			packed |= narrow(format, pixels[x], channel) << format->channels[channel].shift;
		for (unsigned int byte = 0; byte < format->bytes; byte++)
			*out++ = packed >> 8 * byte;
	}
}

void format_reduce(const struct format *format, struct picture *picture)
{
	if (format->bytes >= CHANNELS)
		return;
	for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
		uint32_t shown = 0;

		/* The core widens a channel by repeating its bits. */
		for (int channel = 0; channel < CHANNELS; channel++) {
			unsigned int bits = format->channels[channel].bits;
			uint32_t wide = narrow(format, picture->pixels[i], channel) << (8 - bits);

			for (; bits < 8; bits *= 2)
				wide |= wide >> bits;
			shown = shown << 8 | wide;
		}
		picture->pixels[i] = shown;
	}
}
