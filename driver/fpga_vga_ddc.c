// SPDX-License-Identifier: GPL-2.0-or-later
/* The core's two open-drain lines, as an I2C bus. */

#include <linux/delay.h>
#include <linux/i2c-algo-bit.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>

#include <drm/drm_managed.h>

#include "fpga_vga_ddc.h"
#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"

/* Half a period of 50 kHz, which suits long cables. */
#define FVGA_DDC_DELAY_US	10
/* VESA lets a monitor stretch the clock for 2 ms. The extra tick makes that a minimum. */
#define FVGA_DDC_TIMEOUT	(msecs_to_jiffies(2) + 1)
/* A byte and its ACK */
#define FVGA_DDC_CLEAR_CLOCKS	9

/**
 * struct fvga_ddc - the core's own DDC lines
 * @fvga: the core
 * @adapter: the I2C bus
 * @algo: its bit-banging callbacks
 * @low: what FVGA_DDC holds; under the bus lock
 */
struct fvga_ddc {
	struct fvga_device *fvga;
	struct i2c_adapter adapter;
	struct i2c_algo_bit_data algo;
	u32 low;
};

static void fvga_ddc_set(struct fvga_ddc *ddc, u32 line, bool high)
{
	ddc->low = high ? ddc->low & ~line : ddc->low | line;
	fvga_write(ddc->fvga, FVGA_DDC, ddc->low);
}

static bool fvga_ddc_get(struct fvga_ddc *ddc, u32 line)
{
	return fvga_read(ddc->fvga, FVGA_DDC) & line;
}

static void fvga_ddc_setscl(void *ddc, int high)
{
	fvga_ddc_set(ddc, FVGA_DDC_SCL_LOW, high);
}

static void fvga_ddc_setsda(void *ddc, int high)
{
	fvga_ddc_set(ddc, FVGA_DDC_SDA_LOW, high);
}

static int fvga_ddc_getscl(void *ddc)
{
	return fvga_ddc_get(ddc, FVGA_DDC_SCL_IN);
}

static int fvga_ddc_getsda(void *ddc)
{
	return fvga_ddc_get(ddc, FVGA_DDC_SDA_IN);
}

/* A monitor that was plugged in during a transfer holds SDA until it has sent its byte. */
static bool fvga_ddc_clear_bus(struct fvga_ddc *ddc)
{
	unsigned int i;

	fvga_ddc_set(ddc, FVGA_DDC_SCL_LOW | FVGA_DDC_SDA_LOW, true);
	udelay(FVGA_DDC_DELAY_US);

	for (i = 0; i < FVGA_DDC_CLEAR_CLOCKS && !fvga_ddc_getsda(ddc); i++) {
		fvga_ddc_setscl(ddc, 0);
		udelay(FVGA_DDC_DELAY_US);
		fvga_ddc_setscl(ddc, 1);
		udelay(FVGA_DDC_DELAY_US);
	}

	return fvga_ddc_getscl(ddc) && fvga_ddc_getsda(ddc);
}

static int fvga_ddc_pre_xfer(struct i2c_adapter *adapter)
{
	struct fvga_ddc *ddc = container_of(adapter, struct fvga_ddc, adapter);
	struct fvga_device *fvga = ddc->fvga;
	int ret;

	ret = pm_runtime_resume_and_get(fvga->drm.dev);
	if (ret)
		return ret;

	if (fvga_ddc_clear_bus(ddc)) {
		fvga_fault_end(fvga, FVGA_FAULT_DDC_STUCK);
		return 0;
	}

	fvga_fault_begin(fvga, FVGA_FAULT_DDC_STUCK);
	pm_runtime_put(fvga->drm.dev);

	/* The one error after which DRM does not try again. */
	return -ENXIO;
}

static void fvga_ddc_post_xfer(struct i2c_adapter *adapter)
{
	pm_runtime_put(adapter->dev.parent);
}

static void fvga_ddc_remove(void *adapter)
{
	i2c_del_adapter(adapter);
}

struct i2c_adapter *fvga_ddc_init(struct fvga_device *fvga)
{
	struct i2c_adapter *adapter;
	struct fvga_ddc *ddc;
	int ret;

	ddc = drmm_kzalloc(&fvga->drm, sizeof(*ddc), GFP_KERNEL);
	if (!ddc)
		return ERR_PTR(-ENOMEM);

	ddc->fvga = fvga;
	ddc->algo = (struct i2c_algo_bit_data) {
		.data = ddc,
		.setsda = fvga_ddc_setsda,
		.setscl = fvga_ddc_setscl,
		.getsda = fvga_ddc_getsda,
		.getscl = fvga_ddc_getscl,
		.pre_xfer = fvga_ddc_pre_xfer,
		.post_xfer = fvga_ddc_post_xfer,
		.udelay = FVGA_DDC_DELAY_US,
		.timeout = FVGA_DDC_TIMEOUT,
	};

	adapter = &ddc->adapter;
	strscpy(adapter->name, "fpga_vga DDC", sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->dev.parent = fvga->drm.dev;
	adapter->algo_data = &ddc->algo;

	ret = i2c_bit_add_bus(adapter) ?:
	      devm_add_action_or_reset(fvga->drm.dev, fvga_ddc_remove, adapter);

	return ret ? ERR_PTR(ret) : adapter;
}
