// SPDX-License-Identifier: GPL-2.0-or-later
/* From the chip's video inputs to what the screen makes of its link. */
#include <stdio.h>

#include "../monitor/monitor.h"
#include "chip.h"

#define SYNCS		(MONITOR_HSYNC | MONITOR_VSYNC)
/* DVI's range, with its tolerance of 0.5%. */
#define MIN_LINK_MHZ	24.875
#define MAX_LINK_MHZ	165.825
/* Longer than a line, so that a fault in every line leaves no picture at all. */
#define SPOILT_NS	1e6
#define BATCH		4096

#define POLARITY	0x17
#define  INVERT_VSYNC	0x40
#define  INVERT_HSYNC	0x20
#define REPETITION	0x3b
#define LINK_MODE	0xaf
#define  LINK_HDMI	0x02

struct requirement {
	uint8_t reg, mask, value;
};

static const struct requirement picture[] = {
	{ 0xd6, 0x01, 0x00 },	/* inputs not gated */
	{ 0x41, 0x42, 0x00 },	/* powered, and syncs not adjusted */
	{ 0x98, 0xff, 0x03 }, { 0x9a, 0xfe, 0xe0 }, { 0x9c, 0xff, 0x30 }, { 0x9d, 0xff, 0x61 },
	{ 0xa2, 0xff, 0xa4 }, { 0xa3, 0xff, 0xa4 }, { 0xe0, 0xff, 0xd0 }, { 0xf9, 0xff, 0x00 },
	{ 0x15, 0x0f, 0x00 },	/* 24-bit 4:4:4 with separate syncs */
	{ 0x16, 0xb1, 0x30 },	/* 8 bits in, RGB out */
	{ 0x17, 0x01, 0x00 },	/* DE from its pin */
	{ 0x18, 0x80, 0x00 },	/* no colour conversion */
	{ 0x3b, 0x40, 0x40 },	/* manual repetition; the automatic kinds are not modelled */
	{ 0x48, 0x40, 0x00 },	/* bits in order */
	{ 0xba, 0xe0, 0x60 },	/* the clock's edge where the constraints put it */
	{ 0xd5, 0x03, 0x00 },	/* no black image or code shift */
	{ 0xaf, 0x80, 0x00 },	/* no HDCP */
	{ 0xa1, 0x3c, 0x00 },	/* outputs on */
};

static const struct requirement info_frame[] = {
	{ 0x3c, 0x00, 0x00 },	/* any video code */
	{ 0x40, 0xff, 0x00 },	/* no packet whose contents are unknown */
	{ 0x44, 0x38, 0x10 },	/* the AVI InfoFrame, and no audio */
	{ 0x4a, 0xc0, 0x80 },	/* up to date, and with its checksum */
	{ 0x55, 0x60, 0x00 },	/* RGB */
	{ 0x56, 0x0f, 0x08 },	/* the picture's own aspect ratio */
	{ 0x57, 0x0c, 0x08 },	/* full range */
};

static const char *unmet(struct adv7513 *chip, const struct requirement *list, size_t count)
{
	for (const struct requirement *wanted = list; wanted < list + count; wanted++) {
		uint8_t value = chip->regs[wanted->reg];

		if (!chip->written[wanted->reg])
			snprintf(chip->why, sizeof(chip->why),
				 "the HDMI chip's register 0x%02x has not been written", wanted->reg);
		else if ((value & wanted->mask) != wanted->value)
			snprintf(chip->why, sizeof(chip->why),
				 "the HDMI chip's register 0x%02x holds 0x%02x", wanted->reg, value);
		else
			continue;
		return chip->why;
	}
	return NULL;
}

/* An HDMI screen has a CTA extension with a vendor block of IEEE OUI 00-0C-03. */
static bool screen_is_hdmi(const struct adv7513 *chip)
{
	for (size_t at = 128; at + 128 <= chip->edid_size; at += 128) {
		const uint8_t *block = chip->edid + at;

		for (int i = 4; block[0] == 2 && i + 3 < block[2] && i + 3 < 128;
		     i += 1 + (block[i] & 0x1f))
			if (block[i] >> 5 == 3 && block[i + 1] == 0x03 && block[i + 2] == 0x0c &&
			    !block[i + 3])
				return true;
	}
	return false;
}

