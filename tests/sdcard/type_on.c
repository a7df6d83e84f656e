// SPDX-License-Identifier: GPL-2.0-or-later
/* Puts a line into a terminal's input queue, as if from its keyboard. */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>

static void press(int terminal, char key)
{
	if (ioctl(terminal, TIOCSTI, &key))
		err(EXIT_FAILURE, "cannot type");
}

int main(int argc, char **argv)
{
	int terminal;

	if (argc != 3)
		errx(EXIT_FAILURE, "usage: type_on TERMINAL LINE");
	terminal = open(argv[1], O_RDWR | O_NOCTTY);
	for (const char *key = argv[2]; *key; key++)
		press(terminal, *key);
	press(terminal, '\n');
	return EXIT_SUCCESS;
}
