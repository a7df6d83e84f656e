/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Everything outside the HPS, as QEMU sees it: FPGA, monitor and the guest's mailbox. It is a
 * shared library, so that a change to the RTL does not rebuild QEMU. Times are QEMU's virtual
 * clock. The library's files are in the working directory; see vgasim/run.py.
 */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BOARD_MAX_CORES		2
#define BOARD_BRIDGE_SIZE	0x200000

/* A page of doorbell, then the message. It lies in a window that no real design here uses. */
#define BOARD_MAILBOX_BASE	0xf0000000u
#define BOARD_DOORBELL_SIZE	0x1000
#define BOARD_MESSAGE_SIZE	0x10000

struct board;

struct board_host {
	const uint8_t *ram;
	size_t ram_size;
	void *message;
	void (*power_off)(void);
	/* That the CPUs have run since power-on; an idle one runs none. */
	int64_t (*instructions)(void);
};

struct board_ops {
	/* Says why, and returns NULL, if it fails. */
	struct board *(*create)(const struct board_host *host);

	/* Until it is configured, the FPGA needs no time to pass. */
	bool (*configured)(const struct board *board);
	void (*run_until)(struct board *board, uint64_t ns);
	/* A bit for each core. */
	unsigned int (*irq_levels)(const struct board *board);

	uint32_t (*read)(struct board *board, uint64_t ns, uint32_t offset);
	void (*write)(struct board *board, uint64_t ns, uint32_t offset, uint32_t value);
	void (*doorbell)(struct board *board, uint64_t ns);

	/* What the first monitor shows, as 0x00RRGGBB; NULL without a signal. */
	const uint32_t *(*picture)(const struct board *board, int *width, int *height);
};

extern const struct board_ops board_ops;

#endif
