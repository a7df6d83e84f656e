// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * kms_flips DEVICE async | cursor | implicit-fence | explicit-fence | scattered | import EXPORTER
 *
 * Starts from a red screen and flips to a green one in some way. It has the monitor capture
 * frames, and prints what it measured as JSON. Fences come from vgem.
 */
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "scene.h"

#define RED		0xffff0000
#define GREEN		0xff00ff00
#define WHITE		0xffffffff

#define CURSOR_SIZE	16
#define CURSOR_MOVES	100
#define HELD_FRAMES	4
#define TIMEOUT_MS	100

/* Debian does not install the kernel's vgem_drm.h. */
struct vgem_attach { uint32_t handle, flags, fence, pad; };
struct vgem_signal { uint32_t fence, flags; };
#define VGEM_ATTACH	DRM_IOWR(DRM_COMMAND_BASE + 1, struct vgem_attach)
#define VGEM_SIGNAL	DRM_IOW(DRM_COMMAND_BASE + 2, struct vgem_signal)
#define VGEM_WRITE	1

static struct kms kms, vgem;
static drmModeModeInfo mode;
static uint32_t frame_us;
static const char *test;

static double per_frame(long count, double start)
{
	return (double)count * frame_us / 1e6 / (seconds() - start);
}

static pid_t start_capture(const char *moment)
{
	char name[64];
	pid_t child;

	snprintf(name, sizeof(name), "%s-%s", test, moment);
	child = fork();
	if (child < 0)
		err(EXIT_FAILURE, "fork");
	if (!child) {
		execlp("vga-capture", "vga-capture", name, NULL);
		err(EXIT_FAILURE, "vga-capture");
	}
	return child;
}

static void capture(const char *moment)
{
	waitpid(start_capture(moment), NULL, 0);
}

static struct buffer solid(const struct kms *owner, uint32_t width, uint32_t height,
			   uint32_t colour)
{
	struct buffer buffer = allocate(owner, width, height, DRM_FORMAT_XRGB8888);

	for (size_t i = 0; i < buffer.size / sizeof(colour); i++)
		((uint32_t *)buffer.bytes)[i] = colour;
	munmap(buffer.bytes, buffer.size);
	return buffer;
}

static struct buffer solid_screen(const struct kms *owner, uint32_t colour)
{
	return solid(owner, mode.hdisplay, mode.vdisplay, colour);
}

/* Returns the dma-buf, and makes @buffer the importer's. */
static int share(struct buffer *buffer, const struct kms *exporter, const struct kms *importer)
{
	int dma_buf;

	if (drmPrimeHandleToFD(exporter->fd, buffer->handle, DRM_RDWR, &dma_buf))
		err(EXIT_FAILURE, "export");
	if (drmPrimeFDToHandle(importer->fd, dma_buf, &buffer->handle))
		err(EXIT_FAILURE, "import");
	return dma_buf;
}

static uint32_t attach_fence(uint32_t handle)
{
	struct vgem_attach attach = { .handle = handle, .flags = VGEM_WRITE };

	if (drmIoctl(vgem.fd, VGEM_ATTACH, &attach))
		err(EXIT_FAILURE, "attach a fence");
	return attach.fence;
}

static bool flip_completes(int timeout_ms)
{
	struct drm_event_vblank event;

	return kms_read_event(&kms, timeout_ms, &event);
}

static void commit_screen(drmModeAtomicReq *request, struct buffer buffer, uint32_t flags)
{
	add_framebuffer(&kms, &buffer, DRM_FORMAT_XRGB8888);
	show(&kms, request, PRIMARY, &buffer, mode.hdisplay, mode.vdisplay);
	if (drmModeAtomicCommit(kms.fd, request, flags, NULL))
		err(EXIT_FAILURE, "commit");
}

/* @sync_file may be -1. */
static void start_flip(struct buffer buffer, int sync_file)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_set(&kms, request, PRIMARY, "IN_FENCE_FD", sync_file);
	commit_screen(request, buffer, DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT);
}

static uint32_t start_fenced_flip(struct buffer buffer)
{
	struct buffer in_vgem = buffer;
	uint32_t fence;

	share(&in_vgem, &kms, &vgem);
	fence = attach_fence(in_vgem.handle);
	start_flip(buffer, -1);
	return fence;
}

static void finish_fenced_flip(uint32_t fence)
{
	struct vgem_signal signal = { .fence = fence };
	bool early, completed;

	usleep(HELD_FRAMES * frame_us);
	capture("before");
	early = flip_completes(0);
	if (drmIoctl(vgem.fd, VGEM_SIGNAL, &signal))
		err(EXIT_FAILURE, "signal the fence");
	completed = flip_completes(TIMEOUT_MS);
	capture("after");
	printf("\"early\": %d, \"completed\": %d", early, completed);
}

