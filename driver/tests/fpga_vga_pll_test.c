// SPDX-License-Identifier: GPL-2.0-or-later

#include <kunit/test.h>

#include "../fpga_vga_pll_solver.h"

#define REFERENCE_HZ 50000000

static unsigned long nearest(unsigned long rate)
{
	struct fvga_pll_setting setting = fvga_pll_solve(REFERENCE_HZ, rate);

	return fvga_pll_rate(REFERENCE_HZ, &setting);
}

/* From Quartus's output and MiSTer's memory test, whose fractions are up to 0.01 ppm low. */
static void test_published_settings(struct kunit *test)
{
	static const struct {
		long hz;
		struct fvga_pll_regs regs;
	} published[] = {
		{ 148500000, { 0x00404, 0xe8f5c239, 0x20201 } },
		{ 135000000, { 0x00404, 0x1999999a, 0x20201 } },
		{ 110000000, { 0x20706, 0x333332dd, 0x00303 } },
		{ 65000000, { 0x20706, 0x00000001, 0x00505 } },
		{ 54000000, { 0x00404, 0xa3d709e8, 0x00404 } },
		{ 50000000, { 0x00404, 0x00000001, 0x00404 } },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(published); i++) {
		struct fvga_pll_setting setting = fvga_pll_decode(&published[i].regs);
		struct fvga_pll_regs regs = fvga_pll_encode(&setting);
		long hz = fvga_pll_rate(REFERENCE_HZ, &setting);

		KUNIT_EXPECT_LE(test, abs(hz - published[i].hz), 1);
		KUNIT_EXPECT_EQ(test, regs.m, published[i].regs.m);
		KUNIT_EXPECT_EQ(test, regs.k, published[i].regs.k);
		KUNIT_EXPECT_EQ(test, regs.c, published[i].regs.c);
		KUNIT_EXPECT_EQ(test, nearest(published[i].hz), published[i].hz);
	}
}

/* Near 250 MHz only a divider of 2 fits, and the multiplier is 9.95, 10 or 10.05. */
static void test_forbidden_fractions(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, nearest(249374000), 248750000);
	KUNIT_EXPECT_EQ(test, nearest(249376000), 250000000);
	KUNIT_EXPECT_EQ(test, nearest(250624000), 250000000);
	KUNIT_EXPECT_EQ(test, nearest(250626000), 251250000);
}

static void test_ends_of_the_range(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, nearest(0), 784314);
	KUNIT_EXPECT_EQ(test, nearest(4700000), 4700000);
	KUNIT_EXPECT_EQ(test, nearest(ULONG_MAX), 700000000);
}

static struct kunit_case fvga_pll_cases[] = {
	KUNIT_CASE(test_published_settings),
	KUNIT_CASE(test_forbidden_fractions),
	KUNIT_CASE(test_ends_of_the_range),
	{ }
};

static struct kunit_suite fvga_pll_suite = {
	.name = "fpga_vga_pll",
	.test_cases = fvga_pll_cases,
};

kunit_test_suite(fvga_pll_suite);
