// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/core_state.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int core_state_read(const char *debugfs, struct core_state *state)
{
	char path[80], line[2 * REASON_SIZE];
	FILE *file;

	state->count = 0;
	snprintf(path, sizeof(path), "%s/fpga_vga", debugfs);
	file = fopen(path, "r");
	if (!file)
		return errno;
	while (state->count < ARRAY_SIZE(state->entries) && fgets(line, sizeof(line), file))
		if (sscanf(line, "%31[^:]: %255[^\n]", state->entries[state->count].key,
			   state->entries[state->count].value) == 2)
			state->count++;
	fclose(file);
	return 0;
}

const char *core_state_advice(int error)
{
	if (error == ENOENT)
		return "it is not mounted: run \"mount -t debugfs none /sys/kernel/debug\"";
	if (error == EACCES || error == EPERM)
		return "only root can read it";
	return strerror(error);
}

const char *core_state_text(const struct core_state *state, const char *key)
{
	for (unsigned int i = 0; i < state->count; i++)
		if (!strcmp(state->entries[i].key, key))
			return state->entries[i].value;
	return "unknown";
}

bool core_state_is(const struct core_state *state, const char *key, const char *value)
{
	return !strcmp(core_state_text(state, key), value);
}

unsigned long long core_state_number(const struct core_state *state, const char *key)
{
	return strtoull(core_state_text(state, key), NULL, 10);
}

bool core_state_has_feature(const struct core_state *state, const char *feature)
{
	const char *at = core_state_text(state, KEY_FEATURES);

	for (size_t length; (length = strcspn(at, " ")); at += length + strspn(at + length, " "))
		if (length == strlen(feature) && !strncmp(at, feature, length))
			return true;
	return false;
}

int core_state_set_limit(const char *debugfs, const char *key, unsigned long long value)
{
	char path[96];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", debugfs, key);
	file = fopen(path, "r+");
	if (!file)
		return errno;
	fprintf(file, "%llu\n", value);
	return fclose(file) ? errno : 0;
}
