/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The subcommands. Each returns the program's exit status. */
#ifndef VGACTL_COMMANDS_H
#define VGACTL_COMMANDS_H

#include <stdbool.h>

struct arguments {
	char **specs; /* the words that are no option */
	int spec_count;
	const char *file, *image, *output, *device, *pi_polarity;
	bool limits, yes;
	char **command; /* what follows "--", or NULL */
};

int command_info(const struct arguments *arguments);
int command_parse(const struct arguments *arguments);
int command_mode(const struct arguments *arguments);
int command_edid(const struct arguments *arguments);
int command_selftest(const struct arguments *arguments);
int command_limits(const struct arguments *arguments);
int command_report(const struct arguments *arguments);

#endif
