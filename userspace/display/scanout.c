// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/scanout.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>
#include <zlib.h>

/* The frame in progress and the one whose CRC is still to be reported may show an old picture. */
#define STALE_CRCS 2

static bool wait_readable(int fd, const struct mode *mode, unsigned int fields)
{
	struct pollfd source = { .fd = fd, .events = POLLIN };
	int ready = poll(&source, 1, 100 + 4000 * fields / mode_field_rate(mode));

	if (!ready)
		errno = ETIMEDOUT;
	return ready > 0;
}

static bool wait_event(const struct device *device, const struct mode *mode, unsigned int fields,
		       struct vblank *vblank)
{
	struct drm_event_vblank event;

	if (!wait_readable(device->fd, mode, fields) ||
	    read(device->fd, &event, sizeof(event)) != sizeof(event))
		return false;
	*vblank = (struct vblank){ event.sequence, event.tv_sec + event.tv_usec / 1e6 };
	return true;
}

bool scanout_wait_vblanks(const struct device *device, const struct mode *mode, unsigned int count,
			  struct vblank *last)
{
	drmVBlank request = {
		.request = { .type = DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, .sequence = count },
	};

	return !drmWaitVBlank(device->fd, &request) && wait_event(device, mode, count, last);
}

bool scanout_flip(const struct device *device, const struct mode *mode,
		  const struct framebuffer *framebuffer)
{
	struct vblank done;

	return !drmModePageFlip(device->fd, device->crtc_id, framebuffer->id,
				DRM_MODE_PAGE_FLIP_EVENT, NULL) &&
	       wait_event(device, mode, 2, &done);
}

static int open_crc_file(const struct device *device, const char *name, int flags)
{
	char path[80];

	snprintf(path, sizeof(path), "%s/crtc-0/crc/%s", device->debugfs, name);
	return open(path, flags | O_CLOEXEC);
}

static int open_crc_data(const struct device *device)
{
	static const char source[] = "auto";
	int control = open_crc_file(device, "control", O_WRONLY);
	bool chosen;

	if (control < 0)
		return -1;
	chosen = write(control, source, strlen(source)) > 0;
	close(control);
	return chosen ? open_crc_file(device, "data", O_RDONLY) : -1;
}

/* Each read gives one line: "0xFRAME 0xCRC". */
static bool read_crc(int fd, const struct mode *mode, uint32_t *crc)
{
	char line[64] = "", *rest;

	if (!wait_readable(fd, mode, 2) || read(fd, line, sizeof(line) - 1) <= 0)
		return false;
	rest = line + strcspn(line, " ");
	*crc = strtoul(rest, NULL, 16);
	return true;
}

bool scanout_read_crcs(const struct device *device, const struct mode *mode, uint32_t *crcs,
		       unsigned int count)
{
	int fd = open_crc_data(device);
	bool good = true;

	if (fd < 0)
		return false;
	for (unsigned int i = 0; good && i < STALE_CRCS + count; i++)
		good = read_crc(fd, mode, &crcs[i < STALE_CRCS ? 0 : i - STALE_CRCS]);
	close(fd);
	return good;
}

static uint32_t add_row(uint32_t crc, const struct picture *picture, unsigned int y)
{
	const uint32_t *row = picture_row(picture, y);
	uint8_t bytes[3 * 256];
	size_t used = 0;

	for (unsigned int x = 0; x < picture->width; x++) {
		bytes[used++] = row[x] >> 16;
		bytes[used++] = row[x] >> 8;
		bytes[used++] = row[x];
		if (used == sizeof(bytes) || x == picture->width - 1) {
			crc = crc32(crc, bytes, used);
			used = 0;
		}
	}
	return crc;
}

void scanout_expected_crcs(const struct mode *mode, const struct picture *picture,
			   uint32_t crcs[CRC_PAIR])
{
	unsigned int scans = mode->flags & DRM_MODE_FLAG_DBLSCAN ? 2 : 1;
	unsigned int fields = mode_is_interlaced(mode) ? 2 : 1;

	crcs[0] = 0;
	crcs[1] = 0;
	for (unsigned int line = 0; line < picture->height * scans; line++)
		crcs[line % fields] = add_row(crcs[line % fields], picture, line / scans);
	crcs[1] = crcs[fields - 1];
}

static void set_gamma(const struct device *device, uint32_t blob_id)
{
	uint64_t unused;

	drmModeObjectSetProperty(device->fd, device->crtc_id, DRM_MODE_OBJECT_CRTC,
				 device_find_property(device, device->crtc_id, "GAMMA_LUT", &unused),
				 blob_id);
}

uint32_t scanout_bypass_gamma(const struct device *device)
{
	drmModePropertyBlobPtr table;
	uint32_t copy_id = 0;
	uint64_t blob_id;

	device_find_property(device, device->crtc_id, "GAMMA_LUT", &blob_id);
	if (!blob_id)
		return 0;
	table = drmModeGetPropertyBlob(device->fd, blob_id);
	if (table)
		drmModeCreatePropertyBlob(device->fd, table->data, table->length, &copy_id);
	drmModeFreePropertyBlob(table);
	set_gamma(device, 0);
	return copy_id;
}

void scanout_restore_gamma(const struct device *device, uint32_t blob_id)
{
	if (blob_id)
		set_gamma(device, blob_id);
}
