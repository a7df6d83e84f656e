/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The ADV7513 HDMI transmitter with the screen on its socket, from its Programming Guide and data
 * sheet, Rev. 0. It is stricter than the chip: a register that matters counts only once it has been
 * written, even if it already held the right value. Times are nanoseconds since power came on.
 */
#ifndef ADV7513_H
#define ADV7513_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct adv7513;
struct monitor;

struct adv7513_config {
	void *context;
	/* A broken rule of the I2C bus. */
	void (*violation)(void *context, const char *message);
};

/* It has its power-on values, and a screen without an EDID. Running out of memory aborts. */
struct adv7513 *adv7513_create(const struct adv7513_config *config);
void adv7513_destroy(struct adv7513 *chip);

/* For tests: @on_write is told of each write to the main map. */
void adv7513_trace(struct adv7513 *chip, void (*on_write)(uint8_t reg, uint8_t value));

/* Copies what the screen answers; with a @size of 0 it does not. */
void adv7513_set_edid(struct adv7513 *chip, const uint8_t *edid, size_t size);
void adv7513_set_plugged(struct adv7513 *chip, bool plugged);
/* A @value of 0 ends the fault. Returns false if there is no such fault. */
bool adv7513_set_fault(struct adv7513 *chip, const char *name, uint32_t value);

enum adv7513_answer { ADV7513_ACK, ADV7513_NO_ACK, ADV7513_STUCK };

/* A whole transfer to or from one register. */
enum adv7513_answer adv7513_transfer(struct adv7513 *chip, double ns, uint8_t device, uint8_t reg,
				     bool read, uint8_t *value);

/* The same bus, edge by edge, as for monitor_ddc(). */
unsigned int adv7513_wires(struct adv7513 *chip, double ns, unsigned int released);

/* Video costs the host time, so none is passed on until there is a monitor to see it. */
void adv7513_watch(struct adv7513 *chip, struct monitor *monitor);
bool adv7513_watched(const struct adv7513 *chip);

/* The video inputs, as for monitor_feed() and monitor_advance(). */
void adv7513_feed(struct adv7513 *chip, const uint32_t *samples, size_t count, double first_ns,
		  double period_ns);
void adv7513_advance(struct adv7513 *chip, double ns);

/* Why the screen gets no picture, or NULL. It is valid until the next call. */
const char *adv7513_why_dark(struct adv7513 *chip);

#endif
