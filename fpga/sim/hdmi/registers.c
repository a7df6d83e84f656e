// SPDX-License-Identifier: GPL-2.0-or-later
/* The registers: what resets them (table 80), hot-plug (4.2.1) and fetching the EDID (4.5). */
#include <string.h>

#include "chip.h"

#define MAIN_DEVICE		0x39
#define ADDRESS_DECIDED_NS	200e6
/* 256 bytes at 100 kHz */
#define FETCH_NS		23e6
#define REREAD_TOGGLES		10

#define POWER			0x41
#define  POWER_DOWN		0x40
#define STATE			0x42
#define  STATE_SCREEN		0x60
#define EDID_ADDRESS		0x43
#define EVENTS			0x96
#define  EVENTS_SCREEN		0xc0
#define  EVENTS_EDID_READY	0x04
#define ERRORS			0x97
#define  ERRORS_DDC		0x80
#define EDID_SEGMENT		0xc4
#define DDC_STATE		0xc8
#define EDID_CONTROL		0xc9
#define  EDID_REREAD		0x10
#define  EDID_TRIES		0x0f
#define HOT_PLUG_CONTROL	0xd6
#define  HOT_PLUG_SOURCE	0xc0
#define  HOT_PLUG_FROM_CEC	0x40
#define  HOT_PLUG_ALWAYS	0xc0

static const uint8_t defaults[256] = {
	[0x18] = 0x46, [0x3b] = 0x80, [0x41] = 0x50, [0x43] = 0x7e, [0x44] = 0x79, [0x45] = 0x70,
	[0x4a] = 0x80, [0x94] = 0xc0, [0x98] = 0x0b, [0x9c] = 0x5a, [0x9d] = 0x60, [0xa2] = 0x80,
	[0xa3] = 0x80, [0xaf] = 0x14, [0xba] = 0x10, [0xc9] = 0x03, [0xe0] = 0x80, [0xe1] = 0x78,
	[0xf5] = 0x75, [0xf6] = 0x11, [0xf9] = 0x7c,
};

static void reset(struct adv7513 *chip, unsigned int first, unsigned int last)
{
	for (unsigned int reg = first; reg <= last; reg++) {
		chip->regs[reg] = reg == EVENTS ? chip->regs[reg] & EVENTS_SCREEN : defaults[reg];
		chip->written[reg] = false;
	}
}

static bool sees_hot_plug(const struct adv7513 *chip)
{
	uint8_t source = chip->regs[HOT_PLUG_CONTROL] & HOT_PLUG_SOURCE;

	return source == HOT_PLUG_ALWAYS || (source != HOT_PLUG_FROM_CEC && chip->plugged);
}

bool adv_powered(const struct adv7513 *chip)
{
	return sees_hot_plug(chip) && !(chip->regs[POWER] & POWER_DOWN);
}

static void hold_in_reset(struct adv7513 *chip)
{
	if (adv_powered(chip))
		return;
	if (!sees_hot_plug(chip))
		reset(chip, 0x00, 0x93);
	reset(chip, 0x94, 0x97);
	reset(chip, 0xaf, 0xcc);
	chip->fetching = false;
	chip->reread_toggles = 0;

	/* The others keep their values, but the guide has them written after each power-up. */
	for (unsigned int reg = 0; reg < sizeof(chip->regs); reg++)
		chip->written[reg] &= reg == HOT_PLUG_CONTROL;
}

void adv_power_on(struct adv7513 *chip)
{
	memcpy(chip->regs, defaults, sizeof(defaults));
	memset(chip->written, 0, sizeof(chip->written));
}

