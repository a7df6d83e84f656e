/* SPDX-License-Identifier: GPL-2.0-or-later */
/* As much of a mode as the bandwidth check needs to build on the host. */
#ifndef HOST_DRM_MODES_H
#define HOST_DRM_MODES_H

#define DRM_MODE_FLAG_INTERLACE	0x10
#define DRM_MODE_FLAG_DBLSCAN	0x20

struct drm_display_mode {
	int clock, hdisplay, htotal, vdisplay, vtotal, flags;
};

#endif
