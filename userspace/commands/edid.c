// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/commands.h"
#include "commands/input.h"
#include "mode/edid.h"

static bool write_and_close(FILE *file, const uint8_t *data, size_t size)
{
	bool written;

	if (!file)
		return false;
	/* A board is often just switched off. Pipes and debugfs have nothing to sync. */
	written = fwrite(data, 1, size, file) == size && !fflush(file) &&
		  (!fsync(fileno(file)) || errno == EINVAL);
	return !fclose(file) && written;
}

/* The machine may boot from the old file, so it stays until the new one is whole. */
static bool replace_file(const char *path, mode_t permissions, const uint8_t *data, size_t size)
{
	char temporary[PATH_MAX + 8];
	bool done;
	int fd;

	snprintf(temporary, sizeof(temporary), "%s.XXXXXX", path);
	fd = mkstemp(temporary);
	if (fd < 0)
		return false;
	fchmod(fd, permissions); /* a FAT boot partition has none to set */
	done = write_and_close(fdopen(fd, "wb"), data, size) && !rename(temporary, path);
	if (!done)
		unlink(temporary);
	return done;
}

static bool write_file(const char *path, const uint8_t *data, size_t size)
{
	char target[PATH_MAX];
	struct stat old;
	mode_t mask;

	if (!strcmp(path, "-"))
		return fwrite(data, 1, size, stdout) == size;
	if (stat(path, &old)) {
		mask = umask(0);
		umask(mask);
		return replace_file(path, 0666 & ~mask, data, size);
	}
	/* A pipe, a device or debugfs's edid_override, which has no size, is written in place. */
	if (!S_ISREG(old.st_mode) || !old.st_size)
		return write_and_close(fopen(path, "wb"), data, size);
	return realpath(path, target) && replace_file(target, old.st_mode & 0777, data, size);
}

static bool is_same_file(const char *first, const char *second)
{
	struct stat a, b;

	return !stat(first, &a) && !stat(second, &b) && S_ISREG(a.st_mode) &&
	       a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool lacks_porch(const struct axis *axis, unsigned int fields)
{
	return axis->sync_start == axis->active || axis->total - axis->sync_end < fields;
}

static bool check_mode(const struct mode *mode)
{
	unsigned int clock_khz = edid_rounded_clock_khz(mode);
	char reason[REASON_SIZE];

	if (!edid_can_hold(mode, reason)) {
		warnx("cannot put \"%s\" in an EDID: %s", mode->name, reason);
		return false;
	}
	if (clock_khz != mode->clock_khz)
		warnx("note: an EDID counts in %d kHz steps, so \"%s\" gets %.2f MHz for %.3f",
		      EDID_CLOCK_STEP_KHZ, mode->name, clock_khz / 1e3, mode->clock_khz / 1e3);
	if (mode_is_interlaced(mode) && !edid_counts_fields(mode))
		warnx("note: \"%s\" is stored with the frame's lines, as the kernel needs; other EDID readers double them",
		      mode->name);
	if (lacks_porch(&mode->h, 1) || lacks_porch(&mode->v, edid_counts_fields(mode) ? 2 : 1))
		warnx("note: \"%s\" has a porch of 0; the kernel takes that, but EDID checkers do not",
		      mode->name);
	return true;
}

int command_edid(const struct arguments *arguments)
{
	uint8_t edid[EDID_MAX_BLOCKS * EDID_BLOCK_SIZE];
	struct mode modes[EDID_MAX_MODES];
	size_t count = input_modes(arguments, modes, ARRAY_SIZE(modes));
	bool all_fit = true;

	if (!count)
		return STATUS_FAILED;
	if (arguments->file && is_same_file(arguments->file, arguments->output)) {
		warnx("%s: the EDID would replace the file that the modes come from", arguments->output);
		return STATUS_USAGE;
	}
	for (size_t i = 0; i < count; i++)
		all_fit &= check_mode(&modes[i]);
	if (!all_fit)
		return STATUS_REFUSED;
	if (!write_file(arguments->output, edid, edid_build(modes, count, edid))) {
		warn("%s", arguments->output);
		return STATUS_FAILED;
	}
	return STATUS_OK;
}
