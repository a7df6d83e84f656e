/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An AXI4 read slave that follows the bench's memory settings and checks its master. */
#ifndef AXI_MEMORY_H
#define AXI_MEMORY_H

#include "bench.h"
#include "design.h"

#define AXI_MAX_BURSTS	16

struct axi_memory {
	struct axi_burst {
		uint32_t address, beats;
		double due;
	} bursts[AXI_MAX_BURSTS], waiting;	/* waiting: offered, and not yet accepted */
	unsigned int oldest, count;
	unsigned int random;
	double credit;				/* in bytes; an idle memory saves none up */
};

/* Takes the handshakes of one clock edge, and sets the inputs for the next. */
void axi_memory_clock(struct axi_memory *axi, struct bench *bench, struct design_inputs *in,
		      const struct design_outputs *out);

#endif
