/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Builds an EDID 1.4 that lists the given timings and nothing else. */
#ifndef VGACTL_EDID_H
#define VGACTL_EDID_H

#include <stdint.h>

#include "mode/mode.h"

#define EDID_BLOCK_SIZE 128
#define EDID_DESCRIPTORS 0x36 /* where those of the first block start */
#define EDID_DESCRIPTOR_SIZE 18
#define EDID_MAX_BLOCKS 4
#define EDID_MAX_MODES 21
/* An EDID counts the pixel clock in steps of this size. */
#define EDID_CLOCK_STEP_KHZ 10

/* Says whether the kernel would read this mode back as it is, apart from the clock's rounding. */
bool edid_can_hold(const struct mode *mode, char reason[REASON_SIZE]);
unsigned int edid_rounded_clock_khz(const struct mode *mode);
/*
 * The standard counts an interlaced timing's lines per field, but the kernel undoes that only for
 * television sizes. Every other timing is stored with the frame's figures.
 */
bool edid_counts_fields(const struct mode *mode);

/* The first mode is the preferred one. Returns the size in bytes. */
size_t edid_build(const struct mode *modes, size_t count,
		  uint8_t edid[EDID_MAX_BLOCKS * EDID_BLOCK_SIZE]);

#endif
