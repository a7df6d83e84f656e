// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/picture.h"

#include <err.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#define MAX_PNG_SIZE 16384

#define WHITE 0xffffff
#define GRID_GREY 0x808080
#define BACKGROUND 0x202020
#define GRID_COLUMNS 16
#define GRID_ROWS 12

bool picture_init(struct picture *picture, unsigned int width, unsigned int height)
{
	*picture = (struct picture){ width, height, calloc(height, width * sizeof(uint32_t)) };
	if (!picture->pixels)
		warnx("out of memory for a picture of %ux%u", width, height);
	return picture->pixels;
}

void picture_free(struct picture *picture)
{
	free(picture->pixels);
	picture->pixels = NULL;
}

/* From libpng's R, G, B, A bytes to XRGB8888 on black. */
static uint32_t flatten(const uint8_t rgba[4])
{
	uint32_t pixel = 0;

	if (rgba[3] == 255)
		return rgba[0] << 16 | rgba[1] << 8 | rgba[2];
	for (int i = 0; i < 3; i++)
		pixel = pixel << 8 | (rgba[i] * rgba[3] + 127) / 255;
	return pixel;
}

static bool read_png_pixels(struct picture *picture, png_image *png, const char *path)
{
	if (png->width > MAX_PNG_SIZE || png->height > MAX_PNG_SIZE) {
		warnx("%s: %ux%u is more than %d pixels a side", path, png->width, png->height,
		      MAX_PNG_SIZE);
		return false;
	}
	if (!picture_init(picture, png->width, png->height))
		return false;
	png->format = PNG_FORMAT_RGBA;
	png->flags |= PNG_IMAGE_FLAG_16BIT_sRGB; /* or libpng would take 16 bits for linear light */
	if (!png_image_finish_read(png, NULL, picture->pixels, 0, NULL)) {
		warnx("%s: %s", path, png->message);
		picture_free(picture);
		return false;
	}
	for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
		picture->pixels[i] = flatten((const uint8_t *)&picture->pixels[i]);
	return true;
}

bool picture_load_png(struct picture *picture, const char *path)
{
	png_image png = { .version = PNG_IMAGE_VERSION };
	bool loaded;

	if (!png_image_begin_read_from_file(&png, path)) {
		warnx("%s: %s", path, png.message);
		return false;
	}
	loaded = read_png_pixels(picture, &png, path);
	png_image_free(&png);
	return loaded;
}

void picture_centre(struct picture *picture, const struct picture *source)
{
	unsigned int width = MIN(picture->width, source->width);
	unsigned int height = MIN(picture->height, source->height);

	for (unsigned int y = 0; y < height; y++)
		memcpy(picture_row(picture, y + (picture->height - height) / 2) +
			       (picture->width - width) / 2,
		       picture_row(source, y + (source->height - height) / 2) +
			       (source->width - width) / 2,
		       width * sizeof(uint32_t));
}

/* Which of @cells equal parts of @size holds @position. */
static unsigned int cell_of(unsigned int position, unsigned int size, unsigned int cells)
{
	return position * cells / size;
}

static uint32_t panel_pixel(unsigned int row, unsigned int x, unsigned int fraction)
{
	static const uint32_t bars[] = { 0xffffff, 0xffff00, 0x00ffff, 0x00ff00,
					 0xff00ff, 0xff0000, 0x0000ff, 0x000000 };
	static const uint32_t ramps[] = { 0x010101, 0x010000, 0x000100, 0x000001 };

	if (row < 3)
		return bars[fraction / 32];
	if (row < 7)
		return ramps[row - 3] * fraction;
	return x & 1 ? WHITE : 0; /* shows whether a flat panel samples on the pixel */
}

static uint32_t card_pixel(const struct picture *picture, unsigned int x, unsigned int y)
{
	unsigned int width = picture->width, height = picture->height;
	unsigned int column = cell_of(x, width, GRID_COLUMNS), row = cell_of(y, height, GRID_ROWS);

	if (!x || !y || x == width - 1 || y == height - 1)
		return WHITE;
	if (column >= 4 && column < 12 && row >= 2 && row < 10)
		return panel_pixel(row - 2, x, cell_of(x, width, 512) - 128);
	if (column != cell_of(x - 1, width, GRID_COLUMNS) || row != cell_of(y - 1, height, GRID_ROWS))
		return GRID_GREY;
	return BACKGROUND;
}

/* Everything scales with the mode, so the cells are square on a 4:3 tube even at 2560x240. */
void picture_draw_test_card(struct picture *picture)
{
	unsigned int height = picture->height;

	for (unsigned int y = 0; y < height; y++) {
		uint32_t *row = picture_row(picture, y);

		/* Most rows repeat the one above, and a Cortex-A9 has no divide instruction. */
		if (y >= 2 && y < height - 1 &&
		    cell_of(y, height, GRID_ROWS) == cell_of(y - 2, height, GRID_ROWS)) {
			memcpy(row, row - picture->width, picture->width * sizeof(*row));
			continue;
		}
		for (unsigned int x = 0; x < picture->width; x++)
			row[x] = card_pixel(picture, x, y);
	}
}

void picture_draw_noise(struct picture *picture)
{
	uint32_t state = 1;

	for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
		state = state * 1664525 + 1013904223;
		picture->pixels[i] = state >> 8;
	}
}
