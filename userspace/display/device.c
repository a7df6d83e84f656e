// SPDX-License-Identifier: GPL-2.0-or-later
/* DRM's mmap offsets start above 4 GiB. */
#undef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64

#include "display/device.h"

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>
#include <xf86drm.h>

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

static bool open_card(struct device *device, const char *name)
{
	const char *prefix = isdigit((unsigned char)*name) ? DRM_DIR_NAME "/card" : DRM_DIR_NAME "/";

	snprintf(device->path, sizeof(device->path), "%s%s", strchr(name, '/') ? "" : prefix, name);
	device->fd = open(device->path, O_RDWR | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	if (device->fd < 0) {
		warn("%s", device->path);
		return false;
	}
	if (is_ours(device->fd))
		return true;
	warnx("%s is not an " DRIVER_NAME " device", device->path);
	close(device->fd);
	return false;
}

uint32_t device_find_property(const struct device *device, uint32_t object_id, const char *name,
			      uint64_t *value)
{
	drmModeObjectPropertiesPtr properties =
		drmModeObjectGetProperties(device->fd, object_id, DRM_MODE_OBJECT_ANY);
	uint32_t id = 0;

	*value = 0;
	for (uint32_t i = 0; properties && i < properties->count_props; i++) {
		drmModePropertyPtr property = drmModeGetProperty(device->fd, properties->props[i]);

		if (property && !strcmp(property->name, name)) {
			id = property->prop_id;
			*value = properties->prop_values[i];
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(properties);
	return id;
}

drmModePropertyBlobPtr device_edid(const struct device *device)
{
	uint64_t blob_id;

	device_find_property(device, device->connector_id, "EDID", &blob_id);
	return blob_id ? drmModeGetPropertyBlob(device->fd, blob_id) : NULL;
}

/* A core can be built without any one format, and without an overlay. The primary comes first. */
static void find_planes(struct device *device)
{
	drmModePlaneResPtr planes;

	drmSetClientCap(device->fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
	planes = drmModeGetPlaneResources(device->fd);
	for (uint32_t i = 0; planes && i < planes->count_planes; i++) {
		drmModePlanePtr plane = drmModeGetPlane(device->fd, planes->planes[i]);
		uint64_t type;

		if (!plane)
			continue;
		device_find_property(device, plane->plane_id, "type", &type);
		if (type == DRM_PLANE_TYPE_PRIMARY)
			device->format = format_deepest(plane->formats, plane->count_formats);
		if (type == DRM_PLANE_TYPE_OVERLAY && device->format &&
		    format_is_among(device->format, plane->formats, plane->count_formats))
			device->overlay_id = plane->plane_id;
		drmModeFreePlane(plane);
	}
	drmModeFreePlaneResources(planes);
}

enum exit_status device_open(struct device *device, const char *name)
{
	drmModeResPtr resources;
	struct stat status;

	*device = (struct device){ 0 };
	if (name ? !open_card(device, name) : !find_card(device))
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
	find_planes(device);
	return STATUS_OK;
}

enum exit_status device_open_as_master(struct device *device, const char *name)
{
	enum exit_status status = device_open(device, name);

	if (!status && !device->format) {
		warnx("the primary plane has no RGB format to draw in");
		return STATUS_NO_DEVICE;
	}
	if (!status && !drmIsMaster(device->fd) && drmSetMaster(device->fd)) {
		warnx("another program controls the display; end it, or switch to a text console");
		return STATUS_NO_DEVICE;
	}
	return status;
}

enum exit_status device_open_to_test(struct device *device, const char *name, struct core_state *state)
{
	enum exit_status status = device_open_as_master(device, name);
	int error;

	if (status)
		return status;
	error = core_state_read(device->debugfs, state);
	if (error) {
		warnx("the self-test needs debugfs, but %s", core_state_advice(error));
		return STATUS_NO_DEVICE;
	}
	return STATUS_OK;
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

static bool find_preferred_mode(const struct device *device, struct mode *mode)
{
	drmModeConnectorPtr connector = drmModeGetConnector(device->fd, device->connector_id);
	bool found = connector && connector->count_modes;

	/* The kernel sorts the preferred mode first. */
	if (found)
		*mode = mode_from_drm(&connector->modes[0]);
	drmModeFreeConnector(connector);
	return found;
}

bool device_safe_mode(const struct device *device, struct mode *mode)
{
	if (device_current_mode(device, mode) || find_preferred_mode(device, mode))
		return true;
	warnx("the display is off, and the connector lists no mode");
	return false;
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
		format_pack(framebuffer->format, framebuffer->map + (size_t)y * framebuffer->pitch,
			    picture_row(picture, y), picture->width);
}

static bool create_framebuffer(int fd, const struct picture *picture, struct framebuffer *framebuffer)
{
	const struct format *format = framebuffer->format;
	uint32_t handles[4] = { 0 }, pitches[4] = { 0 }, offsets[4] = { 0 };
	uint64_t size, offset;
	void *map;

	if (drmModeCreateDumbBuffer(fd, picture->width, picture->height, 8 * format->bytes, 0, handles,
				    pitches, &size))
		return false;
	framebuffer->handle = handles[0];
	framebuffer->pitch = pitches[0];
	framebuffer->size = size;
	if (drmModeAddFB2(fd, picture->width, picture->height, format->fourcc, handles, pitches, offsets,
			  &framebuffer->id, 0) ||
	    drmModeMapDumbBuffer(fd, handles[0], &offset))
		return false;
	map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	framebuffer->map = map == MAP_FAILED ? NULL : map;
	return framebuffer->map;
}

void device_free_framebuffer(const struct device *device, struct framebuffer *framebuffer)
{
	if (framebuffer->map)
		munmap(framebuffer->map, framebuffer->size);
	if (framebuffer->id)
		drmModeRmFB(device->fd, framebuffer->id);
	if (framebuffer->handle)
		drmModeDestroyDumbBuffer(device->fd, framebuffer->handle);
	*framebuffer = (struct framebuffer){ 0 };
}

enum exit_status device_new_framebuffer(const struct device *device, const struct picture *picture,
					struct framebuffer *framebuffer)
{
	*framebuffer = (struct framebuffer){ .format = device->format };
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

enum exit_status device_set_mode(const struct device *device, const struct mode *mode,
				 const struct framebuffer *framebuffer)
{
	drmModeModeInfo info = mode_to_drm(mode);
	uint32_t connector_id = device->connector_id;
	struct core_state before;

	core_state_read(device->debugfs, &before);
	if (!drmModeSetCrtc(device->fd, device->crtc_id, framebuffer->id, 0, 0, &connector_id, 1, &info))
		return STATUS_OK;
	if (errno != EINVAL && errno != ERANGE && errno != ENOSPC) {
		warn("cannot set \"%s\"", mode->name);
		return STATUS_FAILED;
	}
	explain_refusal(device, mode, core_state_number(&before, KEY_REFUSALS));
	return STATUS_REFUSED;
}

enum exit_status device_show(const struct device *device, const struct mode *mode,
			     const struct picture *picture)
{
	struct framebuffer framebuffer;
	enum exit_status status = device_new_framebuffer(device, picture, &framebuffer);

	return status ? status : device_set_mode(device, mode, &framebuffer);
}
