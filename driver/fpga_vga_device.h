/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What every file may know of a core. Each keeps the rest of its state to itself. */
#ifndef FPGA_VGA_DEVICE_H
#define FPGA_VGA_DEVICE_H

#include <linux/bitfield.h>
#include <linux/io.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>

#include "fpga_vga_limits.h"
#include "fpga_vga_regs.h"

/**
 * struct fvga_device - one core
 * @drm: the DRM device
 * @regs: its registers
 * @pixel_clk: the pixel clock
 * @bus_clk: the bus clock, or NULL
 * @version: FVGA_VERSION
 * @caps: FVGA_CAPS
 * @limits: what core and board can do
 * @has_socket: the port leads straight to a VGA socket, and not to a bridge or panel
 * @connector: that socket, or the end of the chain of bridges
 * @crtc: the sync generator and compositor
 * @planes: NULL for those that were not built
 * @power_lock: keeps the display from starting or stopping in the middle of a commit
 * @lock: guards what the interrupt handler shares, and the planes' registers
 * @on: the display is started, and the core may be accessed; set under both locks
 * @starting: the driver is holding the display off while it sets it up; under @lock
 * @frame_jiffies: from one vblank to the next, rounded up; set under both locks
 * @causes: what FVGA_IRQ_ENABLE holds, in the layout of FVGA_STATUS; under @lock
 * @clock: private to fpga_vga_clock.c
 * @commit: private to fpga_vga_commit.c
 * @console: private to fpga_vga_console.c
 * @crc: private to fpga_vga_crc.c
 * @faults: private to fpga_vga_fault.c
 * @frames: private to fpga_vga_frame.c
 * @gem: private to fpga_vga_gem.c
 * @hdmi: private to fpga_vga_hdmi.c; NULL without HDMI
 * @irq: private to fpga_vga_irq.c
 * @memory: private to fpga_vga_memory.c
 * @recovery: private to fpga_vga_recovery.c
 * @refusals: private to fpga_vga_refusal.c
 * @scanout: private to fpga_vga_scanout.c
 * @watchdog: private to fpga_vga_watchdog.c
 */
struct fvga_device {
	struct drm_device drm;
	void __iomem *regs;
	struct clk *pixel_clk;
	struct clk *bus_clk;
	u32 version;
	u32 caps;
	struct fvga_limits limits;

	bool has_socket;
	struct drm_connector *connector;
	struct drm_crtc crtc;
	struct drm_plane *planes[FVGA_PLANES];

	struct mutex power_lock; /* inside the modeset locks */
	spinlock_t lock; /* inside DRM's event and vblank locks */
	bool on;
	bool starting;
	unsigned long frame_jiffies;
	u32 causes;

	struct fvga_clock *clock;
	struct fvga_commit *commit;
	struct fvga_console *console;
	struct fvga_crc *crc;
	struct fvga_faults *faults;
	struct fvga_frames *frames;
	struct fvga_gem *gem;
	struct fvga_hdmi *hdmi;
	struct fvga_irq *irq;
	struct fvga_memory *memory;
	struct fvga_recovery *recovery;
	struct fvga_refusals *refusals;
	struct fvga_scanout *scanout;
	struct fvga_watchdog *watchdog;
};

static inline struct fvga_device *to_fvga(struct drm_device *drm)
{
	return container_of(drm, struct fvga_device, drm);
}

/* Cores before 1.1 read 0 there, and start as VGA. */
static inline enum fvga_reset_mode fvga_reset_mode(struct fvga_device *fvga)
{
	return FIELD_GET(FVGA_CAPS_RESET_MODE, fvga->caps);
}

static inline u32 fvga_read(struct fvga_device *fvga, u32 reg)
{
	return readl(fvga->regs + reg);
}

/* The barrier in writel() also sends the CPU's write-combined pixels to memory. */
static inline void fvga_write(struct fvga_device *fvga, u32 reg, u32 value)
{
	writel(value, fvga->regs + reg);
}

/*
 * Whether the core is in reset, or has been since the display was last set up.
 * Only a reset selects the test card. It lasts for a PLL's time to lock, and so
 * cannot come and go between this and a write under the same hold of the lock.
 */
static inline bool fvga_was_reset(struct fvga_device *fvga)
{
	return fvga_read(fvga, FVGA_COLOUR) & FVGA_COLOUR_TEST_CARD;
}

/* For writes that would hide a reset, or act on the values that it left in other registers. */
static inline void fvga_write_unless_reset(struct fvga_device *fvga, u32 reg, u32 value)
{
	lockdep_assert_held(&fvga->lock);

	if (!fvga_was_reset(fvga))
		fvga_write(fvga, reg, value);
}

static inline void fvga_enable_causes(struct fvga_device *fvga, u32 causes, bool enable)
{
	lockdep_assert_held(&fvga->lock);

	fvga->causes = enable ? fvga->causes | causes : fvga->causes & ~causes;
	fvga_write(fvga, FVGA_IRQ_ENABLE, fvga->causes);
}

#endif
