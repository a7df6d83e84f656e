/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The core's arithmetic, on runs of 0xAARRGGBB pixels. @control is a plane's CONTROL register. */
#ifndef MODEL_PIXELS_H
#define MODEL_PIXELS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * Unpacks the pixels that lie wholly within @bytes, and returns how many. Y'CbCr comes out as
 * 0xffYYUUVV, without chroma if that has planes of its own.
 */
size_t model_unpack(uint32_t *pixels, const uint8_t *source, size_t bytes, unsigned int format);
bool model_is_yuv(unsigned int format);
void model_yuv_to_rgb(uint32_t *pixels, size_t count, uint32_t control);

void model_blend(uint32_t *below, const uint32_t *pixels, size_t count, uint32_t control);
void model_look_up(uint32_t *pixels, size_t count, const uint32_t *table);
uint32_t model_crc(uint32_t crc, const uint32_t *pixels, size_t count);

/* These take a whole row. */
void model_test_card(uint32_t *pixels, size_t width, unsigned int row, unsigned int last_row);
void model_dither(uint32_t *pixels, size_t width, unsigned int row, unsigned int dac_bits);

#endif
