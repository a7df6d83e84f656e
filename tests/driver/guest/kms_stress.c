// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * kms_stress SEED COMMITS covering|anywhere
 *
 * Random atomic commits, valid and invalid, from several processes that share one open device.
 * Among them come legacy cursor updates, and buffers are replaced while they are shown. It ends
 * by printing its counts and killing itself and a process that is in mid-flip.
 *
 * A buffer has one value in every byte that may be shown and zeros around those, for the
 * simulator's trap-zero-reads. With "covering", each plane covers the screen or misses it, so a
 * frame with more than one colour is a torn one.
 */
#include <drm_fourcc.h>
#include <err.h>
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kms.h"

#define WORKERS 3
#define POOL 4
#define MAX_SCREEN 40
#define MARGIN 64
#define TIMEOUT_MS 2000
#define PICK(...) ((const int64_t[]){ __VA_ARGS__ }[below(COUNT(((int64_t[]){ __VA_ARGS__ })))])

static struct {
	atomic_uint accepted, refused, events_due, cursor_updates;
} *counts;

static struct kms kms;
static bool covering;
/* The first is ARGB8888, for the cursor. */
static struct buffer pool[POOL];

static uint32_t below(uint32_t limit)
{
	return random() % limit;
}

static int64_t between(int64_t low, int64_t high)
{
	return low + below(high - low + 1);
}

static bool one_in(uint32_t n)
{
	return !below(n);
}

static void make_buffer(int slot)
{
	struct buffer *buffer = &pool[slot];
	uint32_t fourcc = PICK(DRM_FORMAT_XRGB8888, DRM_FORMAT_XBGR8888, DRM_FORMAT_ARGB8888,
			       DRM_FORMAT_ABGR8888, DRM_FORMAT_RGB888, DRM_FORMAT_RGB565,
			       DRM_FORMAT_XRGB1555, DRM_FORMAT_XRGB4444, DRM_FORMAT_RGB332,
			       DRM_FORMAT_C8, DRM_FORMAT_YUYV);
	uint32_t line, pitch, offset = MARGIN + below(16), value = between(1, 255);

	if (buffer->bytes)
		buffer_free(&kms, buffer);
	if (!slot)
		fourcc = DRM_FORMAT_ARGB8888;
	buffer->width = between(slot ? 1 : MAX_SCREEN, 64);
	buffer->height = between(slot ? 1 : MAX_SCREEN, 64);
	line = buffer->width * pixel_bytes(fourcc);
	pitch = line + PICK(0, 1, 3, 37, 64);
	/* At an odd width, the last pixel's Cr lies in the second half of its pair. */
	if (fourcc == DRM_FORMAT_YUYV && buffer->width % 2 && pitch >= line + 2)
		line += 2;

	if (buffer_allocate(&kms, buffer, offset + pitch * buffer->height + MARGIN))
		err(EXIT_FAILURE, "allocate a buffer");
	for (size_t y = 0; y < buffer->height; y++)
		memset(buffer->bytes + offset + y * pitch, (int)value, line);
	/* A refusal leaves the ID 0, which turns a plane off. */
	buffer_add_fb(&kms, buffer, fourcc, pitch, offset);
}

static void random_axis(uint32_t buffer_size, bool scales, int64_t *at, int64_t *size,
			int64_t *src, int64_t *src_size)
{
	int64_t whole = (int64_t)buffer_size << 16, least = covering ? MAX_SCREEN : 1;

	if (scales) {
		*src_size = one_in(4) ? between(1 << 16, whole) : between(1, buffer_size) << 16;
		*size = (*src_size >> 16) + least + PICK(0, 1, 20, 300, 60000);
	} else {
		*size = between(least, buffer_size);
		*src_size = *size << 16;
	}
	*src = between(0, whole - *src_size);
	*at = covering ? between(MAX_SCREEN - *size, 0) : between(-*size, MAX_SCREEN);

	/* None of these leaves a part of the screen covered. */
	if (one_in(12))
		*at = PICK(INT_MIN, INT_MIN + 1, -100000, 4096, 65536, INT_MAX - *size, INT_MAX);
	if (one_in(60))
		*size = PICK(0, INT_MAX, UINT_MAX);
	if (one_in(60))
		*src = PICK(whole, INT_MAX, UINT_MAX);
	if (one_in(60))
		*src_size = PICK(0, whole + 1, UINT_MAX);
}

