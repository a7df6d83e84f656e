// SPDX-License-Identifier: GPL-2.0-or-later

#include <linux/bitfield.h>

#include <drm/drm_blend.h>
#include <drm/drm_connector.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_plane.h>

#include "../fpga_vga_axis.h"
#include "../fpga_vga_placement.h"
#include "../fpga_vga_traffic.h"
#include "fpga_vga_test.h"

#define BUFFER 0x10000000

static const struct fvga_limits limits = FVGA_TEST_LIMITS;
static const struct fvga_limits video = FVGA_TEST_VIDEO_LIMITS;
static const struct drm_connector_tv_margins no_margins;
static const struct drm_display_mode wide =
	FVGA_TEST_MODE(150000, 4000, 4000, 4001, 4096, 480, 490, 492, 525, 0);

/* A whole framebuffer with a tight pitch, at the origin and unscaled. */
static struct drm_plane_state *make_state(struct kunit *test, u32 fourcc, u32 width, u32 height)
{
	struct drm_plane_state *state = kunit_kzalloc(test, sizeof(*state), GFP_KERNEL);
	struct drm_framebuffer *fb = kunit_kzalloc(test, sizeof(*fb), GFP_KERNEL);
	struct drm_gem_object *obj = kunit_kzalloc(test, sizeof(*obj), GFP_KERNEL);
	int i;

	KUNIT_ASSERT_NOT_NULL(test, state);
	KUNIT_ASSERT_NOT_NULL(test, fb);
	KUNIT_ASSERT_NOT_NULL(test, obj);

	fb->format = drm_format_info(fourcc);
	fb->width = width;
	fb->height = height;
	for (i = 0; i < fb->format->num_planes; i++) {
		fb->pitches[i] = DIV_ROUND_UP(width, i ? 2 : 1) * fb->format->cpp[i];
		fb->offsets[i] = obj->size;
		fb->obj[i] = obj;
		obj->size += fb->pitches[i] * DIV_ROUND_UP(height, i ? 2 : 1);
	}
	state->fb = fb;
	state->src_w = width << 16;
	state->src_h = height << 16;
	state->crtc_w = width;
	state->crtc_h = height;
	state->alpha = DRM_BLEND_ALPHA_OPAQUE;

	return state;
}

static int place(struct fvga_placement placement, struct drm_plane_state *state,
		 struct fvga_window *window)
{
	struct drm_rect screen = { .x2 = wide.hdisplay, .y2 = wide.vdisplay };
	struct fvga_reason why;
	int i, ret;

	placement.state = state;
	placement.mode = placement.mode ?: &wide;
	placement.margins = placement.margins ?: &no_margins;
	for (i = 0; i < FVGA_BUFFERS; i++)
		placement.buffers[i] = BUFFER;

	ret = fvga_placement_check(&placement, &why);
	if (ret)
		return ret;

	state->dst = drm_plane_state_dest(state);
	state->visible = drm_rect_intersect(&state->dst, &screen);

	return fvga_placement_window(&placement, window, &why);
}

static struct fvga_window clip_on(const struct fvga_limits *core, struct drm_plane_state *state)
{
	struct fvga_window window = { };

	place((struct fvga_placement) { core, FVGA_OVERLAY }, state, &window);

	return window;
}

static struct fvga_window clip(struct drm_plane_state *state)
{
	return clip_on(&limits, state);
}

static int check(enum fvga_plane_id id, struct drm_plane_state *state,
		 const struct drm_display_mode *mode)
{
	struct fvga_window window;

	return place((struct fvga_placement) { &limits, id, .mode = mode }, state, &window);
}

static void test_crop_and_clip(struct kunit *test)
{
	struct drm_plane_state *state = make_state(test, DRM_FORMAT_RGB888, 100, 100);
	struct fvga_window window;

	state->fb->offsets[0] = 7;
	state->src_x = 10 << 16;
	state->src_w = 50 << 16;
	state->crtc_w = 50;
	state->crtc_x = -5;
	state->crtc_y = 430;
	state->alpha = 0x80ff;
	state->pixel_blend_mode = DRM_MODE_BLEND_COVERAGE;

	window = clip(state);
	KUNIT_EXPECT_EQ(test, window.control, 0x800141);
	KUNIT_EXPECT_EQ(test, window.address, BUFFER + 7 + 15 * 3);
	KUNIT_EXPECT_EQ(test, window.line, (45 * 3 - 1) << 16 | 300);
	KUNIT_EXPECT_EQ(test, window.x, 44 << 16);
	KUNIT_EXPECT_EQ(test, window.y, 479 << 16 | 430);
	KUNIT_EXPECT_EQ(test, window.x_scale, 0x7fffffff);

	state->crtc_y = 480;
	KUNIT_EXPECT_EQ(test, clip(state).control, 0);
}

