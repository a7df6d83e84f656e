// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * kms_script [DEVICE] <SCRIPT
 *
 * Drives the display by the commands in the table below, one a line. "try COMMAND" prints the name
 * of the error, or OK; any other failure ends the program. "! LINE" goes to the shell. "@ NAME"
 * prints itself and the time, which divides the output into sections. Numbers are as in C.
 */
#define _GNU_SOURCE
#include <drm_fourcc.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"

#define EVENT_TIMEOUT_MS 1000
#define LUT_SIZE 256

/* The kernel does not export its sw_sync interface. */
struct sw_sync_fence {
	uint32_t value;
	char name[32];
	int32_t fd;
};

#define SW_SYNC_CREATE_FENCE _IOWR('W', 0, struct sw_sync_fence)
#define SW_SYNC_INCREMENT _IOW('W', 1, uint32_t)

static struct kms kms;
static struct buffer buffers[16];
static drmModeAtomicReq *request;
static int timeline = -1;
static char *rest;

static const char *word(void)
{
	return strsep(&rest, " ") ?: "";
}

static int64_t number(void)
{
	const char *text = word();
	char *end;
	double value = strtod(text, &end);

	if (end == text || *end)
		errx(EXIT_FAILURE, "'%s' is not a number", text);
	return (int64_t)value;
}

static int64_t number_or(int64_t otherwise)
{
	return rest ? number() : otherwise;
}

static bool next_is(const char *text)
{
	return rest && !strncmp(rest, text, strlen(text)) && word();
}

static struct buffer *named_buffer(void)
{
	return &buffers[number() % COUNT(buffers)];
}

static enum object named_object(void)
{
	static const char *const names[] = { "primary", "overlay", "cursor", "crtc", "connector" };
	const char *name = word();

	for (size_t i = 0; i < COUNT(names); i++)
		if (!strcmp(name, names[i]))
			return i;
	errx(EXIT_FAILURE, "no object '%s'", name);
}

static uint32_t named_fourcc(void)
{
	uint32_t fourcc;
	char name[5];

	snprintf(name, sizeof(name), "%-4s", word());
	memcpy(&fourcc, name, sizeof(fourcc));
	return fourcc;
}

static int paint(struct buffer *buffer)
{
	bool noise = next_is("noise");
	uint32_t value = noise ? 0 : number();

	for (size_t i = 0; i < (buffer->size + 3) / 4; i++)
		((uint32_t *)buffer->bytes)[i] = noise ? i * 2654435761u : value;
	return 0;
}

static int do_paint(void)
{
	return paint(named_buffer());
}

static int do_buffer(void)
{
	struct buffer *buffer = named_buffer();
	uint32_t fourcc, pitch;

	buffer->width = number();
	buffer->height = number();
	fourcc = named_fourcc();
	pitch = buffer->width * pixel_bytes(fourcc);

	return buffer_allocate(&kms, buffer, (size_t)pitch * buffer->height) ?:
		       buffer_add_fb(&kms, buffer, fourcc, pitch, 0) ?: paint(buffer);
}

/* The other planes' buffers are not mapped, and only the framebuffer keeps them. */
static int do_load(void)
{
	uint32_t fourcc, handles[4] = { 0 }, pitches[4] = { 0 }, offsets[4] = { 0 };
	struct buffer *buffer = named_buffer(), parts[4] = { 0 };
	uint32_t width = number(), height = number();
	int ret = 0, count;
	FILE *file;

	fourcc = named_fourcc();
	file = fopen(word(), "rb");
	if (!file)
		return -errno;
	for (count = 0; rest && count < 4 && !ret; count++) {
		pitches[count] = number();
		ret = buffer_allocate(&kms, &parts[count], pitches[count] * number());
		if (!ret && fread(parts[count].bytes, parts[count].size, 1, file) != 1)
			ret = -EIO;
		handles[count] = parts[count].handle;
	}
	fclose(file);

	*buffer = parts[0];
	buffer->width = width;
	buffer->height = height;
	ret = ret ?: drmModeAddFB2(kms.fd, width, height, fourcc, handles, pitches, offsets,
				   &buffer->fb, 0);
	while (--count > 0)
		buffer_free(&kms, &parts[count]);
	return ret;
}

