// SPDX-License-Identifier: GPL-2.0-or-later
/* The core's bus side: registers, commits, interrupts and the state of its reads. */
#include "core.h"

#include <math.h>
#include <string.h>

#include "../monitor/monitor.h"

#define PRIMARY_FORMATS		0xffff
#define OVERLAY_FORMATS		0xfdff
#define WORD_LOG2		4
#define BUFFER_LOG2		14
#define CURSOR_BUFFER_LOG2	12

#define CAUSES		(FVGA_STATUS_VBLANK | FVGA_STATUS_UNDERFLOW | FVGA_STATUS_BUS_ERROR)
#define MODE_FLAGS	(FVGA_MODE_HSYNC_HIGH | FVGA_MODE_VSYNC_HIGH | FVGA_MODE_INTERLACE | \
			 FVGA_MODE_DOUBLESCAN | FVGA_MODE_CSYNC | FVGA_MODE_SYNC_ON_GREEN | \
			 FVGA_MODE_EQUALISE)
#define COLOUR_FLAGS	(FVGA_COLOUR_TEST_CARD | FVGA_COLOUR_GAMMA | FVGA_COLOUR_PALETTE | \
			 FVGA_COLOUR_BANK | FVGA_COLOUR_DITHER)
#define TWO_COUNTS	(FVGA_PLANE_X_FIRST | FVGA_PLANE_X_LAST)
#define PLANE_STRIDE	(FVGA_PLANE(1) - FVGA_PLANE(0))

/* A modeline's figures, for one axis. */
struct axis {
	unsigned int active, sync_start, sync_end, total;
};

static uint32_t two_counts(unsigned int low, unsigned int high)
{
	return FIELD_PREP(FVGA_PLANE_X_FIRST, low) | FIELD_PREP(FVGA_PLANE_X_LAST, high);
}

static void set_interlaced_mode(uint32_t *mode, struct axis h, struct axis v)
{
	unsigned int hsync = h.sync_end - h.sync_start, left = h.total - h.sync_start;

	REG(mode, FVGA_MODE) = FVGA_MODE_INTERLACE;
	REG(mode, FVGA_H_SYNC) = two_counts(hsync - 1, left - 1);
	REG(mode, FVGA_H_SIZE) = two_counts(left + h.active - 1, h.total - 1);
	REG(mode, FVGA_V_SYNC) = two_counts(v.sync_start, v.sync_end);
	REG(mode, FVGA_V_SIZE) = two_counts(v.active - 1, v.total - 1);
	REG(mode, FVGA_H_BROAD) = two_counts(h.total / 2 - hsync - 1, h.total - hsync - 1);
}

static void reset_mode_registers(uint32_t *mode, enum fvga_reset_mode reset_mode)
{
	switch (reset_mode) {
	case FVGA_RESET_MODE_NTSC:
		set_interlaced_mode(mode, (struct axis){ 720, 739, 801, 858 },
				    (struct axis){ 480, 488, 494, 525 });
		break;
	case FVGA_RESET_MODE_PAL:
		set_interlaced_mode(mode, (struct axis){ 720, 732, 795, 864 },
				    (struct axis){ 576, 580, 586, 625 });
		break;
	default:
		REG(mode, FVGA_H_SYNC) = FVGA_H_SYNC_RESET;
		REG(mode, FVGA_H_SIZE) = FVGA_H_SIZE_RESET;
		REG(mode, FVGA_V_SYNC) = FVGA_V_SYNC_RESET;
		REG(mode, FVGA_V_SIZE) = FVGA_V_SIZE_RESET;
		REG(mode, FVGA_H_BROAD) = FVGA_H_BROAD_RESET;
	}
}

static struct fabric_build boards_build(void)
{
	const uint32_t sampler = FVGA_PLANE_CAPS_SCALER | FVGA_PLANE_CAPS_SHRINK |
				 FVGA_PLANE_CAPS_REFLECT;
	const uint32_t large = FIELD_PREP(FVGA_PLANE_CAPS_BUFFER_LOG2, BUFFER_LOG2) | sampler |
			       FVGA_PLANE_CAPS_FILTER;
	const uint32_t small = FIELD_PREP(FVGA_PLANE_CAPS_BUFFER_LOG2, CURSOR_BUFFER_LOG2) | sampler;

	return (struct fabric_build){
		FIELD_PREP(FVGA_CAPS_BUS_LOG2, WORD_LOG2) | FVGA_CAPS_LUT | FVGA_CAPS_CRC |
			FVGA_CAPS_DDC | FVGA_CAPS_EQUALISE,
		{ large | PRIMARY_FORMATS, large | OVERLAY_FORMATS, small | BIT(FVGA_FORMAT_ARGB8888) },
	};
}

