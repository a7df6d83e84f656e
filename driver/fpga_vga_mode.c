// SPDX-License-Identifier: GPL-2.0-or-later
/* Which modes the sync generator can make, and their register values. Touches no hardware. */

#include <linux/bitfield.h>
#include <linux/minmax.h>

#include "fpga_vga_mode.h"
#include "fpga_vga_regs.h"

#define FVGA_MAX_TOTAL		4096
#define FVGA_MIN_HTOTAL		16
#define FVGA_MIN_VBLANK_CLOCKS	256
/* DRM warns of a vblank that takes 100 ms, and the watchdog needs some of that. */
#define FVGA_MIN_REFRESH	15
/* Each frame can be an interrupt. */
#define FVGA_MAX_REFRESH	8000
/* VESA allows a pixel clock to be 0.5% off. */
#define FVGA_CLOCK_TOLERANCE	200

static bool fvga_mode_interlaced(const struct drm_display_mode *mode)
{
	return mode->flags & DRM_MODE_FLAG_INTERLACE;
}

static bool fvga_mode_csync(const struct fvga_limits *limits, const struct drm_display_mode *mode)
{
	return limits->composite_sync ||
	       mode->flags & (DRM_MODE_FLAG_CSYNC | DRM_MODE_FLAG_PCSYNC | DRM_MODE_FLAG_NCSYNC);
}

/* The fields interleave only if each ends in half a line. */
static unsigned int fvga_mode_vtotal(const struct drm_display_mode *mode)
{
	return mode->vtotal | fvga_mode_interlaced(mode);
}

/* How many whole lines @counts of the vertical counter last. */
static unsigned int fvga_mode_lines(const struct drm_display_mode *mode, unsigned int counts)
{
	if (fvga_mode_interlaced(mode))
		return counts / 2;

	return mode->flags & DRM_MODE_FLAG_DBLSCAN ? 2 * counts : counts;
}

static enum drm_mode_status fvga_mode_check_flags(const struct drm_display_mode *mode,
						  struct fvga_reason *why)
{
	if (fvga_mode_interlaced(mode) && mode->flags & DRM_MODE_FLAG_DBLSCAN)
		return fvga_refuse(why, MODE_NO_DBLESCAN,
				   "a mode cannot be both interlaced and doublescanned");
	if (mode->vscan > 1)
		return fvga_refuse(why, MODE_NO_VSCAN, "vscan is not supported; use doublescan");
	if (mode->hskew)
		return fvga_refuse(why, MODE_H_ILLEGAL, "hskew is not supported");
	if (mode->flags & DRM_MODE_FLAG_CLKDIV2)
		return fvga_refuse(why, MODE_BAD, "the clkdiv2 flag is not supported");
	if (mode->flags & DRM_MODE_FLAG_3D_MASK)
		return fvga_refuse(why, MODE_NO_STEREO, "stereo modes are not supported");

	return MODE_OK;
}

static enum drm_mode_status fvga_mode_check_line(const struct fvga_limits *limits,
						 const struct drm_display_mode *mode,
						 struct fvga_reason *why)
{
	int hsync = mode->hsync_end - mode->hsync_start;

	if (mode->htotal > FVGA_MAX_TOTAL || mode->htotal < FVGA_MIN_HTOTAL)
		return fvga_refuse(why, MODE_BAD_HVALUE, "htotal %u is outside %u to %u",
				   mode->htotal, FVGA_MIN_HTOTAL, FVGA_MAX_TOTAL);
	if (!hsync)
		return fvga_refuse(why, MODE_HSYNC_NARROW, "the hsync pulse has no length");
	if (fvga_mode_interlaced(mode) && hsync >= mode->htotal / 2 &&
	    (fvga_mode_csync(limits, mode) || limits->sync_on_green))
		return fvga_refuse(why, MODE_HSYNC_WIDE,
				   "interlaced composite sync needs an hsync under half a line");

	return MODE_OK;
}

static enum drm_mode_status fvga_mode_check_frame(const struct drm_display_mode *mode,
						  struct fvga_reason *why)
{
	unsigned int vtotal = fvga_mode_vtotal(mode);
	unsigned int blank_clocks;
	u64 frame_clocks;

