// SPDX-License-Identifier: GPL-2.0-or-later
/* Which plane states the core can show, and their register values. Touches no hardware. */

#include <linux/minmax.h>

#include <drm/drm_blend.h>
#include <drm/drm_connector.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "fpga_vga_axis.h"
#include "fpga_vga_format.h"
#include "fpga_vga_placement.h"
#include "fpga_vga_traffic.h"

#define FVGA_MAX_SHRINK 4

static const enum fvga_blend fvga_blends[] = {
	[DRM_MODE_BLEND_PREMULTI] = FVGA_BLEND_PREMULTIPLIED,
	[DRM_MODE_BLEND_COVERAGE] = FVGA_BLEND_COVERAGE,
	[DRM_MODE_BLEND_PIXEL_NONE] = FVGA_BLEND_NONE,
};

/**
 * struct fvga_view - how the core walks through a framebuffer
 * @x: across it
 * @y: down it; when reflected, up from an even number of lines
 * @columns: those of the window
 * @rows: likewise
 * @reflect_x: the columns go from right to left
 * @reflect_y: the rows go up
 * @filter: pixels are to be mixed
 */
struct fvga_view {
	struct fvga_axis x, y;
	struct fvga_run columns, rows;
	bool reflect_x, reflect_y;
	bool filter;
};

static int fvga_placement_check_scale(const struct fvga_placement *placement, u32 src_size,
				      u32 dst_size, struct fvga_reason *why)
{
	bool scaler = placement->limits->planes[placement->id].scaler;
	u64 unscaled = (u64)dst_size * FVGA_ONE;

	if (!src_size || !dst_size)
		return fvga_refuse(why, -ERANGE, "the plane has no width or no height");
	/* The cursor's scaler is for the margins. Its bandwidth goes by its width. */
	if (src_size != unscaled && (!scaler || placement->id == FVGA_CURSOR))
		return fvga_refuse(why, -ERANGE, "this plane cannot be scaled");
	if (src_size > unscaled && !placement->limits->planes[placement->id].shrink)
		return fvga_refuse(why, -ERANGE, "a plane cannot be made smaller than its source");
	if (src_size > FVGA_MAX_SHRINK * unscaled)
		return fvga_refuse(why, -ERANGE, "a plane can be shrunk to 1/%u at most",
				   FVGA_MAX_SHRINK);
	if (src_size < dst_size)
		return fvga_refuse(why, -ERANGE, "a plane can be enlarged 65536 times at most");

	return 0;
}

/* The limits that hold wherever the plane is. */
int fvga_placement_check(const struct fvga_placement *placement, struct fvga_reason *why)
{
	const struct drm_plane_state *state = placement->state;
	int ret;

	if (placement->id == FVGA_CURSOR &&
	    max(state->crtc_w, state->crtc_h) > FVGA_MAX_CURSOR_SIZE)
		return fvga_refuse(why, -EINVAL, "a cursor of %ux%u is larger than %ux%u",
				   state->crtc_w, state->crtc_h,
				   FVGA_MAX_CURSOR_SIZE, FVGA_MAX_CURSOR_SIZE);

	ret = fvga_format_check_layout(state->fb, why);
	if (ret)
		return ret;

	ret = fvga_placement_check_scale(placement, state->src_w, state->crtc_w, why);
	if (ret)
		return ret;

	return fvga_placement_check_scale(placement, state->src_h, state->crtc_h, why);
}

static int fvga_placement_inset(struct fvga_axis *axis, u32 screen, u32 before, u32 after,
				struct fvga_reason *why)
{
	axis->screen = screen;
	axis->margin = before;
	axis->inner = screen - before - after;

	if (before + after >= screen || fvga_axis_step(axis) > FVGA_MAX_SHRINK * FVGA_ONE)
		return fvga_refuse(why, -ERANGE,
				   "margins of %u and %u in %u shrink the plane below 1/%u",
				   before, after, screen, FVGA_MAX_SHRINK);

	return 0;
}

/* Pixel art stays sharp, and so does any plane that is not scaled. */
static bool fvga_placement_filters(const struct fvga_placement *placement,
				   const struct fvga_view *view)
{
	if (!placement->limits->planes[placement->id].filter ||
	    placement->state->scaling_filter == DRM_SCALING_FILTER_NEAREST_NEIGHBOR ||
	    placement->mode->htotal < FVGA_VIDEO_HTOTAL)
		return false;
	if (view->columns.step == FVGA_ONE && view->rows.step == FVGA_ONE)
		return false;

	return placement->state->fb->format->is_yuv ||
	       !fvga_axis_is_whole_enlargement(&view->x) ||
	       !fvga_axis_is_whole_enlargement(&view->y);
}

