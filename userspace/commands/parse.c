// SPDX-License-Identifier: GPL-2.0-or-later
#include "commands/commands.h"
#include "commands/input.h"

static void print_mode(void *out, const struct mode *mode)
{
	mode_print(out, mode);
}

int command_parse(const struct arguments *arguments)
{
	return input_each_mode(arguments, print_mode, stdout) ? STATUS_OK : STATUS_FAILED;
}
