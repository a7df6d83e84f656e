// SPDX-License-Identifier: GPL-2.0-or-later
/* The C model on the bench. Its memory starts at address 0. */
#include <math.h>
#include <stdlib.h>

#include "../../../fpga/sim/model/core.h"
#include "bench.h"

#define IRQ_POLL_NS	200

static void set_irq(void *context, bool level)
{
	struct bench *bench = context;

	bench->irq = level;
}

static void violation(void *context, const char *message)
{
	bench_violation(context, "%s", message);
}

static void on_read(void *context, uint32_t address, uint32_t bytes)
{
	struct bench *bench = context;

	bench_check_read(bench, address, bytes);
	bench->memory.bytes_asked += bytes;
	bench->memory.bytes_answered += bytes;
}

static void on_pins(void *context, const uint32_t *samples, size_t count)
{
	bench_trace(context, samples, count);
}

static void on_digital(void *context, const uint32_t *samples, size_t count,
		       __attribute__((unused)) double first_ns,
		       __attribute__((unused)) double last_ns)
{
	bench_trace(context, samples, count);
}

void bench_open(struct bench *bench)
{
	struct model_core *core = malloc(sizeof(*core));

	if (!core)
		abort();
	model_core_init(core, &(struct fabric_config){
		.ram = bench->memory.bytes,
		.ram_size = bench->memory.size,
		.monitor = bench->monitor,
		.dac_bits = bench->dac_bits,
		.reset_mode = bench->reset_mode,
		.context = bench,
		.set_irq = set_irq,
		.violation = violation,
		.on_read = on_read,
	});
	core->digital_context = bench;
	if (bench->digital)
		core->on_digital = on_digital;
	else
		core->on_pins = on_pins;
	bench->state = core;
}

void bench_close(struct bench *bench)
{
	free(bench->state);
}

void bench_set_pixel_clock(struct bench *bench, double period, __attribute__((unused)) double delay)
{
	model_core_set_clock(bench->state, period ? 1e9 / period : 0);
}

void bench_run(struct bench *bench, double duration, bool until_irq)
{
	struct model_core *core = bench->state;
	double end = bench->now + duration;

	core->board.monitor = bench->monitor;
	while (bench->now < end && !(until_irq && bench->irq)) {
		bench->now = until_irq ? fmin(end, bench->now + IRQ_POLL_NS) : end;
		model_core_run_until(core, bench->now);
	}
}

uint32_t bench_read(struct bench *bench, uint32_t offset)
{
	bench_run(bench, bench->bus_period, false);
	return model_core_read(bench->state, offset);
}

void bench_write(struct bench *bench, uint32_t offset, uint32_t value, uint32_t strobes)
{
	bench_run(bench, bench->bus_period, false);
	if (strobes == 0xf)
		model_core_write(bench->state, offset, value);
}
