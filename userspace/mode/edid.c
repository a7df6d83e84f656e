// SPDX-License-Identifier: GPL-2.0-or-later
/* Layouts: VESA E-EDID 1.4 and VTB-EXT. What reads back: drm_mode_detailed() in the kernel. */
#include "mode/edid.h"

#include <string.h>

#define BASE_MODES 3 /* the fourth descriptor is the name, which is required */
#define BASE_EXTENSION_COUNT 0x7e
#define DUMMY_DESCRIPTOR_TAG 0x10
#define VTB_TAG 0x10
#define VTB_DESCRIPTORS 5
#define VTB_MODES 6

#define MIN_ACTIVE 64 /* the kernel ignores smaller modes */

#define TIMING_INTERLACED 0x80
#define TIMING_SEPARATE_SYNC 0x18
#define TIMING_VSYNC_HIGH 0x04
#define TIMING_HSYNC_HIGH 0x02

_Static_assert(EDID_MAX_MODES == BASE_MODES + (EDID_MAX_BLOCKS - 1) * VTB_MODES, "blocks are full");

/* One axis of a detailed timing. */
struct lengths {
	unsigned int active, blank, front, sync;
};

static struct lengths lengths_of(const struct axis *axis, bool per_field)
{
	unsigned int fields = per_field ? 2 : 1;

	return (struct lengths){
		.active = axis->active / fields,
		.blank = (axis->total - axis->active) / fields,
		.front = (axis->sync_start - axis->active) / fields,
		.sync = (axis->sync_end - axis->sync_start) / fields,
	};
}

unsigned int edid_rounded_clock_khz(const struct mode *mode)
{
	return (mode->clock_khz + EDID_CLOCK_STEP_KHZ / 2) / EDID_CLOCK_STEP_KHZ * EDID_CLOCK_STEP_KHZ;
}

/* The kernel doubles an interlaced timing's lines if that gives one of these sizes. */
static bool is_television_size(unsigned int width, unsigned int height)
{
	if (height == 480 || height == 576)
		return width == 720 || width == 1440 || width == 2880;
	return width == 1920 && height == 1080;
}

bool edid_counts_fields(const struct mode *mode)
{
	return mode_is_interlaced(mode) && is_television_size(mode->h.active, mode->v.active) &&
	       mode->v.sync_start % 2 == 0 && mode->v.sync_end % 2 == 0 && mode->v.total % 2 == 1;
}

