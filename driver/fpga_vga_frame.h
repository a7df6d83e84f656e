/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef FPGA_VGA_FRAME_H
#define FPGA_VGA_FRAME_H

#include <linux/ktime.h>
#include <linux/types.h>

struct drm_crtc;
struct drm_pending_vblank_event;
struct fvga_device;

/* A vblank, between being found under the lock and being reported outside it. */
struct fvga_vblank {
	bool happened;
	bool has_crc;
	u32 crc;
	struct drm_pending_vblank_event *event;
};

int fvga_frame_init(struct fvga_device *fvga);

/* With &fvga_device.lock held */
void fvga_frame_start(struct fvga_device *fvga);
struct drm_pending_vblank_event *fvga_frame_stop(struct fvga_device *fvga);
bool fvga_frame_watch(struct fvga_device *fvga);
int fvga_frame_set_counting(struct fvga_device *fvga, bool counting);
void fvga_frame_commit(struct fvga_device *fvga, u32 groups);
void fvga_frame_set_event(struct fvga_device *fvga, struct drm_pending_vblank_event *event);
void fvga_frame_note_status(struct fvga_device *fvga, u32 status);
void fvga_frame_note_boundary(struct fvga_device *fvga, struct fvga_vblank *vblank);
void fvga_frame_make_up(struct fvga_device *fvga, struct fvga_vblank *vblank);
void fvga_frame_expect_first(struct fvga_device *fvga);
unsigned long fvga_frame_waiting_since(struct fvga_device *fvga);
u32 fvga_frame_pending(struct fvga_device *fvga);
bool fvga_frame_started(struct fvga_device *fvga);
u64 fvga_frame_count(struct fvga_device *fvga);

/* Without it */
bool fvga_frame_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void fvga_frame_report(struct fvga_device *fvga, struct fvga_vblank *vblank);
void fvga_frame_send_event(struct fvga_device *fvga, struct drm_pending_vblank_event *event);
void fvga_frame_want_crcs(struct fvga_device *fvga, bool wanted);

#endif
