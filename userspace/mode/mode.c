// SPDX-License-Identifier: GPL-2.0-or-later
#include "mode/mode.h"

#include <string.h>
#include <strings.h>

#include "mode/text.h"

/* X's name, which is the one printed, and modetest's. */
static const struct {
	unsigned int flag;
	const char *name, *alias;
} flag_names[] = {
	{ DRM_MODE_FLAG_PHSYNC, "+hsync", "phsync" },
	{ DRM_MODE_FLAG_NHSYNC, "-hsync", "nhsync" },
	{ DRM_MODE_FLAG_PVSYNC, "+vsync", "pvsync" },
	{ DRM_MODE_FLAG_NVSYNC, "-vsync", "nvsync" },
	{ DRM_MODE_FLAG_INTERLACE, "interlace", "interlaced" },
	{ DRM_MODE_FLAG_DBLSCAN, "doublescan", "dblscan" },
	{ DRM_MODE_FLAG_CSYNC, "composite", "csync" },
	{ DRM_MODE_FLAG_PCSYNC, "+csync", "pcsync" },
	{ DRM_MODE_FLAG_NCSYNC, "-csync", "ncsync" },
};

void mode_set_polarity(struct mode *mode, bool hsync_high, bool vsync_high)
{
	mode->flags |= hsync_high ? DRM_MODE_FLAG_PHSYNC : DRM_MODE_FLAG_NHSYNC;
	mode->flags |= vsync_high ? DRM_MODE_FLAG_PVSYNC : DRM_MODE_FLAG_NVSYNC;
}

void mode_repeat_pixels(struct mode *mode, unsigned int repeats)
{
	const struct axis *h = &mode->h;

	mode->clock_khz *= repeats;
	mode->h = (struct axis){ repeats * h->active, repeats * h->sync_start, repeats * h->sync_end,
				 repeats * h->total };
}

bool mode_same_timing(const struct mode *a, const struct mode *b)
{
	return a->clock_khz == b->clock_khz && a->flags == b->flags &&
	       !memcmp(&a->h, &b->h, sizeof(a->h)) && !memcmp(&a->v, &b->v, sizeof(a->v));
}

void mode_default_name(struct mode *mode)
{
	if (!mode->name[0])
		snprintf(mode->name, sizeof(mode->name), "%ux%u%s", mode->h.active, mode->v.active,
			 mode_is_interlaced(mode) ? "i" : "");
}

unsigned int mode_flag_from_name(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(flag_names); i++)
		if (!strcasecmp(name, flag_names[i].name) || !strcasecmp(name, flag_names[i].alias))
			return flag_names[i].flag;
	return 0;
}

static bool check_axis(const struct axis *axis, const char *direction, char reason[REASON_SIZE])
{
	char letter = direction[0];

	if (!axis->active)
		snprintf(reason, REASON_SIZE, "the %s visible size is 0", direction);
	else if (axis->sync_start < axis->active)
		snprintf(reason, REASON_SIZE,
			 "%csync starts inside the visible area: the %s sync start is %u, the visible size %u",
			 letter, direction, axis->sync_start, axis->active);
	else if (axis->sync_end <= axis->sync_start)
		snprintf(reason, REASON_SIZE,
			 "%csync has no width: the %s sync end (%u) must come after its start (%u)",
			 letter, direction, axis->sync_end, axis->sync_start);
	else if (axis->total < axis->sync_end)
		snprintf(reason, REASON_SIZE, "the %s total (%u) is less than the %csync end (%u)",
			 direction, axis->total, letter, axis->sync_end);
	else if (axis->total > MODE_MAX_TOTAL)
		snprintf(reason, REASON_SIZE, "the %s total is out of range: %u is above %u",
			 direction, axis->total, MODE_MAX_TOTAL);
	else
		return true;
	return false;
}

bool mode_check(const struct mode *mode, char reason[REASON_SIZE])
{
	static const struct {
		unsigned int both;
		const char *signal;
	} polarities[] = {
		{ DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NHSYNC, "hsync" },
		{ DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_NVSYNC, "vsync" },
		{ DRM_MODE_FLAG_PCSYNC | DRM_MODE_FLAG_NCSYNC, "csync" },
	};

	if (!mode->clock_khz || mode->clock_khz > MODE_MAX_KHZ) {
		snprintf(reason, REASON_SIZE,
			 "the pixel clock is out of range: %u kHz is not from 1 kHz to %u MHz",
			 mode->clock_khz, MODE_MAX_KHZ / 1000);
		return false;
	}
	for (size_t i = 0; i < ARRAY_SIZE(polarities); i++) {
		if ((mode->flags & polarities[i].both) == polarities[i].both) {
			snprintf(reason, REASON_SIZE, "the %s polarity is given as both + and -",
				 polarities[i].signal);
			return false;
		}
	}
	return check_axis(&mode->h, "horizontal", reason) && check_axis(&mode->v, "vertical", reason);
}

double mode_line_rate(const struct mode *mode)
{
	return mode->clock_khz * 1e3 / mode->h.total;
}

double mode_field_rate(const struct mode *mode)
{
	unsigned int lines = mode->v.total * (mode->flags & DRM_MODE_FLAG_DBLSCAN ? 2 : 1);
	double line_rate = mode_line_rate(mode);

	/* The core makes an interlaced frame an odd number of lines long. */
	return mode_is_interlaced(mode) ? 2 * line_rate / (lines | 1) : line_rate / lines;
}

void mode_print(FILE *out, const struct mode *mode)
{
	fprintf(out, "Modeline \"%s\" %u.%03u %u %u %u %u %u %u %u %u", mode->name,
		mode->clock_khz / 1000, mode->clock_khz % 1000,
		mode->h.active, mode->h.sync_start, mode->h.sync_end, mode->h.total,
		mode->v.active, mode->v.sync_start, mode->v.sync_end, mode->v.total);
	for (size_t i = 0; i < ARRAY_SIZE(flag_names); i++)
		if (mode->flags & flag_names[i].flag)
			fprintf(out, " %s", flag_names[i].name);
	fputc('\n', out);
}

void mode_print_rates(FILE *out, const struct mode *mode)
{
	fprintf(out, "%.3f kHz, %.2f Hz\n", mode_line_rate(mode) / 1e3, mode_field_rate(mode));
}

drmModeModeInfo mode_to_drm(const struct mode *mode)
{
	drmModeModeInfo info = {
		.clock = mode->clock_khz,
		.hdisplay = mode->h.active,
		.hsync_start = mode->h.sync_start,
		.hsync_end = mode->h.sync_end,
		.htotal = mode->h.total,
		.vdisplay = mode->v.active,
		.vsync_start = mode->v.sync_start,
		.vsync_end = mode->v.sync_end,
		.vtotal = mode->v.total,
		.flags = mode->flags,
		.type = DRM_MODE_TYPE_USERDEF,
	};

	memcpy(info.name, mode->name, text_cut(mode->name, sizeof(info.name) - 1));
	return info;
}

struct mode mode_from_drm(const drmModeModeInfo *info)
{
	struct mode mode = {
		.clock_khz = info->clock,
		.h = { info->hdisplay, info->hsync_start, info->hsync_end, info->htotal },
		.v = { info->vdisplay, info->vsync_start, info->vsync_end, info->vtotal },
		.flags = info->flags,
	};

	memcpy(mode.name, info->name, sizeof(info->name));
	mode_default_name(&mode);
	return mode;
}
