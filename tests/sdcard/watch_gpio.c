// SPDX-License-Identifier: GPL-2.0-or-later
/* Prints a DesignWare GPIO port's data and direction registers, for longer than a heartbeat. */
#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define SAMPLES		50
#define INTERVAL_US	30000

int main(int argc, char **argv)
{
	const volatile uint32_t *port;

	if (argc != 2)
		errx(EXIT_FAILURE, "usage: watch_gpio ADDRESS");
	port = mmap(NULL, 2 * sizeof(*port), PROT_READ, MAP_SHARED,
		    open("/dev/mem", O_RDONLY | O_SYNC), (off_t)strtoul(argv[1], NULL, 0));
	if (port == MAP_FAILED)
		err(EXIT_FAILURE, "/dev/mem");
	for (int sample = 0; sample < SAMPLES; sample++) {
		printf("%08x %08x\n", port[0], port[1]);
		usleep(INTERVAL_US);
	}
	return EXIT_SUCCESS;
}
