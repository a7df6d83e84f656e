// SPDX-License-Identifier: GPL-2.0-or-later
#include "mode/standard.h"

#include <libxcvt/libxcvt.h>
#include <math.h>
#include <stdlib.h>

#include "mode/tables.h"

#define CELL 8 /* pixels; both formulas work in character cells */

/* Within these bounds, nothing overflows libxcvt's 16-bit results. */
#define MAX_SIZE 16384
#define MIN_REFRESH 10
#define MAX_REFRESH 500

#define PAL_REFRESH 50
#define TELEVISION_MAX_WIDTH 3400
#define TELEVISION_MIN_REFRESH 45
#define TELEVISION_MAX_REFRESH 65
#define NTSC_SLOWDOWN 1.001 /* 59.94 Hz is the 60 Hz timing with a slower clock */

/* 72.8 Hz goes by 72 and by 73; someone who writes decimals means them. */
static bool rate_matches(double rate, double wanted)
{
	if (wanted != floor(wanted))
		return fabs(rate - wanted) < 0.02;
	return floor(rate) == wanted || round(rate) == wanted;
}

static struct mode listed_mode(const struct listed_timing *timing)
{
	return (struct mode){ .clock_khz = timing->clock_khz, .h = timing->h, .v = timing->v,
			      .flags = timing->flags };
}

bool standard_dmt_mode(unsigned int id, struct mode *mode)
{
	for (size_t i = 0; i < DMT_COUNT; i++) {
		if (dmt_modes[i].id == id) {
			*mode = listed_mode(&dmt_modes[i].timing);
			return true;
		}
	}
	return false;
}

bool standard_cta_mode(unsigned int vic, struct mode *mode)
{
	if (!vic || vic > CTA_LAST_VIC)
		return false;
	*mode = listed_mode(&cta_timings[vic]);
	return true;
}

static unsigned int scale(unsigned int value, unsigned int times, unsigned int per)
{
	return (value * times + per / 2) / per;
}

bool standard_television(const struct mode_request *request, struct mode *mode)
{
	static const unsigned int vics[2][2] = { { 8, 6 }, { 23, 21 } };
	unsigned int width = request->width, height = request->height, shift;
	unsigned int fields = request->interlaced ? 2 : 1;
	double rate = request->any_refresh ? 0 : floor(request->refresh);
	bool is_625 = height > 240 * fields || rate == 25 ||
		      (rate >= TELEVISION_MIN_REFRESH && rate <= 54);
	const struct listed_timing *base = &cta_timings[vics[is_625][request->interlaced]];

	if (!width || width > TELEVISION_MAX_WIDTH || !height ||
	    height > TELEVISION_FIELD_LINES * fields || rate > TELEVISION_MAX_REFRESH)
		return false;
	shift = (base->v.active - height) / (2 * fields) * fields;
	*mode = listed_mode(base);
	mode->h = (struct axis){ width, scale(base->h.sync_start, width, base->h.active),
				 scale(base->h.sync_end, width, base->h.active),
				 scale(base->h.total, width, base->h.active) };
	mode->v = (struct axis){ height, base->v.sync_start - shift, base->v.sync_end - shift,
				 base->v.total };
	mode->clock_khz = scale(base->clock_khz, mode->h.total, base->h.total);
	return true;
}

/* Divides the clock by @slowdown, and keeps the mode if it is then the one asked for. */
static bool try_mode(const struct mode_request *request, double refresh, double slowdown,
		     struct mode candidate, struct mode *mode)
{
	double rate;

	candidate.clock_khz = lround(candidate.clock_khz / slowdown);
	rate = mode_field_rate(&candidate);
	if (candidate.h.active != request->width || candidate.v.active != request->height ||
	    mode_is_interlaced(&candidate) != request->interlaced)
		return false;
	if (!rate_matches(rate, refresh) && !(request->interlaced && rate_matches(rate / 2, refresh)))
		return false;
	*mode = candidate;
	return true;
}

static bool find_listed(const struct mode_request *request, double refresh, double slowdown,
			struct mode *mode)
{
	static const struct {
		unsigned int vic, repeats;
	} television[] = {
		{ 6, 1 }, { 21, 1 }, { 8, 1 },  { 23, 1 }, { 2, 1 },  { 17, 1 },
		{ 6, 2 }, { 21, 2 }, { 19, 1 }, { 5, 1 },  { 20, 1 }, { 31, 1 },
	};
	bool found = false;

	for (const struct dmt_mode *dmt = dmt_modes; dmt < dmt_modes + DMT_COUNT; dmt++) {
		if ((request->reduced && !dmt->reduced) ||
		    !try_mode(request, refresh, slowdown, listed_mode(&dmt->timing), mode))
			continue;
		if (dmt->reduced == request->reduced)
			return true;
		/* Some sizes, such as 1600x900, are listed only with reduced blanking. */
		found = true;
	}
	for (size_t i = 0; i < ARRAY_SIZE(television) && !request->reduced; i++) {
		struct mode candidate = listed_mode(&cta_timings[television[i].vic]);

		mode_repeat_pixels(&candidate, television[i].repeats);
		if (try_mode(request, refresh, slowdown, candidate, mode))
			return true;
	}
	return found;
}

