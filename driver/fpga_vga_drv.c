// SPDX-License-Identifier: GPL-2.0-or-later
/* DRM driver for the fpga_vga display controller: binding, unbinding and power. */

#include <linux/aperture.h>
#include <linux/bitfield.h>
#include <linux/clk.h>
#include <linux/dma-mapping.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of_reserved_mem.h>
#include <linux/platform_device.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>

#ifdef HAVE_CLIENTS_DIRECTORY
#include <drm/clients/drm_client_setup.h>
#endif
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#ifdef HAVE_FBDEV_DMA
#include <drm/drm_fbdev_dma.h>
#endif
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_module.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "fpga_vga_clock.h"
#include "fpga_vga_commit.h"
#include "fpga_vga_crc.h"
#include "fpga_vga_debugfs.h"
#include "fpga_vga_device.h"
#include "fpga_vga_fault.h"
#include "fpga_vga_format.h"
#include "fpga_vga_frame.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_hdmi.h"
#include "fpga_vga_irq.h"
#include "fpga_vga_kms.h"
#include "fpga_vga_memory.h"
#include "fpga_vga_output.h"
#include "fpga_vga_recovery.h"
#include "fpga_vga_refusal.h"
#include "fpga_vga_scanout.h"
#include "fpga_vga_watchdog.h"

#define FVGA_KNOWN_MAJOR	1
/* Waking takes a millisecond. This spans the transfers of a DDC poll, and a change of mode. */
#define FVGA_AUTOSUSPEND_MS	10

/* For a system that learns of its monitor only after the device tree is fixed. */
static bool fvga_composite_sync;
module_param_named(composite_sync, fvga_composite_sync, bool, 0444);
MODULE_PARM_DESC(composite_sync, "Composite sync on the hsync pin, in every mode");

static bool fvga_sync_on_green;
module_param_named(sync_on_green, fvga_sync_on_green, bool, 0444);
MODULE_PARM_DESC(sync_on_green, "Drive the DAC's sync input");

static bool fvga_with_fbdev = true;
module_param_named(fbdev, fvga_with_fbdev, bool, 0444);
MODULE_PARM_DESC(fbdev, "0: no fbdev or console, so no mode until a program sets one");

DEFINE_DRM_GEM_DMA_FOPS(fvga_fops);

static const struct drm_driver fvga_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &fvga_fops,
	.gem_create_object = fvga_gem_create_object,
	DRM_GEM_DMA_DRIVER_OPS_WITH_DUMB_CREATE(fvga_gem_dumb_create),
	DRM_FBDEV_DMA_DRIVER_OPS,
	.debugfs_init = fvga_debugfs_init,
	.name = "fpga_vga",
	.desc = "FPGA VGA display controller",
#ifdef HAVE_DRIVER_DATE
	.date = "0",
#endif
	.major = 1,
	.minor = 0,
};

static int fvga_read_limit(struct device *dev, const char *name, u32 *value)
{
	if (device_property_read_u32(dev, name, value) || !*value)
		return dev_err_probe(dev, -EINVAL, "the device tree gives no %s\n", name);

	return 0;
}

static int fvga_read_board(struct fvga_device *fvga)
{
	struct fvga_limits *limits = &fvga->limits;
	struct device *dev = fvga->drm.dev;
	int ret;

	limits->composite_sync = fvga_composite_sync ||
				 device_property_read_bool(dev, "fpga-vga,composite-sync");
	limits->sync_on_green = fvga_sync_on_green ||
				device_property_read_bool(dev, "fpga-vga,sync-on-green");

	ret = fvga_read_limit(dev, "fpga-vga,max-pixel-clock-hz", &limits->max_clock_hz);
	if (ret)
		return ret;

	return fvga_read_limit(dev, "max-memory-bandwidth", &limits->max_bandwidth);
}