static int do_modifier(void)
{
	const struct buffer *buffer = named_buffer();
	uint32_t fb, handles[4] = { buffer->handle }, pitches[4] = { 4 * buffer->width };
	uint64_t modifiers[4] = { strtoull(word(), NULL, 0) };
	uint32_t offsets[4] = { 0 };

	return drmModeAddFB2WithModifiers(kms.fd, buffer->width, buffer->height,
					  DRM_FORMAT_XRGB8888, handles, pitches, offsets, modifiers,
					  &fb, DRM_MODE_FB_MODIFIERS);
}

static int do_cap(void)
{
	uint64_t value;

	if (drmGetCap(kms.fd, number(), &value))
		return -errno;
	printf("result %u\n", (unsigned int)value);
	return 0;
}

static int do_import(void)
{
	struct buffer *buffer = named_buffer();
	struct kms own = kms;
	int ret, shared;

	kms_open(&kms, word());
	*buffer = (struct buffer){ .width = number() };
	buffer->height = number();
	ret = buffer_allocate(&kms, buffer, (size_t)4 * buffer->width * buffer->height) ?:
		      drmPrimeHandleToFD(kms.fd, buffer->handle, DRM_CLOEXEC, &shared);
	/* The mapping keeps the file open. */
	drmDropMaster(kms.fd);
	close(kms.fd);
	kms = own;

	return ret ?: drmPrimeFDToHandle(kms.fd, shared, &buffer->handle) ?: close(shared) ?:
		      buffer_add_fb(&kms, buffer, DRM_FORMAT_XRGB8888, 4 * buffer->width, 0) ?:
		      paint(buffer);
}

static int do_private(void)
{
	struct buffer *buffer = named_buffer();
	uint64_t offset;

	if (drmModeMapDumbBuffer(kms.fd, buffer->handle, &offset) ||
	    mmap(buffer->bytes, buffer->size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_FIXED,
		 kms.fd, (off_t)offset) == MAP_FAILED)
		return -errno;
	return 0;
}

static int do_free(void)
{
	buffer_free(&kms, named_buffer());
	return 0;
}

static int do_mode(void)
{
	drmModeModeInfo mode = { .clock = number() };
	uint16_t *const positions[] = { &mode.hdisplay, &mode.hsync_start, &mode.hsync_end,
					&mode.htotal,	&mode.vdisplay,	   &mode.vsync_start,
					&mode.vsync_end, &mode.vtotal };

	for (size_t i = 0; i < COUNT(positions); i++)
		*positions[i] = number();
	mode.flags = number_or(0);
	kms_set_mode(&kms, request, &mode);
	return 0;
}

static int do_plane(void)
{
	enum object plane = named_object();
	const struct buffer *buffer;
	struct window window;

	if (next_is("off")) {
		kms_set_plane(&kms, request, plane, 0, NULL);
		return 0;
	}
	buffer = named_buffer();
	window.x = number_or(0);
	window.y = number_or(0);
	window.w = number_or(buffer->width);
	window.h = number_or(buffer->height);
	window.src_x = number_or(0) << 16;
	window.src_y = number_or(0) << 16;
	window.src_w = number_or(buffer->width) << 16;
	window.src_h = number_or(buffer->height) << 16;
	kms_set_plane(&kms, request, plane, buffer->fb, &window);
	return 0;
}

