/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The core on a bench: two clocks, a register master, a memory and a monitor. rtl.c puts the RTL
 * on it and model.c the C model. tests/support/core_bench.py mirrors these structures, and may
 * change their settings between calls. Times are in nanoseconds.
 */
#ifndef BENCH_H
#define BENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BENCH_RANGES	16

struct bench_range {
	uint64_t start, end;
};

/* The model heeds only the contents and the counts. */
struct bench_memory {
	const uint8_t *bytes;
	uint64_t base, size;

	double latency;
	double stall_start, stall_length, stall_period;	/* neither addresses nor data move */
	double bytes_per_ns;				/* 0: a word a clock */
	uint32_t pause_percent;				/* of cycles, on each channel */
	uint32_t depth;					/* bursts accepted at once */
	bool dead;					/* takes addresses, never answers */
	struct bench_range failing;			/* answers with error_response */
	uint32_t error_response;
	uint32_t allowed_count;				/* 0 allows all of the memory */
	struct bench_range allowed[BENCH_RANGES];

	uint64_t bytes_asked, bytes_answered;
};

struct bench {
	uint32_t seed;			/* of the initial state and of every random delay */
	uint32_t dac_bits;
	uint32_t reset_mode;		/* for the model; the RTL is built with it */
	double bus_period;
	bool soft_reset, scl_held, sda_held;
	bool slow_master;		/* random waits on each register channel */
	bool digital;			/* trace the digital output; set before opening */
	struct bench_memory memory;
	struct monitor *monitor;

	uint32_t *trace;		/* takes the pins' samples until it is full */
	size_t trace_size, trace_count;

	double now;
	bool irq, underflow_led, stuck_led;
	char violation[160];		/* the first rule that was broken */
	void *state;
};

/* Powers up with the pixel clock stopped, and resets the buses. */
void bench_open(struct bench *bench);
void bench_close(struct bench *bench);

/* A @period of 0 stops the clock. Otherwise its next edge comes after @delay. */
void bench_set_pixel_clock(struct bench *bench, double period, double delay);
void bench_run(struct bench *bench, double duration, bool until_irq);
uint32_t bench_read(struct bench *bench, uint32_t offset);
void bench_write(struct bench *bench, uint32_t offset, uint32_t value, uint32_t strobes);

/* For the back ends. */
__attribute__((format(printf, 2, 3)))
void bench_violation(struct bench *bench, const char *format, ...);
void bench_trace(struct bench *bench, const uint32_t *samples, size_t count);
void bench_check_read(struct bench *bench, uint32_t address, uint32_t bytes);

#endif