static void test_a_clipped_enlargement_keeps_its_phase(struct kunit *test)
{
	struct drm_plane_state *state = make_state(test, DRM_FORMAT_XRGB8888, 10, 10);
	struct fvga_window window;

	state->crtc_w = 40;
	state->crtc_x = -6;

	/* Column 6 has its centre at 6.5 / 4 = 1.625. */
	window = clip(state);
	KUNIT_EXPECT_EQ(test, window.address, BUFFER + 4);
	KUNIT_EXPECT_EQ(test, window.x_scale, 0x9fff3fff);
	KUNIT_EXPECT_EQ(test, FIELD_GET(FVGA_PLANE_LINE_LAST_BYTE, window.line) + 1, 36);
}

static void test_yuyv_reads_whole_pairs(struct kunit *test)
{
	struct drm_plane_state *state = make_state(test, DRM_FORMAT_YUYV, 16, 2);
	struct fvga_window window;

	state->src_x = 3 << 16;
	state->src_w = 2 << 16;
	state->crtc_w = 2;
	state->color_encoding = DRM_COLOR_YCBCR_BT709;

	window = clip(state);
	KUNIT_EXPECT_EQ(test, window.control, 0xff00a7);
	KUNIT_EXPECT_EQ(test, window.address, BUFFER + 4);
	KUNIT_EXPECT_EQ(test, FIELD_GET(FVGA_PLANE_LINE_LAST_BYTE, window.line) + 1, 8);

	state->fb->width = 15;
	KUNIT_EXPECT_EQ(test, check(FVGA_OVERLAY, state, &wide), 0);
	state->fb->pitches[0] = 30;
	KUNIT_EXPECT_EQ(test, check(FVGA_OVERLAY, state, &wide), -EINVAL);
}

static void test_no_sample_is_outside_the_source(struct kunit *test)
{
	u32 src, dst;

	for (src = 1; src < 70; src++) {
		for (dst = src; dst <= 4096; dst += 1 + dst / 16) {
			struct fvga_axis axis = { 5 << 16, src << 16, 0, dst, 0, dst, dst, 0, dst };
			struct fvga_run run = fvga_axis_run(&axis);
			struct fvga_taps taps = fvga_axis_taps(&axis, &run, 16, false, false);

			KUNIT_ASSERT_EQ(test, taps.first, 5);
			KUNIT_ASSERT_EQ(test, taps.last, 5 + src - 1);
		}
	}
}

static void check_taps(struct kunit *test, const struct fvga_axis *axis, bool filter,
		       bool backwards)
{
	struct fvga_run run = fvga_axis_run(axis);
	struct fvga_taps taps;
	u32 end;

	KUNIT_ASSERT_LE(test, run.first + run.count, axis->margin + axis->inner);
	if (!run.count)
		return;

	taps = fvga_axis_taps(axis, &run, 16, filter, backwards);
	end = taps.start + (backwards ? -run.step : run.step) * (run.count - 1);
	KUNIT_ASSERT_GE(test, taps.first, axis->src >> 16);
	KUNIT_ASSERT_LE(test, taps.last, (axis->src + axis->src_size - 1) >> 16);
	KUNIT_ASSERT_LE(test, min(taps.start, end) >> 16, filter);
	KUNIT_ASSERT_LE(test, max(taps.start, end) >> 16, taps.last - taps.first + filter);
}

static void test_no_tap_is_outside_the_source(struct kunit *test)
{
	u32 src, dst, kind;

	for (src = 0x7321; src < 40 << 16; src += 0x9a31) {
		for (dst = src / SZ_128K + 2; dst < 90; dst += 3) {
			for (kind = 0; kind < 16; kind++) {
				struct fvga_axis axis = {
					0x54000, src, kind & 4 ? -1 : 3, dst, 0, 0, 100, 9,
					kind & 8 ? 77 : 100,
				};

				axis.from = max(axis.dst, 0);
				axis.to = axis.dst + dst;
				check_taps(test, &axis, kind & 1, kind & 2);
			}
		}
	}
}

static void test_a_turned_planar_frame(struct kunit *test)
{
	struct drm_plane_state *state = make_state(test, DRM_FORMAT_YVU420, 9, 5);
	struct fvga_window window;

	state->rotation = DRM_MODE_ROTATE_180;

	/* It starts on the last lines: 4 of 9 bytes, and 2 of 5 in Cr at 45 and in Cb at 60. */
	window = clip_on(&video, state);
	KUNIT_EXPECT_EQ(test, window.control, 0xff0cf1);
	KUNIT_EXPECT_EQ(test, window.address, BUFFER + 36);
	KUNIT_EXPECT_EQ(test, window.line, 8 << 16 | (65536 - 9));
	KUNIT_EXPECT_EQ(test, window.columns, 8 << 16 | 8);
	KUNIT_EXPECT_EQ(test, window.chroma_address, BUFFER + 70);
	KUNIT_EXPECT_EQ(test, window.chroma_gap, (u32)-15);
	KUNIT_EXPECT_EQ(test, window.chroma_line, 4 << 16 | (65536 - 5));

	state->fb->obj[0]->size--;
	KUNIT_EXPECT_EQ(test, clip_on(&video, state).control, 0);
}

