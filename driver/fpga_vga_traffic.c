// SPDX-License-Identifier: GPL-2.0-or-later
/* What the planes' registers ask of their buffers and of memory. Touches no hardware. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include <drm/drm_modes.h>

#include "fpga_vga_axis.h"
#include "fpga_vga_traffic.h"
#include "fpga_vga_window.h"

/* The core asks for a burst only with room for a whole one, and a line may start in mid-word. */
#define FVGA_SPARE_WORDS	17
#define FVGA_SLOTS		4
#define FVGA_CHROMA_SLOT_SHARE	4

#define FVGA_VIDEO_CONTROL	(FVGA_PLANE_CONTROL_X_WHOLE | FVGA_PLANE_CONTROL_Y_WHOLE | \
				 FVGA_PLANE_CONTROL_FILTER_Y | FVGA_PLANE_CONTROL_REFLECT_X)

/**
 * struct fvga_traffic - the bytes that the planes read for a line on the screen
 * @peak: on a line where each reads its most
 * @largest: the most that one stream needs to keep up
 * @spread: how much of its peak that stream can read on other lines
 * @fill: what the buffers hold before a frame's first line
 */
struct fvga_traffic {
	u32 peak;
	u32 largest;
	u32 spread;
	u32 fill;
};

static u32 fvga_traffic_bytes(u32 line)
{
	return FIELD_GET(FVGA_PLANE_LINE_LAST_BYTE, line) + 1;
}

static unsigned int fvga_traffic_chroma_planes(const struct fvga_window *window)
{
	if (fvga_window_format(window) < FVGA_FORMAT_NV12)
		return 0;

	return fvga_window_format(window) == FVGA_FORMAT_YUV420 ? 2 : 1;
}

static u32 fvga_traffic_y_step(const struct fvga_window *window)
{
	return FIELD_GET(FVGA_PLANE_CONTROL_Y_WHOLE, window->control) * FVGA_ONE +
	       FIELD_GET(FVGA_PLANE_Y_SCALE_STEP, window->y_scale) + 1;
}

/* The longest line of which the plane's buffer holds two, and which can be mixed with another */
u32 fvga_traffic_slot_bytes(const struct fvga_limits *limits, enum fvga_plane_id id)
{
	return limits->planes[id].buffer_bytes / 2 - FVGA_SPARE_WORDS * limits->bus_bytes;
}

static int fvga_traffic_check_line(u32 line, u32 most, const char *purpose, struct fvga_reason *why)
{
	if (fvga_traffic_bytes(line) > most)
		return fvga_refuse(why, -EINVAL,
				   "a line of %u bytes is too long %s; the limit is %u",
				   fvga_traffic_bytes(line), purpose, most);

	return 0;
}

int fvga_traffic_check_lines(const struct fvga_limits *limits, enum fvga_plane_id id,
			     const struct fvga_window *window, const struct drm_display_mode *mode,
			     struct fvga_reason *why)
{
	bool repeats = mode->flags & DRM_MODE_FLAG_DBLSCAN ||
		       fvga_traffic_y_step(window) < FVGA_ONE;
	u32 buffer = limits->planes[id].buffer_bytes, spare = FVGA_SPARE_WORDS * limits->bus_bytes;
	unsigned int chroma_planes = fvga_traffic_chroma_planes(window);
	u32 control = window->control, slot = fvga_traffic_slot_bytes(limits, id);

	if (mode->htotal < FVGA_VIDEO_HTOTAL &&
	    (chroma_planes || control & FVGA_PLANE_CONTROL_Y_WHOLE))
		return fvga_refuse(why, -EINVAL,
				   "shrinking and planar formats need an htotal of %u",
				   FVGA_VIDEO_HTOTAL);

	if (chroma_planes) {
		u32 room = buffer / FVGA_CHROMA_SLOT_SHARE / chroma_planes - spare;
		int ret = fvga_traffic_check_line(window->chroma_line, room, "for chroma", why);

		if (ret)
			return ret;
	}

	if (control & FVGA_PLANE_CONTROL_REFLECT_X)
		return fvga_traffic_check_line(window->line, slot, "to be reflected", why);
	if (control & FVGA_PLANE_CONTROL_FILTER_Y)
		return fvga_traffic_check_line(window->line, slot, "to be filtered", why);
	if (control & FVGA_PLANE_CONTROL_X_WHOLE)
		return fvga_traffic_check_line(window->line, repeats ? slot : buffer - spare,
					       "to be shrunk", why);
	if (repeats)
		return fvga_traffic_check_line(window->line, buffer / 4 * 3, "to be repeated", why);

	return 0;
}

/* A cursor of the advertised size is always allowed for, so that its updates cannot fail. */
static u32 fvga_traffic_cursor(const struct fvga_limits *limits,
			       const struct drm_display_mode *mode)
{
	if (!limits->planes[FVGA_CURSOR].formats)
		return 0;

	return 4 * min_t(u32, mode->hdisplay, FVGA_CURSOR_SIZE);
}

