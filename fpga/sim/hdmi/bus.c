// SPDX-License-Identifier: GPL-2.0-or-later
/* The chip's I2C port, with the data sheet's timing. */
#include "../monitor/monitor.h"
#include "chip.h"

#define BOTH_WIRES	(MONITOR_SCL | MONITOR_SDA)
/* Half a period of 400 kHz; SDA's set-up and hold; those of a start or a stop. */
#define MIN_SCL_NS	1250
#define MIN_DATA_NS	100
#define MIN_START_NS	600

enum adv7513_answer adv7513_transfer(struct adv7513 *chip, double ns, uint8_t device, uint8_t reg,
				     bool read, uint8_t *value)
{
	if (chip->stuck_wires)
		return ADV7513_STUCK;
	if (!adv_answers(chip, ns, device))
		return ADV7513_NO_ACK;
	if (read)
		*value = adv_read(chip, ns, device, reg);
	else
		adv_write(chip, ns, device, reg, *value);
	return ADV7513_ACK;
}

static void check_timing(struct adv7513 *chip, double ns, unsigned int released)
{
	struct adv_bus *bus = &chip->bus;
	unsigned int changed = released ^ bus->released;
	double margin = bus->released & MONITOR_SCL ? MIN_START_NS : MIN_DATA_NS;
	bool broken = false;

	if (changed & MONITOR_SDA) {
		broken = ns - bus->scl_ns < margin;
		bus->sda_ns = ns;
	}
	if (changed & MONITOR_SCL) {
		broken |= ns - bus->scl_ns < MIN_SCL_NS || ns - bus->sda_ns < margin;
		bus->scl_ns = ns;
	}
	bus->released = released;
	if (broken)
		chip->config.violation(chip->config.context, "HDMI chip: I2C edges are too close");
}

/* Returns the next phase. Going idle withholds the acknowledge. */
static enum adv_phase take_byte(struct adv7513 *chip, double ns)
{
	struct adv_bus *bus = &chip->bus;

	if (bus->phase == ADV_DEVICE) {
		bus->device = bus->shift >> 1;
		if (!adv_answers(chip, ns, bus->device))
			return ADV_IDLE;
		return bus->shift & 1 ? ADV_READ : ADV_REGISTER;
	}
	if (bus->phase == ADV_REGISTER)
		bus->reg = bus->shift;
	else
		adv_write(chip, ns, bus->device, bus->reg++, bus->shift);
	return ADV_WRITE;
}

static void clock_edge(struct adv7513 *chip, double ns, unsigned int wires)
{
	struct adv_bus *bus = &chip->bus;
	bool sending = bus->phase == ADV_READ;

	if (wires & MONITOR_SCL) {
		if (++bus->bit <= 8)
			bus->shift = bus->shift << 1 | !!(wires & MONITOR_SDA);
		else if (wires & MONITOR_SDA)
			bus->phase = ADV_IDLE;
	} else if (bus->bit == 8) {
		bus->phase = sending ? ADV_READ : take_byte(chip, ns);
		bus->pulls_sda = !sending && bus->phase != ADV_IDLE;
	} else {
		if (bus->bit == 9 && sending)
			bus->shift = adv_read(chip, ns, bus->device, bus->reg++);
		bus->bit %= 9;
		bus->pulls_sda = sending && !(bus->shift & 0x80);
	}
}

static unsigned int levels(const struct adv7513 *chip)
{
	return chip->bus.released & ~chip->stuck_wires & ~(chip->bus.pulls_sda ? MONITOR_SDA : 0);
}

unsigned int adv7513_wires(struct adv7513 *chip, double ns, unsigned int released)
{
	struct adv_bus *bus = &chip->bus;
	unsigned int wires, changed;

	check_timing(chip, ns, released & BOTH_WIRES);
	wires = levels(chip);
	changed = (wires ^ ~bus->low_wires) & BOTH_WIRES;

	if (changed == MONITOR_SDA && wires & MONITOR_SCL) {
		bus->phase = wires & MONITOR_SDA ? ADV_IDLE : ADV_DEVICE;
		bus->bit = 0;
	} else if (changed & MONITOR_SCL && bus->phase != ADV_IDLE) {
		clock_edge(chip, ns, wires);
	}

	wires = levels(chip);
	bus->low_wires = ~wires & BOTH_WIRES;
	return wires;
}
