// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <string.h>
#include <zlib.h>

#include "capture.h"

#define OUT_DIRECTORY		"out/"
#define MAX_NAME		200
/* A mode change breaks a frame or two. */
#define MAX_IRREGULAR		8

static const char bad_name[] = "NAME must be a file name of 1 to 200 bytes, without a directory";

static bool name_is_valid(const char *name)
{
	return *name && strlen(name) <= MAX_NAME && !strchr(name, '/');
}

static void fail(struct capture *capture, const char *what, const char *why)
{
	snprintf(capture->error, sizeof(capture->error), "%s: %s", what, why);
	capture->wanted = 0;
}

void capture_start(struct capture *capture, const char *name, unsigned int frames, double now_ns)
{
	*capture = (struct capture) {
		.wanted = frames,
		.requested_ns = now_ns,
		.signal_ns = now_ns,
		.log = capture->log,
	};
	if (name_is_valid(name))
		snprintf(capture->name, sizeof(capture->name), "%s", name);
	else
		fail(capture, "bad name", bad_name);
}

void capture_check_signal(struct capture *capture, const struct monitor_status *status,
			  double now_ns, double patience_ns, const char *why)
{
	if (status->state != MONITOR_NO_SIGNAL)
		capture->signal_ns = now_ns;
	else if (capture_pending(capture) && now_ns - capture->signal_ns > patience_ns)
		fail(capture, "no signal", why);
}

const char *capture_record(struct capture *capture, const char *name)
{
	char path[PATH_MAX];
	FILE *previous = capture->log;

	capture->log = NULL;
	if (previous && fclose(previous))
		return strerror(errno);
	if (!*name)
		return NULL;
	if (!name_is_valid(name))
		return bad_name;
	snprintf(path, sizeof(path), OUT_DIRECTORY "%s.jsonl", name);
	capture->log = fopen(path, "w");
	return capture->log ? NULL : strerror(errno);
}

static void log_frame(FILE *log, const struct monitor_frame *frame)
{
	size_t count = (size_t)frame->timing.hactive * frame->timing.vactive;
	size_t size = count * sizeof(*frame->pixels);
	bool uniform = !memcmp(frame->pixels, frame->pixels + 1, size - sizeof(*frame->pixels));

	fprintf(log, "{\"end_ns\": %.0f, \"width\": %d, \"height\": %d, \"crc32\": %lu, ",
		frame->end_ns, frame->timing.hactive, frame->timing.vactive,
		crc32_z(0, (const Bytef *)frame->pixels, size));
	fprintf(log, "\"first_pixel\": %u, \"uniform\": %s}\n", frame->pixels[0],
		uniform ? "true" : "false");
}

/* The core reads ahead during blanking, so that too must have begun after the request. */
static bool is_fresh(const struct capture *capture, const struct monitor_frame *frame)
{
	const struct monitor_timing *t = &frame->timing;
	double line_ns = (t->hactive + t->hfront + t->hsync + t->hback) * 1e9 / t->clock_hz;
	double blanking_ns = (t->vfront + t->vsync + t->vback + 1) * line_ns;

	return frame->first_pixel_ns - blanking_ns >= capture->requested_ns;
}

static void save(struct capture *capture, const struct monitor_frame *frame, const char *suffix,
		 int (*write)(const struct monitor_frame *frame, const char *path))
{
	char path[PATH_MAX], number[16] = "";
	int error;

	if (capture->wanted > 1)
		snprintf(number, sizeof(number), "-%03u", capture->saved);
	snprintf(path, sizeof(path), OUT_DIRECTORY "%s%s.%s", capture->name, number, suffix);
	error = write(frame, path);
	if (error)
		fail(capture, path + strlen(OUT_DIRECTORY), strerror(-error));
}

void capture_on_frame(void *context, const struct monitor_frame *frame)
{
	struct capture *capture = context;

	if (capture->log)
		log_frame(capture->log, frame);
	if (!capture_pending(capture) || !is_fresh(capture, frame))
		return;

	save(capture, frame, "png", monitor_write_png);
	if (capture_pending(capture))
		save(capture, frame, "json", monitor_write_json);
	capture->saved++;
}

void capture_on_irregular(void *context, const char *message)
{
	struct capture *capture = context;

	if (capture->log)
		fputs("{\"irregular\": true}\n", capture->log);
	/* A series has to be of consecutive frames. */
	if (capture_pending(capture) && (capture->saved || ++capture->irregular > MAX_IRREGULAR))
		fail(capture, "no stable signal", message);
}
