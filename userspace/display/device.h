/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fpga_vga DRM device. Functions that return a status have printed why they failed. */
#ifndef VGACTL_DEVICE_H
#define VGACTL_DEVICE_H

#include "display/core_state.h"
#include "display/format.h"
#include "display/picture.h"
#include "mode/mode.h"

#define DRIVER_NAME "fpga_vga"

struct device {
	int fd;
	char path[256];
	char debugfs[48]; /* the device's directory there */
	uint32_t connector_id, crtc_id;
	uint32_t overlay_id; /* 0 unless there is an overlay plane that takes @format */
	const struct format *format; /* the primary plane's deepest, or NULL if it has no RGB one */
	unsigned int max_width, max_height;
};

/* Closing the device frees its framebuffers and gives the display back to the console. */
struct framebuffer {
	uint32_t id, handle;
	uint32_t pitch;
	const struct format *format;
	uint8_t *map;
	size_t size;
};

/* @name is a path, "card1" or "1"; NULL is the first core. */
enum exit_status device_open(struct device *device, const char *name);
/* Opens the device for a program that sets modes. */
enum exit_status device_open_as_master(struct device *device, const char *name);
/* The same for a test, which cannot do without the core's state. */
enum exit_status device_open_to_test(struct device *device, const char *name, struct core_state *state);

/* Returns the property's ID, or 0 if the object has none of that name. */
uint32_t device_find_property(const struct device *device, uint32_t object_id, const char *name,
			      uint64_t *value);
/* The monitor's, as last probed, or NULL. Free it with drmModeFreePropertyBlob(). */
drmModePropertyBlobPtr device_edid(const struct device *device);

/* Returns false, in silence, if the display is off. */
bool device_current_mode(const struct device *device, struct mode *mode);
/* The current mode, which the monitor is known to take, or else the preferred one. */
bool device_safe_mode(const struct device *device, struct mode *mode);

/* Creates a black picture of the mode's size, unless the device cannot hold one. */
enum exit_status device_new_picture(const struct device *device, const struct mode *mode,
				    struct picture *picture);
enum exit_status device_new_framebuffer(const struct device *device, const struct picture *picture,
					struct framebuffer *framebuffer);
void framebuffer_write(const struct framebuffer *framebuffer, const struct picture *picture,
		       unsigned int first_row, unsigned int rows);
/* Does nothing to one that is all zeros, and leaves it so. */
void device_free_framebuffer(const struct device *device, struct framebuffer *framebuffer);

enum exit_status device_set_mode(const struct device *device, const struct mode *mode,
				 const struct framebuffer *framebuffer);
/* Sets the mode and shows the picture, in a new framebuffer. */
enum exit_status device_show(const struct device *device, const struct mode *mode,
			     const struct picture *picture);

#endif
