// SPDX-License-Identifier: GPL-2.0-or-later
/* Checks a board from the inside. Each check prints "ok", or "FAIL" and the likely cause. */
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

#include "commands/commands.h"
#include "commands/input.h"
#include "display/core_state.h"
#include "display/scanout.h"

#define TIMED_FIELDS 8
/* Leaves room for NTP's slewing of the system clock, and for timestamps that are a line off. */
#define CLOCK_TOLERANCE 0.002

#define CHECK_INTERRUPTS \
	"Compare the device tree's \"interrupts\" with the line that the bitstream drives."

struct selftest {
	struct device device;
	struct mode mode;
	struct picture picture;
	struct framebuffer second;
	struct core_state start; /* after the mode was set */
	unsigned int failures;
};

static void print_result(const char *verdict, const char *check, const char *format,
			 va_list arguments)
{
	printf("%-4s  %s: ", verdict, check);
	vprintf(format, arguments);
	putchar('\n');
}

static bool PRINTF_LIKE(2, 3) pass(const char *check, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_result("ok", check, format, arguments);
	va_end(arguments);
	return true;
}

static bool PRINTF_LIKE(4, 5) fail(struct selftest *test, const char *check, const char *cause,
				   const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_result("FAIL", check, format, arguments);
	va_end(arguments);
	printf("      Likely cause: %s\n", cause);
	test->failures++;
	return false;
}

/* How far one of the driver's counters has moved. */
static unsigned long long moved_since(const struct selftest *test, const struct core_state *before,
				      const char *key)
{
	struct core_state now;

	core_state_read(test->device.debugfs, &now);
	return core_state_number(&now, key) - core_state_number(before, key);
}

/* The driver polls when the interrupt fails, so the arrival of a vblank event proves nothing. */
static bool check_interrupt(struct selftest *test)
{
	struct core_state before, after;
	struct vblank vblank;

	core_state_read(test->device.debugfs, &before);
	scanout_wait_vblanks(&test->device, &test->mode, 2, &vblank);
	core_state_read(test->device.debugfs, &after);

	if (core_state_is(&after, KEY_CLOCK, "stopped"))
		return fail(test, "pixel clock",
			    "the pixel clock is stopped. The PLL may not have locked: see its LED and dmesg.",
			    "the beam stands still");
	if (core_state_is(&after, KEY_INTERRUPT, "stuck"))
		return fail(test, "interrupt", "the interrupt line is stuck. " CHECK_INTERRUPTS,
			    "it fires without a cause");
	if (!moved_since(test, &before, KEY_INTERRUPTS) || core_state_is(&after, KEY_INTERRUPT, "lost"))
		return fail(test, "interrupt", "the interrupt is missing. " CHECK_INTERRUPTS,
			    "frames go by without one");
	return pass("interrupt", "vblank interrupts arrive");
}

/*
 * Pairs a vblank's time with the driver's count of fields. DRM's own count will not do: it is
 * derived from the time and the nominal rate, and so hides a clock that runs at half speed.
 */
static bool time_field(struct selftest *test, unsigned int fields_ahead, struct vblank *field)
{
	for (int attempt = 0; attempt < 5; attempt++) {
		struct core_state state;
		struct vblank still;

		if (!scanout_wait_vblanks(&test->device, &test->mode, fields_ahead, field) ||
		    core_state_read(test->device.debugfs, &state) ||
		    !scanout_wait_vblanks(&test->device, &test->mode, 0, &still))
			return false;
		if (still.sequence == field->sequence) {
			field->sequence = core_state_number(&state, KEY_FRAMES);
			return true;
		}
	}
	return false;
}

static bool check_clock(struct selftest *test)
{
	double set_hz = core_state_number(&test->start, KEY_CLOCK_HZ), rate, hz, error;
	struct vblank first, last;

	if (!time_field(test, 1, &first) || !time_field(test, TIMED_FIELDS, &last))
		return fail(test, "pixel clock",
			    "the pixel clock is far off, or the PLL loses lock: see its LED and dmesg.",
			    "vblanks cannot be timed");

	rate = (last.sequence - first.sequence) / (last.seconds - first.seconds);
	hz = rate / mode_field_rate(&test->mode) * test->mode.clock_khz * 1e3;
	error = hz / set_hz - 1;
	if (fabs(error) <= CLOCK_TOLERANCE)
		return pass("pixel clock", "measured %.3f MHz, set to %.3f MHz", hz / 1e6, set_hz / 1e6);
	return fail(test, "pixel clock",
		    "the pixel clock is wrong. The PLL's reference differs from the device tree's, or the PLL did not take its new settings.",
		    "measured %.3f MHz, set to %.3f MHz (%+.1f%%)", hz / 1e6, set_hz / 1e6, 100 * error);
}

