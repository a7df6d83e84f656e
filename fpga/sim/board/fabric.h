/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The FPGA as the rest of the simulated board sees it. Two back ends implement this:
 * the DE10-Nano top level under Verilator (rtl/) and the C model (model/).
 */
#ifndef FABRIC_H
#define FABRIC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct adv7513;
struct fabric;
struct monitor;

/* A core's CAPS registers, without the DAC and the reset mode. */
struct fabric_build {
	uint32_t caps, plane_caps[3];
};

struct fabric_config {
	const uint8_t *ram;		/* guest RAM, at bus address 0 */
	size_t ram_size;
	struct monitor *monitor;	/* on the VGA and DDC pins */
	unsigned int dac_bits;		/* 1 to 8 */
	unsigned int reset_mode;	/* the bitstream's ResetMode */
	bool bare;			/* no VGA add-on is fitted */

	void *context;
	void (*set_irq)(void *context, bool level);
	/* A broken bus or PLL rule; it fails the run. */
	void (*violation)(void *context, const char *message);
	/* Optional: told of each read of guest RAM. */
	void (*on_read)(void *context, uint32_t address, uint32_t bytes);

	/* For the model to take on. All zeros is the boards' core. */
	struct fabric_build build;
};

struct fabric *fabric_create(const struct fabric_config *config);
void fabric_destroy(struct fabric *fabric);

/* Does nothing if register accesses have already carried the fabric past @ns. */
void fabric_run_until(struct fabric *fabric, uint64_t ns);

/* @offset is within the lightweight bridge's window. */
uint32_t fabric_read(struct fabric *fabric, uint32_t offset);
void fabric_write(struct fabric *fabric, uint32_t offset, uint32_t value);

/* The HDMI chip on the FPGA's pins. It belongs to the fabric. */
struct adv7513 *fabric_hdmi(struct fabric *fabric);

/* A @value of 0 ends the fault. Returns false if the back end has no such fault. */
bool fabric_set_fault(struct fabric *fabric, const char *name, uint32_t value);

#ifdef __cplusplus
}
#endif

#endif
