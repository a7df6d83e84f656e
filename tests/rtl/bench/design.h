/* SPDX-License-Identifier: GPL-2.0-or-later */
/* vga_core under Verilator, for C. */
#ifndef DESIGN_H
#define DESIGN_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DESIGN_MAX_WORD_BYTES	16

struct design_inputs {
	bool reset, soft_reset, scl, sda;

	uint32_t awaddr, wdata, wstrb, araddr;
	bool awvalid, wvalid, bready, arvalid, rready;

	uint8_t mem_rdata[DESIGN_MAX_WORD_BYTES];
	uint8_t mem_rresp;
	bool mem_arready, mem_rlast, mem_rvalid;
};

struct design_outputs {
	bool irq, underflow, stuck, scl_low, sda_low;

	uint32_t bresp, rresp, rdata;
	bool awready, wready, bvalid, arready, rvalid;

	uint32_t mem_araddr, mem_arlen, mem_arsize, mem_arburst;
	bool mem_arvalid, mem_rready;
};

struct design;

extern const unsigned int design_word_bytes;

/* Every register and RAM starts with a random value. */
struct design *design_create(uint32_t seed);
void design_destroy(struct design *design);

/* One bus clock cycle. @outputs get what the rising edge samples, which @inputs may affect. */
void design_bus_cycle(struct design *design, const struct design_inputs *inputs,
		      struct design_outputs *outputs);
void design_pixel_cycle(struct design *design);

/* As the monitor's samples. */
uint32_t design_pins(const struct design *design);
/* 0 unless the design is vga_core_digital. */
uint32_t design_digital_pins(const struct design *design);

#ifdef __cplusplus
}
#endif

#endif
