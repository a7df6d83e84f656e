// SPDX-License-Identifier: GPL-2.0-or-later
#include "pixels.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

#include "regs.h"

#define OPAQUE		0xff000000u
#define WHITE		0xffffffu
#define EVEN_BYTES	0x00ff00ffu
#define YUV_ONE		4096
#define BAR_WIDTH	80
#define CRC_CHUNK	1024

static uint32_t rgb(uint32_t red, uint32_t green, uint32_t blue)
{
	return OPAQUE | red << 16 | green << 8 | blue;
}

/* The @bits of @word from @low up, repeated to fill a byte. */
static inline uint32_t widen(uint32_t word, unsigned int low, unsigned int bits)
{
	uint32_t value = (word >> low & (BIT(bits) - 1)) << (8 - bits);

	value |= value >> bits;
	return value | value >> 2 * bits;
}

static inline void unpack_narrow(uint32_t *restrict pixels, size_t count, const uint8_t *source,
				 unsigned int red, unsigned int green, unsigned int blue)
{
	bool one_byte = red + green + blue == 8;

	for (size_t i = 0; i < count; i++) {
		uint32_t word = one_byte ? source[i] : source[2 * i] | source[2 * i + 1] << 8;

		pixels[i] = rgb(widen(word, green + blue, red), widen(word, blue, green),
				widen(word, 0, blue));
	}
}

static inline void unpack_words(uint32_t *restrict pixels, size_t count, const uint8_t *source,
				bool red_first, uint32_t alpha)
{
	_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "pixels are read as words");

	for (size_t i = 0; i < count; i++) {
		uint32_t word;

		memcpy(&word, source + 4 * i, sizeof(word));
		if (red_first)
			word = (word & ~EVEN_BYTES) | (word & 0xff) << 16 | (word >> 16 & 0xff);
		pixels[i] = word | alpha;
	}
}

static int yuv_coefficient(double value)
{
	return (int)lround(value * YUV_ONE);
}

static uint32_t yuv_channel(int sum)
{
	int value = (sum + YUV_ONE / 2) >> 12;

	return value < 0 ? 0 : value > 255 ? 255 : value;
}

bool model_is_yuv(unsigned int format)
{
	return format == FVGA_FORMAT_YUYV || format >= FVGA_FORMAT_UYVY;
}

void model_yuv_to_rgb(uint32_t *pixels, size_t count, uint32_t control)
{
	bool bt709 = control & FVGA_PLANE_CONTROL_BT709;
	bool full = control & FVGA_PLANE_CONTROL_FULL_RANGE;
	double kr = bt709 ? 0.2126 : 0.299, kb = bt709 ? 0.0722 : 0.114, kg = 1 - kr - kb;
	double chroma = full ? 2 : 2 * 255.0 / 224;
	int black = full ? 0 : 16, ky = yuv_coefficient(full ? 1 : 255.0 / 219);
	int krv = yuv_coefficient(chroma * (1 - kr)), kbu = yuv_coefficient(chroma * (1 - kb));
	int kgv = yuv_coefficient(chroma * (1 - kr) * kr / kg);
	int kgu = yuv_coefficient(chroma * (1 - kb) * kb / kg);

	for (size_t i = 0; i < count; i++) {
		int y = ky * ((uint8_t)(pixels[i] >> 16) - black);
		int u = (uint8_t)(pixels[i] >> 8) - 128, v = (uint8_t)pixels[i] - 128;

		pixels[i] = rgb(yuv_channel(y + krv * v), yuv_channel(y - kgu * u - kgv * v),
				yuv_channel(y + kbu * u));
	}
}

static void unpack_pairs(uint32_t *restrict pixels, size_t count, const uint8_t *luma,
			 const uint8_t *chroma)
{
	for (size_t i = 0; i < count; i++)
		pixels[i] = rgb(luma[2 * i], chroma[i / 2 * 4], chroma[i / 2 * 4 + 2]);
}

static size_t pixels_in(size_t bytes, unsigned int format)
{
	switch (format) {
	case FVGA_FORMAT_XRGB8888 ... FVGA_FORMAT_ABGR8888:
		return bytes / 4;
	case FVGA_FORMAT_RGB888:
	case FVGA_FORMAT_BGR888:
		return bytes / 3;
	case FVGA_FORMAT_RGB565 ... FVGA_FORMAT_XRGB4444:
		return bytes / 2;
	case FVGA_FORMAT_YUYV:
	case FVGA_FORMAT_UYVY:
		return bytes / 4 * 2;
	default:
		return bytes;
	}
}

