// SPDX-License-Identifier: GPL-2.0-or-later
/* dri/N/fpga_vga, with a "key: value" line for each fact about the core's build and health. */

#include <linux/bitfield.h>
#include <linux/clk.h>
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include "fpga_vga_debugfs.h"
#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"
#include "fpga_vga_frame.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_hdmi.h"
#include "fpga_vga_irq.h"
#include "fpga_vga_memory.h"
#include "fpga_vga_refusal.h"
#include "fpga_vga_scanout.h"

/* Several updates of FVGA_POSITION at the lowest pixel clock */
#define FVGA_BEAM_DELAY_US 50

static void fvga_debugfs_show_build(struct seq_file *m, struct fvga_device *fvga)
{
	static const char * const reset_modes[] = {
		[FVGA_RESET_MODE_VGA] = "vga",
		[FVGA_RESET_MODE_NTSC] = "ntsc",
		[FVGA_RESET_MODE_PAL] = "pal",
		[FVGA_RESET_MODE_OFF] = "off",
	};
	const struct fvga_limits *limits = &fvga->limits;

	seq_printf(m, "version: %lu.%lu\n", FIELD_GET(FVGA_VERSION_MAJOR, fvga->version),
		   FIELD_GET(FVGA_VERSION_MINOR, fvga->version));
	seq_printf(m, "features: %u-bit-bus %lu-bit-dac%s%s%s%s%s%s%s%s%s%s%s\n",
		   8 * limits->bus_bytes, FIELD_GET(FVGA_CAPS_DAC_BITS, fvga->caps),
		   fvga->planes[FVGA_OVERLAY] ? " overlay" : "",
		   fvga->planes[FVGA_CURSOR] ? " cursor" : "",
		   limits->planes[FVGA_PRIMARY].scaler ? " scaler" : "",
		   limits->planes[FVGA_PRIMARY].shrink ? " shrink" : "",
		   limits->planes[FVGA_PRIMARY].filter ? " filter" : "",
		   limits->planes[FVGA_PRIMARY].reflect ? " reflect" : "",
		   fvga->caps & FVGA_CAPS_LUT ? " gamma" : "",
		   fvga->caps & FVGA_CAPS_CRC ? " crc" : "",
		   fvga->connector->ddc ? " ddc" : "",
		   limits->composite_sync ? " composite-sync" : "",
		   limits->sync_on_green ? " sync-on-green" : "");
	seq_printf(m, "reset_mode: %s\n", reset_modes[fvga_reset_mode(fvga)]);
	seq_printf(m, "max_pixel_clock_hz: %u\n", limits->max_clock_hz);
	seq_printf(m, "max_bandwidth: %u\n", limits->max_bandwidth);
}

/* Two samples could fall a whole frame apart; three, unevenly spaced, will not. */
static bool fvga_debugfs_beam_moves(struct fvga_device *fvga)
{
	u32 position = fvga_read(fvga, FVGA_POSITION);
	unsigned int i;

	for (i = 0; i < 2; i++) {
		fsleep(FVGA_BEAM_DELAY_US + 7 * i);
		if (fvga_read(fvga, FVGA_POSITION) != position)
			return true;
	}

	return false;
}

static void fvga_debugfs_show_mode(struct seq_file *m, struct fvga_device *fvga)
{
	const struct drm_display_mode *mode = fvga_scanout_mode(fvga);

	if (!mode) {
		seq_puts(m, "mode: none\nrequested_clock_hz: 0\npixel_clock_hz: 0\npixel_clock: off\n");
		return;
	}

	seq_printf(m, "mode: %u %u %u %u %u %u %u %u%s%s\n",
		   mode->hdisplay, mode->hsync_start, mode->hsync_end, mode->htotal,
		   mode->vdisplay, mode->vsync_start, mode->vsync_end, mode->vtotal,
		   mode->flags & DRM_MODE_FLAG_INTERLACE ? " interlace" : "",
		   mode->flags & DRM_MODE_FLAG_DBLSCAN ? " doublescan" : "");
	seq_printf(m, "requested_clock_hz: %lu\n", fvga_scanout_requested_hz(fvga));
	seq_printf(m, "pixel_clock_hz: %lu\n", clk_get_rate(fvga->pixel_clk));
	seq_printf(m, "pixel_clock: %s\n", fvga_debugfs_beam_moves(fvga) ? "running" : "stopped");
}

