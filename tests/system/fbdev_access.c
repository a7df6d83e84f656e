// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Uses /dev/fb0 as a careless program would, taking 640x480, 32 bits and no padding for granted.
 * The top half is filled through write() and the bottom half through mmap(); each is read back
 * the other way. Prints the format, and keeps the picture up until Enter is pressed.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#define PIXELS		((size_t)640 * 480)
#define HALF		(PIXELS * 4 / 2)
#define SCRAMBLE	2654435761u

int main(void)
{
	static uint32_t pixels[PIXELS];
	static char copy[HALF];
	const char *top = (const char *)pixels, *bottom = top + HALF;
	int fb = open("/dev/fb0", O_RDWR), console = open("/dev/tty1", O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	char *mapped;

	if (ioctl(fb, FBIOGET_VSCREENINFO, &var) || ioctl(fb, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "/dev/fb0");
	printf("%ux%u, %u bits, pitch %u, red %u@%u, green %u@%u, blue %u@%u\n",
	       var.xres, var.yres, var.bits_per_pixel, fix.line_length,
	       var.red.length, var.red.offset, var.green.length, var.green.offset,
	       var.blue.length, var.blue.offset);
	if (ioctl(console, KDSETMODE, KD_GRAPHICS))
		err(EXIT_FAILURE, "cannot keep fbcon off the screen");

	for (uint32_t i = 0; i < PIXELS; i++)
		pixels[i] = i * SCRAMBLE;
	mapped = mmap(NULL, sizeof(pixels), PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	if (mapped == MAP_FAILED)
		err(EXIT_FAILURE, "mmap");
	if (pwrite(fb, top, HALF, 0) != HALF)
		err(EXIT_FAILURE, "write");
	memcpy(mapped + HALF, bottom, HALF);

	if (pread(fb, copy, HALF, HALF) != HALF)
		err(EXIT_FAILURE, "read");
	if (memcmp(copy, bottom, HALF) != 0 || memcmp(mapped, top, HALF) != 0)
		errx(EXIT_FAILURE, "the pixels read back differ");

	getchar();
	return ioctl(console, KDSETMODE, KD_TEXT) ? EXIT_FAILURE : EXIT_SUCCESS;
}
