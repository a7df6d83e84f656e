// SPDX-License-Identifier: GPL-2.0-or-later
/* DRM's mmap offsets start above 4 GiB. */
#undef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64

#include "display/device.h"

#include <drm_fourcc.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>
#include <xf86drm.h>

#include "display/core_state.h"

#define DRIVER_NAME "fpga_vga"
#define MAX_CARDS 64

static bool is_ours(int fd)
{
	drmVersionPtr version = drmGetVersion(fd);
	bool ours = version && !strcmp(version->name, DRIVER_NAME);

	drmFreeVersion(version);
	return ours;
}

/* drmOpen() would hide the reason for a failure, and creates device nodes. */
static bool find_card(struct device *device)
{
	bool denied = false;

	for (int card = 0; card < MAX_CARDS; card++) {
		snprintf(device->path, sizeof(device->path), DRM_DEV_NAME, DRM_DIR_NAME, card);
		device->fd = open(device->path, O_RDWR | O_CLOEXEC);
		if (device->fd < 0) {
			denied |= errno == EACCES;
			continue;
		}
		if (is_ours(device->fd))
			return true;
		close(device->fd);
	}
	if (denied)
		warnx("no permission to open " DRM_DIR_NAME "; run as root or join the group \"video\"");
	else
		warnx("no " DRIVER_NAME " device; run \"modprobe " DRIVER_NAME "\", and see dmesg if it is loaded");
	return false;
}

enum exit_status device_open(struct device *device)
{
	drmModeResPtr resources;
	struct stat status;

	if (!find_card(device))
		return STATUS_NO_DEVICE;
	resources = fstat(device->fd, &status) ? NULL : drmModeGetResources(device->fd);
	if (!resources) {
		warn("%s", device->path);
		return STATUS_NO_DEVICE;
	}
	device->connector_id = resources->connectors[0];
	device->crtc_id = resources->crtcs[0];
	device->max_width = resources->max_width;
	device->max_height = resources->max_height;
	drmModeFreeResources(resources);
	snprintf(device->debugfs, sizeof(device->debugfs), "/sys/kernel/debug/dri/%u",
		 minor(status.st_rdev));
	return STATUS_OK;
}

enum exit_status device_open_as_master(struct device *device)
{
	enum exit_status status = device_open(device);

	if (!status && !drmIsMaster(device->fd) && drmSetMaster(device->fd)) {
		warnx("another program controls the display; end it, or switch to a text console");
		return STATUS_NO_DEVICE;
	}
	return status;
}

bool device_current_mode(const struct device *device, struct mode *mode)
{
	drmModeCrtcPtr crtc = drmModeGetCrtc(device->fd, device->crtc_id);
	bool found = crtc && crtc->mode_valid;

	if (found)
		*mode = mode_from_drm(&crtc->mode);
	drmModeFreeCrtc(crtc);
	return found;
}

bool device_preferred_mode(const struct device *device, struct mode *mode)
{
	drmModeConnectorPtr connector = drmModeGetConnector(device->fd, device->connector_id);
	bool found = connector && connector->count_modes;

	/* The kernel sorts the preferred mode first. */
	if (found)
		*mode = mode_from_drm(&connector->modes[0]);
	drmModeFreeConnector(connector);
	return found;
}

enum exit_status device_new_picture(const struct device *device, const struct mode *mode,
				    struct picture *picture)
{
	if (mode->h.active > device->max_width || mode->v.active > device->max_height) {
		warnx("the driver refuses \"%s\": the largest picture is %ux%u", mode->name,
		      device->max_width, device->max_height);
		return STATUS_REFUSED;
	}
	return picture_init(picture, mode->h.active, mode->v.active) ? STATUS_OK : STATUS_FAILED;
}

void framebuffer_write(const struct framebuffer *framebuffer, const struct picture *picture,
		       unsigned int first_row, unsigned int rows)
{
	for (unsigned int y = first_row; y < first_row + rows; y++)
		memcpy(framebuffer->map + (size_t)y * framebuffer->pitch, picture_row(picture, y),
		       picture->width * sizeof(*picture->pixels));
}

static bool create_framebuffer(int fd, const struct picture *picture, struct framebuffer *framebuffer)
{
	uint32_t handles[4] = { 0 }, pitches[4] = { 0 }, offsets[4] = { 0 };
	uint64_t size, offset;

	if (drmModeCreateDumbBuffer(fd, picture->width, picture->height, 32, 0, handles, pitches,
				    &size) ||
	    drmModeAddFB2(fd, picture->width, picture->height, DRM_FORMAT_XRGB8888, handles, pitches,
			  offsets, &framebuffer->id, 0) ||
	    drmModeMapDumbBuffer(fd, handles[0], &offset))
		return false;
	framebuffer->pitch = pitches[0];
	framebuffer->map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	return framebuffer->map != MAP_FAILED;
}

enum exit_status device_new_framebuffer(const struct device *device, const struct picture *picture,
					struct framebuffer *framebuffer)
{
	if (create_framebuffer(device->fd, picture, framebuffer)) {
		framebuffer_write(framebuffer, picture, 0, picture->height);
		return STATUS_OK;
	}
	if (errno == ENOMEM)
		warnx("no contiguous memory for a framebuffer of %ux%u; boot with a larger cma=",
		      picture->width, picture->height);
	else
		warn("cannot create a framebuffer of %ux%u", picture->width, picture->height);
	return STATUS_FAILED;
}

/* The ioctl says only EINVAL. The driver keeps its reason in debugfs. */
static void explain_refusal(const struct device *device, const struct mode *mode,
			    unsigned long long refusals_before)
{
	struct core_state state;
	int error = core_state_read(device->debugfs, &state);

	if (error)
		warnx("the driver refuses \"%s\"; its reason is in debugfs, but %s", mode->name,
		      core_state_advice(error));
	else if (core_state_number(&state, KEY_REFUSALS) == refusals_before)
		warnx("the kernel refuses \"%s\"; for its reason, set drm.debug=0x14 and see dmesg",
		      mode->name);
	else
		warnx("the driver refuses \"%s\": %s", mode->name,
		      core_state_text(&state, KEY_LAST_REFUSAL));
}

enum exit_status device_show(const struct device *device, const struct mode *mode,
			     const struct picture *picture)
{
	drmModeModeInfo info = mode_to_drm(mode);
	uint32_t connector_id = device->connector_id;
	struct framebuffer framebuffer;
	enum exit_status status = device_new_framebuffer(device, picture, &framebuffer);
	struct core_state before;

	if (status)
		return status;
	core_state_read(device->debugfs, &before);
	if (!drmModeSetCrtc(device->fd, device->crtc_id, framebuffer.id, 0, 0, &connector_id, 1, &info))
		return STATUS_OK;
	if (errno != EINVAL && errno != ERANGE && errno != ENOSPC) {
		warn("cannot set \"%s\"", mode->name);
		return STATUS_FAILED;
	}
	explain_refusal(device, mode, core_state_number(&before, KEY_REFUSALS));
	return STATUS_REFUSED;
}
