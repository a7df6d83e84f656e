// SPDX-License-Identifier: GPL-2.0-or-later
/* Writes a frame's picture and timing to files. */
#include <errno.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "monitor.h"

static int finish(FILE *file, bool written)
{
	int error = written ? 0 : errno;

	if (fclose(file))
		return -errno;
	if (written)
		return 0;
	return error ? -error : -EIO;
}

int monitor_write_png(const struct monitor_frame *frame, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = frame->timing.hactive,
		.height = frame->timing.vactive,
		.format = PNG_FORMAT_RGB,
		.flags = PNG_IMAGE_FLAG_FAST,
	};
	size_t count = (size_t)image.width * image.height;
	uint8_t (*rgb)[3] = malloc(count * sizeof(*rgb));

	if (!rgb)
		return -ENOMEM;
	for (size_t i = 0; i < count; i++) {
		rgb[i][0] = frame->pixels[i] >> 16;
		rgb[i][1] = frame->pixels[i] >> 8;
		rgb[i][2] = frame->pixels[i];
	}

	FILE *file = fopen(path, "wb");
	int result = file ? finish(file, png_image_write_to_stdio(&image, file, 0, rgb, 0, NULL)) :
			    -errno;

	free(rgb);
	return result;
}

static const char *boolean(bool value)
{
	return value ? "true" : "false";
}

int monitor_write_json(const struct monitor_frame *frame, const char *path)
{
	const struct monitor_timing *t = &frame->timing;
	FILE *file = fopen(path, "w");

	if (!file)
		return -errno;

	char equalising[80] = "";

	if (t->equalising_pulses)
		snprintf(equalising, sizeof(equalising),
			 ",\n \"equalising_pulses\": %d, \"equalising_width\": %d",
			 t->equalising_pulses, t->equalising_width);

	int length = fprintf(file,
		"{\"clock_hz\": %.0f, \"hactive\": %d, \"hfront\": %d, \"hsync\": %d, \"hback\": %d,\n"
		" \"vactive\": %d, \"vfront\": %d, \"vsync\": %d, \"vback\": %d,"
		" \"hpol\": \"%c\", \"vpol\": \"%c\",\n"
		" \"interlaced\": %s, \"blank_is_black\": %s%s%s%s}\n",
		t->clock_hz, t->hactive, t->hfront, t->hsync, t->hback,
		t->vactive, t->vfront, t->vsync, t->vback,
		t->hsync_positive ? '+' : '-', t->vsync_positive ? '+' : '-',
		boolean(t->interlaced), boolean(frame->blank_is_black),
		t->composite_sync ? ", \"composite_sync\": true" : "",
		t->sync_on_green ? ", \"sync_on_green\": true" : "", equalising);

	return finish(file, length > 0);
}
