// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The pixel clock.
 *
 * A reset puts the clock back to its first rate and starts the test card. Any
 * other rate would then give lines that a fixed-frequency monitor may not survive.
 */

#include <linux/clk.h>

#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "fpga_vga_clock.h"
#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"

struct fvga_clock {
	bool on;
};

void fvga_clock_stop(struct fvga_device *fvga)
{
	if (fvga->clock->on)
		clk_disable_unprepare(fvga->pixel_clk);
	fvga->clock->on = false;
}

/* The display must be off. Returns whether the clock runs at @hz. */
bool fvga_clock_start(struct fvga_device *fvga, unsigned long hz)
{
	int ret;

	fvga_clock_stop(fvga);

	if (fvga_was_reset(fvga))
		return false;

	ret = clk_set_rate(fvga->pixel_clk, hz);
	if (!ret)
		ret = clk_prepare_enable(fvga->pixel_clk);
	fvga->clock->on = !ret;

	/* The reset may have come just before the new rate. */
	if (fvga_was_reset(fvga)) {
		fvga_write(fvga, FVGA_CONTROL, 0);
		return false;
	}

	if (!ret) {
		fvga_fault_end(fvga, FVGA_FAULT_CLOCK_FAILED);
		return true;
	}

	drm_dbg_kms(&fvga->drm, "pixel clock: %pe\n", ERR_PTR(ret));
	if (!fvga_fault_active(fvga, FVGA_FAULT_CLOCK_STOPPED))
		fvga_fault_begin(fvga, FVGA_FAULT_CLOCK_FAILED);

	return false;
}

int fvga_clock_init(struct fvga_device *fvga)
{
	fvga->clock = drmm_kzalloc(&fvga->drm, sizeof(*fvga->clock), GFP_KERNEL);

	return fvga->clock ? 0 : -ENOMEM;
}
