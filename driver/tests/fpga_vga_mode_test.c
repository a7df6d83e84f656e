// SPDX-License-Identifier: GPL-2.0-or-later

#include <linux/bitfield.h>

#include "../fpga_vga_mode.h"
#include "../fpga_vga_regs.h"
#include "fpga_vga_test.h"

#define M FVGA_TEST_MODE
#define LACE DRM_MODE_FLAG_INTERLACE
#define DBL DRM_MODE_FLAG_DBLSCAN
#define CSYNC DRM_MODE_FLAG_CSYNC

static const struct fvga_limits limits = FVGA_TEST_LIMITS;

static const struct mode_case {
	const char *name;
	enum drm_mode_status status;
	struct drm_display_mode mode;
} mode_cases[] = {
	{ "VGA", MODE_OK, FVGA_TEST_VGA(0) },
	{ "top clock", MODE_OK, M(165000, 640, 656, 752, 800, 480, 490, 492, 525, 0) },
	{ "high clock", MODE_CLOCK_HIGH, M(165001, 640, 656, 752, 800, 480, 490, 492, 525, 0) },
	{ "INT_MAX", MODE_CLOCK_HIGH, M(INT_MAX, 640, 656, 752, 800, 480, 490, 492, 525, 0) },
	{ "15 Hz", MODE_OK, M(6300, 640, 656, 752, 800, 480, 490, 492, 525, 0) },
	{ "below 15 Hz", MODE_CLOCK_LOW, M(6299, 640, 656, 752, 800, 480, 490, 492, 525, 0) },
	{ "8 kHz", MODE_OK, M(2176, 8, 9, 10, 16, 1, 2, 3, 17, 0) },
	{ "above 8 kHz", MODE_VSYNC, M(2177, 8, 9, 10, 16, 1, 2, 3, 17, 0) },
	{ "widest", MODE_OK, M(165000, 4095, 4095, 4096, 4096, 2047, 2047, 2048, 2048, 0) },
	{ "tallest", MODE_OK, M(165000, 2047, 2047, 2048, 2048, 4095, 4095, 4096, 4096, 0) },
	{ "long line", MODE_BAD_HVALUE, M(25175, 640, 656, 752, 4097, 480, 490, 492, 525, 0) },
	{ "smallest", MODE_OK, M(1000, 1, 1, 2, 16, 1, 1, 2, 17, 0) },
	{ "short line", MODE_BAD_HVALUE, M(1000, 1, 1, 2, 15, 1, 1, 2, 30, 0) },
	{ "tall", MODE_BAD_VVALUE, M(25175, 640, 656, 752, 800, 480, 490, 492, 4097, 0) },
	{ "tall if odd", MODE_BAD_VVALUE, M(25175, 640, 656, 752, 800, 480, 490, 492, 4096, LACE) },
	{ "no hsync", MODE_HSYNC_NARROW, M(25175, 640, 656, 656, 800, 480, 490, 492, 525, 0) },
	{ "no vsync", MODE_VSYNC_NARROW, M(25175, 640, 656, 752, 800, 480, 490, 490, 525, 0) },
	{ "short blank", MODE_VBLANK_NARROW, M(1000, 100, 100, 101, 255, 10, 10, 11, 11, 0) },
	{ "doubled blank", MODE_OK, M(1000, 100, 100, 101, 128, 10, 10, 11, 11, DBL) },
	{ "half a line", MODE_VBLANK_NARROW, M(9000, 640, 656, 752, 800, 10, 10, 11, 11, LACE) },
	{ "one row", MODE_V_ILLEGAL, M(9000, 640, 656, 752, 800, 1, 10, 11, 21, LACE) },
	{ "both scans", MODE_NO_DBLESCAN, FVGA_TEST_VGA(LACE | DBL) },
	{ "wide hsync", MODE_OK, M(9000, 300, 300, 700, 800, 480, 490, 492, 525, LACE) },
	{ "wide csync", MODE_HSYNC_WIDE, M(9000, 30, 30, 70, 80, 48, 50, 52, 65, LACE | CSYNC) },
	{ "widest csync", MODE_OK, M(9000, 30, 30, 69, 80, 48, 50, 52, 65, LACE | CSYNC) },
};