	if (vtotal > FVGA_MAX_TOTAL)
		return fvga_refuse(why, MODE_BAD_VVALUE, "vtotal %u is above %u",
				   vtotal, FVGA_MAX_TOTAL);
	if (mode->vsync_end == mode->vsync_start)
		return fvga_refuse(why, MODE_VSYNC_NARROW, "the vsync pulse has no length");
	if (!fvga_mode_lines(mode, mode->vdisplay))
		return fvga_refuse(why, MODE_V_ILLEGAL, "an interlaced mode needs two rows");

	blank_clocks = fvga_mode_lines(mode, vtotal - mode->vdisplay) * mode->htotal;
	if (blank_clocks < FVGA_MIN_VBLANK_CLOCKS)
		return fvga_refuse(why, MODE_VBLANK_NARROW,
				   "vertical blanking has whole lines of %u clocks, and needs %u",
				   blank_clocks, FVGA_MIN_VBLANK_CLOCKS);

	frame_clocks = fvga_mode_lines(mode, vtotal * mode->htotal);
	if (frame_clocks * FVGA_MIN_REFRESH > mode->clock * 1000ULL)
		return fvga_refuse(why, MODE_CLOCK_LOW, "the refresh rate is below %u Hz",
				   FVGA_MIN_REFRESH);
	if (frame_clocks * FVGA_MAX_REFRESH < mode->clock * 1000ULL)
		return fvga_refuse(why, MODE_VSYNC, "the refresh rate is above %u Hz",
				   FVGA_MAX_REFRESH);

	return MODE_OK;
}

/* @mode has passed the DRM core's checks, so its timings are in order. */
enum drm_mode_status fvga_mode_check(const struct fvga_limits *limits,
				     const struct drm_display_mode *mode,
				     struct fvga_reason *why)
{
	enum drm_mode_status status;

	if (mode->clock > limits->max_clock_hz / 1000)
		return fvga_refuse(why, MODE_CLOCK_HIGH,
				   "pixel clock %d kHz is above the board's limit of %u kHz",
				   mode->clock, limits->max_clock_hz / 1000);

	status = fvga_mode_check_flags(mode, why);
	if (status != MODE_OK)
		return status;

	status = fvga_mode_check_line(limits, mode, why);
	if (status != MODE_OK)
		return status;

	return fvga_mode_check_frame(mode, why);
}

/* @real_hz is what clk_round_rate() made of the mode's clock. */
enum drm_mode_status fvga_mode_check_clock(const struct drm_display_mode *mode, long real_hz,
					   struct fvga_reason *why)
{
	s64 wanted_hz = mode->clock * 1000LL;

	if (real_hz <= 0)
		return fvga_refuse(why, MODE_NOCLOCK, "the clock source cannot make %d kHz",
				   mode->clock);
	if (abs(real_hz - wanted_hz) * FVGA_CLOCK_TOLERANCE > wanted_hz)
		return fvga_refuse(why, MODE_CLOCK_RANGE,
				   "the nearest pixel clock to %d kHz is %ld Hz, over 0.5%% off",
				   mode->clock, real_hz);

	return MODE_OK;
}

/* Makes @mode what the pins will show. */
void fvga_mode_adjust(struct drm_display_mode *mode, unsigned long real_hz)
{
	mode->clock = DIV_ROUND_CLOSEST(real_hz, 1000);
	mode->vtotal = fvga_mode_vtotal(mode);
	drm_mode_set_crtcinfo(mode, 0);
}

/*
 * How many pulses ITU-R BT.470 has in each third of the vertical interval, or 0
 * if the mode is of neither standard or its blanking has no room for them.
 */
static unsigned int fvga_mode_equalising_pulses(const struct drm_display_mode *mode)
{
	unsigned int vsync = mode->vsync_end - mode->vsync_start;
	unsigned int pulses = mode->vtotal == 525 ? 6 : 5;

	if (!fvga_mode_interlaced(mode) || (mode->vtotal != 525 && mode->vtotal != 625))
		return 0;
	if (vsync < pulses || vsync > 2 * pulses || mode->hsync_end - mode->hsync_start < 2)
		return 0;
	if (mode->vsync_start + 1 < mode->vdisplay + pulses ||
	    mode->vsync_start + 2 * pulses >= mode->vtotal)
		return 0;

	return pulses;
}

