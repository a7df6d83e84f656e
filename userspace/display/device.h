/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fpga_vga DRM device. Functions that return a status have printed why they failed. */
#ifndef VGACTL_DEVICE_H
#define VGACTL_DEVICE_H

#include "display/picture.h"
#include "mode/mode.h"

struct device {
	int fd;
	char path[32];
	char debugfs[48]; /* the device's directory there */
	uint32_t connector_id, crtc_id;
	unsigned int max_width, max_height;
};

/* Closing the device frees its framebuffers and gives the display back to the console. */
struct framebuffer {
	uint32_t id;
	uint32_t pitch;
	uint8_t *map;
};

enum exit_status device_open(struct device *device);
/* Opens the device for a program that sets modes. */
enum exit_status device_open_as_master(struct device *device);

/* Both return false if there is no such mode. */
bool device_current_mode(const struct device *device, struct mode *mode);
bool device_preferred_mode(const struct device *device, struct mode *mode);

/* Creates a black picture of the mode's size, unless the device cannot hold one. */
enum exit_status device_new_picture(const struct device *device, const struct mode *mode,
				    struct picture *picture);
enum exit_status device_new_framebuffer(const struct device *device, const struct picture *picture,
					struct framebuffer *framebuffer);
void framebuffer_write(const struct framebuffer *framebuffer, const struct picture *picture,
		       unsigned int first_row, unsigned int rows);

/* Sets the mode and shows the picture, in a new framebuffer. */
enum exit_status device_show(const struct device *device, const struct mode *mode,
			     const struct picture *picture);

#endif