/* vgem's pages are scattered, so only a @side of up to 32 gives a contiguous buffer. */
static void test_vgem_buffer(uint32_t side, bool explicit)
{
	struct dma_buf_export_sync_file sync = { .flags = DMA_BUF_SYNC_READ, .fd = -1 };
	struct buffer buffer = solid(&vgem, side, side, GREEN);
	uint32_t fence = attach_fence(buffer.handle);
	int dma_buf = share(&buffer, &vgem, &kms);

	if (explicit) {
		if (drmIoctl(dma_buf, DMA_BUF_IOCTL_EXPORT_SYNC_FILE, &sync))
			err(EXIT_FAILURE, "export the fence");
		buffer = solid_screen(&kms, GREEN);
	}
	start_flip(buffer, sync.fd);
	finish_fenced_flip(fence);
}

static void test_import(const char *path)
{
	struct kms exporter = { .fd = open(path, O_RDWR) };
	struct buffer buffer = solid_screen(&exporter, GREEN);

	/* The import alone has to keep the memory. */
	close(share(&buffer, &exporter, &kms));
	close(exporter.fd);
	finish_fenced_flip(start_fenced_flip(buffer));
}

/* The cursor moves while a flip waits for its fence, and ends at (100, 50). */
static void test_cursor(void)
{
	struct buffer cursor = solid(&kms, CURSOR_SIZE, CURSOR_SIZE, WHITE);
	uint32_t fence;
	double start;

	if (drmModeSetCursor(kms.fd, kms.ids[CRTC], cursor.handle, CURSOR_SIZE, CURSOR_SIZE))
		err(EXIT_FAILURE, "show the cursor");
	fence = start_fenced_flip(solid_screen(&kms, GREEN));
	start = seconds();
	for (int move = 1; move <= CURSOR_MOVES; move++)
		if (drmModeMoveCursor(kms.fd, kms.ids[CRTC], move, move / 2))
			err(EXIT_FAILURE, "move the cursor");
	printf("\"moves_per_frame\": %.1f, ", per_frame(CURSOR_MOVES, start));
	finish_fenced_flip(fence);
}

static void flip_at_once(const struct buffer *buffer)
{
	if (drmModePageFlip(kms.fd, kms.ids[CRTC], buffer->fb,
			    DRM_MODE_PAGE_FLIP_ASYNC | DRM_MODE_PAGE_FLIP_EVENT, NULL) ||
	    !flip_completes(TIMEOUT_MS))
		err(EXIT_FAILURE, "flip asynchronously");
}

/* Changes colour up to twenty times a frame while the monitor captures one. */
static void test_async(void)
{
	struct buffer buffers[] = { solid_screen(&kms, RED), solid_screen(&kms, GREEN) };
	pid_t capturing;
	long flips = 0;
	double start;

	for (size_t i = 0; i < COUNT(buffers); i++)
		add_framebuffer(&kms, &buffers[i], DRM_FORMAT_XRGB8888);

	capturing = start_capture("during");
	start = seconds();
	while (!waitpid(capturing, NULL, WNOHANG)) {
		flip_at_once(&buffers[++flips % 2]);
		usleep(frame_us / 20);
	}
	printf("\"flips_per_frame\": %.1f", per_frame(flips, start));
	flip_at_once(&buffers[1]);
	usleep(frame_us);
	capture("after");
}

int main(int argc, char **argv)
{
	if (argc < 3)
		errx(EXIT_FAILURE, "usage: kms_flips DEVICE TEST [EXPORTER]");
	test = argv[2];
	kms_open(&kms, argv[1]);
	mode = preferred_mode(&kms);
	frame_us = mode.htotal * mode.vtotal * 1000 / mode.clock;
	vgem.fd = drmOpen("vgem", NULL);
	if (vgem.fd < 0)
		errx(EXIT_FAILURE, "vgem is not loaded");

	commit_screen(begin_scene(&kms, &mode), solid_screen(&kms, RED),
		      DRM_MODE_ATOMIC_ALLOW_MODESET);

	printf("{");
	if (!strcmp(test, "async"))
		test_async();
	else if (!strcmp(test, "cursor"))
		test_cursor();
	else if (!strcmp(test, "implicit-fence"))
		test_vgem_buffer(32, false);
	else if (!strcmp(test, "explicit-fence"))
		test_vgem_buffer(32, true);
	else if (!strcmp(test, "scattered"))
		test_vgem_buffer(1024, false);
	else if (!strcmp(test, "import") && argc == 4)
		test_import(argv[3]);
	else
		errx(EXIT_FAILURE, "no such test");
	printf("}\n");
	return EXIT_SUCCESS;
}
