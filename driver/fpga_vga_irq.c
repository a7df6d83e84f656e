// SPDX-License-Identifier: GPL-2.0-or-later
/* The interrupt handler, and what is known of the line's health. */

#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/platform_device.h>

#include <drm/drm_managed.h>

#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"
#include "fpga_vga_frame.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_irq.h"
#include "fpga_vga_memory.h"

/* A CPU that has interrupts off for a while is not a fault. */
#define FVGA_POLLS_UNTIL_LOST	3U
/* Well before the kernel would give up on the line for good. */
#define FVGA_SPURIOUS_LIMIT	100
#define FVGA_UNMASK_DELAY	HZ

/**
 * struct fvga_irq - the interrupt line; under &fvga_device.lock
 * @number: the Linux interrupt
 * @polled: boundaries found by polling since the last interrupt
 * @spurious: interrupts in a row that had no cause
 * @masked: the line is disabled because it is stuck
 * @masked_at: since when
 * @count: interrupts since probe that had a cause
 */
struct fvga_irq {
	int number;
	unsigned int polled;
	unsigned int spurious;
	bool masked;
	unsigned long masked_at;
	u64 count;
};

/* Handles the enabled causes that are set, and returns them. */
static u32 fvga_irq_service(struct fvga_device *fvga, struct fvga_vblank *vblank)
{
	u32 status = fvga_read(fvga, FVGA_STATUS);
	u32 causes = status & fvga->causes;

	if (!causes)
		return 0;

	fvga_frame_note_status(fvga, status);
	fvga_gem_note_status(fvga, status);

	if (causes & FVGA_STATUS_VBLANK)
		fvga_frame_note_boundary(fvga, vblank);
	fvga_memory_note_causes(fvga, causes);

	return causes;
}

static irqreturn_t fvga_irq_handler(int number, void *data)
{
	struct fvga_device *fvga = data;
	struct fvga_irq *irq = fvga->irq;
	struct fvga_vblank vblank = { };
	bool stuck = false, line_works;
	unsigned long flags;
	u32 causes;

	spin_lock_irqsave(&fvga->lock, flags);
	causes = fvga_irq_service(fvga, &vblank);
	/* A stuck line would have raised one without a cause in between. */
	line_works = causes && !irq->spurious;
	if (causes) {
		irq->count++;
		irq->spurious = 0;
		irq->polled = 0;
	} else if (++irq->spurious >= FVGA_SPURIOUS_LIMIT && !irq->masked) {
		disable_irq_nosync(number);
		irq->masked = true;
		irq->masked_at = jiffies;
		stuck = true;
	}
	spin_unlock_irqrestore(&fvga->lock, flags);

	fvga_frame_report(fvga, &vblank);

	if (stuck)
		fvga_fault_begin(fvga, FVGA_FAULT_IRQ_STUCK);
	if (line_works) {
		fvga_fault_end(fvga, FVGA_FAULT_IRQ_STUCK);
		fvga_fault_end(fvga, FVGA_FAULT_IRQ_LOST);
	}
	if (vblank.happened)
		fvga_fault_end(fvga, FVGA_FAULT_CLOCK_STOPPED);

	return IRQ_RETVAL(causes);
}

/* Does the handler's work for an interrupt that has not come. */
void fvga_irq_poll(struct fvga_device *fvga, struct fvga_vblank *vblank)
{
	if (fvga_irq_service(fvga, vblank) & FVGA_STATUS_VBLANK)
		fvga->irq->polled = min(fvga->irq->polled + 1, FVGA_POLLS_UNTIL_LOST);
}

/* For when the line was not to blame. */
void fvga_irq_forget_polls(struct fvga_device *fvga)
{
	fvga->irq->polled = 0;
}

/* Whether the next boundary can be expected to raise an interrupt. */
bool fvga_irq_trusted(struct fvga_device *fvga)
{
	return !fvga->irq->polled && !fvga->irq->masked;
}

bool fvga_irq_lost(struct fvga_device *fvga)
{
	return fvga->irq->polled == FVGA_POLLS_UNTIL_LOST;
}

u64 fvga_irq_count(struct fvga_device *fvga)
{
	return fvga->irq->count;
}

/* Unmasks a stuck line, if it has been masked for long enough. */
void fvga_irq_retry_line(struct fvga_device *fvga)
{
	struct fvga_irq *irq = fvga->irq;
	bool retry;

	spin_lock_irq(&fvga->lock);
	retry = irq->masked && time_after(jiffies, irq->masked_at + FVGA_UNMASK_DELAY);
	if (retry) {
		irq->masked = false;
		irq->spurious = 1;
	}
	spin_unlock_irq(&fvga->lock);

	if (retry)
		enable_irq(irq->number);
}

void fvga_irq_start(struct fvga_device *fvga)
{
	enable_irq(fvga->irq->number);
}

void fvga_irq_stop(struct fvga_device *fvga)
{
	disable_irq(fvga->irq->number);
}

int fvga_irq_init(struct fvga_device *fvga)
{
	struct device *dev = fvga->drm.dev;
	int number;

	number = platform_get_irq_optional(to_platform_device(dev), 0);
	if (number < 0)
		return dev_err_probe(dev, number, "the device tree gives no usable interrupt\n");

	fvga->irq = drmm_kzalloc(&fvga->drm, sizeof(*fvga->irq), GFP_KERNEL);
	if (!fvga->irq)
		return -ENOMEM;

	fvga->irq->number = number;

	/* The handler must not run while the core may be powered down. */
	return devm_request_irq(dev, number, fvga_irq_handler, IRQF_NO_AUTOEN, dev_name(dev), fvga);
}
