// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/trial.h"

#include <err.h>
#include <errno.h>
#include <math.h>
#include <string.h>

#include "display/scanout.h"

#define MIN_HTOTAL 128
#define MAX_HTOTAL 4096 /* the core's */
#define MIN_VTOTAL 64
#define MAX_VTOTAL 4096
#define MIN_WIDTH 16
#define MAX_ROWS 256 /* more would only need more memory; each line is a trial of its own */

static double clamp(double value, double min, double max)
{
	return fmin(fmax(value, min), max);
}

struct trial trial_plan(const struct trial_bench *bench, double clock_khz, double bandwidth,
			unsigned int planes)
{
	const struct mode *first = &bench->first_mode;
	double wanted_htotal = round(clock_khz * 1e3 / mode_line_rate(first));
	unsigned int htotal = clamp(wanted_htotal, MIN_HTOTAL, MAX_HTOTAL);
	double line_hz = htotal == wanted_htotal ? mode_line_rate(first) : clock_khz * 1e3 / htotal;
	unsigned int vtotal = clamp(round(line_hz / mode_field_rate(first)), MIN_VTOTAL, MAX_VTOTAL);
	double per_column = line_hz * planes * bench->device.format->bytes;
	unsigned int width = clamp(round(bandwidth / per_column), MIN_WIDTH, TRIAL_MAX_DUTY * htotal);
	unsigned int hsync = htotal * 0.83, vsync = vtotal * 0.93;

	return (struct trial){
		.mode = {
			.name = "trial",
			.clock_khz = lround(line_hz * htotal / 1e3),
			.h = { width, hsync, hsync + htotal * 0.075, htotal },
			.v = { fmin(MAX_ROWS, vtotal * 0.9), vsync, vsync + 3, vtotal },
			.flags = first->flags & MODE_TIMING_FLAGS &
				 ~(DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN),
		},
		.planes = planes,
		.bandwidth = width * per_column,
	};
}

/* Lifts the driver's limits, or puts them back. */
static bool set_limits(const struct trial_bench *bench, bool lifted)
{
	static const char *const keys[] = { KEY_MAX_CLOCK_HZ, KEY_MAX_BANDWIDTH };
	bool good = true;

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		unsigned long long value = lifted ? UINT32_MAX : core_state_number(&bench->start, keys[i]);

		errno = core_state_set_limit(bench->device.debugfs, keys[i], value);
		if (errno && lifted && good)
			warn("cannot lift the driver's limits, which needs root and a driver as new as vgactl: %s/%s",
			     bench->device.debugfs, keys[i]);
		good &= !errno;
	}
	return good;
}

static bool show_overlay(const struct device *device, const struct mode *mode,
			 const struct framebuffer *framebuffer)
{
	unsigned int width = mode->h.active, height = mode->v.active;

	if (!drmModeSetPlane(device->fd, device->overlay_id, device->crtc_id, framebuffer->id, 0, 0, 0,
			     width, height, 0, 0, width << 16, height << 16))
		return true;
	warn("cannot show the overlay plane");
	return false;
}

/* Every plane has the picture, in a buffer of its own. */
static bool show(struct trial_bench *bench, const struct trial *trial, const struct picture *picture)
{
	struct framebuffer next[TRIAL_PLANES] = { 0 };
	const struct device *device = &bench->device;
	bool good = true;

	for (unsigned int i = 0; good && i < trial->planes; i++)
		good = !device_new_framebuffer(device, picture, &next[i]);
	good = good && set_limits(bench, true);
	device_free_framebuffer(device, &bench->shown[1]);
	good = good && !device_set_mode(device, &trial->mode, &next[0]) &&
	       (trial->planes == 1 || show_overlay(device, &trial->mode, &next[1]));
	good &= set_limits(bench, false);

	device_free_framebuffer(device, &bench->shown[0]);
	memcpy(bench->shown, next, sizeof(next));
	return good;
}

static enum trial_result watch(const struct trial_bench *bench, const struct mode *mode,
			       uint32_t expected, unsigned int fields, char reason[REASON_SIZE])
{
	bool has_crc = core_state_has_feature(&bench->start, "crc"), has_frames;
	const struct device *device = &bench->device;
	uint32_t crcs[TRIAL_MAX_FIELDS];
	struct core_state before, after;
	unsigned long long late;
	unsigned int wrong = 0;
	struct vblank vblank;
	int error;

	core_state_read(device->debugfs, &before);
	has_frames = has_crc ? scanout_read_crcs(device, mode, crcs, fields) :
			       scanout_wait_vblanks(device, mode, fields, &vblank);
	error = errno;
	core_state_read(device->debugfs, &after);
	late = core_state_number(&after, KEY_UNDERFLOWS) - core_state_number(&before, KEY_UNDERFLOWS);
	for (unsigned int i = 0; has_crc && has_frames && i < fields; i++)
		wrong += crcs[i] != expected;

	if (core_state_is(&after, KEY_MEMORY, "stuck")) {
		warnx("memory no longer answers the core; switch the board off and on");
		return TRIAL_BROKEN;
	}
	if (core_state_is(&after, KEY_CLOCK, "stopped") || (!has_frames && error == ETIMEDOUT)) {
		snprintf(reason, REASON_SIZE, "no frames come");
	} else if (!has_frames) {
		warnx("cannot watch the frames: %s", strerror(error));
		return TRIAL_BROKEN;
	} else if (late) {
		snprintf(reason, REASON_SIZE, "%llu pixels came late", late);
	} else if (wrong) {
		snprintf(reason, REASON_SIZE, "%u of %u frames have a wrong CRC", wrong, fields);
	} else {
		return TRIAL_HOLDS;
	}
	return TRIAL_FAILS;
}

enum trial_result trial_run(struct trial_bench *bench, const struct trial *trial, unsigned int fields,
			    char reason[REASON_SIZE])
{
	uint32_t expected[CRC_PAIR];
	struct picture picture;
	bool is_shown;

	if (device_new_picture(&bench->device, &trial->mode, &picture))
		return TRIAL_BROKEN;
	picture_draw_noise(&picture);
	format_reduce(bench->device.format, &picture);
	scanout_expected_crcs(&trial->mode, &picture, expected);
	is_shown = show(bench, trial, &picture);
	picture_free(&picture);
	return is_shown ? watch(bench, &trial->mode, expected[0], fields, reason) : TRIAL_BROKEN;
}

void trial_finish(struct trial_bench *bench)
{
	struct picture black;

	if (!bench->shown[0].id || device_new_picture(&bench->device, &bench->first_mode, &black))
		return;
	set_limits(bench, true);
	device_free_framebuffer(&bench->device, &bench->shown[1]);
	set_limits(bench, false);
	device_show(&bench->device, &bench->first_mode, &black);
	picture_free(&black);
}