static u32 fvga_mode_flags(const struct fvga_limits *limits, const struct drm_display_mode *mode)
{
	bool csync = fvga_mode_csync(limits, mode);
	u32 flags = 0;

	if (mode->flags & (csync ? DRM_MODE_FLAG_PCSYNC : DRM_MODE_FLAG_PHSYNC))
		flags |= FVGA_MODE_HSYNC_HIGH;
	if (mode->flags & DRM_MODE_FLAG_PVSYNC)
		flags |= FVGA_MODE_VSYNC_HIGH;
	if (fvga_mode_interlaced(mode))
		flags |= FVGA_MODE_INTERLACE;
	if (mode->flags & DRM_MODE_FLAG_DBLSCAN)
		flags |= FVGA_MODE_DOUBLESCAN;
	if (csync)
		flags |= FVGA_MODE_CSYNC;
	if (limits->sync_on_green)
		flags |= FVGA_MODE_SYNC_ON_GREEN;
	if (limits->equalise && (csync || limits->sync_on_green))
		flags |= FIELD_PREP(FVGA_MODE_EQUALISE, fvga_mode_equalising_pulses(mode));

	return flags;
}

/* @mode has been adjusted. */
void fvga_mode_to_regs(const struct fvga_limits *limits, const struct drm_display_mode *mode,
		       struct fvga_mode_regs *regs)
{
	int hsync = mode->hsync_end - mode->hsync_start;
	int hstart = mode->htotal - mode->hsync_start;
	int broad_period = mode->htotal;
	int front_last = mode->vsync_start - 1;
	int sync_last = mode->vsync_end - 1;

	if (fvga_mode_interlaced(mode)) {
		broad_period = mode->htotal / 2;
		front_last = mode->vsync_start;
		sync_last = mode->vsync_end % mode->vtotal;
	}

	regs->mode = fvga_mode_flags(limits, mode);
	regs->h_sync = FIELD_PREP(FVGA_H_SYNC_SYNC_LAST, hsync - 1) |
		       FIELD_PREP(FVGA_H_SYNC_BACK_LAST, hstart - 1);
	regs->h_size = FIELD_PREP(FVGA_H_SIZE_ACTIVE_LAST, hstart + mode->hdisplay - 1) |
		       FIELD_PREP(FVGA_H_SIZE_TOTAL_LAST, mode->htotal - 1);
	regs->v_sync = FIELD_PREP(FVGA_V_SYNC_FRONT_LAST, front_last) |
		       FIELD_PREP(FVGA_V_SYNC_SYNC_LAST, sync_last);
	regs->v_size = FIELD_PREP(FVGA_V_SIZE_ACTIVE_LAST, mode->vdisplay - 1) |
		       FIELD_PREP(FVGA_V_SIZE_TOTAL_LAST, mode->vtotal - 1);
	regs->h_broad = FIELD_PREP(FVGA_H_BROAD_FIRST_LAST, max(broad_period - hsync - 1, 0)) |
			FIELD_PREP(FVGA_H_BROAD_SECOND_LAST, mode->htotal - hsync - 1);
}

/*
 * Converts a value of FVGA_POSITION to lines and clocks since the field's first
 * visible pixel; in vertical blanking, to those until the next field's.
 */
void fvga_mode_beam(const struct drm_display_mode *mode, u32 position, int *vpos, int *hpos)
{
	int count = FIELD_GET(FVGA_POSITION_Y, position);

	if (count >= mode->vdisplay)
		count -= mode->vtotal;

	*vpos = count;
	*hpos = (int)FIELD_GET(FVGA_POSITION_X, position) - (mode->htotal - mode->hsync_start);

	if (fvga_mode_interlaced(mode)) {
		*vpos = count / 2;
		*hpos += count % 2 * (mode->htotal / 2);
	} else if (mode->flags & DRM_MODE_FLAG_DBLSCAN) {
		/* The core does not tell a row's two lines apart; the interrupt is in a first. */
		*vpos = 2 * count;
	}
}
