/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_AXIS_H
#define FPGA_VGA_AXIS_H

#include <linux/types.h>

/* Source coordinates are 16.16 fixed point. A chroma line's have one more bit after the point. */
#define FVGA_POINT		16
#define FVGA_CHROMA_POINT	17
#define FVGA_ONE		0x10000U

/**
 * struct fvga_axis - a plane and the screen, in one direction
 * @src: where the source starts, in 16.16
 * @src_size: its size, in 16.16
 * @dst: where the plane starts on the screen, before clipping
 * @dst_size: its size
 * @from: where it starts after clipping
 * @to: where it then ends
 * @screen: the mode's size
 * @margin: the margin before the picture
 * @inner: the size that the margins leave for the picture
 */
struct fvga_axis {
	u32 src;
	u32 src_size;
	s32 dst;
	u32 dst_size;
	u32 from;
	u32 to;
	u32 screen;
	u32 margin;
	u32 inner;
};

/**
 * struct fvga_run - the pixels at the pins that show a plane, in one direction
 * @first: the first of them
 * @count: how many; margins can leave none
 * @step: from one's centre to the next's, in the source
 * @offset: from the source's edge to the first one's centre
 */
struct fvga_run {
	u32 first;
	u32 count;
	u32 step;
	u32 offset;
};

/**
 * struct fvga_taps - the source pixels that a run needs
 * @first: the lowest
 * @last: the highest
 * @start: the run's first position as the core counts it, from @first
 */
struct fvga_taps {
	u32 first;
	u32 last;
	u32 start;
};

u64 fvga_axis_step(const struct fvga_axis *axis);
bool fvga_axis_is_whole_enlargement(const struct fvga_axis *axis);
struct fvga_run fvga_axis_run(const struct fvga_axis *axis);
struct fvga_taps fvga_axis_taps(const struct fvga_axis *axis, const struct fvga_run *run,
				unsigned int point, bool filter, bool backwards);

#endif
