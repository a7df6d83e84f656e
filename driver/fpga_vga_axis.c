// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Which source pixels a plane shows, one direction at a time.
 *
 * Each pixel shows the source under its centre. Starting from the unclipped
 * plane keeps the picture still when an edge of the screen cuts into it, and
 * mapping all planes into the margins alike keeps them in register.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "fpga_vga_axis.h"

#define FVGA_WEIGHT_BITS 7

u64 fvga_axis_step(const struct fvga_axis *axis)
{
	if (axis->inner == axis->screen)
		return axis->src_size / axis->dst_size;

	return div_u64(div_u64((u64)axis->src_size * axis->screen, axis->inner), axis->dst_size);
}

/* 1:1 counts as one. */
bool fvga_axis_is_whole_enlargement(const struct fvga_axis *axis)
{
	u64 rest;

	div64_u64_rem((u64)axis->dst_size * axis->inner * FVGA_ONE,
		      (u64)axis->src_size * axis->screen, &rest);

	return !rest;
}

/* The pixels of the inner picture whose centres are not beyond @edge of the screen */
static u32 fvga_axis_pixels_to(const struct fvga_axis *axis, u32 edge)
{
	return (2 * edge * axis->inner + axis->screen) / (2 * axis->screen);
}

/* The step must have been checked. */
struct fvga_run fvga_axis_run(const struct fvga_axis *axis)
{
	u32 first = fvga_axis_pixels_to(axis, axis->from);
	u32 step = fvga_axis_step(axis);
	/* From the plane's edge to the first centre, in pixels times twice the screen's size */
	u64 distance = (2LL * first + 1) * axis->screen - 2LL * axis->dst * axis->inner;

	return (struct fvga_run) {
		.first = axis->margin + first,
		.count = fvga_axis_pixels_to(axis, axis->to) - first,
		.step = step,
		.offset = DIV_ROUND_UP_ULL(distance * step, 2 * axis->screen),
	};
}

/*
 * Without the filter, a centre between two pixels takes the one that the run
 * reaches first. With it, nothing outside the source is mixed in.
 */
struct fvga_taps fvga_axis_taps(const struct fvga_axis *axis, const struct fvga_run *run,
				unsigned int point, bool filter, bool backwards)
{
	u32 length = (run->count - 1) * run->step;
	u32 end = axis->src + axis->src_size;
	u32 start = backwards ? end - run->offset : axis->src + run->offset;
	struct fvga_taps taps;
	u32 lowest;

	/*
	 * The core names the pixel after the position, and cuts its weight short.
	 * Backwards that has to round up, for the picture to be a mirror image.
	 */
	if (filter)
		start += (1U << (point - 1)) - (backwards ? 1 : 1U << (point - FVGA_WEIGHT_BITS));
	else if (!backwards)
		start--;

	lowest = backwards ? start - length : start;
	taps.first = lowest >> point;
	taps.last = (lowest + length) >> point;
	if (filter) {
		taps.first = max(taps.first, (axis->src >> point) + 1) - 1;
		/* One more, since chroma lies between pixels. */
		taps.last = min(taps.last + 1, (end - 1) >> point);
	}
	taps.start = start - (taps.first << point);

	return taps;
}
