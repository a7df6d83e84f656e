// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Frame boundaries, and the vblanks, flip events and CRCs that DRM gets of them.
 *
 * A flip takes no reference on DRM's vblank, which would cost a second interrupt
 * to turn off. It enables the cause itself, and the count follows from the beam.
 */

#include <linux/bitfield.h>
#include <linux/jiffies.h>

#include <drm/drm_managed.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "fpga_vga_device.h"
#include "fpga_vga_frame.h"

/**
 * struct fvga_frames - what waits for a frame boundary; under &fvga_device.lock
 * @on: between fvga_frame_start() and fvga_frame_stop()
 * @counting: DRM has vblanks enabled
 * @started: a boundary has been seen since the display started
 * @crc_wanted: each frame's CRC goes to DRM
 * @crc_this_frame: @crc_wanted has been set since before this frame began
 * @pending: commit groups that are not known to have been taken
 * @event: to be sent once FVGA_COMMIT_COLOUR has been taken
 * @waiting_since: when a boundary was last seen, or the wait for one began
 * @stamp: the latest timestamp
 * @stamp_expiry: until when it is sure to be the current frame's
 * @count: boundaries seen since probe
 */
struct fvga_frames {
	bool on;
	bool counting;
	bool started;
	bool crc_wanted;
	bool crc_this_frame;
	u32 pending;
	struct drm_pending_vblank_event *event;
	unsigned long waiting_since;
	ktime_t stamp;
	ktime_t stamp_expiry;
	u64 count;
};

static bool fvga_frame_wanted(struct fvga_frames *frames)
{
	return frames->counting || frames->event;
}

/* Enables the cause, until a boundary that leaves nothing waiting. Returns whether it was off. */
bool fvga_frame_watch(struct fvga_device *fvga)
{
	if (fvga->causes & FVGA_STATUS_VBLANK)
		return false;

	fvga_write(fvga, FVGA_STATUS, FVGA_STATUS_VBLANK);
	fvga_enable_causes(fvga, FVGA_STATUS_VBLANK, true);
	fvga->frames->waiting_since = jiffies;

	return true;
}

/* After turning counting on, the caller has the frames watched. */
int fvga_frame_set_counting(struct fvga_device *fvga, bool counting)
{
	struct fvga_frames *frames = fvga->frames;

	frames->counting = counting && frames->on;
	if (!frames->on)
		return -EINVAL;

	if (!fvga_frame_wanted(frames))
		fvga_enable_causes(fvga, FVGA_STATUS_VBLANK, false);

	return 0;
}

/* Has the core take @groups at the next boundary. */
void fvga_frame_commit(struct fvga_device *fvga, u32 groups)
{
	fvga_write(fvga, FVGA_COMMIT, groups);
	fvga->frames->pending |= groups;
}

void fvga_frame_set_event(struct fvga_device *fvga, struct drm_pending_vblank_event *event)
{
	drm_WARN_ON(&fvga->drm, fvga->frames->event);
	fvga->frames->event = event;
}

/* The lock must have been held since @status was read. */
void fvga_frame_note_status(struct fvga_device *fvga, u32 status)
{
	fvga->frames->pending = FIELD_GET(FVGA_STATUS_PENDING, status);
}

static struct drm_pending_vblank_event *fvga_frame_take_event(struct fvga_frames *frames)
{
	struct drm_pending_vblank_event *event = frames->event;

	frames->event = NULL;

	return event;
}

void fvga_frame_note_boundary(struct fvga_device *fvga, struct fvga_vblank *vblank)
{
	struct fvga_frames *frames = fvga->frames;

	vblank->happened = true;
	frames->count++;
	frames->waiting_since = jiffies;
	frames->stamp_expiry = 0;

	/* The first boundary follows no pixels. */
	vblank->has_crc = frames->crc_this_frame && frames->started;
	if (vblank->has_crc)
		vblank->crc = fvga_read(fvga, FVGA_CRC);
	frames->crc_this_frame = frames->crc_wanted;
	frames->started = true;

	/* A commit that came just after the boundary is for the next one. */
	if (!(frames->pending & FVGA_COMMIT_COLOUR))
		vblank->event = fvga_frame_take_event(frames);

	/* Enabling the cause again will clear it. */
	if (fvga_frame_wanted(frames))
		fvga_write(fvga, FVGA_STATUS, FVGA_STATUS_VBLANK);
	else
		fvga_enable_causes(fvga, FVGA_STATUS_VBLANK, false);
}

