// SPDX-License-Identifier: GPL-2.0-or-later
/* Follows docs/driver.md's rule for televisions, and DRM's drm_modes.c and drm_probe_helper.c. */
#include "syntax/boot_mode.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "mode/tables.h"

#define DIGITS "0123456789"
#define MAX_LISTED_REFRESH 61 /* of the DMT modes that a connector has without an EDID */
#define DMT_1080P 0x52	      /* the kernel's copy has negative syncs */

#define HOW_TO_KEEP_IT "\"vgactl edid\" gives this timing from boot"

static bool starts_with(const char *text, const char *start)
{
	return !strncasecmp(text, start, strlen(start));
}

static bool has_tv_mode(const char *options)
{
	for (; *options == ','; options += 1 + strcspn(options + 1, ", \n"))
		if (!strncmp(options, ",tv_mode=", strlen(",tv_mode=")))
			return true;
	return false;
}

bool boot_mode_is_television(const char *mode_text, const char *options, struct mode *mode)
{
	struct mode_request request = { .width = 720, .any_refresh = true, .interlaced = true };
	const char *rate = strchr(mode_text, '@');
	char *rest;

	if (starts_with(mode_text, "NTSC") || starts_with(mode_text, "PAL-M")) {
		request.height = 480;
	} else if (starts_with(mode_text, "PAL") || starts_with(mode_text, "SECAM")) {
		request.height = 576;
	} else {
		request.width = fmin(strtoul(mode_text, &rest, 10), MODE_MAX_TOTAL);
		if (*rest != 'x')
			return false;
		request.height = fmin(strtoul(rest + 1, NULL, 10), MODE_MAX_TOTAL);
		request.any_refresh = !rate;
		request.refresh = rate ? strtoul(rate + 1, NULL, 10) : 0;
		request.interlaced = strchr(mode_text, 'i') ||
				     (request.height > TELEVISION_FIELD_LINES && has_tv_mode(options));
		if (!request.interlaced && strchr(mode_text, 'M'))
			return false;
	}
	return standard_television(&request, mode);
}

/* WxH[M][R][-bpp][@Hz][i][e], in that letter case. */
static bool kernel_can_read(const char *at)
{
	at += strspn(at, DIGITS);
	if (*at++ != 'x')
		return false;
	at += strspn(at, DIGITS);
	at += strspn(at, "MR");
	if (*at == '-')
		at += 1 + strspn(at + 1, DIGITS);
	if (*at == '@')
		at += 1 + strspn(at + 1, DIGITS);
	at += *at == 'i';
	at += *at && strchr("eDd", *at);
	return !*at;
}

/* The kernel takes the first listed mode of the size and rate, and heeds no letter in that. */
static bool find_listed(const struct mode_request *request, struct mode *mode)
{
	for (const struct dmt_mode *dmt = dmt_modes; dmt < dmt_modes + DMT_COUNT; dmt++) {
		double rate;

		standard_dmt_mode(dmt->id, mode);
		rate = round(mode_field_rate(mode));
		if (mode->h.active != request->width || mode->v.active != request->height ||
		    rate > MAX_LISTED_REFRESH || (!request->any_refresh && rate != request->refresh))
			continue;
		if (dmt->id == DMT_1080P)
			mode->flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC;
		return true;
	}
	return false;
}

bool boot_mode_agrees(const char *mode_text, const struct mode_request *request,
		      const struct mode *mode, char reason[REASON_SIZE])
{
	struct mode listed;

	if (!kernel_can_read(mode_text))
		snprintf(reason, REASON_SIZE,
			 "the kernel reads only WxH[M][R][-bpp][@Hz][i][e], in that letter case and with a whole rate");
	else if (strchr(mode_text, 'd'))
		snprintf(reason, REASON_SIZE, "\"d\" turns the connector off");
	else if (!find_listed(request, &listed))
		snprintf(reason, REASON_SIZE,
			 "unless the monitor lists this mode, the kernel works out a %s timing of its own; " HOW_TO_KEEP_IT,
			 request->cvt ? "CVT" : "GTF");
	else if (!mode_same_timing(&listed, mode))
		snprintf(reason, REASON_SIZE,
			 "without an EDID, the kernel takes the first listed mode of this size (%g MHz, %.2f Hz, %chsync %cvsync); " HOW_TO_KEEP_IT,
			 listed.clock_khz / 1e3, mode_field_rate(&listed),
			 listed.flags & DRM_MODE_FLAG_PHSYNC ? '+' : '-',
			 listed.flags & DRM_MODE_FLAG_PVSYNC ? '+' : '-');
	else
		return true;
	return false;
}
