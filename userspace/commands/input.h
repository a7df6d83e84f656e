/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Gets modes from the command line or from a file, and reports the bad ones. */
#ifndef VGACTL_INPUT_H
#define VGACTL_INPUT_H

#include "commands/commands.h"
#include "mode/mode.h"

/* Calls @found for every good mode. Returns false if one was bad, or a source held none. */
bool input_each_mode(const struct arguments *arguments,
		     void (*found)(void *context, const struct mode *mode), void *context);

/* Collects up to @max modes. Returns how many, or 0 if there were bad ones or too many. */
size_t input_modes(const struct arguments *arguments, struct mode *modes, size_t max);

#endif
