/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The core's RGB pixel formats. */
#ifndef VGACTL_FORMAT_H
#define VGACTL_FORMAT_H

#include "display/picture.h"

#define CHANNELS 3 /* red, green, blue */

struct format {
	uint32_t fourcc;
	unsigned int bytes;
	struct {
		unsigned int shift, bits;
	} channels[CHANNELS];
	uint32_t opaque; /* the alpha bits */
};

bool format_is_among(const struct format *format, const uint32_t *fourccs, size_t count);
/* NULL if none is an RGB format. */
const struct format *format_deepest(const uint32_t *fourccs, size_t count);

void format_pack(const struct format *format, uint8_t *out, const uint32_t *pixels, size_t count);
/* Makes the picture what the core shows of it after packing. */
void format_reduce(const struct format *format, struct picture *picture);

#endif