static bool check_memory(struct selftest *test)
{
	unsigned long long underflows = moved_since(test, &test->start, KEY_UNDERFLOWS);
	struct core_state now;

	core_state_read(test->device.debugfs, &now);
	if (core_state_is(&now, KEY_MEMORY, "stuck"))
		return fail(test, "memory",
			    "memory is stuck. The boot loader left the FPGA-to-SDRAM port shut, or the FPGA was loaded again after boot; check the boot script, then power the board off and on.",
			    "the core's reads are not answered");
	if (core_state_is(&now, KEY_MEMORY, "errors"))
		return fail(test, "memory",
			    "memory refuses the core. Check that its bus master may read all of RAM.",
			    "the core's reads are answered with errors");
	if (underflows)
		return fail(test, "memory",
			    "memory is too slow for this mode. Try a lower pixel clock, and lower the board's bandwidth limit.",
			    "%llu pixels came late", underflows);
	return pass("memory", "reads are answered in time");
}

static bool has_crc(const struct selftest *test)
{
	return core_state_has_feature(&test->start, "crc");
}

static bool check_crcs(struct selftest *test, const char *check, const char *cause)
{
	uint32_t expected[CRC_PAIR], seen[CRC_PAIR];

	if (!has_crc(test)) {
		printf("skip  %s: the core was built without its CRC unit\n", check);
		return true;
	}
	format_reduce(test->device.format, &test->picture);
	scanout_expected_crcs(&test->mode, &test->picture, expected);
	if (!scanout_read_crcs(&test->device, &test->mode, seen, CRC_PAIR))
		return fail(test, check, "another program is reading the CRCs.",
			    "cannot read frame CRCs: %s", strerror(errno));
	if ((seen[0] == expected[0] && seen[1] == expected[1]) ||
	    (seen[0] == expected[1] && seen[1] == expected[0]))
		return pass(check, "frame CRC %08x", expected[0]);

	if (moved_since(test, &test->start, KEY_UNDERFLOWS))
		cause = "memory was too slow at times, and late pixels came out black.";
	else if (!mode_is_interlaced(&test->mode) && seen[0] != seen[1])
		cause = "pixels change from frame to frame. The bitstream may miss timing at this pixel clock.";
	return fail(test, check, cause, "frame CRCs %08x %08x, expected %08x %08x", seen[0], seen[1],
		    expected[0], expected[1]);
}

static bool check_picture(struct selftest *test)
{
	return check_crcs(test, "picture",
			  "the core reads other data than the CPU wrote. Check the SDRAM port's width and address mapping in the bitstream.");
}

static bool check_flip(struct selftest *test)
{
	static const char cause[] = "the core does not take new register values at the frame boundary.";

	picture_draw_test_card(&test->picture);
	if (device_new_framebuffer(&test->device, &test->picture, &test->second))
		return fail(test, "page flip", "too little contiguous memory; boot with a larger cma=.",
			    "no second framebuffer");
	if (!scanout_flip(&test->device, &test->mode, &test->second))
		return fail(test, "page flip", cause, "it did not complete: %s", strerror(errno));
	return has_crc(test) ? check_crcs(test, "page flip", cause) : pass("page flip", "it completes");
}

/* One row is small enough to linger in a cache, where a whole picture pushes itself out. */
static bool check_cache(struct selftest *test)
{
	unsigned int y = test->picture.height / 2;

	for (unsigned int x = 0; x < test->picture.width; x++)
		picture_row(&test->picture, y)[x] ^= 0xffffff;
	framebuffer_write(&test->second, &test->picture, y, 1);
	return check_crcs(test, "cache",
			  "the CPU's writes stay in its cache. The device tree must not call the core dma-coherent.");
}

/* A check that fails makes those that build on it pointless. */
static void run_checks(struct selftest *test)
{
	uint32_t gamma;

	core_state_read(test->device.debugfs, &test->start);
	pass("core", "version %s", core_state_text(&test->start, KEY_VERSION));
	printf("ok    mode: ");
	mode_print(stdout, &test->mode);
	if (!check_interrupt(test))
		return;
	check_clock(test);
	if (!check_memory(test))
		return;
	gamma = scanout_bypass_gamma(&test->device);
	if (check_picture(test) && check_flip(test))
		check_cache(test);
	scanout_restore_gamma(&test->device, gamma);
}

static enum exit_status prepare(struct selftest *test, const struct arguments *arguments)
{
	enum exit_status status;

	if (arguments->spec_count && !input_modes(arguments, &test->mode, 1))
		return STATUS_FAILED;
	status = device_open_to_test(&test->device, arguments->device, &test->start);
	if (status)
		return status;
	if (!arguments->spec_count && !device_safe_mode(&test->device, &test->mode))
		return STATUS_FAILED;
	return device_new_picture(&test->device, &test->mode, &test->picture);
}

int command_selftest(const struct arguments *arguments)
{
	struct selftest test = { 0 };
	enum exit_status status = prepare(&test, arguments);

	if (status)
		return status;
	picture_draw_noise(&test.picture);
	status = device_show(&test.device, &test.mode, &test.picture);
	if (!status)
		run_checks(&test);
	picture_free(&test.picture);
	if (status)
		return status;
	if (test.failures)
		puts("The self-test failed.");
	else
		printf("The self-test passed. It cannot see %sthe DAC, the pins or the cable.\n",
		       has_crc(&test) ? "" : "the picture, ");
	return test.failures ? STATUS_FAILED : STATUS_OK;
}