static const char *set_up_fault(struct adv7513 *chip)
{
	const char *why;

	if (!chip->plugged)
		return "no HDMI screen is plugged in";
	if (!adv_powered(chip))
		return "the HDMI chip is powered down";
	why = unmet(chip, picture, sizeof(picture) / sizeof(*picture));
	if (why || !(chip->regs[LINK_MODE] & LINK_HDMI))
		return why;
	if (!screen_is_hdmi(chip))
		return "a DVI screen is sent HDMI's packets";
	return unmet(chip, info_frame, sizeof(info_frame) / sizeof(*info_frame));
}

const char *adv7513_why_dark(struct adv7513 *chip)
{
	const char *why = set_up_fault(chip);

	return why ? why : chip->input_fault;
}

static unsigned int multiple(unsigned int field)
{
	return field & 2 ? 4 : 1 + (field & 1);
}

static const char *input_fault(struct adv7513 *chip, const uint32_t *samples, size_t count,
			       double first_ns, double link_mhz)
{
	for (size_t i = 0; i < count; i++) {
		uint32_t changed = samples[i] ^ chip->last_sample;

		if (changed & MONITOR_DE && changed & SYNCS)
			chip->spoilt_until_ns = first_ns + SPOILT_NS;
		chip->last_sample = samples[i];
	}
	if (link_mhz < MIN_LINK_MHZ || link_mhz > MAX_LINK_MHZ)
		return "the HDMI link's clock is outside 25 to 165 MHz";
	if (first_ns < chip->spoilt_until_ns)
		return "a sync changes on the same clock as DE, which the HDMI chip cannot take";
	return NULL;
}

void adv7513_feed(struct adv7513 *chip, const uint32_t *samples, size_t count, double first_ns,
		  double period_ns)
{
	unsigned int sent = multiple(chip->regs[REPETITION] >> 3), copies = sent;
	uint32_t inverted = 0, seen[BATCH];

	if (!chip->monitor)
		return;
	/* Only an InfoFrame can tell the screen to drop the copies. */
	if (chip->regs[LINK_MODE] & LINK_HDMI)
		copies /= multiple(chip->regs[REPETITION] >> 1);
	chip->input_fault = input_fault(chip, samples, count, first_ns, 1e3 * sent / period_ns);
	if (!copies)
		chip->input_fault = "the screen is told of more repetition than there is";
	if (!copies || adv7513_why_dark(chip)) {
		monitor_advance(chip->monitor, first_ns);
		return;
	}

	if (chip->regs[POLARITY] & INVERT_HSYNC)
		inverted |= MONITOR_HSYNC;
	if (chip->regs[POLARITY] & INVERT_VSYNC)
		inverted |= MONITOR_VSYNC;

	period_ns /= copies;
	for (size_t done = 0, size; done < count * copies; done += size) {
		size = count * copies - done < BATCH ? count * copies - done : BATCH;
		for (size_t i = 0; i < size; i++) {
			uint32_t sample = samples[(done + i) >> (copies / 2)];

			/* The link carries no colour outside DE. */
			seen[i] = (sample & (sample & MONITOR_DE ? ~MONITOR_SYNC_N : SYNCS)) ^ inverted;
		}
		monitor_feed(chip->monitor, seen, size, first_ns + (double)done * period_ns,
			     first_ns + (double)(done + size - 1) * period_ns);
	}
}

void adv7513_advance(struct adv7513 *chip, double ns)
{
	if (chip->monitor)
		monitor_advance(chip->monitor, ns);
}

void adv7513_watch(struct adv7513 *chip, struct monitor *monitor)
{
	chip->monitor = monitor;
}

bool adv7513_watched(const struct adv7513 *chip)
{
	return chip->monitor;
}