static void mode_case_name(const struct mode_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(mode, mode_cases, mode_case_name);

static void test_check(struct kunit *test)
{
	const struct mode_case *c = test->param_value;
	struct fvga_reason why = { };

	KUNIT_EXPECT_EQ(test, fvga_mode_check(&limits, &c->mode, &why), c->status);
	KUNIT_EXPECT_EQ(test, !why.text[0], c->status == MODE_OK);
}

static void test_clock_tolerance(struct kunit *test)
{
	const struct drm_display_mode mode = M(100000, 640, 656, 752, 800, 480, 490, 492, 525, 0);
	struct fvga_reason why;

	KUNIT_EXPECT_EQ(test, fvga_mode_check_clock(&mode, 100500000, &why), MODE_OK);
	KUNIT_EXPECT_EQ(test, fvga_mode_check_clock(&mode, 99500000, &why), MODE_OK);
	KUNIT_EXPECT_EQ(test, fvga_mode_check_clock(&mode, 100500001, &why), MODE_CLOCK_RANGE);
	KUNIT_EXPECT_EQ(test, fvga_mode_check_clock(&mode, 99499999, &why), MODE_CLOCK_RANGE);
	KUNIT_EXPECT_EQ(test, fvga_mode_check_clock(&mode, -EINVAL, &why), MODE_NOCLOCK);
}

static void test_vga_gives_the_reset_values(struct kunit *test)
{
	const struct drm_display_mode mode = FVGA_TEST_VGA(0);
	struct fvga_mode_regs regs;

	fvga_mode_to_regs(&limits, &mode, &regs);
	KUNIT_EXPECT_EQ(test, regs.mode, 0);
	KUNIT_EXPECT_EQ(test, regs.h_sync, FVGA_H_SYNC_RESET);
	KUNIT_EXPECT_EQ(test, regs.h_size, FVGA_H_SIZE_RESET);
	KUNIT_EXPECT_EQ(test, regs.v_sync, FVGA_V_SYNC_RESET);
	KUNIT_EXPECT_EQ(test, regs.v_size, FVGA_V_SIZE_RESET);
	KUNIT_EXPECT_EQ(test, regs.h_broad, FVGA_H_BROAD_RESET);
}

static void test_interlace(struct kunit *test)
{
	struct drm_display_mode mode = M(13500, 720, 739, 801, 858, 480, 488, 494, 524, LACE);
	struct fvga_mode_regs regs;

	fvga_mode_adjust(&mode, 13499600);
	KUNIT_EXPECT_EQ(test, mode.crtc_clock, 13500);
	KUNIT_EXPECT_EQ(test, mode.crtc_vtotal, 525);

	fvga_mode_to_regs(&limits, &mode, &regs);
	KUNIT_EXPECT_EQ(test, regs.v_sync, 494 << 16 | 488);
	KUNIT_EXPECT_EQ(test, regs.h_broad, 795 << 16 | 366);

	mode.vsync_end = 525;
	fvga_mode_to_regs(&limits, &mode, &regs);
	KUNIT_EXPECT_EQ(test, regs.v_sync, 488);
}

static u32 mode_register(const struct fvga_limits *board, const struct drm_display_mode *mode)
{
	struct fvga_mode_regs regs;

	fvga_mode_to_regs(board, mode, &regs);

	return regs.mode;
}

static void test_composite_sync_polarity(struct kunit *test)
{
	struct drm_display_mode mode = FVGA_TEST_VGA(DRM_MODE_FLAG_PHSYNC);
	struct fvga_limits wired = { .composite_sync = true };

	KUNIT_EXPECT_EQ(test, mode_register(&limits, &mode), FVGA_MODE_HSYNC_HIGH);
	KUNIT_EXPECT_EQ(test, mode_register(&wired, &mode), FVGA_MODE_CSYNC);
	mode.flags = DRM_MODE_FLAG_PCSYNC;
	KUNIT_EXPECT_EQ(test, mode_register(&limits, &mode),
			FVGA_MODE_CSYNC | FVGA_MODE_HSYNC_HIGH);
}

static int clocks_since_first_pixel(u32 flags, u32 x, u32 y)
{
	const struct drm_display_mode mode = FVGA_TEST_VGA(flags);
	int vpos, hpos;

	fvga_mode_beam(&mode, y << 16 | x, &vpos, &hpos);

	return vpos * 800 + hpos;
}

static void test_beam(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, clocks_since_first_pixel(0, 144, 0), 0);
	KUNIT_EXPECT_EQ(test, clocks_since_first_pixel(0, 144, 479), 479 * 800);
	KUNIT_EXPECT_EQ(test, clocks_since_first_pixel(0, 0, 480), -45 * 800 - 144);
	KUNIT_EXPECT_EQ(test, clocks_since_first_pixel(DBL, 144, 480), -90 * 800);
	KUNIT_EXPECT_EQ(test, clocks_since_first_pixel(LACE, 144, 3), 1200);
	KUNIT_EXPECT_EQ(test, clocks_since_first_pixel(LACE, 144, 480), -45 * 400);
	KUNIT_EXPECT_EQ(test, clocks_since_first_pixel(LACE, 144, 481), -44 * 400);
}

static struct kunit_case fvga_mode_cases[] = {
	KUNIT_CASE_PARAM(test_check, mode_gen_params),
	KUNIT_CASE(test_clock_tolerance),
	KUNIT_CASE(test_vga_gives_the_reset_values),
	KUNIT_CASE(test_interlace),
	KUNIT_CASE(test_composite_sync_polarity),
	KUNIT_CASE(test_beam),
	{ }
};

static struct kunit_suite fvga_mode_suite = {
	.name = "fpga_vga_mode",
	.test_cases = fvga_mode_cases,
};

kunit_test_suite(fvga_mode_suite);