static int fvga_placement_view(const struct fvga_placement *placement, struct fvga_view *view,
			       struct fvga_reason *why)
{
	const struct drm_connector_tv_margins *margins = placement->margins;
	const struct drm_display_mode *mode = placement->mode;
	const struct drm_plane_state *state = placement->state;
	bool turned = state->rotation & DRM_MODE_ROTATE_180;
	int ret;

	view->x = (struct fvga_axis) {
		state->src_x, state->src_w, state->crtc_x, state->crtc_w,
		state->dst.x1, state->dst.x2,
	};
	view->y = (struct fvga_axis) {
		state->src_y, state->src_h, state->crtc_y, state->crtc_h,
		state->dst.y1, state->dst.y2,
	};
	view->reflect_x = turned != !!(state->rotation & DRM_MODE_REFLECT_X);
	view->reflect_y = turned != !!(state->rotation & DRM_MODE_REFLECT_Y);
	if (view->reflect_y)
		view->y.src = round_up(state->fb->height, 2) * FVGA_ONE -
			      state->src_y - state->src_h;

	ret = fvga_placement_inset(&view->x, mode->hdisplay, margins->left, margins->right, why);
	if (ret)
		return ret;

	ret = fvga_placement_inset(&view->y, mode->vdisplay, margins->top, margins->bottom, why);
	if (ret)
		return ret;

	view->columns = fvga_axis_run(&view->x);
	view->rows = fvga_axis_run(&view->y);
	view->filter = fvga_placement_filters(placement, view);

	return 0;
}

static u32 fvga_placement_control(const struct fvga_placement *placement,
				  const struct fvga_view *view)
{
	const struct drm_plane_state *state = placement->state;
	const struct drm_format_info *info = state->fb->format;
	enum fvga_format format = fvga_format_from_fourcc(info->format);
	enum fvga_blend blend = fvga_blends[state->pixel_blend_mode];

	/* ARGB8888 stands in for XRGB8888. */
	if (!(placement->limits->planes[placement->id].formats & BIT(format))) {
		format = FVGA_FORMAT_ARGB8888;
		blend = FVGA_BLEND_NONE;
	}

	return FVGA_PLANE_CONTROL_ENABLE |
	       FIELD_PREP(FVGA_PLANE_CONTROL_FORMAT, format) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_BLEND, blend) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_ALPHA, state->alpha >> 8) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_BT709,
			  info->is_yuv && state->color_encoding == DRM_COLOR_YCBCR_BT709) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_FULL_RANGE,
			  info->is_yuv && state->color_range == DRM_COLOR_YCBCR_FULL_RANGE) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_REFLECT_X, view->reflect_x) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_REFLECT_Y, view->reflect_y) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_FILTER_X, view->filter) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_X_WHOLE, (view->columns.step - 1) / FVGA_ONE) |
	       FIELD_PREP(FVGA_PLANE_CONTROL_Y_WHOLE, (view->rows.step - 1) / FVGA_ONE);
}

/* Of a @column of samples and a @line of the view, in one of the framebuffer's planes */
static u32 fvga_placement_address(const struct fvga_placement *placement,
				  const struct fvga_view *view, unsigned int i,
				  u32 column, u32 line)
{
	const struct drm_framebuffer *fb = placement->state->fb;

	if (view->reflect_y)
		line = round_up(fb->height, 2) / (i ? 2 : 1) - 1 - line;

	return placement->buffers[i] + fb->offsets[i] + line * fb->pitches[i] +
	       column * fb->format->cpp[i];
}

static u32 fvga_placement_line(const struct fvga_view *view, u32 pitch, u32 bytes)
{
	return FIELD_PREP(FVGA_PLANE_LINE_PITCH, view->reflect_y ? -pitch : pitch) |
	       FIELD_PREP(FVGA_PLANE_LINE_LAST_BYTE, bytes - 1);
}

static u32 fvga_placement_scale(const struct fvga_run *run, const struct fvga_taps *taps)
{
	return FIELD_PREP(FVGA_PLANE_X_SCALE_STEP, (run->step - 1) % FVGA_ONE) |
	       FIELD_PREP(FVGA_PLANE_X_SCALE_PHASE, taps->start % FVGA_ONE);
}

static u32 fvga_placement_edges(const struct fvga_run *run)
{
	return FIELD_PREP(FVGA_PLANE_X_FIRST, run->first) |
	       FIELD_PREP(FVGA_PLANE_X_LAST, run->first + run->count - 1);
}