static int fvga_identify(struct fvga_device *fvga)
{
	struct fvga_limits *limits = &fvga->limits;
	u32 magic = fvga_read(fvga, FVGA_ID);
	struct device *dev = fvga->drm.dev;
	unsigned int id;

	if (magic != FVGA_ID_RESET)
		return dev_err_probe(dev, -ENODEV,
				     "ID %#010x is not an fpga_vga core's; check the bitstream\n",
				     magic);

	fvga->version = fvga_read(fvga, FVGA_VERSION);
	if (FIELD_GET(FVGA_VERSION_MAJOR, fvga->version) != FVGA_KNOWN_MAJOR)
		return dev_err_probe(dev, -ENODEV,
				     "the core is version %lu.%lu, and this driver knows only %d.x\n",
				     FIELD_GET(FVGA_VERSION_MAJOR, fvga->version),
				     FIELD_GET(FVGA_VERSION_MINOR, fvga->version),
				     FVGA_KNOWN_MAJOR);

	fvga->caps = fvga_read(fvga, FVGA_CAPS);
	limits->equalise = fvga->caps & FVGA_CAPS_EQUALISE;
	limits->bus_bytes = BIT(FIELD_GET(FVGA_CAPS_BUS_LOG2, fvga->caps));

	for (id = 0; id < FVGA_PLANES; id++) {
		u32 caps = fvga_read(fvga, FVGA_PLANE(id) + FVGA_PLANE_CAPS);
		struct fvga_plane_limits *plane = &limits->planes[id];

		plane->formats = FIELD_GET(FVGA_PLANE_CAPS_FORMATS, caps);
		if (!(fvga->caps & FVGA_CAPS_LUT))
			plane->formats &= ~BIT(FVGA_FORMAT_C8);
		plane->buffer_bytes = BIT(FIELD_GET(FVGA_PLANE_CAPS_BUFFER_LOG2, caps));
		plane->scaler = caps & FVGA_PLANE_CAPS_SCALER;
		plane->shrink = caps & FVGA_PLANE_CAPS_SHRINK;
		plane->filter = caps & FVGA_PLANE_CAPS_FILTER;
		plane->reflect = caps & FVGA_PLANE_CAPS_REFLECT;
	}

	if (!limits->planes[FVGA_PRIMARY].formats)
		return dev_err_probe(dev, -ENODEV,
				     "the core has no primary plane, or only C8 with no palette\n");

	return 0;
}

/* The core is showing its test card, or whatever the boot loader made it show. */
static int fvga_take_over(struct fvga_device *fvga)
{
	u32 primary = fvga_read(fvga, FVGA_PLANE(FVGA_PRIMARY) + FVGA_PLANE_CONTROL);
	u32 control = fvga_read(fvga, FVGA_CONTROL);

	fvga_write(fvga, FVGA_IRQ_ENABLE, 0);
	fvga_scanout_halt(fvga);

	if (!(control & FVGA_CONTROL_ENABLE && primary & FVGA_PLANE_CONTROL_ENABLE))
		return 0;

	drm_info(&fvga->drm, "taking over the display that the boot loader left running\n");

	return aperture_remove_all_conflicting_devices(fvga_drm_driver.name);
}

static int fvga_init_dma(struct fvga_device *fvga)
{
	struct device *dev = fvga->drm.dev;
	int ret;

	ret = dma_set_mask_and_coherent(dev, DMA_BIT_MASK(32));
	if (ret)
		return dev_err_probe(dev, ret, "no memory within reach of 32-bit addresses\n");

	/* Imported buffers have to map as one segment. */
	dma_set_max_seg_size(dev, UINT_MAX);

	/*
	 * Never released, because drm_gem_dma_free() frees into whatever pool the
	 * device has then, and open files keep buffers beyond unbinding and the
	 * next binding. -EBUSY means that the device still has its pool.
	 */
	ret = of_reserved_mem_device_init(dev);
	if (ret && ret != -ENODEV && ret != -EBUSY)
		return dev_err_probe(dev, ret, "cannot use the memory-region\n");

	return 0;
}

/* The core is held awake from here to the end of probing, and again for unbinding. */
static int fvga_init_pm(struct fvga_device *fvga)
{
	struct device *dev = fvga->drm.dev;
	int ret;

	ret = devm_pm_runtime_get_noresume(dev);
	if (ret)
		return ret;

	ret = devm_pm_runtime_set_active_enabled(dev);
	if (ret)
		return ret;

	pm_runtime_set_autosuspend_delay(dev, FVGA_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);

	return 0;
}

static int fvga_get_resources(struct fvga_device *fvga)
{
	struct device *dev = fvga->drm.dev;

	fvga->regs = devm_platform_ioremap_resource(to_platform_device(dev), 0);
	if (IS_ERR(fvga->regs))
		return PTR_ERR(fvga->regs);

	fvga->pixel_clk = devm_clk_get(dev, "pixel");
	if (IS_ERR(fvga->pixel_clk))
		return dev_err_probe(dev, PTR_ERR(fvga->pixel_clk), "cannot get the pixel clock\n");

	fvga->bus_clk = devm_clk_get_optional_enabled(dev, "bus");
	if (IS_ERR(fvga->bus_clk))
		return dev_err_probe(dev, PTR_ERR(fvga->bus_clk), "cannot get the bus clock\n");

	return 0;
}

/* In this order. The test card stays up until nothing but registering can fail. */
static int (*const fvga_probe_steps[])(struct fvga_device *fvga) = {
	fvga_read_board, fvga_get_resources, fvga_init_dma, fvga_init_pm, fvga_identify,
	fvga_fault_init, fvga_refusal_init, fvga_gem_init, fvga_frame_init, fvga_memory_init,
	fvga_clock_init, fvga_watchdog_init, fvga_commit_init, fvga_scanout_init,
	fvga_recovery_init, fvga_crc_init, fvga_irq_init, fvga_output_find, fvga_hdmi_init,
	fvga_kms_init, fvga_take_over,
};

