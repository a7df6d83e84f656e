/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Watches a running display from the inside: vblanks, flips and frame CRCs, all with timeouts. */
#ifndef VGACTL_SCANOUT_H
#define VGACTL_SCANOUT_H

#include "display/device.h"

/* Two fields make an interlaced frame; two progressive frames show whether the CRC is steady. */
#define CRC_PAIR 2

struct vblank {
	unsigned int sequence;
	double seconds;
};

/* These return false if nothing happens in several times the time that @mode would need. */
bool scanout_wait_vblanks(const struct device *device, const struct mode *mode, unsigned int count,
			  struct vblank *last);
bool scanout_flip(const struct device *device, const struct mode *mode,
		  const struct framebuffer *framebuffer);
/* The CRCs of @count fields in a row that start after the call. Sets errno on failure. */
bool scanout_read_crcs(const struct device *device, const struct mode *mode, uint32_t *crcs,
		       unsigned int count);

/* What a pair of those CRCs should be, in either order. */
void scanout_expected_crcs(const struct mode *mode, const struct picture *picture,
			   uint32_t crcs[CRC_PAIR]);

/* Takes the gamma table out of the path. Returns a copy for scanout_restore_gamma(). */
uint32_t scanout_bypass_gamma(const struct device *device);
void scanout_restore_gamma(const struct device *device, uint32_t blob_id);

#endif
