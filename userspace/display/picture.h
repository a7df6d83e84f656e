/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Pictures in ordinary memory, as XRGB8888 without padding. */
#ifndef VGACTL_PICTURE_H
#define VGACTL_PICTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct picture {
	unsigned int width, height;
	uint32_t *pixels;
};

static inline uint32_t *picture_row(const struct picture *picture, unsigned int y)
{
	return picture->pixels + (size_t)y * picture->width;
}

/* The picture starts black. These two print why they fail. */
bool picture_init(struct picture *picture, unsigned int width, unsigned int height);
bool picture_load_png(struct picture *picture, const char *path);
void picture_free(struct picture *picture);

/* Copies @source unscaled to the middle of @picture, cutting off what does not fit. */
void picture_centre(struct picture *picture, const struct picture *source);
void picture_draw_test_card(struct picture *picture);
void picture_draw_noise(struct picture *picture);

#endif