/* Stands in for a boundary that the core has failed to reach. */
void fvga_frame_make_up(struct fvga_device *fvga, struct fvga_vblank *vblank)
{
	fvga->frames->stamp_expiry = 0;
	vblank->happened = true;
	vblank->event = fvga_frame_take_event(fvga->frames);
}

/* The display is about to be enabled. What the core did before is no boundary of its. */
void fvga_frame_expect_first(struct fvga_device *fvga)
{
	fvga_write(fvga, FVGA_STATUS, FVGA_STATUS_VBLANK);
	fvga->frames->started = false;
	fvga->frames->waiting_since = jiffies;
}

unsigned long fvga_frame_waiting_since(struct fvga_device *fvga)
{
	return fvga->frames->waiting_since;
}

u32 fvga_frame_pending(struct fvga_device *fvga)
{
	return fvga->frames->pending;
}

bool fvga_frame_started(struct fvga_device *fvga)
{
	return fvga->frames->started;
}

u64 fvga_frame_count(struct fvga_device *fvga)
{
	return fvga->frames->count;
}

/* A little less than the time from a frame's first pixel to its boundary */
static u32 fvga_frame_visible_ns(const struct drm_vblank_crtc *vblank)
{
	return vblank->framedur_ns / vblank->hwmode.vtotal * vblank->hwmode.vdisplay / 4 * 3;
}

/*
 * The time of the frame's first pixel. Asking again within the frame costs no
 * register access. Time never goes back, as it would by the beam of a core that
 * has been reset: DRM would count that as billions of vblanks.
 */
bool fvga_frame_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	struct fvga_device *fvga = to_fvga(crtc->dev);
	struct fvga_frames *frames = fvga->frames;
	unsigned long flags;
	bool known;

	spin_lock_irqsave(&fvga->lock, flags);
	known = ktime_before(ktime_get(), frames->stamp_expiry);
	*time = frames->stamp;
	spin_unlock_irqrestore(&fvga->lock, flags);

	if (known)
		return true;
	if (!drm_crtc_vblank_helper_get_vblank_timestamp(crtc, max_error, time, in_irq))
		return false;

	spin_lock_irqsave(&fvga->lock, flags);
	if (frames->started)
		frames->stamp_expiry = ktime_add_ns(*time, fvga_frame_visible_ns(fvga->drm.vblank));
	frames->stamp = max(frames->stamp, *time);
	*time = frames->stamp;
	spin_unlock_irqrestore(&fvga->lock, flags);

	return true;
}

void fvga_frame_send_event(struct fvga_device *fvga, struct drm_pending_vblank_event *event)
{
	unsigned long flags;

	spin_lock_irqsave(&fvga->drm.event_lock, flags);
	drm_crtc_send_vblank_event(&fvga->crtc, event);
	spin_unlock_irqrestore(&fvga->drm.event_lock, flags);
}

void fvga_frame_report(struct fvga_device *fvga, struct fvga_vblank *vblank)
{
	struct drm_crtc *crtc = &fvga->crtc;

	if (!vblank->happened)
		return;

	if (!drm_crtc_handle_vblank(crtc))
		drm_crtc_accurate_vblank_count(crtc);
	if (vblank->has_crc)
		drm_crtc_add_crc_entry(crtc, true, drm_crtc_vblank_count(crtc), &vblank->crc);
	if (vblank->event)
		fvga_frame_send_event(fvga, vblank->event);
}

void fvga_frame_want_crcs(struct fvga_device *fvga, bool wanted)
{
	spin_lock_irq(&fvga->lock);
	fvga->frames->crc_wanted = wanted;
	/* The frame under way may not show the latest cursor update or asynchronous flip. */
	fvga->frames->crc_this_frame = false;
	spin_unlock_irq(&fvga->lock);
}

void fvga_frame_start(struct fvga_device *fvga)
{
	fvga->frames->on = true;
	fvga->frames->stamp = 0;
	fvga->frames->stamp_expiry = 0;
	fvga->frames->started = false;
}

/* Returns the event that no boundary is now going to complete, or NULL. */
struct drm_pending_vblank_event *fvga_frame_stop(struct fvga_device *fvga)
{
	fvga->frames->on = false;
	fvga_enable_causes(fvga, FVGA_STATUS_VBLANK, false);

	return fvga_frame_take_event(fvga->frames);
}

int fvga_frame_init(struct fvga_device *fvga)
{
	fvga->frames = drmm_kzalloc(&fvga->drm, sizeof(*fvga->frames), GFP_KERNEL);

	return fvga->frames ? 0 : -ENOMEM;
}