static int do_set(void)
{
	enum object object = named_object();
	const char *name = strsep(&rest, "=");
	const drmModePropertyRes *property = kms_property(&kms, object, name);
	int i = 0;

	while (i < property->count_enums && strcmp(property->enums[i].name, rest) != 0)
		i++;
	kms_set(&kms, request, object, name,
		i < property->count_enums ? property->enums[i].value : (uint64_t)number());
	return 0;
}

static int do_gamma(void)
{
	uint32_t mask = number(), size = number_or(LUT_SIZE);
	struct drm_color_lut lut[LUT_SIZE];

	for (unsigned int i = 0; i < LUT_SIZE; i++)
		lut[i] = (struct drm_color_lut){
			.red = (i ^ (mask >> 16 & 255)) * 257,
			.green = (i ^ (mask >> 8 & 255)) << 8,
			.blue = (i ^ (mask & 255)) * 257,
		};
	kms_set(&kms, request, CRTC, "GAMMA_LUT", kms_blob(&kms, lut, size * sizeof(*lut)));
	return 0;
}

static int commit(uint32_t flags)
{
	int ret = drmModeAtomicCommit(kms.fd, request, flags | DRM_MODE_ATOMIC_ALLOW_MODESET, NULL);

	drmModeAtomicSetCursor(request, 0);
	return ret;
}

static int do_commit(void)
{
	return commit(0);
}

static int do_test(void)
{
	return commit(DRM_MODE_ATOMIC_TEST_ONLY);
}

static int do_queue(void)
{
	return commit(DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT);
}

static int flip(const struct buffer *buffer, bool async)
{
	uint32_t flags = DRM_MODE_PAGE_FLIP_EVENT | (async ? DRM_MODE_PAGE_FLIP_ASYNC : 0);

	return drmModePageFlip(kms.fd, kms.ids[CRTC], buffer->fb, flags, NULL);
}

static int do_flip(void)
{
	const struct buffer *buffer = named_buffer();

	return flip(buffer, next_is("async"));
}

static int wait_for_event(int timeout_ms)
{
	struct drm_event_vblank event;

	if (!kms_read_event(&kms, timeout_ms, &event))
		return -ETIMEDOUT;
	printf("event %u %u.%06u %.6f\n", event.sequence, event.tv_sec, event.tv_usec, seconds());
	return 0;
}

static int do_wait(void)
{
	return wait_for_event((int)number_or(EVENT_TIMEOUT_MS));
}

static int do_flips(void)
{
	int64_t count = number(), first = number(), last = number();
	bool async = next_is("async");
	int ret = 0;

	for (int64_t i = 0; i < count && !ret; i++)
		ret = flip(&buffers[first + i % (last - first + 1)], async) ?:
			      wait_for_event(EVENT_TIMEOUT_MS);
	return ret;
}

static int do_vblank(void)
{
	drmVBlank vblank = { .request = { .type = DRM_VBLANK_RELATIVE, .sequence = number() } };

	if (drmWaitVBlank(kms.fd, &vblank))
		return -errno;
	printf("event %u %ld.%06ld %.6f\n", vblank.reply.sequence, vblank.reply.tval_sec,
	       vblank.reply.tval_usec, seconds());
	return 0;
}

static int do_cursor(void)
{
	const struct buffer *buffer = next_is("off") ? &(struct buffer){ 0 } : named_buffer();

	return drmModeSetCursor(kms.fd, kms.ids[CRTC], buffer->handle, buffer->width,
				buffer->height);
}

static int do_move(void)
{
	int x = (int)number();

	return drmModeMoveCursor(kms.fd, kms.ids[CRTC], x, (int)number());
}

static int do_fence(void)
{
	struct sw_sync_fence fence = { .value = 1 };

	timeline = open("/sys/kernel/debug/sync/sw_sync", O_RDWR | O_CLOEXEC);
	if (timeline < 0 || ioctl(timeline, SW_SYNC_CREATE_FENCE, &fence))
		return -errno;
	kms_set(&kms, request, PRIMARY, "IN_FENCE_FD", fence.fd);
	return 0;
}

