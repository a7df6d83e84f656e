// SPDX-License-Identifier: GPL-2.0-or-later
/* The RTL on the bench: runs its two clocks edge by edge, and masters its register port. */
#include <math.h>
#include <stdlib.h>

#include "axi_memory.h"
#include "monitor.h"

#define RESET_CYCLES	4
#define ACCESS_CYCLES	100
#define BATCH_SAMPLES	4096

struct rtl {
	struct design *design;
	struct design_inputs in;
	struct design_outputs out;
	struct axi_memory memory;
	unsigned int random;

	/* Sample i of the batch is taken at batch_start + i pixel_period. */
	double pixel_period, batch_start;
	int count;
	uint32_t samples[BATCH_SAMPLES];
};

static double next_pixel_edge(const struct rtl *rtl)
{
	return rtl->batch_start + rtl->count * rtl->pixel_period;
}

static void flush_samples(struct bench *bench)
{
	struct rtl *rtl = bench->state;
	double next = next_pixel_edge(rtl);

	monitor_feed(bench->monitor, rtl->samples, rtl->count, rtl->batch_start,
		     next - rtl->pixel_period);
	bench_trace(bench, rtl->samples, rtl->count);
	rtl->batch_start = next;
	rtl->count = 0;
}

/* One bus cycle, after the pixel cycles that come before it. */
static void step(struct bench *bench)
{
	struct rtl *rtl = bench->state;

	bench->now += bench->bus_period;
	while (next_pixel_edge(rtl) <= bench->now) {
		design_pixel_cycle(rtl->design);
		rtl->samples[rtl->count++] = bench->digital ? design_digital_pins(rtl->design) :
							      design_pins(rtl->design);
		if (rtl->count == BATCH_SAMPLES)
			flush_samples(bench);
	}

	uint32_t pins = design_pins(rtl->design);

	rtl->in.soft_reset = bench->soft_reset;
	rtl->in.scl = !rtl->out.scl_low && !bench->scl_held;
	rtl->in.sda = !rtl->out.sda_low && !bench->sda_held;
	design_bus_cycle(rtl->design, &rtl->in, &rtl->out);
	if (rtl->in.reset)
		return;

	if (design_pins(rtl->design) != pins)
		bench_violation(bench, "a video pin changed on the bus clock");
	axi_memory_clock(&rtl->memory, bench, &rtl->in, &rtl->out);
	bench->irq = rtl->out.irq;
	bench->underflow_led = rtl->out.underflow;
	bench->stuck_led = rtl->out.stuck;
}

void bench_open(struct bench *bench)
{
	struct rtl *rtl = calloc(1, sizeof(*rtl));

	if (!rtl)
		abort();
	bench->state = rtl;
	rtl->design = design_create(bench->seed);
	rtl->random = bench->seed;
	rtl->memory.random = ~bench->seed;
	rtl->batch_start = INFINITY;

	/* Verilator takes an asynchronous reset as an edge, so it must first be inactive. */
	design_bus_cycle(rtl->design, &rtl->in, &rtl->out);
	rtl->in.reset = true;
	for (int i = 0; i < RESET_CYCLES; i++)
		step(bench);
	rtl->in.reset = false;
}

void bench_close(struct bench *bench)
{
	struct rtl *rtl = bench->state;

	design_destroy(rtl->design);
	free(rtl);
}

void bench_set_pixel_clock(struct bench *bench, double period, double delay)
{
	struct rtl *rtl = bench->state;

	flush_samples(bench);
	rtl->pixel_period = period;
	rtl->batch_start = period ? bench->now + delay : INFINITY;
}

void bench_run(struct bench *bench, double duration, bool until_irq)
{
	double end = bench->now + duration;

	while (bench->now < end && !(until_irq && bench->irq))
		step(bench);
	flush_samples(bench);
}

/* A channel's valid or ready: once raised, it stays until its handshake. */
static bool offer(struct bench *bench, bool offered, bool done)
{
	struct rtl *rtl = bench->state;

	return !done && (offered || !bench->slow_master || rand_r(&rtl->random) % 3 == 0);
}

static void check_response(struct bench *bench, uint32_t offset, bool asked, uint32_t response)
{
	if (!asked)
		bench_violation(bench, "the answer at 0x%03x came before its request", offset);
	if (response)
		bench_violation(bench, "the answer at 0x%03x is not OKAY", offset);
}

uint32_t bench_read(struct bench *bench, uint32_t offset)
{
	struct rtl *rtl = bench->state;
	struct design_inputs *in = &rtl->in;
	bool asked = false;

	for (int i = 0; i < ACCESS_CYCLES; i++) {
		in->arvalid = offer(bench, in->arvalid, asked);
		in->rready = offer(bench, in->rready, false);
		in->araddr = in->arvalid ? offset : ~offset & 0xfff;
		step(bench);
		if (in->rready && rtl->out.rvalid) {
			check_response(bench, offset, asked, rtl->out.rresp);
			in->rready = false;
			return rtl->out.rdata;
		}
		asked |= in->arvalid && rtl->out.arready;
	}
	bench_violation(bench, "the read of 0x%03x was not answered", offset);
	return 0;
}

void bench_write(struct bench *bench, uint32_t offset, uint32_t value, uint32_t strobes)
{
	struct rtl *rtl = bench->state;
	struct design_inputs *in = &rtl->in;
	bool address_sent = false, data_sent = false;

	for (int i = 0; i < ACCESS_CYCLES; i++) {
		in->awvalid = offer(bench, in->awvalid, address_sent);
		in->wvalid = offer(bench, in->wvalid, data_sent);
		in->bready = offer(bench, in->bready, false);
		in->awaddr = in->awvalid ? offset : ~offset & 0xfff;
		in->wdata = in->wvalid ? value : ~value;
		in->wstrb = in->wvalid ? strobes : ~strobes & 0xf;
		step(bench);
		if (in->bready && rtl->out.bvalid) {
			check_response(bench, offset, address_sent && data_sent, rtl->out.bresp);
			in->bready = false;
			return;
		}
		address_sent |= in->awvalid && rtl->out.awready;
		data_sent |= in->wvalid && rtl->out.wready;
	}
	bench_violation(bench, "the write to 0x%03x was not answered", offset);
}