static void random_plane(drmModeAtomicReq *request, enum object plane)
{
	const struct buffer *buffer = &pool[plane == CURSOR ? 0 : below(POOL)];
	bool scales = plane != CURSOR && (buffer != pool || one_in(2));
	struct window w;

	random_axis(buffer->width, scales, &w.x, &w.w, &w.src_x, &w.src_w);
	random_axis(buffer->height, scales, &w.y, &w.h, &w.src_y, &w.src_h);
	kms_set_plane(&kms, request, plane, one_in(10) ? 0 : buffer->fb, &w);
	if (plane == PRIMARY)
		return;

	kms_set(&kms, request, plane, "alpha", below(0x10400));
	kms_set(&kms, request, plane, "pixel blend mode", below(3));
	if (plane == OVERLAY) {
		kms_set(&kms, request, plane, "COLOR_ENCODING", below(2));
		kms_set(&kms, request, plane, "COLOR_RANGE", below(2));
	}
}

static drmModeModeInfo random_mode(bool valid)
{
	drmModeModeInfo mode = { .clock = between(1500, 2500) };

	mode.hdisplay = between(MAX_SCREEN / 2, MAX_SCREEN);
	mode.hsync_start = mode.hdisplay + below(4);
	mode.hsync_end = mode.hsync_start + between(1, 8);
	mode.htotal = mode.hsync_end + between(8, 12);
	mode.vdisplay = between(MAX_SCREEN / 2, MAX_SCREEN);
	mode.vsync_start = mode.vdisplay + between(2, 4);
	mode.vsync_end = mode.vsync_start + between(2, 4);
	mode.vtotal = mode.vsync_end + between(16, 20);
	/* The monitor weaves two fields, which may well show two commits. */
	mode.flags = PICK(0, 0, DRM_MODE_FLAG_DBLSCAN, covering ? 0 : DRM_MODE_FLAG_INTERLACE);
	if (valid)
		return mode;

	if (one_in(2))
		mode.clock = PICK(0, 1, 297001, INT_MAX, UINT_MAX);
	else if (one_in(2))
		mode.htotal = PICK(0, mode.hdisplay - 1, 4097, UINT16_MAX);
	else
		mode.vtotal = PICK(0, mode.vdisplay, 4097, UINT16_MAX);
	return mode;
}

static uint32_t random_gamma(drmModeAtomicReq *request)
{
	struct drm_color_lut lut[256];
	uint32_t blob = 0;

	for (size_t i = 0; i < COUNT(lut); i++)
		lut[i] = (struct drm_color_lut){ below(65536), below(65536), below(65536), 0 };
	if (!one_in(4))
		blob = kms_blob(&kms, lut, one_in(8) ? between(1, sizeof(lut)) : sizeof(lut));
	kms_set(&kms, request, CRTC, "GAMMA_LUT", blob);
	return blob;
}

static void random_commit(void)
{
	uint32_t flags = DRM_MODE_ATOMIC_ALLOW_MODESET, blobs[2] = { 0 };
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	struct pollfd fence = { .fd = -1, .events = POLLIN };
	drmModeModeInfo mode = random_mode(!one_in(3));

	if (one_in(12))
		blobs[0] = kms_set_mode(&kms, request, &mode);
	else
		kms_set(&kms, request, CRTC, "ACTIVE", !one_in(50));
	if (one_in(8))
		blobs[1] = random_gamma(request);
	for (enum object plane = PRIMARY; plane <= CURSOR; plane++)
		if (one_in(2))
			random_plane(request, plane);

	flags |= PICK(0, DRM_MODE_PAGE_FLIP_EVENT,
		      DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_NONBLOCK);
	if (one_in(4))
		kms_set(&kms, request, CRTC, "OUT_FENCE_PTR", (uintptr_t)&fence.fd);

	if (drmModeAtomicCommit(kms.fd, request, flags, NULL)) {
		counts->refused++;
	} else {
		counts->accepted++;
		counts->events_due += !!(flags & DRM_MODE_PAGE_FLIP_EVENT);
		if (fence.fd >= 0 && (poll(&fence, 1, TIMEOUT_MS) != 1 || close(fence.fd)))
			errx(EXIT_FAILURE, "a commit's fence was not signalled");
	}

	for (size_t i = 0; i < COUNT(blobs); i++)
		if (blobs[i])
			drmModeDestroyPropertyBlob(kms.fd, blobs[i]);
	drmModeAtomicFree(request);
}

