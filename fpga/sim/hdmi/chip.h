/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The state that the parts of the ADV7513's model share. */
#ifndef ADV7513_CHIP_H
#define ADV7513_CHIP_H

#include "adv7513.h"

#define ADV_SEGMENT_SIZE	256
#define ADV_MAX_EDID		32768

enum adv_phase { ADV_IDLE, ADV_DEVICE, ADV_REGISTER, ADV_WRITE, ADV_READ };

struct adv_bus {
	enum adv_phase phase;
	int bit;			/* rising edges of SCL in this byte */
	uint8_t shift, device, reg;
	bool pulls_sda;
	unsigned int released, low_wires;
	double scl_ns, sda_ns;		/* the master's last change of each */
};

struct adv7513 {
	struct adv7513_config config;
	void (*on_write)(uint8_t reg, uint8_t value);
	uint8_t regs[256];
	bool written[256];		/* since the register last needed to be */

	bool plugged;
	uint8_t edid[ADV_MAX_EDID];
	size_t edid_size;

	uint8_t segment[ADV_SEGMENT_SIZE];
	bool fetching;
	double fetched_ns;
	unsigned int reread_toggles;

	struct adv_bus bus;
	bool silent;
	unsigned int stuck_wires;

	struct monitor *monitor;
	uint32_t last_sample;
	double spoilt_until_ns;
	const char *input_fault;
	char why[96];
};

/* registers.c */
void adv_power_on(struct adv7513 *chip);
void adv_leave_as_mister(struct adv7513 *chip);
bool adv_powered(const struct adv7513 *chip);
bool adv_answers(struct adv7513 *chip, double ns, uint8_t device);
uint8_t adv_read(struct adv7513 *chip, double ns, uint8_t device, uint8_t reg);
void adv_write(struct adv7513 *chip, double ns, uint8_t device, uint8_t reg, uint8_t value);

#endif
