// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * fbdev_frames vsync|pan COUNT
 *
 * Fills a mapping of /dev/fb0 with the greys 4, 8, 12 and so on, one a frame: after waiting for the
 * vertical blank, or in the page that is hidden and then panning to it.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

static void wait_for_vsync(int fb)
{
	if (ioctl(fb, FBIO_WAITFORVSYNC, &(uint32_t){ 0 }))
		err(EXIT_FAILURE, "FBIO_WAITFORVSYNC");
}

int main(int argc, char **argv)
{
	int fb = open("/dev/fb0", O_RDWR), console = open("/dev/tty1", O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	char *mapped;
	size_t page;
	long count;
	bool pan;

	if (argc != 3)
		errx(EXIT_FAILURE, "usage: fbdev_frames vsync|pan COUNT");
	pan = !strcmp(argv[1], "pan");
	count = strtol(argv[2], NULL, 10);

	if (ioctl(fb, FBIOGET_VSCREENINFO, &var) || ioctl(fb, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "/dev/fb0");
	if (ioctl(console, KDSETMODE, KD_GRAPHICS))
		err(EXIT_FAILURE, "cannot keep fbcon off the screen");
	page = (size_t)var.yres * fix.line_length;
	mapped = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	if (mapped == MAP_FAILED)
		err(EXIT_FAILURE, "mmap");

	for (int i = 1; i <= count; i++) {
		if (!pan)
			wait_for_vsync(fb);
		var.yoffset = pan ? i % 2 * var.yres : 0;
		memset(mapped + (var.yoffset ? page : 0), 4 * i, page);
		if (pan && ioctl(fb, FBIOPAN_DISPLAY, &var))
			err(EXIT_FAILURE, "FBIOPAN_DISPLAY");
	}

	wait_for_vsync(fb);
	wait_for_vsync(fb);
	return ioctl(console, KDSETMODE, KD_TEXT) ? EXIT_FAILURE : EXIT_SUCCESS;
}