/* After a 640x240 mode, whose syncs are both negative. The values are those of MiSTer's video.cpp. */
void adv_leave_as_mister(struct adv7513 *chip)
{
	static const uint8_t left[][2] = {
		{ 0x16, 0x38 }, { 0x17, 0x62 }, { 0x18, 0xa8 }, { 0x3b, 0x48 }, { 0x41, 0x10 },
		{ 0x48, 0x08 }, { 0x55, 0x10 }, { 0x56, 0x08 }, { 0x98, 0x03 }, { 0x9a, 0x70 },
		{ 0x9c, 0x30 }, { 0x9d, 0x61 }, { 0xa2, 0xa4 }, { 0xa3, 0xa4 }, { 0xaf, 0x06 },
		{ 0xba, 0x60 }, { 0xc9, 0x00 }, { 0xd6, 0xc0 }, { 0xe0, 0xd0 },
	};

	adv_power_on(chip);
	for (size_t i = 0; i < sizeof(left) / sizeof(*left); i++)
		chip->regs[left[i][0]] = left[i][1];
}

/* With hot-plug overridden, a new screen starts no fetch: the old EDID stays. */
void adv7513_set_plugged(struct adv7513 *chip, bool plugged)
{
	if (plugged != chip->plugged)
		chip->regs[EVENTS] |= EVENTS_SCREEN;
	chip->plugged = plugged;
	hold_in_reset(chip);
}

static void start_fetch(struct adv7513 *chip, double ns)
{
	chip->fetching = chip->regs[EDID_CONTROL] & EDID_TRIES;
	chip->fetched_ns = ns + FETCH_NS;
}

static void end_fetch(struct adv7513 *chip, double ns)
{
	size_t first = (size_t)chip->regs[EDID_SEGMENT] * ADV_SEGMENT_SIZE;

	if (!chip->fetching || ns < chip->fetched_ns)
		return;
	chip->fetching = false;
	if (!chip->plugged || first >= chip->edid_size) {
		chip->regs[EDID_CONTROL] &= ~EDID_TRIES;
		chip->regs[ERRORS] |= ERRORS_DDC;
		return;
	}
	for (size_t i = 0; i < ADV_SEGMENT_SIZE; i++)
		chip->segment[i] = first + i < chip->edid_size ? chip->edid[first + i] : 0xff;
	chip->regs[EVENTS] |= EVENTS_EDID_READY;
}

bool adv_answers(struct adv7513 *chip, double ns, uint8_t device)
{
	if (ns < ADDRESS_DECIDED_NS)
		chip->config.violation(chip->config.context,
				       "HDMI chip: addressed within 200 ms of power-on");
	return !chip->silent && (device == MAIN_DEVICE || device == chip->regs[EDID_ADDRESS] >> 1);
}

uint8_t adv_read(struct adv7513 *chip, double ns, uint8_t device, uint8_t reg)
{
	end_fetch(chip, ns);
	if (device != MAIN_DEVICE)
		return chip->segment[reg];
	if (reg == STATE)
		return chip->plugged ? STATE_SCREEN : 0;
	if (reg == DDC_STATE)
		return !adv_powered(chip) ? 0 : chip->fetching ? 1 : 2;
	return chip->regs[reg];
}

static bool asks_for_fetch(struct adv7513 *chip, uint8_t reg, uint8_t old, uint8_t value)
{
	if (reg == EDID_CONTROL && value & ~old & EDID_REREAD) {
		chip->reread_toggles = (chip->reread_toggles + 1) % REREAD_TOGGLES;
		return !chip->reread_toggles;
	}
	return reg == EDID_SEGMENT && value != old;
}

void adv_write(struct adv7513 *chip, double ns, uint8_t device, uint8_t reg, uint8_t value)
{
	bool was_powered = adv_powered(chip);
	uint8_t old;

	if (device != MAIN_DEVICE)
		return;
	if (chip->on_write)
		chip->on_write(reg, value);

	end_fetch(chip, ns);
	old = chip->regs[reg];
	chip->regs[reg] = reg == EVENTS || reg == ERRORS ? old & ~value : value;
	chip->written[reg] = true;
	hold_in_reset(chip);
	if (adv_powered(chip) && (!was_powered || asks_for_fetch(chip, reg, old, value)))
		start_fetch(chip, ns);
}
