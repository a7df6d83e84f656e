/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Requests from the guest's tools to the simulator. The guest fills in the message and writes
 * the doorbell; the answer is there when that write returns.
 */
#ifndef MAILBOX_H
#define MAILBOX_H

#include "board.h"

enum mailbox_op {
	MAILBOX_START,		/* user space is up */
	MAILBOX_READ_INPUT,	/* answers with up to @value bytes; none at the end of input */
	MAILBOX_WRITE_OUTPUT,	/* @data, to file descriptor @value */
	MAILBOX_EXIT,		/* with status @value; @data is the kernel's taint mask, as text */
	MAILBOX_CAPTURE,	/* @value frames, under the name in @data */
	MAILBOX_CAPTURE_RESULT,
	MAILBOX_RECORD,		/* under the name in @data; an empty one stops */
	MAILBOX_FAULT,		/* sets the one named in @data to @value */
	MAILBOX_EDID,		/* @data; none unplugs the monitor's EEPROM, or the HDMI screen */
	MAILBOX_STATS,		/* answers in JSON; then resets them, if @value is set */
};

enum mailbox_status {
	MAILBOX_DONE,
	MAILBOX_AGAIN,
	MAILBOX_FAILED,		/* @data says why */
};

/* In @monitor: the screen on that core's HDMI socket. */
#define MAILBOX_HDMI		0x100u

#define MAILBOX_DATA_SIZE	32768	/* the largest EDID */

struct mailbox_message {
	uint32_t op;
	uint32_t monitor;
	uint32_t value;
	uint32_t status;
	uint32_t size;
	char data[MAILBOX_DATA_SIZE + 1];	/* the receiver adds a NUL after @size bytes */
};

_Static_assert(sizeof(struct mailbox_message) <= BOARD_MESSAGE_SIZE, "the message must fit");

#endif