static int do_signal(void)
{
	return ioctl(timeline, SW_SYNC_INCREMENT, &(uint32_t){ 1 }) ? -errno : 0;
}

static int do_sleep(void)
{
	return usleep(number() * 1000);
}

static int do_write(void)
{
	int ret, fd = open(word(), O_WRONLY);

	ret = fd < 0 || write(fd, rest, strlen(rest)) < 0 ? -errno : 0;
	close(fd);
	return ret;
}

static int do_shell(void)
{
	fflush(stdout);
	return system(rest) ? -ECHILD : 0; /* NOLINT(cert-env33-c) */
}

static int do_section(void)
{
	printf("@ %s %.6f\n", rest, seconds());
	return 0;
}

static const struct {
	const char *name;
	int (*run)(void);
} commands[] = {
	{ "buffer", do_buffer },	/* N WIDTH HEIGHT FOURCC WORD|noise */
	{ "load", do_load },		/* N WIDTH HEIGHT FOURCC PATH, each plane's PITCH LINES */
	{ "modifier", do_modifier },	/* N MODIFIER; makes another XRGB8888 framebuffer of it */
	{ "import", do_import },	/* N DEVICE WIDTH HEIGHT WORD|noise */
	{ "paint", do_paint },		/* N WORD|noise */
	{ "private", do_private },	/* N; maps it again, copy-on-write */
	{ "free", do_free },		/* N */
	/* These add to the next commit. */
	{ "mode", do_mode },		/* KHZ, eight positions as in a modeline, [FLAGS] */
	{ "plane", do_plane },		/* PLANE off|N [X Y [W H [SRC_X SRC_Y SRC_W SRC_H]]] */
	{ "set", do_set },		/* OBJECT PROPERTY=VALUE */
	{ "gamma", do_gamma },		/* 0xRRGGBB to XOR with, [ENTRIES] */
	{ "fence", do_fence },		/* makes the primary plane wait for "signal" */
	{ "commit", do_commit },
	{ "test", do_test },
	{ "queue", do_queue },		/* without blocking, and with an event */
	/* The legacy interface */
	{ "flip", do_flip },		/* N [async] */
	{ "flips", do_flips },		/* COUNT FIRST LAST [async]; waits for each */
	{ "cursor", do_cursor },	/* N|off */
	{ "move", do_move },		/* X Y */
	/* These two print "event SEQUENCE TIMESTAMP NOW". */
	{ "wait", do_wait },		/* [MILLISECONDS] */
	{ "vblank", do_vblank },	/* COUNT */
	{ "cap", do_cap },		/* NUMBER; prints "result VALUE" */
	{ "signal", do_signal },
	{ "sleep", do_sleep },		/* MILLISECONDS */
	{ "write", do_write },		/* PATH TEXT */
	{ "!", do_shell },
	{ "@", do_section },
};

static int run(const char *name)
{
	for (size_t i = 0; i < COUNT(commands); i++)
		if (!strcmp(name, commands[i].name))
			return commands[i].run();
	errx(EXIT_FAILURE, "no command '%s'", name);
}

int main(int argc, char **argv)
{
	char line[512], copy[sizeof(line)];

	kms_open(&kms, argc > 1 ? argv[1] : "/dev/dri/card0");
	request = drmModeAtomicAlloc();

	while (fgets(line, sizeof(line), stdin)) {
		bool may_fail;
		int ret;

		line[strcspn(line, "\n")] = '\0';
		memcpy(copy, line, sizeof(line));
		rest = line + strspn(line, " ");
		if (!*rest)
			continue;

		may_fail = next_is("try ");
		ret = run(word());
		if (may_fail)
			printf("result %s\n", ret ? strerrorname_np(-ret) : "OK");
		else if (ret)
			errx(EXIT_FAILURE, "%s: %s", copy, strerror(-ret));
	}
	rest = "end";
	return do_section();
}
