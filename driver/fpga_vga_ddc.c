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

/**
 * struct fvga_ddc - the core's own DDC lines
 * @fvga: the core
 * @adapter: the I2C bus
 * @algo: its bit-banging callbacks
 * @recovery: the same, for freeing the bus
 * @low: what FVGA_DDC holds; under the bus lock
 */
struct fvga_ddc {
	struct fvga_device *fvga;
	struct i2c_adapter adapter;
	struct i2c_algo_bit_data algo;
	struct i2c_bus_recovery_info recovery;
	u32 low;
};

static struct fvga_ddc *to_fvga_ddc(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct fvga_ddc, adapter);
}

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

static void fvga_ddc_recovery_set_scl(struct i2c_adapter *adapter, int high)
{
	fvga_ddc_setscl(to_fvga_ddc(adapter), high);
}

static int fvga_ddc_recovery_get_scl(struct i2c_adapter *adapter)
{
	return fvga_ddc_getscl(to_fvga_ddc(adapter));
}

static int fvga_ddc_recovery_get_sda(struct i2c_adapter *adapter)
{
	return fvga_ddc_getsda(to_fvga_ddc(adapter));
}

/* A monitor that was plugged in during a transfer holds SDA until it has sent its byte. */
static bool fvga_ddc_free_bus(struct fvga_ddc *ddc)
{
	fvga_ddc_set(ddc, FVGA_DDC_SCL_LOW | FVGA_DDC_SDA_LOW, true);
	udelay(FVGA_DDC_DELAY_US);

	/* Recovery cannot help a stuck SCL, and would log that at every poll. */
	if (!fvga_ddc_getscl(ddc))
		return false;

	return fvga_ddc_getsda(ddc) || !i2c_recover_bus(&ddc->adapter);
}

static int fvga_ddc_pre_xfer(struct i2c_adapter *adapter)
{
	struct fvga_ddc *ddc = to_fvga_ddc(adapter);
	struct fvga_device *fvga = ddc->fvga;
	int ret;

	ret = pm_runtime_resume_and_get(fvga->drm.dev);
	if (ret)
		return ret;

	if (fvga_ddc_free_bus(ddc)) {
		fvga_fault_end(fvga, FVGA_FAULT_DDC_STUCK);
		return 0;
	}

	fvga_fault_begin(fvga, FVGA_FAULT_DDC_STUCK);
	pm_runtime_put_autosuspend(fvga->drm.dev);

	/* The one error after which DRM does not try again. */
	return -ENXIO;
}

static void fvga_ddc_post_xfer(struct i2c_adapter *adapter)
{
	pm_runtime_put_autosuspend(adapter->dev.parent);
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
	ddc->recovery = (struct i2c_bus_recovery_info) {
		.recover_bus = i2c_generic_scl_recovery,
		.set_scl = fvga_ddc_recovery_set_scl,
		.get_scl = fvga_ddc_recovery_get_scl,
		.get_sda = fvga_ddc_recovery_get_sda,
	};

	adapter = &ddc->adapter;
	strscpy(adapter->name, "fpga_vga DDC", sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->dev.parent = fvga->drm.dev;
	adapter->algo_data = &ddc->algo;
	adapter->bus_recovery_info = &ddc->recovery;

	ret = i2c_bit_add_bus(adapter);
	if (ret)
		return ERR_PTR(ret);

	ret = devm_add_action_or_reset(fvga->drm.dev, fvga_ddc_remove, adapter);
	if (ret)
		return ERR_PTR(ret);

	return adapter;
}