static bool find_standard(const struct mode_request *request, struct mode *mode)
{
	double refresh = request->refresh;

	if (find_listed(request, refresh, 1, mode))
		return true;
	if (request->any_refresh)
		return find_listed(request, PAL_REFRESH, 1, mode);
	return refresh != floor(refresh) &&
	       fabs(refresh * NTSC_SLOWDOWN - round(refresh)) < 0.005 &&
	       find_listed(request, refresh, NTSC_SLOWDOWN, mode);
}

/* CVT would take 60 for the frame rate, and send an arcade monitor 31 kHz. */
static bool find_interlaced_television(const struct mode_request *request, struct mode *mode)
{
	return request->interlaced && !request->reduced &&
	       request->refresh >= TELEVISION_MIN_REFRESH && standard_television(request, mode) &&
	       (request->any_refresh || fabs(mode_field_rate(mode) - request->refresh) < 1);
}

static unsigned int round_up_to_cell(unsigned int width)
{
	return (width + CELL - 1) / CELL * CELL;
}

/* VESA's Generalized Timing Formula with its default curve. Fails at low line rates. */
static bool make_gtf(const struct mode_request *request, struct mode *mode)
{
	const double sync_and_back_us = 550, front_lines = 1, sync_lines = 3;
	double width = round_up_to_cell(request->width), height = request->height;
	double frame_us = 1e6 / request->refresh;
	double estimate_us = (frame_us - sync_and_back_us) / (height + front_lines);
	double sync_and_back = round(sync_and_back_us / estimate_us);
	double line_us = frame_us / (height + front_lines + sync_and_back);
	double duty = 30 - 0.3 * line_us;
	double blank = round(width * duty / (100 - duty) / (2 * CELL)) * 2 * CELL;
	double sync = round(0.08 * (width + blank) / CELL) * CELL;

	if (sync <= 0 || blank / 2 < sync || sync_and_back < sync_lines)
		return false;
	mode->clock_khz = lround(fmin((width + blank) / line_us * 1000, MODE_MAX_KHZ + 1));
	mode->h = axis_from_lengths(width, blank / 2 - sync, sync, blank / 2);
	mode->v = axis_from_lengths(height, front_lines, sync_lines, sync_and_back - sync_lines);
	mode_set_polarity(mode, false, true);
	return true;
}

static bool make_cvt(const struct mode_request *request, struct mode *mode)
{
	unsigned int width = round_up_to_cell(request->width), shift;
	struct libxcvt_mode_info *cvt = libxcvt_gen_mode_info(width, request->height, request->refresh,
							      request->reduced, request->interlaced);

	if (!cvt)
		return false;
	/* libxcvt turns 1360x768 into 1366x768 and moves hsync by a pixel; undo that. */
	shift = cvt->hdisplay != width;
	mode->clock_khz = fmin(cvt->dot_clock, MODE_MAX_KHZ + 1);
	mode->h = (struct axis){ width, cvt->hsync_start + shift, cvt->hsync_end + shift, cvt->htotal };
	mode->v = (struct axis){ cvt->vdisplay, cvt->vsync_start, cvt->vsync_end, cvt->vtotal };
	mode_set_polarity(mode, cvt->mode_flags & LIBXCVT_MODE_FLAG_HSYNC_POSITIVE,
			  cvt->mode_flags & LIBXCVT_MODE_FLAG_VSYNC_POSITIVE);
	if (request->interlaced)
		mode->flags |= DRM_MODE_FLAG_INTERLACE;
	free(cvt);
	return true;
}

static bool in_range(const char *field, double value, double min, double max,
		     char reason[REASON_SIZE])
{
	if (value >= min && value <= max)
		return true;
	snprintf(reason, REASON_SIZE, "the %s is out of range: %g is not from %g to %g", field, value,
		 min, max);
	return false;
}

bool standard_mode(const struct mode_request *request, struct mode *mode, char reason[REASON_SIZE])
{
	bool try_gtf = !request->cvt && !request->reduced && !request->interlaced;

	if (!in_range("width", request->width, CELL, MAX_SIZE, reason) ||
	    !in_range("height", request->height, CELL, MAX_SIZE, reason) ||
	    !in_range("refresh rate", request->refresh, MIN_REFRESH, MAX_REFRESH, reason))
		return false;
	if (!request->cvt && (find_standard(request, mode) || find_interlaced_television(request, mode)))
		return true;
	if (!(try_gtf && make_gtf(request, mode)) && !make_cvt(request, mode)) {
		snprintf(reason, REASON_SIZE, "out of memory");
		return false;
	}
	/* What rounding added to the width goes to the front porch. */
	mode->h.active = request->width;
	return true;
}