/* Beside such a cursor, the planes read @line_bytes on every line. */
int fvga_traffic_check_rate(const struct fvga_limits *limits, const struct drm_display_mode *mode,
			    u32 line_bytes, struct fvga_reason *why)
{
	u64 bandwidth;

	line_bytes += fvga_traffic_cursor(limits, mode);
	bandwidth = DIV_ROUND_UP_ULL(mode->clock * 1000ULL * line_bytes, mode->htotal);
	if (bandwidth > limits->max_bandwidth)
		return fvga_refuse(why, -EINVAL,
				   "the planes need a bandwidth of %llu MB/s, above the board's limit of %u MB/s",
				   DIV_ROUND_UP_ULL(bandwidth, 1000000),
				   limits->max_bandwidth / 1000000);

	return 0;
}

/*
 * A stream that mixes lines reads two on some rows, once its @step is above 1.
 * Its four slots spread those over the rows around, at 2 step - 1 lines a row.
 * But streams take turns, so only the largest can count on getting that much.
 */
static void fvga_traffic_add(struct fvga_traffic *traffic, u32 bytes, u32 step)
{
	u32 lines = clamp(2 * step, 2 * FVGA_ONE, 3 * FVGA_ONE) - FVGA_ONE;
	u32 steady = ((u64)bytes * lines + FVGA_ONE - 1) >> FVGA_POINT;
	u32 peak = step > FVGA_ONE ? 2 * bytes : bytes;

	traffic->peak += peak;
	if (steady > traffic->largest) {
		traffic->largest = steady;
		traffic->spread = peak - steady;
	}
}

/* The most that a line takes in whole words */
static u32 fvga_traffic_words(const struct fvga_limits *limits, u32 address, u32 line)
{
	u32 mask = limits->bus_bytes - 1;

	return (fvga_traffic_bytes(line) + (line & mask ? mask : address & mask) + mask) & ~mask;
}

static void fvga_traffic_add_plane(struct fvga_traffic *traffic, const struct fvga_limits *limits,
				   enum fvga_plane_id id, const struct fvga_window *window,
				   const struct drm_display_mode *mode)
{
	u32 step = fvga_traffic_y_step(window) << !!(mode->flags & DRM_MODE_FLAG_INTERLACE);
	unsigned int chroma_planes = fvga_traffic_chroma_planes(window);
	bool filter = window->control & FVGA_PLANE_CONTROL_FILTER_Y;
	u32 bytes = fvga_traffic_bytes(window->line), i, chroma = 0;

	/* A plain plane's buffer evens out the part words. */
	if (window->control & FVGA_VIDEO_CONTROL || chroma_planes)
		bytes = fvga_traffic_words(limits, window->address, window->line);
	fvga_traffic_add(traffic, bytes, filter ? step : FVGA_ONE);
	traffic->fill += filter ? FVGA_SLOTS * bytes : limits->planes[id].buffer_bytes;

	for (i = 0; i < chroma_planes; i++)
		chroma += fvga_traffic_words(limits,
					     window->chroma_address + i * window->chroma_gap,
					     window->chroma_line);
	filter = window->control & FVGA_PLANE_CONTROL_FILTER_CHROMA;
	fvga_traffic_add(traffic, chroma, filter ? DIV_ROUND_UP(step, 2) : FVGA_ONE);
	traffic->fill += FVGA_SLOTS * chroma;
}

/* Lines that are mixed have to be there by the first row. */
static int fvga_traffic_check_blanking(const struct fvga_limits *limits,
				       const struct drm_display_mode *mode, u32 fill,
				       struct fvga_reason *why)
{
	u32 lines = mode->vtotal - mode->vdisplay;

	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		lines /= 2;
	if (mode->flags & DRM_MODE_FLAG_DBLSCAN)
		lines *= 2;
	if (limits->planes[FVGA_CURSOR].formats)
		fill += limits->planes[FVGA_CURSOR].buffer_bytes;

	if ((u64)lines * mode->htotal * limits->max_bandwidth < mode->clock * 1000ULL * fill)
		return fvga_refuse(why, -EINVAL,
				   "%u lines of blanking are too few to read %u bytes ahead for the filter",
				   lines, fill);

	return 0;
}

/* The planes buffer about a line, so the limit applies to the worst. A window may be NULL. */
int fvga_traffic_check(const struct fvga_limits *limits, const struct drm_display_mode *mode,
		       const struct fvga_window *const windows[FVGA_CURSOR], u32 cursor_width,
		       struct fvga_reason *why)
{
	struct fvga_traffic traffic = { };
	unsigned int id;
	u32 control = 0;
	int ret;

	for (id = 0; id < FVGA_CURSOR; id++) {
		if (windows[id] && windows[id]->control) {
			fvga_traffic_add_plane(&traffic, limits, id, windows[id], mode);
			control |= windows[id]->control;
		}
	}

	/* A wider cursor counts wherever it is, so that no move can fail. */
	cursor_width = min_t(u32, cursor_width, mode->hdisplay);
	if (cursor_width > FVGA_CURSOR_SIZE)
		traffic.peak += 4 * (cursor_width - FVGA_CURSOR_SIZE);

	ret = fvga_traffic_check_rate(limits, mode, traffic.peak - traffic.spread, why);
	if (ret || !(control & (FVGA_PLANE_CONTROL_FILTER_Y | FVGA_PLANE_CONTROL_FILTER_CHROMA)))
		return ret;

	return fvga_traffic_check_blanking(limits, mode, traffic.fill, why);
}
