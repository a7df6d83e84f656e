/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A plane's registers. */
#ifndef FPGA_VGA_WINDOW_H
#define FPGA_VGA_WINDOW_H

#include <linux/bitfield.h>
#include <linux/string.h>

#include "fpga_vga_limits.h"
#include "fpga_vga_regs.h"

/* The bytes of a pixel may lie in this many buffers. */
#define FVGA_BUFFERS 3

/* All zero for a plane that is not visible. */
struct fvga_window {
	u32 control;
	u32 address;
	u32 line;
	u32 x;
	u32 y;
	u32 x_scale;
	u32 y_scale;
	u32 columns;
	u32 rows;
	u32 chroma_address;
	u32 chroma_gap;
	u32 chroma_line;
	u32 chroma_rows;
};

static inline enum fvga_format fvga_window_format(const struct fvga_window *window)
{
	return FIELD_GET(FVGA_PLANE_CONTROL_FORMAT, window->control);
}

/* In mid-frame, only the address can change, and only by whole memory words. */
static inline bool fvga_window_can_flip(const struct fvga_limits *limits,
					const struct fvga_window *from,
					const struct fvga_window *to)
{
	struct fvga_window flipped = *from;

	flipped.address = to->address;

	return !memcmp(&flipped, to, sizeof(*to)) &&
	       !((from->address - to->address) & (limits->bus_bytes - 1));
}

#endif
