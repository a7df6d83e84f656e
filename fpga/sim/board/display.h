/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One core with its screens, and the probes and faults that are the same for both back ends. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "board.h"
#include "capture.h"
#include "fabric.h"

struct display_stats {
	uint64_t since_ns;
	int64_t since_instruction;
	uint64_t register_reads, register_writes, interrupts, bytes_read;
	uint64_t hdmi_reads, hdmi_writes; /* of the HDMI sequencer, and not among the above */
	uint64_t lowest_address, highest_address;
};

struct screen {
	struct monitor *monitor;
	struct capture capture;
	struct monitor_status at_start;	/* of the counters */
};

struct display_settings {
	unsigned int dac_bits, reset_mode;
	bool bare;
	struct fabric_build build;
};

struct display {
	struct fabric *fabric;
	struct screen vga, hdmi;
	bool bare;
	struct display_stats stats;

	bool configured;
	uint64_t configured_ns;		/* on the board's clock */
	uint64_t now_ns;		/* since then */

	bool irq, irq_lost, irq_stuck;
	uint32_t false_id, false_version;
	const struct board_host *host;
	bool trap_zero_reads;
};

void display_init(struct display *display, const struct board_host *host,
		  const struct display_settings *settings);
/* With an add-on fitted, the HDMI screen is simulated only from the first call. */
struct screen *display_watch_hdmi(struct display *display);

/* Starts the FPGA, if it has not started, and runs it to @ns on the board's clock. */
void display_run_until(struct display *display, uint64_t ns);
uint32_t display_read(struct display *display, uint32_t offset);
void display_write(struct display *display, uint32_t offset, uint32_t value);
bool display_irq(const struct display *display);

bool display_set_fault(struct display *display, const char *name, uint32_t value);
int display_format_stats(const struct display *display, const struct screen *screen, char *text,
			 size_t size);
void display_reset_stats(struct display *display);

#endif