size_t model_unpack(uint32_t *pixels, const uint8_t *source, size_t bytes, unsigned int format)
{
	size_t count = pixels_in(bytes, format);

	switch (format) {
	case FVGA_FORMAT_XRGB8888:
		unpack_words(pixels, count, source, false, OPAQUE);
		break;
	case FVGA_FORMAT_XBGR8888:
		unpack_words(pixels, count, source, true, OPAQUE);
		break;
	case FVGA_FORMAT_ARGB8888:
		unpack_words(pixels, count, source, false, 0);
		break;
	case FVGA_FORMAT_ABGR8888:
		unpack_words(pixels, count, source, true, 0);
		break;
	case FVGA_FORMAT_RGB888:
		for (size_t i = 0; i < count; i++)
			pixels[i] = rgb(source[3 * i + 2], source[3 * i + 1], source[3 * i]);
		break;
	case FVGA_FORMAT_RGB565:
		unpack_narrow(pixels, count, source, 5, 6, 5);
		break;
	case FVGA_FORMAT_XRGB1555:
		unpack_narrow(pixels, count, source, 5, 5, 5);
		break;
	case FVGA_FORMAT_XRGB4444:
		unpack_narrow(pixels, count, source, 4, 4, 4);
		break;
	case FVGA_FORMAT_RGB332:
		unpack_narrow(pixels, count, source, 3, 3, 2);
		break;
	case FVGA_FORMAT_BGR888:
		for (size_t i = 0; i < count; i++)
			pixels[i] = rgb(source[3 * i], source[3 * i + 1], source[3 * i + 2]);
		break;
	case FVGA_FORMAT_YUYV:
		unpack_pairs(pixels, count, source, source + 1);
		break;
	case FVGA_FORMAT_UYVY:
		unpack_pairs(pixels, count, source + 1, source);
		break;
	default:
		for (size_t i = 0; i < count; i++)
			pixels[i] = rgb(source[i], source[i], source[i]);
	}
	return count;
}

/* Bytes 0 and 2 of @lanes, each times @factor / 255 and rounded to nearest. */
static uint32_t scale_lanes(uint32_t lanes, uint32_t factor)
{
	uint32_t product = (lanes & EVEN_BYTES) * factor + 0x00800080;

	return (product + (product >> 8 & EVEN_BYTES)) >> 8 & EVEN_BYTES;
}

static uint32_t mix_lanes(uint32_t above, uint32_t weight, uint32_t below, uint32_t alpha)
{
	uint32_t sum = scale_lanes(above, weight) + scale_lanes(below, 255 - alpha);

	return (sum | (sum >> 8 & EVEN_BYTES) * 255) & EVEN_BYTES;
}

void model_blend(uint32_t *restrict below, const uint32_t *pixels, size_t count, uint32_t control)
{
	uint32_t plane_alpha = FIELD_GET(FVGA_PLANE_CONTROL_ALPHA, control);
	uint32_t mode = FIELD_GET(FVGA_PLANE_CONTROL_BLEND, control);
	uint32_t ignored_alpha = mode >= FVGA_BLEND_NONE ? 255 : 0;

	for (size_t i = 0; i < count; i++) {
		uint32_t alpha = scale_lanes(pixels[i] >> 24 | ignored_alpha, plane_alpha);
		uint32_t weight = mode == FVGA_BLEND_COVERAGE ? alpha : plane_alpha;

		below[i] = mix_lanes(pixels[i], weight, below[i], alpha) |
			   mix_lanes(pixels[i] >> 8, weight, below[i] >> 8, alpha) << 8;
	}
}

void model_look_up(uint32_t *pixels, size_t count, const uint32_t *table)
{
	for (size_t i = 0; i < count; i++) {
		pixels[i] = (table[pixels[i] >> 16 & 0xff] & FVGA_LUT_RED) |
			    (table[pixels[i] >> 8 & 0xff] & FVGA_LUT_GREEN) |
			    (table[pixels[i] & 0xff] & FVGA_LUT_BLUE);
	}
}

uint32_t model_crc(uint32_t crc, const uint32_t *pixels, size_t count)
{
	uint8_t bytes[3 * CRC_CHUNK + 1];

	for (size_t chunk; count; pixels += chunk, count -= chunk) {
		chunk = count < CRC_CHUNK ? count : CRC_CHUNK;
		for (size_t i = 0; i < chunk; i++) {
			uint32_t red_first = __builtin_bswap32(pixels[i] << 8);

			memcpy(bytes + 3 * i, &red_first, sizeof(red_first));
		}
		crc = crc32(crc, bytes, 3 * chunk);
	}
	return crc;
}

void model_test_card(uint32_t *pixels, size_t width, unsigned int row, unsigned int last_row)
{
	static const uint32_t bars[] = {
		WHITE, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, 0,
	};
	static const uint32_t ramps[] = { 0x010000, 0x000100, 0x000001, 0x010101 };

	for (uint32_t x = 0; x < width; x++) {
		if (!row || row == last_row)
			pixels[x] = WHITE;
		else if (row & BIT(8))
			pixels[x] = ramps[row >> 6 & 3] * (x & 0xff);
		else
			pixels[x] = bars[x / BAR_WIDTH % 8];
	}
	pixels[0] = WHITE;
	pixels[width - 1] = WHITE;
}

void model_dither(uint32_t *pixels, size_t width, unsigned int row, unsigned int dac_bits)
{
	static const uint8_t bayer[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 },
	};
	const uint32_t each_channel = 0x010101, low_bits = (0xff >> dac_bits) * each_channel;
	uint32_t bias[4];

	for (int x = 0; x < 4; x++)
		bias[x] = (bayer[row % 4][x] << (8 - dac_bits) >> 4) * each_channel;
	/* No channel borrows or carries, so all three go at once. The pins drop the low bits. */
	for (size_t x = 0; x < width; x++)
		pixels[x] += bias[x % 4] - (pixels[x] >> dac_bits & low_bits);
}