static const char *fvga_debugfs_interrupt(struct fvga_device *fvga)
{
	if (fvga_fault_active(fvga, FVGA_FAULT_IRQ_STUCK))
		return "stuck";

	return fvga_fault_active(fvga, FVGA_FAULT_IRQ_LOST) ? "lost" : "ok";
}

static const char *fvga_debugfs_memory(struct fvga_device *fvga)
{
	if (fvga->on ? fvga_read(fvga, FVGA_STATUS) & FVGA_STATUS_STUCK :
		       fvga_fault_active(fvga, FVGA_FAULT_MEMORY_STUCK))
		return "stuck";
	if (fvga_fault_active(fvga, FVGA_FAULT_MEMORY_ERROR))
		return "errors";

	return fvga_fault_active(fvga, FVGA_FAULT_MEMORY_SLOW) ? "slow" : "ok";
}

static void fvga_debugfs_show_health(struct seq_file *m, struct fvga_device *fvga)
{
	u64 frames, interrupts, underflows, bus_errors, refusals;
	struct fvga_reason last_refusal;
	unsigned int held;

	spin_lock_irq(&fvga->lock);
	frames = fvga_frame_count(fvga);
	interrupts = fvga_irq_count(fvga);
	underflows = fvga_memory_underflows(fvga);
	bus_errors = fvga_memory_bus_errors(fvga);
	refusals = fvga_last_refusal(fvga, &last_refusal);
	held = fvga_gem_count_held(fvga);
	spin_unlock_irq(&fvga->lock);

	seq_printf(m, "frames: %llu\n", frames);
	seq_printf(m, "interrupts: %llu\n", interrupts);
	seq_printf(m, "interrupt: %s\n", fvga_debugfs_interrupt(fvga));
	seq_printf(m, "underflows: %llu\n", underflows);
	seq_printf(m, "bus_errors: %llu\n", bus_errors);
	seq_printf(m, "memory: %s\n", fvga_debugfs_memory(fvga));
	seq_printf(m, "held_buffers: %u\n", held);
	seq_printf(m, "refusals: %llu\n", refusals);
	seq_printf(m, "last_refusal: %s\n", refusals ? last_refusal.text : "none");
}

static int fvga_debugfs_show(struct seq_file *m, void *unused)
{
	struct drm_debugfs_entry *entry = m->private;
	struct fvga_device *fvga = to_fvga(entry->dev);
	int index;

	if (!drm_dev_enter(&fvga->drm, &index))
		return -ENODEV;

	mutex_lock(&fvga->power_lock);
	fvga_debugfs_show_build(m, fvga);
	fvga_debugfs_show_mode(m, fvga);
	fvga_debugfs_show_health(m, fvga);
	fvga_hdmi_describe(fvga, m);
	mutex_unlock(&fvga->power_lock);

	drm_dev_exit(index);

	return 0;
}

void fvga_debugfs_init(struct drm_minor *minor)
{
	struct fvga_limits *limits = &to_fvga(minor->dev)->limits;
	struct dentry *root = minor->debugfs_root;

	drm_debugfs_add_file(minor->dev, "fpga_vga", fvga_debugfs_show, NULL);

	/* For finding out what a board really holds. Only the checks of new states read them. */
	debugfs_create_u32("max_pixel_clock_hz", 0600, root, &limits->max_clock_hz);
	debugfs_create_u32("max_bandwidth", 0600, root, &limits->max_bandwidth);
}