/* A chroma line is sited between its two lines of luma. */
static void fvga_placement_chroma(const struct fvga_placement *placement,
				  const struct fvga_view *view, const struct fvga_taps *x,
				  struct fvga_window *window)
{
	struct fvga_taps y = fvga_axis_taps(&view->y, &view->rows, FVGA_CHROMA_POINT,
					    view->filter, false);
	const struct drm_framebuffer *fb = placement->state->fb;
	unsigned int cb = fb->format->format == DRM_FORMAT_YVU420 ? 2 : 1;
	u32 first = x->first / 2, count = x->last / 2 - first + 1;

	window->control |= FIELD_PREP(FVGA_PLANE_CONTROL_FILTER_CHROMA, view->filter);
	window->chroma_address = fvga_placement_address(placement, view, cb, first, y.first);
	if (fb->format->num_planes == 3)
		window->chroma_gap = fvga_placement_address(placement, view, 3 - cb, first,
							    y.first) - window->chroma_address;
	window->chroma_line = fvga_placement_line(view, fb->pitches[1], count * fb->format->cpp[1]);
	window->chroma_rows =
		FIELD_PREP(FVGA_PLANE_CHROMA_ROWS_START, y.start >> FVGA_CHROMA_POINT) |
		FIELD_PREP(FVGA_PLANE_CHROMA_ROWS_PHASE, y.start % (2 * FVGA_ONE)) |
		FIELD_PREP(FVGA_PLANE_CHROMA_ROWS_LAST, y.last - y.first);
}

static int fvga_placement_fill(const struct fvga_placement *placement, const struct fvga_view *view,
			       struct fvga_window *window, struct fvga_reason *why)
{
	const struct drm_framebuffer *fb = placement->state->fb;
	const struct drm_format_info *info = fb->format;
	struct fvga_taps x, y;
	u32 left, bytes;
	bool filter_y;

	/* The line starts with a pair. Packed formats end with a whole one too. */
	x = fvga_axis_taps(&view->x, &view->columns, FVGA_POINT, view->filter, view->reflect_x);
	left = round_down(x.first, info->hsub);
	bytes = (round_up(x.last + 1, info->num_planes > 1 ? 1 : info->hsub) - left) * info->cpp[0];
	if (!FIELD_FIT(FVGA_PLANE_LINE_LAST_BYTE, bytes - 1))
		return fvga_refuse(why, -EINVAL, "a line of %u bytes is longer than %lu", bytes,
				   FIELD_MAX(FVGA_PLANE_LINE_LAST_BYTE) + 1);

	/* Lines that are too long for the filter are still mixed along their length. */
	filter_y = view->filter && (view->rows.step != FVGA_ONE || view->y.src % FVGA_ONE) &&
		   bytes <= fvga_traffic_slot_bytes(placement->limits, placement->id);
	y = fvga_axis_taps(&view->y, &view->rows, FVGA_POINT, filter_y, false);

	window->control = fvga_placement_control(placement, view) |
			  FIELD_PREP(FVGA_PLANE_CONTROL_ODD_START, left != x.first) |
			  FIELD_PREP(FVGA_PLANE_CONTROL_FILTER_Y, filter_y);
	window->address = fvga_placement_address(placement, view, 0, left, y.first);
	window->line = fvga_placement_line(view, fb->pitches[0], bytes);
	window->x = fvga_placement_edges(&view->columns);
	window->y = fvga_placement_edges(&view->rows);
	window->x_scale = fvga_placement_scale(&view->columns, &x);
	window->y_scale = fvga_placement_scale(&view->rows, &y);
	if (view->filter || view->reflect_x)
		window->columns = FIELD_PREP(FVGA_PLANE_COLUMNS_START, x.start / FVGA_ONE) |
				  FIELD_PREP(FVGA_PLANE_COLUMNS_LAST, x.last - x.first);
	if (filter_y)
		window->rows = FIELD_PREP(FVGA_PLANE_ROWS_START, y.start / FVGA_ONE) |
			       FIELD_PREP(FVGA_PLANE_ROWS_LAST, y.last - y.first);
	if (info->num_planes > 1)
		fvga_placement_chroma(placement, view, &x, window);

	return fvga_traffic_check_lines(placement->limits, placement->id, window, placement->mode,
					why);
}

/* The state has passed fvga_placement_check(), and has been clipped. */
int fvga_placement_window(const struct fvga_placement *placement, struct fvga_window *window,
			  struct fvga_reason *why)
{
	struct fvga_view view;
	int ret;

	*window = (struct fvga_window) { };
	if (!placement->state->visible)
		return 0;

	ret = fvga_placement_view(placement, &view, why);
	if (ret || !view.columns.count || !view.rows.count)
		return ret;

	return fvga_placement_fill(placement, &view, window, why);
}