static void test_a_long_line_is_filtered_along_only(struct kunit *test)
{
	const u32 both = FVGA_PLANE_CONTROL_FILTER_X | FVGA_PLANE_CONTROL_FILTER_Y;
	struct drm_plane_state *state = make_state(test, DRM_FORMAT_XRGB8888, 1981, 10);

	state->crtc_h = 15;
	KUNIT_EXPECT_EQ(test, clip_on(&video, state).control & both, FVGA_PLANE_CONTROL_FILTER_X);
	state->src_w = 1980 << 16;
	KUNIT_EXPECT_EQ(test, clip_on(&video, state).control & both, both);
}

static void test_scale_limits(struct kunit *test)
{
	struct drm_plane_state *state = make_state(test, DRM_FORMAT_ARGB8888, 64, 64);

	KUNIT_EXPECT_EQ(test, check(FVGA_CURSOR, state, &wide), 0);
	state->crtc_h = 65;
	KUNIT_EXPECT_EQ(test, check(FVGA_CURSOR, state, &wide), -ERANGE);
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), 0);
	state->crtc_h = 63;
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), -ERANGE);
	state->crtc_h = 0;
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), -ERANGE);
	state->crtc_h = 64 << 16;
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), 0);
	state->crtc_h = INT_MAX;
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), -ERANGE);
}

static void test_size_limits(struct kunit *test)
{
	struct drm_plane_state *state = make_state(test, DRM_FORMAT_ARGB8888, 256, 256);

	KUNIT_EXPECT_EQ(test, check(FVGA_CURSOR, state, &wide), 0);
	state->fb->pitches[0] = 65535;
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), 0);
	state->fb->pitches[0] = 65536;
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), -EINVAL);

	state = make_state(test, DRM_FORMAT_ARGB8888, 128, 257);
	KUNIT_EXPECT_EQ(test, check(FVGA_CURSOR, state, &wide), -EINVAL);
}

static void test_a_repeated_line_has_to_fit(struct kunit *test)
{
	struct drm_plane_state *state = make_state(test, DRM_FORMAT_XRGB8888, 3073, 10);
	struct drm_display_mode doubled = wide;

	doubled.flags = DRM_MODE_FLAG_DBLSCAN;

	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), 0);
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &doubled), -EINVAL);
	state->crtc_h = 11;
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), -EINVAL);
	state->crtc_x = -1;
	KUNIT_EXPECT_EQ(test, check(FVGA_PRIMARY, state, &wide), 0);
}

static void test_asynchronous_flips(struct kunit *test)
{
	struct fvga_window from = clip(make_state(test, DRM_FORMAT_XRGB8888, 64, 64));
	struct fvga_window to = from;

	to.address -= 16;
	KUNIT_EXPECT_TRUE(test, fvga_window_can_flip(&limits, &from, &to));
	to.address -= 8;
	KUNIT_EXPECT_FALSE(test, fvga_window_can_flip(&limits, &from, &to));
	to = clip(make_state(test, DRM_FORMAT_XBGR8888, 64, 64));
	KUNIT_EXPECT_FALSE(test, fvga_window_can_flip(&limits, &from, &to));
}

static void test_bandwidth(struct kunit *test)
{
	/* 67,500 lines a second leave 11,851 bytes for each, 512 of them for the cursor. */
	const struct drm_display_mode hd =
		FVGA_TEST_MODE(148500, 1920, 2008, 2052, 2200, 1080, 1084, 1089, 1125, 0);
	const struct drm_display_mode absurd =
		FVGA_TEST_MODE(INT_MAX, 1, 1, 2, 16, 1, 1, 2, 17, 0);
	struct fvga_limits no_cursor = limits;
	struct fvga_reason why;

	KUNIT_EXPECT_EQ(test, fvga_traffic_check_rate(&limits, &hd, 11339, &why), 0);
	KUNIT_EXPECT_EQ(test, fvga_traffic_check_rate(&limits, &hd, 11340, &why), -EINVAL);
	KUNIT_EXPECT_EQ(test, fvga_traffic_check_rate(&limits, &absurd, SZ_32K, &why), -EINVAL);

	no_cursor.planes[FVGA_CURSOR].formats = 0;
	KUNIT_EXPECT_EQ(test, fvga_traffic_check_rate(&no_cursor, &hd, 11851, &why), 0);
}

static struct kunit_case fvga_placement_cases[] = {
	KUNIT_CASE(test_crop_and_clip),
	KUNIT_CASE(test_a_clipped_enlargement_keeps_its_phase),
	KUNIT_CASE(test_yuyv_reads_whole_pairs),
	KUNIT_CASE(test_no_sample_is_outside_the_source),
	KUNIT_CASE(test_no_tap_is_outside_the_source),
	KUNIT_CASE(test_a_turned_planar_frame),
	KUNIT_CASE(test_a_long_line_is_filtered_along_only),
	KUNIT_CASE(test_scale_limits),
	KUNIT_CASE(test_size_limits),
	KUNIT_CASE(test_a_repeated_line_has_to_fit),
	KUNIT_CASE(test_asynchronous_flips),
	KUNIT_CASE(test_bandwidth),
	{ }
};

static struct kunit_suite fvga_placement_suite = {
	.name = "fpga_vga_placement",
	.test_cases = fvga_placement_cases,
};

kunit_test_suite(fvga_placement_suite);
