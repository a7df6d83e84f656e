/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the driver and the kernel make of a video= string, when there is no EDID. */
#ifndef VGACTL_BOOT_MODE_H
#define VGACTL_BOOT_MODE_H

#include "mode/standard.h"

/* @mode_text follows the connector's name, and @options, up to a blank, follow it. */
bool boot_mode_is_television(const char *mode_text, const char *options, struct mode *mode);

/* Says whether the pins show @mode, which was read from @mode_text, or else what they do. */
bool boot_mode_agrees(const char *mode_text, const struct mode_request *request,
		      const struct mode *mode, char reason[REASON_SIZE]);

#endif
