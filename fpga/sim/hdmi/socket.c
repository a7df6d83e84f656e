// SPDX-License-Identifier: GPL-2.0-or-later
/* What happens to the chip from outside: power, screens and faults. */
#include <stdlib.h>
#include <string.h>

#include "../monitor/monitor.h"
#include "chip.h"

struct adv7513 *adv7513_create(const struct adv7513_config *config)
{
	struct adv7513 *chip = calloc(1, sizeof(*chip));

	if (!chip)
		abort();
	chip->config = *config;
	chip->bus.released = MONITOR_SCL | MONITOR_SDA;
	adv_power_on(chip);
	adv7513_set_plugged(chip, true);
	return chip;
}

void adv7513_destroy(struct adv7513 *chip)
{
	free(chip);
}

void adv7513_trace(struct adv7513 *chip, void (*on_write)(uint8_t reg, uint8_t value))
{
	chip->on_write = on_write;
}

void adv7513_set_edid(struct adv7513 *chip, const uint8_t *edid, size_t size)
{
	chip->edid_size = size < ADV_MAX_EDID ? size : ADV_MAX_EDID;
	if (size)
		memcpy(chip->edid, edid, chip->edid_size);
}

static void stick(struct adv7513 *chip, unsigned int wire, bool stuck)
{
	chip->stuck_wires = stuck ? chip->stuck_wires | wire : chip->stuck_wires & ~wire;
}

/* The last design was replaced as the chip began to send a byte of zeros. */
static void leave_in_mid_read(struct adv7513 *chip)
{
	chip->bus.phase = ADV_READ;
	chip->bus.bit = 1;
	chip->bus.shift = 0;
	chip->bus.pulls_sda = true;
	chip->bus.low_wires = MONITOR_SDA;
}

bool adv7513_set_fault(struct adv7513 *chip, const char *name, uint32_t value)
{
	if (!strcmp(name, "hdmi-silent")) {
		chip->silent = value;
	} else if (!strcmp(name, "hdmi-scl-low")) {
		stick(chip, MONITOR_SCL, value);
	} else if (!strcmp(name, "hdmi-sda-low")) {
		stick(chip, MONITOR_SDA, value);
	} else if (!strcmp(name, "hdmi-unplugged")) {
		adv7513_set_plugged(chip, !value);
	} else if (!strcmp(name, "hdmi-after-mister")) {
		if (value) {
			adv_leave_as_mister(chip);
			leave_in_mid_read(chip);
		}
	} else {
		return false;
	}
	return true;
}