void model_core_init(struct model_core *core, const struct fabric_config *board)
{
	memset(core, 0, sizeof(*core));
	core->board = *board;
	if (!board->build.caps)
		core->board.build = boards_build();
	for (int i = 0; i < MODEL_PLANES; i++)
		core->planes[i].caps = core->board.build.plane_caps[i];
	core->reads = (struct model_reads){ -INFINITY, -INFINITY, -INFINITY, false };

	core->enable = board->reset_mode != FVGA_RESET_MODE_OFF;
	core->must_stop = true;
	core->shadow_colour = FVGA_COLOUR_RESET;
	core->colour = FVGA_COLOUR_RESET;
	reset_mode_registers(core->mode, board->reset_mode);
}

void model_core_raise(struct model_core *core, uint32_t causes)
{
	core->causes |= causes;

	bool level = core->causes & core->irq_enable;

	if (level != core->irq) {
		core->irq = level;
		core->board.set_irq(core->board.context, level);
	}
}

static bool is_live(const struct model_core *core)
{
	return core->running && !core->must_stop;
}

static bool is_outstanding(const struct model_core *core, double asked, double time)
{
	return model_memory_answer_time(&core->memory, asked) > time;
}

void model_core_note_read(struct model_core *core, double asked)
{
	struct model_reads *reads = &core->reads;

	if (!is_outstanding(core, reads->oldest_unanswered, asked)) {
		reads->oldest_unanswered = asked;
		reads->stuck = false;
	}
	reads->newest = fmax(reads->newest, asked);
}

static bool shows_a_plane(const struct model_core *core)
{
	for (int i = 0; i < MODEL_PLANES; i++) {
		if (REG(core->planes[i].active, FVGA_PLANE_CONTROL) & FVGA_PLANE_CONTROL_ENABLE)
			return true;
	}
	return false;
}

/* In mid-picture, takes the worst case: a read has just been asked for. */
static void abandon_reads(struct model_core *core)
{
	if (is_live(core) && core->clock_period && core->scan.was_visible && shows_a_plane(core))
		model_core_note_read(core, core->now);
	core->reads.newest_stale = core->reads.newest;
}

static void take_pending(struct model_core *core)
{
	for (int i = 0; i < MODEL_PLANES; i++) {
		struct model_plane *plane = &core->planes[i];

		if (core->pending & BIT(i))
			memcpy(plane->active, plane->shadow, sizeof(plane->active));
		model_plane_forget_lines(plane);
	}
	if (core->pending & FVGA_COMMIT_COLOUR)
		core->colour = core->shadow_colour;
	core->pending = 0;
}

void model_core_frame_boundary(struct model_core *core, double time)
{
	struct model_scan *scan = &core->scan;
	struct model_reads *reads = &core->reads;

	reads->newest_stale = reads->newest;
	reads->stuck = reads->oldest_unanswered <= scan->boundary_time &&
		       is_outstanding(core, reads->oldest_unanswered, time);
	take_pending(core);
	if (shows_a_plane(core))
		model_core_note_read(core, time);

	core->crc = scan->crc;
	model_core_raise(core, FVGA_STATUS_VBLANK |
			       FIELD_PREP(FVGA_STATUS_UNDERFLOW, scan->has_late_pixels));
	scan->boundary_time = time;
	scan->crc = 0;
	scan->has_late_pixels = false;
}

static uint32_t read_status(const struct model_core *core)
{
	const struct model_reads *reads = &core->reads;
	bool idle = !core->enable && !is_outstanding(core, reads->newest, core->now);
	bool stale = is_outstanding(core, reads->newest_stale, core->now);
	bool stuck = reads->stuck && is_outstanding(core, reads->oldest_unanswered, core->now);

	return core->causes | FIELD_PREP(FVGA_STATUS_PENDING, core->pending) |
	       FIELD_PREP(FVGA_STATUS_IDLE, idle) | FIELD_PREP(FVGA_STATUS_RUNNING, core->running) |
	       FIELD_PREP(FVGA_STATUS_STALE, stale) | FIELD_PREP(FVGA_STATUS_STUCK, stuck);
}

/* Puts the core's pulls on the wires, and returns the DDC register. */
static uint32_t drive_ddc(const struct model_core *core)
{
	unsigned int released = (core->ddc & FVGA_DDC_SCL_LOW ? 0 : MONITOR_SCL) |
				(core->ddc & FVGA_DDC_SDA_LOW ? 0 : MONITOR_SDA);
	unsigned int wires = monitor_ddc(core->board.monitor, released);

	return core->ddc | (wires & MONITOR_SCL ? FVGA_DDC_SCL_IN : 0) |
	       (wires & MONITOR_SDA ? FVGA_DDC_SDA_IN : 0);
}

static uint32_t read_plane(const struct model_plane *plane, uint32_t offset)
{
	return offset == FVGA_PLANE_CAPS ? plane->caps : REG(plane->shadow, offset);
}

