/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The suites are linked into the driver. They touch no hardware, and run without a core. */
#ifndef FPGA_VGA_TEST_H
#define FPGA_VGA_TEST_H

#include <kunit/test.h>
#include <linux/sizes.h>

#include <drm/drm_modes.h>

#include "../fpga_vga_limits.h"

#define FVGA_TEST_MODE(khz, hd, hss, hse, ht, vd, vss, vse, vt, mode_flags)		\
	{										\
		.clock = (khz), .flags = (mode_flags),					\
		.hdisplay = (hd), .hsync_start = (hss), .hsync_end = (hse), .htotal = (ht),	\
		.vdisplay = (vd), .vsync_start = (vss), .vsync_end = (vse), .vtotal = (vt),	\
	}

#define FVGA_TEST_VGA(flags) FVGA_TEST_MODE(25175, 640, 656, 752, 800, 480, 490, 492, 525, flags)

/* A DE10-Nano with the default build of the core */
#define FVGA_TEST_LIMITS {								\
	.max_clock_hz = 165000000,							\
	.max_bandwidth = 800000000,							\
	.bus_bytes = 16,								\
	.planes = { { 0x3ff, SZ_16K, true }, { 0x5ff, SZ_16K, true }, { 0x4, SZ_4K } },	\
}

/* The same with the video path */
#define FVGA_TEST_VIDEO_LIMITS {							\
	.max_bandwidth = 800000000,							\
	.bus_bytes = 16,								\
	.planes = {									\
		{ 0xffff, SZ_16K, true, true, true, true },				\
		{ 0xfdff, SZ_16K, true, true, true, true },				\
		{ 0x4, SZ_4K, true, true, false, true },				\
	},										\
}

#endif