/* The kernel keeps this cursor alive by itself: its handle is closed at once. */
static void legacy_cursor(void)
{
	struct buffer cursor = { 0 };
	int size = MAX_SCREEN + 8;

	if (buffer_allocate(&kms, &cursor, (size_t)4 * size * size))
		err(EXIT_FAILURE, "allocate a cursor");
	memset(cursor.bytes, (int)between(1, 255), cursor.size);
	counts->cursor_updates +=
		!drmModeSetCursor(kms.fd, kms.ids[CRTC], one_in(4) ? 0 : cursor.handle, size, size);
	buffer_free(&kms, &cursor);
	if (!covering)
		drmModeMoveCursor(kms.fd, kms.ids[CRTC], (int)PICK(INT_MIN, -30, 7, INT_MAX),
				  (int)between(-size, size));
}

static void legacy_flip(void)
{
	uint32_t flags = DRM_MODE_PAGE_FLIP_EVENT | (covering ? 0 : DRM_MODE_PAGE_FLIP_ASYNC);
	drmModePlane *primary = drmModeGetPlane(kms.fd, kms.ids[PRIMARY]);
	uint32_t fb = one_in(2) ? primary->fb_id : pool[below(POOL)].fb;

	counts->events_due += !drmModePageFlip(kms.fd, kms.ids[CRTC], fb, flags, NULL);
	drmModeFreePlane(primary);
}

static void work(unsigned int seed, long commits)
{
	srandom(seed);
	for (int slot = 0; slot < POOL; slot++)
		make_buffer(slot);

	while (commits-- > 0) {
		random_commit();
		if (one_in(8))
			legacy_cursor();
		if (one_in(8))
			legacy_flip();
		if (one_in(16))
			make_buffer((int)below(POOL));
	}
	exit(EXIT_SUCCESS);
}

static void start_display(void)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	drmModeModeInfo mode = random_mode(true);

	make_buffer(0);
	kms_set_mode(&kms, request, &mode);
	kms_set_plane(&kms, request, PRIMARY, pool[0].fb,
		      &(struct window){ 0, 0, MAX_SCREEN, MAX_SCREEN, 0, 0, 1 << 16, 1 << 16 });
	if (drmModeAtomicCommit(kms.fd, request, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL))
		err(EXIT_FAILURE, "set a mode");
}

static unsigned int collect_events(void)
{
	unsigned int events = 0, running = WORKERS;
	struct drm_event_vblank event;
	int status;

	while (running) {
		if (kms_read_event(&kms, 20, &event))
			events++;
		else if (waitpid(-1, &status, WNOHANG) > 0 && running-- && status)
			errx(EXIT_FAILURE, "a worker failed");
	}
	while (kms_read_event(&kms, events < counts->events_due ? TIMEOUT_MS : 0, &event))
		events++;
	return events;
}

static pid_t must_fork(void)
{
	pid_t child = fork();

	if (child < 0)
		err(EXIT_FAILURE, "fork");
	return child;
}

static void flip_forever(void)
{
	for (;;)
		if (drmModePageFlip(kms.fd, kms.ids[CRTC], pool[0].fb, DRM_MODE_PAGE_FLIP_EVENT, 0))
			random_commit();
}

static void die_in_mid_flip(void)
{
	pid_t flipper;

	start_display();
	flipper = must_fork();
	if (!flipper)
		flip_forever();
	usleep(between(3000, 12000));
	kill(flipper, SIGKILL);
	waitpid(flipper, NULL, 0);
	drmModePageFlip(kms.fd, kms.ids[CRTC], pool[0].fb, DRM_MODE_PAGE_FLIP_EVENT, NULL);
	raise(SIGKILL);
}

int main(int argc, char **argv)
{
	unsigned int seed, events;
	long commits;

	if (argc != 4)
		errx(EXIT_FAILURE, "usage: kms_stress SEED COMMITS covering|anywhere");
	seed = strtoul(argv[1], NULL, 10);
	commits = strtol(argv[2], NULL, 10);
	covering = !strcmp(argv[3], "covering");
	counts = mmap(NULL, sizeof(*counts), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	srandom(seed);
	kms_open(&kms, "/dev/dri/card0");
	start_display();
	for (int i = 0; i < WORKERS; i++) {
		if (!must_fork()) {
			memset(pool, 0, sizeof(pool));
			work(seed * WORKERS + i, (commits + i) / WORKERS);
		}
	}

	events = collect_events();
	printf("counts %u %u %u %u %u\n", counts->accepted, counts->refused, counts->events_due,
	       events, counts->cursor_updates);
	fflush(stdout);
	die_in_mid_flip();
}
