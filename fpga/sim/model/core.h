/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A model of vga_core, written from docs/core.md and docs/registers.md. It works a
 * line at a time. Times are in nanoseconds.
 */
#ifndef MODEL_CORE_H
#define MODEL_CORE_H

#include "../board/fabric.h"
#include "memory.h"
#include "plane.h"
#include "regs.h"
#include "shortfall.h"

#define MODEL_PLANES		3
#define MODEL_CURSOR		2
#define MODEL_MAX_TOTAL		4096
#define MODEL_LUT_ENTRIES	256
#define MODEL_MODE_REGS		(FVGA_H_BROAD / 4 + 1)

/* Registers as the display started with them, and the beam. */
struct model_scan {
	uint32_t mode[MODEL_MODE_REGS];
	unsigned int x, y;
	unsigned int lead_in;		/* clocks left before the first line */
	bool second_pass;		/* of a doublescanned line */
	bool was_visible;		/* the line before */
	double boundary_time;
	uint32_t crc;
	bool has_late_pixels;
};

/* Turns one of the mode's LAST fields into the count at which its interval has ended. */
#define END(scan, reg, field)	(FIELD_GET(reg##_##field##_LAST, REG((scan)->mode, reg)) + 1)

static inline bool has_flag(const struct model_scan *scan, uint32_t flag)
{
	return REG(scan->mode, FVGA_MODE) & flag;
}

static inline unsigned int min(unsigned int a, unsigned int b)
{
	return a < b ? a : b;
}

/* When reads were asked for. The memory says whether they have been answered. */
struct model_reads {
	double newest, newest_stale, oldest_unanswered;
	bool stuck;
};

struct model_core {
	struct fabric_config board;
	/* Optional: sees the samples that the monitor is fed. */
	void (*on_pins)(void *context, const uint32_t *samples, size_t count);
	/* Optional: sees vga_core_digital's second output, as monitor_feed() would. */
	void (*on_digital)(void *context, const uint32_t *samples, size_t count, double first_ns,
			   double last_ns);
	void *digital_context;

	double now;
	double clock_start, clock_period;	/* the period is 0 while the clock is stopped */
	uint64_t clocks;			/* since clock_start */

	bool enable, running, must_stop, irq;
	uint32_t causes, irq_enable, pending, ddc, crc, late_pixels;
	uint32_t mode[MODEL_MODE_REGS];
	uint32_t shadow_colour, colour;
	uint32_t lut[2 * MODEL_LUT_ENTRIES];
	struct model_plane planes[MODEL_PLANES];

	struct model_shortfall shortfall;
	struct model_memory memory;
	struct model_reads reads;
	struct model_scan scan;
	uint32_t samples[MODEL_MAX_TOTAL];	/* the pins over the current line */
	uint32_t digital[MODEL_MAX_TOTAL];	/* painted only for on_digital */
};

static inline bool model_has(const struct model_core *core, uint32_t capability)
{
	return core->board.build.caps & capability;
}

static inline uint32_t model_word_mask(const struct model_core *core)
{
	return BIT(FIELD_GET(FVGA_CAPS_BUS_LOG2, core->board.build.caps)) - 1;
}

/* core.c: the bus side. */
void model_core_init(struct model_core *core, const struct fabric_config *board);
uint32_t model_core_read(struct model_core *core, uint32_t offset);
void model_core_write(struct model_core *core, uint32_t offset, uint32_t value);
/* The commit groups that were built, as in FVGA_COMMIT. */
uint32_t model_core_groups(const struct model_core *core);
void model_core_raise(struct model_core *core, uint32_t causes);
void model_core_note_read(struct model_core *core, double asked);
void model_core_frame_boundary(struct model_core *core, double time);

/* scan.c: the pixel side. An @hz of 0 stops the clock. */
void model_core_set_clock(struct model_core *core, double hz);
void model_core_run_until(struct model_core *core, double time);

/* sync.c: paint the current line's syncs, or those of a display that is off, on black. */
void model_paint_sync(struct model_core *core);
void model_paint_rest(struct model_core *core);
/* The clock of the current line from which equalising pulses leave no room for pixels. */
unsigned int model_picture_end(const struct model_scan *scan);

/* Who wants source lines: a row whose first pixel is shown at @row_time, from column @left on. */
struct model_request {
	struct model_plane *plane;
	double row_time;
	unsigned int left;
	bool is_slotted;		/* the buffer holds a few lines, however short */
	const uint32_t *palette;	/* to look each pixel up in, or NULL */
};

/* fetch.c and sample.c. Each returns pixels, or NULL if they are late. */
const uint32_t *model_fetch_line(struct model_core *core, const struct model_request *request,
				 int number);
const uint32_t *model_fetch_chroma(struct model_core *core, const struct model_request *request,
				   int number);
const uint32_t *model_sample_row(struct model_core *core, const struct model_request *request,
				 unsigned int row, unsigned int count, uint32_t *scratch);

/* compose.c: makes the current row, undithered, whose first pixel is shown at @time. */
void model_compose_row(struct model_core *core, uint32_t *pixels, unsigned int width, double time);

#endif
