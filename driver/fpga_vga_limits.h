/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a core on a board can do, and how the checks say that something is beyond it. */
#ifndef FPGA_VGA_LIMITS_H
#define FPGA_VGA_LIMITS_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/stdarg.h>
#include <linux/types.h>

/* The size that is advertised and always has its bandwidth, and the largest */
#define FVGA_CURSOR_SIZE	128
#define FVGA_MAX_CURSOR_SIZE	256

#define FVGA_LUT_SIZE		256
#define FVGA_ALL_PLANES		GENMASK(FVGA_PLANES - 1, 0)

/* Also the number of the plane's commit group, and its place in the stack. */
enum fvga_plane_id {
	FVGA_PRIMARY,
	FVGA_OVERLAY,
	FVGA_CURSOR,
	FVGA_PLANES
};

/**
 * struct fvga_plane_limits - what a plane was built with
 * @formats: a bit for each &enum fvga_format; 0 if the plane was left out
 * @buffer_bytes: size of its ring buffer
 * @scaler: it can enlarge
 * @shrink: it can shrink
 * @filter: it can mix pixels
 * @reflect: it can reflect
 */
struct fvga_plane_limits {
	u32 formats;
	u32 buffer_bytes;
	bool scaler;
	bool shrink;
	bool filter;
	bool reflect;
};

/**
 * struct fvga_limits - from the capability registers and the device tree
 * @max_clock_hz: the board's highest pixel clock
 * @max_bandwidth: bytes per second that all planes together may read
 * @composite_sync: the hsync pin carries composite sync in every mode
 * @sync_on_green: the DAC adds sync to green
 * @equalise: the core can put equalising pulses in composite sync
 * @bus_bytes: size of a memory word
 * @planes: by &enum fvga_plane_id
 */
struct fvga_limits {
	u32 max_clock_hz;
	u32 max_bandwidth;
	bool composite_sync;
	bool sync_on_green;
	bool equalise;
	u32 bus_bytes;
	struct fvga_plane_limits planes[FVGA_PLANES];
};

struct fvga_reason {
	char text[128];
};

/* Fills in @why and returns @code. */
static inline __printf(3, 4) int fvga_refuse(struct fvga_reason *why, int code,
					     const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(why->text, sizeof(why->text), format, args);
	va_end(args);

	return code;
}

#endif
