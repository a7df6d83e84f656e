/* SPDX-License-Identifier: GPL-2.0-or-later */
/* sim_board under Verilator, for C. Each call that evaluates it may call the dpi_*() functions. */
#ifndef DESIGN_H
#define DESIGN_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum design_level {
	DESIGN_SCL_HELD = 1 << 0,
	DESIGN_SDA_HELD = 1 << 1,
	DESIGN_BUS_PLL_LOCKED = 1 << 2,
	DESIGN_PIXEL_PLL_LOCKED = 1 << 3,
	DESIGN_KEY_PRESSED = 1 << 4,
	DESIGN_HPS_RESET = 1 << 5,
	DESIGN_BRIDGE_BUSY = 1 << 6,
	DESIGN_BARE = 1 << 7,
	DESIGN_HDMI_SCL_HELD = 1 << 8,
	DESIGN_HDMI_SDA_HELD = 1 << 9,
};

struct design;

struct design *design_create(void);
void design_destroy(struct design *design);

void design_set_level(struct design *design, enum design_level level, int high);
void design_bus_cycle(struct design *design);
/* Runs bus cycles while that side is idle, and returns how many. They call no dpi_*() function. */
unsigned int design_idle_bus_cycles(struct design *design, unsigned int most);
void design_oscillator_cycle(struct design *design);
/* Returns the monitor's sample of the pins. */
uint32_t design_pixel_cycle(struct design *design);
/* What the HDMI chip latched in that cycle. */
uint32_t design_hdmi_sample(const struct design *design);
unsigned int design_leds(struct design *design);

#ifdef __cplusplus
}
#endif

#endif
