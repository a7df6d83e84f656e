// SPDX-License-Identifier: GPL-2.0-or-later
/* One message when a fault of the hardware begins, and one when it ends. */

#include <linux/ratelimit.h>

#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"

#define FVGA_FAULT_INTERVAL (10 * HZ)

/**
 * struct fvga_faults - faults in progress
 * @active: a bit for each &enum fvga_fault
 * @logged: those of @active whose message got past the rate limit
 * @limits: a rate limit for each
 */
struct fvga_faults {
	unsigned long active;
	unsigned long logged;
	struct ratelimit_state limits[FVGA_FAULTS];
};

static const struct {
	const char *begins;
	const char *ends;
} fvga_fault_messages[FVGA_FAULTS] = {
	[FVGA_FAULT_CLOCK_FAILED] = {
		"the pixel clock does not start; its PLL has probably not locked",
		"the pixel clock has started",
	},
	[FVGA_FAULT_CLOCK_STOPPED] = {
		"the pixel clock has stopped; its PLL has probably lost lock",
		"the pixel clock is running again",
	},
	[FVGA_FAULT_IRQ_LOST] = {
		"the interrupt does not arrive, so polling; check the device tree's interrupts",
		"the interrupt arrives again",
	},
	[FVGA_FAULT_IRQ_STUCK] = {
		"the interrupt line is stuck high, so polling; check the device tree's interrupts",
		"the interrupt line works again",
	},
	[FVGA_FAULT_MEMORY_STUCK] = {
		"memory does not answer; the boot loader has probably left the FPGA's SDRAM port shut",
		"memory answers again",
	},
	[FVGA_FAULT_MEMORY_ERROR] = {
		"memory answers with errors; the core may have no access to the framebuffer",
		"memory errors have stopped",
	},
	[FVGA_FAULT_MEMORY_SLOW] = {
		"memory is too slow and pixels underflow; try a smaller mode or fewer planes",
		"memory keeps up again",
	},
	[FVGA_FAULT_DDC_STUCK] = {
		"a DDC line is stuck low, so the monitor's EDID cannot be read",
		"the DDC lines are free again",
	},
	[FVGA_FAULT_HDMI] = {
		"the HDMI chip does not answer, or one of its I2C lines is stuck low",
		"the HDMI chip answers again",
	},
};

int fvga_fault_init(struct fvga_device *fvga)
{
	struct fvga_faults *faults;
	unsigned int i;

	faults = drmm_kzalloc(&fvga->drm, sizeof(*faults), GFP_KERNEL);
	if (!faults)
		return -ENOMEM;

	fvga->faults = faults;
	for (i = 0; i < FVGA_FAULTS; i++) {
		ratelimit_state_init(&faults->limits[i], FVGA_FAULT_INTERVAL, 1);
		ratelimit_set_flags(&faults->limits[i], RATELIMIT_MSG_ON_RELEASE);
	}

	return 0;
}

void fvga_fault_begin(struct fvga_device *fvga, enum fvga_fault fault)
{
	struct fvga_faults *faults = fvga->faults;

	set_bit(fault, &faults->active);

	/* A fault that the rate limit hid at first gets its message if it lasts. */
	if (test_bit(fault, &faults->logged) || !__ratelimit(&faults->limits[fault]))
		return;

	set_bit(fault, &faults->logged);
	drm_warn(&fvga->drm, "%s\n", fvga_fault_messages[fault].begins);
}

void fvga_fault_end(struct fvga_device *fvga, enum fvga_fault fault)
{
	if (!fvga_fault_active(fvga, fault))
		return;

	clear_bit(fault, &fvga->faults->active);
	if (test_and_clear_bit(fault, &fvga->faults->logged))
		drm_info(&fvga->drm, "%s\n", fvga_fault_messages[fault].ends);
}

bool fvga_fault_active(struct fvga_device *fvga, enum fvga_fault fault)
{
	return test_bit(fault, &fvga->faults->active);
}