static bool check_ranges(const struct mode *mode, char reason[REASON_SIZE])
{
	struct lengths h = lengths_of(&mode->h, false);
	struct lengths v = lengths_of(&mode->v, edid_counts_fields(mode));
	const struct {
		const char *field;
		unsigned int value, min, max;
	} ranges[] = {
		{ "pixel clock in kHz", edid_rounded_clock_khz(mode), 10, 655350 },
		{ "width", h.active, MIN_ACTIVE, 4095 },
		{ "horizontal blanking", h.blank, 1, 4095 },
		{ "horizontal front porch", h.front, 0, 1023 },
		{ "horizontal sync width", h.sync, 1, 1023 },
		{ "height", v.active, MIN_ACTIVE, 4095 },
		{ "vertical blanking", v.blank, 1, 4095 },
		{ "vertical front porch", v.front, 0, 63 },
		{ "vertical sync width", v.sync, 1, 63 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		if (ranges[i].value < ranges[i].min || ranges[i].value > ranges[i].max) {
			snprintf(reason, REASON_SIZE,
				 "the %s is %u, and the kernel reads only %u to %u from an EDID",
				 ranges[i].field, ranges[i].value, ranges[i].min, ranges[i].max);
			return false;
		}
	}
	return true;
}

bool edid_can_hold(const struct mode *mode, char reason[REASON_SIZE])
{
	if (mode->flags & DRM_MODE_FLAG_DBLSCAN) {
		snprintf(reason, REASON_SIZE,
			 "an EDID has no doublescan flag; double the vertical figures instead");
		return false;
	}
	if (mode->flags & MODE_CSYNC_FLAGS) {
		snprintf(reason, REASON_SIZE,
			 "the kernel ignores composite sync in an EDID; drop the flag and set composite sync in the device tree");
		return false;
	}
	if (mode_is_interlaced(mode) && is_television_size(mode->h.active, 2 * mode->v.active)) {
		snprintf(reason, REASON_SIZE,
			 "the kernel would take interlaced %ux%u for one field, and double its height",
			 mode->h.active, mode->v.active);
		return false;
	}
	return check_ranges(mode, reason);
}

static void put_timing(uint8_t *out, const struct mode *mode)
{
	unsigned int clock = edid_rounded_clock_khz(mode) / EDID_CLOCK_STEP_KHZ;
	struct lengths h = lengths_of(&mode->h, false);
	struct lengths v = lengths_of(&mode->v, edid_counts_fields(mode));

	out[0] = clock;
	out[1] = clock >> 8;
	out[2] = h.active;
	out[3] = h.blank;
	out[4] = (h.active >> 8) << 4 | h.blank >> 8;
	out[5] = v.active;
	out[6] = v.blank;
	out[7] = (v.active >> 8) << 4 | v.blank >> 8;
	out[8] = h.front;
	out[9] = h.sync;
	out[10] = (v.front & 0xf) << 4 | (v.sync & 0xf);
	out[11] = (h.front >> 8) << 6 | (h.sync >> 8) << 4 | (v.front >> 4) << 2 | v.sync >> 4;
	/* The picture's size is unknown, and it has no border. */
	out[17] = TIMING_SEPARATE_SYNC | (mode_is_interlaced(mode) ? TIMING_INTERLACED : 0) |
		  (mode->flags & DRM_MODE_FLAG_PVSYNC ? TIMING_VSYNC_HIGH : 0) |
		  (mode->flags & DRM_MODE_FLAG_PHSYNC ? TIMING_HSYNC_HIGH : 0);
}

static void put_base_block(uint8_t *block, const struct mode *modes, size_t count)
{
	static const uint8_t fixed[EDID_DESCRIPTORS] = {
		0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00,
		0x31, 0xd8,			    /* maker: "LNX", Linux's own code */
		0x00, 0x00, 0x00, 0x00, 0x00, 0x00, /* no product code or serial number */
		0xff, 2020 - 1990,		    /* model year */
		1, 4,				    /* version */
		0x68,				    /* analog, 0.7 V, separate syncs */
		0, 0,				    /* size unknown */
		220 - 100,			    /* gamma 2.2 */
		0x0e,				    /* RGB, sRGB, the first timing is native */
		0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54, /* sRGB's primaries */
		0x00, 0x00, 0x00,				/* no established timings */
		1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, /* no standard timings */
	};
	static const uint8_t name[EDID_DESCRIPTOR_SIZE] = {
		0, 0, 0, 0xfc, 0, 'v', 'g', 'a', 'c', 't', 'l', '\n', ' ', ' ', ' ', ' ', ' ', ' ',
	};
	uint8_t *descriptor = block + EDID_DESCRIPTORS;

	memcpy(block, fixed, sizeof(fixed));
	for (size_t i = 0; i < BASE_MODES; i++, descriptor += EDID_DESCRIPTOR_SIZE) {
		if (i < count)
			put_timing(descriptor, &modes[i]);
		else
			descriptor[3] = DUMMY_DESCRIPTOR_TAG;
	}
	memcpy(descriptor, name, sizeof(name));
}

/* A CTA-861 extension would oblige the list to include 640x480, which a 15 kHz monitor lacks. */
static void put_vtb_block(uint8_t *block, const struct mode *modes, size_t count)
{
	block[0] = VTB_TAG;
	block[1] = 1; /* version */
	block[2] = count < VTB_MODES ? count : VTB_MODES;
	for (size_t i = 0; i < block[2]; i++)
		put_timing(block + VTB_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE, &modes[i]);
}

static void put_checksum(uint8_t *block)
{
	for (size_t i = 0; i < EDID_BLOCK_SIZE - 1; i++)
		block[EDID_BLOCK_SIZE - 1] -= block[i];
}

size_t edid_build(const struct mode *modes, size_t count,
		  uint8_t edid[EDID_MAX_BLOCKS * EDID_BLOCK_SIZE])
{
	size_t size = EDID_BLOCK_SIZE;

	memset(edid, 0, (size_t)EDID_MAX_BLOCKS * EDID_BLOCK_SIZE);
	put_base_block(edid, modes, count);
	for (size_t done = BASE_MODES; done < count; done += VTB_MODES, size += EDID_BLOCK_SIZE) {
		put_vtb_block(edid + size, modes + done, count - done);
		edid[BASE_EXTENSION_COUNT]++;
	}
	for (size_t offset = 0; offset < size; offset += EDID_BLOCK_SIZE)
		put_checksum(edid + offset);
	return size;
}
