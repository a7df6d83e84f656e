// SPDX-License-Identifier: GPL-2.0-or-later
#include "axi_memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BURST_INCR	1
#define GROUP_WORDS	16

static void check_request(struct bench *bench, const struct design_outputs *out)
{
	uint32_t address = out->mem_araddr, bytes = (out->mem_arlen + 1) * design_word_bytes;

	if (out->mem_arburst != BURST_INCR || 1u << out->mem_arsize != design_word_bytes)
		bench_violation(bench, "a burst is not of whole words at rising addresses");
	if (address % design_word_bytes ||
	    address / design_word_bytes % GROUP_WORDS + out->mem_arlen >= GROUP_WORDS)
		bench_violation(bench, "a burst of %u at 0x%08x leaves its aligned group of words",
				out->mem_arlen + 1, address);
	bench_check_read(bench, address, bytes);
	bench->memory.bytes_asked += bytes;
}

static void take_request(struct axi_memory *axi, struct bench *bench, bool ready,
			 const struct design_outputs *out)
{
	struct axi_burst offered = { out->mem_araddr, out->mem_arlen + 1,
				     bench->now + bench->memory.latency };

	if (axi->waiting.beats && (!out->mem_arvalid || offered.address != axi->waiting.address ||
				   offered.beats != axi->waiting.beats))
		bench_violation(bench, "a read request changed before it was accepted");
	if (!out->mem_arvalid)
		return;
	if (!axi->waiting.beats)
		check_request(bench, out);

	axi->waiting = offered;
	if (!ready)
		return;
	axi->waiting.beats = 0;
	if (axi->count == AXI_MAX_BURSTS)
		bench_violation(bench, "more than %d bursts are outstanding", AXI_MAX_BURSTS);
	else
		axi->bursts[(axi->oldest + axi->count++) % AXI_MAX_BURSTS] = offered;
}

static void answer(struct axi_memory *axi, const struct bench_memory *memory,
		   struct design_inputs *in)
{
	const struct axi_burst *burst = &axi->bursts[axi->oldest];
	uint64_t offset = burst->address - memory->base;
	bool fails = burst->address >= memory->failing.start &&
		     burst->address < memory->failing.end;

	if (offset < memory->size)
		memcpy(in->mem_rdata, memory->bytes + offset, design_word_bytes);
	in->mem_rresp = fails ? memory->error_response : 0;
	in->mem_rlast = burst->beats == 1;
}

static void finish_beat(struct axi_memory *axi, struct bench *bench, struct design_inputs *in)
{
	struct axi_burst *burst = &axi->bursts[axi->oldest];

	/* Again, in case the buffer has been freed since the request. */
	bench_check_read(bench, burst->address, design_word_bytes);
	axi->credit = fmax(0, axi->credit - design_word_bytes);
	bench->memory.bytes_answered += design_word_bytes;
	burst->address += design_word_bytes;
	if (!--burst->beats) {
		axi->oldest = (axi->oldest + 1) % AXI_MAX_BURSTS;
		axi->count--;
	}

	/* Until the next beat these mean nothing, so let them mislead. */
	memset(in->mem_rdata, 0xa5, sizeof(in->mem_rdata));
	in->mem_rresp = 3;
	in->mem_rlast = true;
}

static bool is_stalled(const struct bench_memory *memory, double now)
{
	double since = now - memory->stall_start;

	if (!memory->stall_length || since < 0)
		return false;
	if (memory->stall_period)
		since -= floor(since / memory->stall_period) * memory->stall_period;
	return since < memory->stall_length;
}

static bool pauses(struct axi_memory *axi, const struct bench_memory *memory)
{
	return memory->pause_percent &&
	       (uint32_t)rand_r(&axi->random) % 100 < memory->pause_percent;
}

static bool has_credit(struct axi_memory *axi, const struct bench *bench)
{
	if (axi->credit < design_word_bytes)
		axi->credit += bench->memory.bytes_per_ns * bench->bus_period;
	return !bench->memory.bytes_per_ns || axi->credit >= design_word_bytes;
}

void axi_memory_clock(struct axi_memory *axi, struct bench *bench, struct design_inputs *in,
		      const struct design_outputs *out)
{
	struct bench_memory *memory = &bench->memory;
	bool stalled = is_stalled(memory, bench->now);

	if (!out->mem_rready)
		bench_violation(bench, "rready is low");
	if (in->mem_rvalid)
		finish_beat(axi, bench, in);
	take_request(axi, bench, in->mem_arready, out);

	in->mem_arready = !stalled && axi->count < memory->depth && !pauses(axi, memory);
	in->mem_rvalid = has_credit(axi, bench) && !stalled && !memory->dead && axi->count &&
			 axi->bursts[axi->oldest].due <= bench->now && !pauses(axi, memory);
	if (in->mem_rvalid)
		answer(axi, memory, in);
}
