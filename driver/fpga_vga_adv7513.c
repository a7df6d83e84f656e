// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Reading an EDID through the ADV7513, as in section 4.5 of its Programming
 * Guide. The sequencer in the FPGA owns the chip, and passes single transfers on.
 */

#include <linux/bitfield.h>
#include <linux/io.h>
#include <linux/iopoll.h>

#include <drm/drm_edid.h>

#include "fpga_vga_adv7513.h"
#include "fpga_vga_regs.h"

#define ADV7513_MAIN			0x39
#define ADV7513_EDID			0x3f

#define ADV7513_EDID_ADDRESS		0x43
#define ADV7513_EVENTS			0x96
#define   ADV7513_EVENTS_EDID_READY	BIT(2)
#define ADV7513_ERRORS			0x97
#define   ADV7513_ERRORS_DDC		BIT(7)
#define ADV7513_EDID_SEGMENT		0xc4
#define ADV7513_DDC			0xc8
#define   ADV7513_DDC_STATE		GENMASK(3, 0)
#define   ADV7513_DDC_IDLE		2
#define ADV7513_EDID_CONTROL		0xc9
#define   ADV7513_EDID_REREAD		BIT(4)
#define   ADV7513_EDID_TRIES		3

#define ADV7513_REREAD_TOGGLES		10
#define ADV7513_FETCH_POLL_US		(5 * USEC_PER_MSEC)
#define ADV7513_FETCH_TIMEOUT_US	(500 * USEC_PER_MSEC)

/* A transfer takes 0.4 ms, but may have to wait for two set-ups of 9 ms. */
#define FVGA_TRANSFER_POLL_US		400
#define FVGA_TRANSFER_TIMEOUT_US	(50 * USEC_PER_MSEC)

static int fvga_adv7513_wait(void __iomem *regs, u32 *result)
{
	return readl_poll_timeout(regs + FVGA_HDMI_TRANSFER, *result,
				  !(*result & FVGA_HDMI_TRANSFER_PENDING),
				  FVGA_TRANSFER_POLL_US, FVGA_TRANSFER_TIMEOUT_US);
}

/* Returns the register's value, or an error. */
static int fvga_adv7513_transfer(void __iomem *regs, u8 device, u8 reg, u32 what)
{
	u32 result;
	int ret;

	/* One that timed out may still be pending, and would pass for this one. */
	ret = fvga_adv7513_wait(regs, &result);
	if (ret)
		return ret;

	writel(FIELD_PREP(FVGA_HDMI_TRANSFER_DEVICE, device) |
	       FIELD_PREP(FVGA_HDMI_TRANSFER_INDEX, reg) | what, regs + FVGA_HDMI_TRANSFER);

	ret = fvga_adv7513_wait(regs, &result);
	if (ret)
		return ret;
	if (result & FVGA_HDMI_TRANSFER_FAILED)
		return -EIO;

	return FIELD_GET(FVGA_HDMI_TRANSFER_VALUE, result);
}

static int fvga_adv7513_read(void __iomem *regs, u8 reg)
{
	return fvga_adv7513_transfer(regs, ADV7513_MAIN, reg, FVGA_HDMI_TRANSFER_READ);
}

/* Does nothing after an earlier error. */
static void fvga_adv7513_write(void __iomem *regs, u8 reg, u8 value, int *error)
{
	int ret;

	if (*error)
		return;

	ret = fvga_adv7513_transfer(regs, ADV7513_MAIN, reg, value);
	if (ret < 0)
		*error = ret;
}

/* Returns 1 once the segment is in the chip, 0 until then, or an error. */
static int fvga_adv7513_fetched(void __iomem *regs)
{
	int ddc = fvga_adv7513_read(regs, ADV7513_DDC);
	int events = fvga_adv7513_read(regs, ADV7513_EVENTS);
	int errors = fvga_adv7513_read(regs, ADV7513_ERRORS);

	if (ddc < 0 || events < 0 || errors < 0)
		return -EIO;
	/* The flags may be those of a fetch that the chip began by itself. */
	if (FIELD_GET(ADV7513_DDC_STATE, ddc) != ADV7513_DDC_IDLE)
		return 0;
	if (events & ADV7513_EVENTS_EDID_READY)
		return 1;

	return errors & ADV7513_ERRORS_DDC ? -ENXIO : 0;
}

/* The chip keeps the last screen's EDID until it is told to fetch again. */
static int fvga_adv7513_fetch(void __iomem *regs, u8 segment)
{
	int i, fetched, ret = 0;

	fvga_adv7513_write(regs, ADV7513_EDID_ADDRESS, ADV7513_EDID << 1, &ret);
	fvga_adv7513_write(regs, ADV7513_EDID_SEGMENT, segment, &ret);
	fvga_adv7513_write(regs, ADV7513_EVENTS, ADV7513_EVENTS_EDID_READY, &ret);
	fvga_adv7513_write(regs, ADV7513_ERRORS, ADV7513_ERRORS_DDC, &ret);
	for (i = 0; i < ADV7513_REREAD_TOGGLES; i++) {
		fvga_adv7513_write(regs, ADV7513_EDID_CONTROL, ADV7513_EDID_TRIES, &ret);
		fvga_adv7513_write(regs, ADV7513_EDID_CONTROL,
				   ADV7513_EDID_TRIES | ADV7513_EDID_REREAD, &ret);
	}
	if (ret)
		return ret;

	ret = read_poll_timeout(fvga_adv7513_fetched, fetched, fetched, ADV7513_FETCH_POLL_US,
				ADV7513_FETCH_TIMEOUT_US, true, regs);
	if (ret)
		return ret;

	return min(fetched, 0);
}

/* @regs are the sequencer's. Callers must take turns. */
int fvga_adv7513_read_edid(void __iomem *regs, unsigned int block, u8 *data)
{
	int i, ret;

	ret = fvga_adv7513_fetch(regs, block / 2);
	if (ret)
		return ret;

	for (i = 0; i < EDID_LENGTH; i++) {
		ret = fvga_adv7513_transfer(regs, ADV7513_EDID, block % 2 * EDID_LENGTH + i,
					    FVGA_HDMI_TRANSFER_READ);
		if (ret < 0)
			return ret;
		data[i] = ret;
	}

	return 0;
}