static uint32_t read_register(struct model_core *core, uint32_t offset)
{
	switch (offset) {
	case FVGA_ID:
		return FVGA_ID_RESET;
	case FVGA_VERSION:
		return FVGA_VERSION_RESET;
	case FVGA_CAPS:
		return core->board.build.caps |
		       FIELD_PREP(FVGA_CAPS_DAC_BITS, core->board.dac_bits) |
		       FIELD_PREP(FVGA_CAPS_RESET_MODE, core->board.reset_mode);
	case FVGA_CONTROL:
		return core->enable;
	case FVGA_STATUS:
		return read_status(core);
	case FVGA_IRQ_ENABLE:
		return core->irq_enable;
	case FVGA_POSITION:
		return is_live(core) ? FIELD_PREP(FVGA_POSITION_X, core->scan.x) |
				       FIELD_PREP(FVGA_POSITION_Y, core->scan.y) : 0;
	case FVGA_UNDERFLOWS:
		return is_live(core) ? core->late_pixels : 0;
	case FVGA_CRC:
		return model_has(core, FVGA_CAPS_CRC) ? core->crc : 0;
	case FVGA_DDC:
		return model_has(core, FVGA_CAPS_DDC) ? drive_ddc(core) : 0;
	case FVGA_MODE ... FVGA_H_BROAD:
		return REG(core->mode, offset);
	case FVGA_COLOUR:
		return core->shadow_colour;
	case FVGA_PLANE(0) ... FVGA_PLANE(MODEL_PLANES) - 1:
		offset -= FVGA_PLANE(0);
		return read_plane(&core->planes[offset / PLANE_STRIDE], offset % PLANE_STRIDE);
	default:
		return 0;
	}
}

uint32_t model_core_read(struct model_core *core, uint32_t offset)
{
	return read_register(core, offset) & ~model_absent_bits(&core->shortfall, offset);
}

static void write_plane(struct model_core *core, unsigned int index, uint32_t offset,
			uint32_t value)
{
	struct model_plane *plane = &core->planes[index];
	uint32_t *address = &REG(plane->active, FVGA_PLANE_ADDRESS);

	if (!plane->caps)
		return;

	if (offset == FVGA_PLANE_FLIP) {
		REG(plane->shadow, FVGA_PLANE_ADDRESS) = value;
		*address = (value & ~model_word_mask(core)) | (*address & model_word_mask(core));
		abandon_reads(core);
	} else if (model_plane_has_in_group(plane, offset)) {
		REG(plane->shadow, offset) = value & model_plane_writable(plane, offset);
		core->pending &= ~BIT(index);
	}
}

uint32_t model_core_groups(const struct model_core *core)
{
	uint32_t groups = FVGA_COMMIT_COLOUR;

	for (int i = 0; i < MODEL_PLANES; i++)
		groups |= core->planes[i].caps ? BIT(i) : 0;
	return groups;
}

void model_core_write(struct model_core *core, uint32_t offset, uint32_t value)
{
	switch (offset) {
	case FVGA_CONTROL:
		if (core->enable && !(value & FVGA_CONTROL_ENABLE)) {
			abandon_reads(core);
			core->must_stop = true;
		}
		core->enable = value & FVGA_CONTROL_ENABLE;
		break;
	case FVGA_STATUS:
		core->causes &= ~value;
		break;
	case FVGA_IRQ_ENABLE:
		core->irq_enable = value & CAUSES;
		break;
	case FVGA_COMMIT:
		core->pending |= value & model_core_groups(core);
		break;
	case FVGA_DDC:
		if (model_has(core, FVGA_CAPS_DDC))
			core->ddc = value & (FVGA_DDC_SCL_LOW | FVGA_DDC_SDA_LOW);
		drive_ddc(core);
		break;
	case FVGA_MODE ... FVGA_H_BROAD:
		REG(core->mode, offset) = value & (offset == FVGA_MODE ? MODE_FLAGS : TWO_COUNTS);
		if (!model_has(core, FVGA_CAPS_EQUALISE))
			REG(core->mode, FVGA_MODE) &= ~FVGA_MODE_EQUALISE;
		break;
	case FVGA_COLOUR:
		core->shadow_colour = value & COLOUR_FLAGS;
		core->pending &= ~FVGA_COMMIT_COLOUR;
		break;
	case FVGA_PLANE(0) ... FVGA_PLANE(MODEL_PLANES) - 1:
		offset -= FVGA_PLANE(0);
		write_plane(core, offset / PLANE_STRIDE, offset % PLANE_STRIDE, value);
		break;
	case FVGA_LUT(0) ... FVGA_LUT(2 * MODEL_LUT_ENTRIES - 1):
		REG(core->lut, offset - FVGA_LUT(0)) = value;
		break;
	default:
		break;
	}
	if (!is_live(core))
		take_pending(core);
	model_core_raise(core, 0);
}
