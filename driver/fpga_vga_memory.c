// SPDX-License-Identifier: GPL-2.0-or-later
/* Tells slow memory from dead memory and from error responses, and counts the damage. */

#include <linux/workqueue.h>

#include <drm/drm_managed.h>

#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"
#include "fpga_vga_memory.h"

#define FVGA_MEMORY_CAUSES	(FVGA_STATUS_UNDERFLOW | FVGA_STATUS_BUS_ERROR)
#define FVGA_MEMORY_PERIOD	(HZ / 4)

/**
 * struct fvga_memory - the health of the memory port; under &fvga_device.lock
 * @fvga: the core
 * @on: between fvga_memory_start() and fvga_memory_stop()
 * @causes: interrupt causes that @work has yet to look at
 * @underflows_seen: what FVGA_UNDERFLOWS held when it was last read
 * @underflows: late pixels since probe, up to then
 * @bus_errors: times that the core reported error responses
 * @work: runs while the memory interrupts are masked
 */
struct fvga_memory {
	struct fvga_device *fvga;
	bool on;
	u32 causes;
	u32 underflows_seen;
	u64 underflows;
	u64 bus_errors;
	struct delayed_work work;
};

/* FVGA_STATUS_STUCK takes two frames to show. */
static void fvga_memory_look_soon(struct fvga_device *fvga)
{
	schedule_delayed_work(&fvga->memory->work, 3 * fvga->frame_jiffies + 1);
}

/* These can come as fast as memory answers, so they are polled until they end. */
void fvga_memory_note_causes(struct fvga_device *fvga, u32 causes)
{
	causes &= FVGA_MEMORY_CAUSES;
	if (!causes)
		return;

	fvga_write(fvga, FVGA_STATUS, causes);
	fvga->memory->causes |= causes;
	fvga_enable_causes(fvga, FVGA_MEMORY_CAUSES, false);
	fvga_memory_look_soon(fvga);
}

/* Stuck memory and error responses make pixels late too, so only the cause is named. */
static void fvga_memory_diagnose(struct fvga_device *fvga, u32 status)
{
	if (status & FVGA_STATUS_STUCK) {
		fvga_fault_begin(fvga, FVGA_FAULT_MEMORY_STUCK);
	} else if (status & FVGA_STATUS_BUS_ERROR) {
		fvga_fault_begin(fvga, FVGA_FAULT_MEMORY_ERROR);
	} else if (!(status & FVGA_STATUS_UNDERFLOW)) {
		fvga_fault_end(fvga, FVGA_FAULT_MEMORY_STUCK);
		fvga_fault_end(fvga, FVGA_FAULT_MEMORY_ERROR);
		fvga_fault_end(fvga, FVGA_FAULT_MEMORY_SLOW);
	} else if (!fvga_fault_active(fvga, FVGA_FAULT_MEMORY_STUCK) &&
		   !fvga_fault_active(fvga, FVGA_FAULT_MEMORY_ERROR)) {
		fvga_fault_begin(fvga, FVGA_FAULT_MEMORY_SLOW);
	}
}

/* The core's count can wrap within 15 s, and goes back to 0 if the board is reset. */
static void fvga_memory_count_underflows(struct fvga_memory *memory)
{
	u32 count = fvga_read(memory->fvga, FVGA_UNDERFLOWS);

	memory->underflows += max_t(s32, count - memory->underflows_seen, 0);
	memory->underflows_seen = count;
}

u64 fvga_memory_underflows(struct fvga_device *fvga)
{
	if (fvga->memory->on)
		fvga_memory_count_underflows(fvga->memory);

	return fvga->memory->underflows;
}

u64 fvga_memory_bus_errors(struct fvga_device *fvga)
{
	return fvga->memory->bus_errors;
}

static void fvga_memory_work(struct work_struct *work)
{
	struct fvga_memory *memory = container_of(work, struct fvga_memory, work.work);
	struct fvga_device *fvga = memory->fvga;
	u32 status;

	spin_lock_irq(&fvga->lock);
	if (!memory->on) {
		spin_unlock_irq(&fvga->lock);
		return;
	}

	status = fvga_read(fvga, FVGA_STATUS);
	fvga_write(fvga, FVGA_STATUS, status & FVGA_MEMORY_CAUSES);
	status |= memory->causes;
	memory->causes = 0;
	fvga_memory_count_underflows(memory);

	if (status & FVGA_STATUS_BUS_ERROR)
		memory->bus_errors++;
	if (status & (FVGA_MEMORY_CAUSES | FVGA_STATUS_STUCK))
		schedule_delayed_work(&memory->work, FVGA_MEMORY_PERIOD + fvga->frame_jiffies);
	else
		fvga_enable_causes(fvga, FVGA_MEMORY_CAUSES, true);
	spin_unlock_irq(&fvga->lock);

	fvga_memory_diagnose(fvga, status);
}

void fvga_memory_start(struct fvga_device *fvga)
{
	struct fvga_memory *memory = fvga->memory;

	spin_lock_irq(&fvga->lock);
	memory->on = true;
	memory->underflows_seen = 0;
	memory->causes = 0;
	fvga_write(fvga, FVGA_STATUS, FVGA_MEMORY_CAUSES);
	fvga_enable_causes(fvga, FVGA_MEMORY_CAUSES, true);
	spin_unlock_irq(&fvga->lock);

	/* See whether a fault from before the display stopped has ended. */
	if (fvga_fault_active(fvga, FVGA_FAULT_MEMORY_STUCK) ||
	    fvga_fault_active(fvga, FVGA_FAULT_MEMORY_ERROR) ||
	    fvga_fault_active(fvga, FVGA_FAULT_MEMORY_SLOW))
		fvga_memory_look_soon(fvga);
}

void fvga_memory_stop(struct fvga_device *fvga)
{
	struct fvga_memory *memory = fvga->memory;

	spin_lock_irq(&fvga->lock);
	memory->on = false;
	fvga_enable_causes(fvga, FVGA_MEMORY_CAUSES, false);
	fvga_memory_count_underflows(memory);
	spin_unlock_irq(&fvga->lock);

	cancel_delayed_work_sync(&memory->work);
}

int fvga_memory_init(struct fvga_device *fvga)
{
	struct fvga_memory *memory;

	memory = drmm_kzalloc(&fvga->drm, sizeof(*memory), GFP_KERNEL);
	if (!memory)
		return -ENOMEM;

	fvga->memory = memory;
	memory->fvga = fvga;
	INIT_DELAYED_WORK(&memory->work, fvga_memory_work);

	return 0;
}
