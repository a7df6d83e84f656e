// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <string.h>

#include "commands/commands.h"
#include "display/core_state.h"
#include "display/device.h"

static void print_line(const char *label, const struct core_state *state, const char *key)
{
	printf("%s: %s\n", label, core_state_text(state, key));
}

int command_info(const struct arguments *arguments)
{
	struct core_state state;
	struct device device;
	struct mode mode;
	enum exit_status status = device_open(&device, arguments->device);
	int error;

	if (status)
		return status;
	error = core_state_read(device.debugfs, &state);

	printf("Device: %s\n", device.path);
	print_line("Core version", &state, KEY_VERSION);
	print_line("Features", &state, KEY_FEATURES);
	if (device_current_mode(&device, &mode)) {
		printf("Mode: ");
		mode_print(stdout, &mode);
		printf("Rates: ");
		mode_print_rates(stdout, &mode);
	} else {
		printf("Mode: none\n");
	}
	if (error) {
		warnx("the core's state is in debugfs, but %s", core_state_advice(error));
		return STATUS_NO_DEVICE;
	}
	printf("Pixel clock: %.6f MHz, %s\n", core_state_number(&state, KEY_CLOCK_HZ) / 1e6,
	       core_state_text(&state, KEY_CLOCK));
	printf("Limits: %g MHz, %g MB/s\n", core_state_number(&state, KEY_MAX_CLOCK_HZ) / 1e6,
	       core_state_number(&state, KEY_MAX_BANDWIDTH) / 1e6);
	print_line("Interrupt", &state, KEY_INTERRUPT);
	print_line("Underflows", &state, KEY_UNDERFLOWS);
	print_line("Memory", &state, KEY_MEMORY);
	for (unsigned int i = 0; i < state.count; i++)
		if (!strncmp(state.entries[i].key, HDMI_KEYS, strlen(HDMI_KEYS)))
			print_line(state.entries[i].key, &state, state.entries[i].key);
	return STATUS_OK;
}