static void fvga_start_console(struct fvga_device *fvga)
{
	const struct drm_format_info *format = fvga_format_for_console(&fvga->limits);

	if (format)
		drm_client_setup(&fvga->drm, format);
	else
		drm_notice(&fvga->drm, "no console, as the primary plane has none of fbdev's formats\n");
}

static int fvga_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct fvga_device *fvga;
	unsigned int i;
	int ret;

	fvga = devm_drm_dev_alloc(dev, &fvga_drm_driver, struct fvga_device, drm);
	if (IS_ERR(fvga))
		return PTR_ERR(fvga);

	platform_set_drvdata(pdev, fvga);
	spin_lock_init(&fvga->lock);

	for (i = 0; i < ARRAY_SIZE(fvga_probe_steps); i++) {
		ret = fvga_probe_steps[i](fvga);
		if (ret)
			return ret;
	}

	ret = drm_dev_register(&fvga->drm, 0);
	if (ret)
		return ret;

	if (fvga_with_fbdev)
		fvga_start_console(fvga);
	fvga_hdmi_start_polling(fvga);
	pm_runtime_put(dev);

	return 0;
}

static void fvga_shutdown(struct platform_device *pdev)
{
	struct fvga_device *fvga = platform_get_drvdata(pdev);

	drm_atomic_helper_shutdown(&fvga->drm);
	/* A signal makes that commit fail. */
	fvga_scanout_stop(fvga);
}

static void fvga_remove(struct platform_device *pdev)
{
	struct fvga_device *fvga = platform_get_drvdata(pdev);

	pm_runtime_get_sync(&pdev->dev);
	drm_dev_unplug(&fvga->drm);
	/* An open file would put its managed end off until the bridges may have gone. */
	drm_kms_helper_poll_fini(&fvga->drm);
	fvga_shutdown(pdev);
	fvga_gem_poll(fvga);
}

#ifndef HAVE_VOID_REMOVE
static int fvga_remove_with_result(struct platform_device *pdev)
{
	fvga_remove(pdev);

	return 0;
}
#endif

static int fvga_suspend(struct device *dev)
{
	struct fvga_device *fvga = dev_get_drvdata(dev);
	int ret;

	ret = drm_mode_config_helper_suspend(&fvga->drm);
	if (ret)
		return ret;

	ret = pm_runtime_force_suspend(dev);
	if (ret)
		drm_mode_config_helper_resume(&fvga->drm);

	return ret;
}

static int fvga_resume(struct device *dev)
{
	struct fvga_device *fvga = dev_get_drvdata(dev);
	int ret;

	ret = pm_runtime_force_resume(dev);
	if (ret)
		return ret;

	/* Even if the display stays off: a core that lost power is showing its test card. */
	ret = pm_runtime_resume_and_get(dev);
	if (ret)
		return ret;

	ret = drm_mode_config_helper_resume(&fvga->drm);
	pm_runtime_put_autosuspend(dev);

	return ret;
}

static int fvga_runtime_suspend(struct device *dev)
{
	struct fvga_device *fvga = dev_get_drvdata(dev);

	/* A reset while the display was off has started the test card. */
	if (fvga_read(fvga, FVGA_CONTROL) & FVGA_CONTROL_ENABLE)
		fvga_scanout_halt(fvga);

	/* A burst that is cut short jams the memory port. */
	if (!(fvga_read(fvga, FVGA_STATUS) & FVGA_STATUS_IDLE))
		return -EBUSY;

	clk_disable_unprepare(fvga->bus_clk);

	return 0;
}

static int fvga_runtime_resume(struct device *dev)
{
	struct fvga_device *fvga = dev_get_drvdata(dev);
	int ret;

	ret = clk_prepare_enable(fvga->bus_clk);
	if (ret)
		return ret;

	/* If its power domain was off, the core has come out of reset with the display on. */
	fvga_scanout_halt(fvga);

	return 0;
}

static const struct dev_pm_ops fvga_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(fvga_suspend, fvga_resume)
	RUNTIME_PM_OPS(fvga_runtime_suspend, fvga_runtime_resume, NULL)
};

static const struct of_device_id fvga_of_match[] = {
	{ .compatible = "fpga-vga,display-controller-v1" },
	{ .compatible = "fpga-vga,core" },
	{ }
};
MODULE_DEVICE_TABLE(of, fvga_of_match);

static struct platform_driver fvga_platform_driver = {
	.probe = fvga_probe,
#ifdef HAVE_VOID_REMOVE
	.remove = fvga_remove,
#else
	.remove = fvga_remove_with_result,
#endif
	.shutdown = fvga_shutdown,
	.driver = {
		.name = "fpga_vga",
		.of_match_table = fvga_of_match,
		.pm = pm_ptr(&fvga_pm_ops),
	},
};

drm_module_platform_driver(fvga_platform_driver);

MODULE_SOFTDEP("pre: fpga_vga_pll");
MODULE_AUTHOR("The fpga_vga developers");
MODULE_DESCRIPTION("DRM driver for the fpga_vga display controller");
MODULE_LICENSE("GPL");
