/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The "key: value" lines of the driver's debugfs file. */
#ifndef VGACTL_CORE_STATE_H
#define VGACTL_CORE_STATE_H

#include <stdbool.h>

#include "mode/util.h"

#define KEY_VERSION "version"
#define KEY_FEATURES "features"
#define KEY_CLOCK "pixel_clock"
#define KEY_CLOCK_HZ "pixel_clock_hz"
#define KEY_MAX_CLOCK_HZ "max_pixel_clock_hz"
#define KEY_MAX_BANDWIDTH "max_bandwidth"
#define KEY_FRAMES "frames"
#define KEY_INTERRUPT "interrupt"
#define KEY_INTERRUPTS "interrupts"
#define KEY_UNDERFLOWS "underflows"
#define KEY_MEMORY "memory"
#define KEY_REFUSALS "refusals"
#define KEY_LAST_REFUSAL "last_refusal"
#define KEY_RESET_MODE "reset_mode"
#define HDMI_KEYS "hdmi" /* how those of the HDMI transmitter start */

struct core_state {
	unsigned int count;
	struct {
		char key[32], value[REASON_SIZE];
	} entries[64];
};

/* @debugfs is the device's directory. Returns 0, or an errno value and leaves @state empty. */
int core_state_read(const char *debugfs, struct core_state *state);
/* What to do about that errno value, as a clause. */
const char *core_state_advice(int error);

/* An absent key reads as "unknown", or 0. */
const char *core_state_text(const struct core_state *state, const char *key);
bool core_state_is(const struct core_state *state, const char *key, const char *value);
unsigned long long core_state_number(const struct core_state *state, const char *key);
bool core_state_has_feature(const struct core_state *state, const char *feature);

/* Changes KEY_MAX_CLOCK_HZ or KEY_MAX_BANDWIDTH in the driver. Returns 0 or an errno value. */
int core_state_set_limit(const char *debugfs, const char *key, unsigned long long value);

#endif
