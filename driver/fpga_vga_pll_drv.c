// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Clock driver for a Cyclone V fractional PLL behind fpga_vga's sequencer.
 *
 * The PLL cannot be gated. A rate that is set while the clock is unprepared is
 * applied by preparing it, the only step whose failure reaches the consumer.
 */

#include <linux/clk-provider.h>
#include <linux/clk.h>
#include <linux/io.h>
#include <linux/iopoll.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "fpga_vga_pll_regs.h"
#include "fpga_vga_pll_solver.h"

/* The sequencer gives up after 30 ms. */
#define FVGA_PLL_TIMEOUT_US	(50 * USEC_PER_MSEC)
#define FVGA_PLL_POLL_US	200

struct fvga_pll {
	struct clk_hw hw;
	void __iomem *regs;
	struct fvga_pll_setting setting;
};

static struct fvga_pll *to_fvga_pll(struct clk_hw *hw)
{
	return container_of(hw, struct fvga_pll, hw);
}

static struct fvga_pll_regs fvga_pll_read_regs(struct fvga_pll *pll)
{
	return (struct fvga_pll_regs) {
		.m = readl(pll->regs + FVGA_PLL_M),
		.k = readl(pll->regs + FVGA_PLL_K),
		.c = readl(pll->regs + FVGA_PLL_C),
		.loop = readl(pll->regs + FVGA_PLL_LOOP),
	};
}

static int fvga_pll_wait(struct fvga_pll *pll, u32 *status)
{
	return readl_poll_timeout(pll->regs + FVGA_PLL_STATUS, *status,
				  !(*status & FVGA_PLL_STATUS_BUSY),
				  FVGA_PLL_POLL_US, FVGA_PLL_TIMEOUT_US);
}

static bool fvga_pll_locked(u32 status)
{
	return status & FVGA_PLL_STATUS_LOCKED && !(status & FVGA_PLL_STATUS_TIMEOUT);
}

static int fvga_pll_prepare(struct clk_hw *hw)
{
	struct fvga_pll *pll = to_fvga_pll(hw);
	struct fvga_pll_regs wanted = fvga_pll_encode(&pll->setting);
	struct fvga_pll_regs present;
	u32 status;
	int ret;

	/*
	 * Only a reset of the FPGA leaves the sequencer busy. Its end starts the
	 * test card, so waiting for that would change the clock under a picture.
	 */
	status = readl(pll->regs + FVGA_PLL_STATUS);
	if (status & FVGA_PLL_STATUS_BUSY)
		return -EBUSY;

	/* A reset of the FPGA may have changed the registers. */
	present = fvga_pll_read_regs(pll);
	if (fvga_pll_locked(status) && !memcmp(&present, &wanted, sizeof(wanted)))
		return 0;

	writel(wanted.m, pll->regs + FVGA_PLL_M);
	writel(wanted.k, pll->regs + FVGA_PLL_K);
	writel(wanted.c, pll->regs + FVGA_PLL_C);
	writel(wanted.loop, pll->regs + FVGA_PLL_LOOP);
	writel(FVGA_PLL_STATUS_LOCK_LOST, pll->regs + FVGA_PLL_STATUS);
	writel(FVGA_PLL_APPLY_START, pll->regs + FVGA_PLL_APPLY);

	ret = fvga_pll_wait(pll, &status);
	if (ret)
		return ret;

	return fvga_pll_locked(status) ? 0 : -ETIMEDOUT;
}

static unsigned long fvga_pll_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return fvga_pll_rate(parent_rate, &to_fvga_pll(hw)->setting);
}

static bool fvga_pll_reference_ok(unsigned long rate)
{
	return rate >= FVGA_PLL_MIN_REFERENCE_HZ && rate <= FVGA_PLL_MAX_REFERENCE_HZ;
}

static int fvga_pll_determine_rate(struct clk_hw *hw, struct clk_rate_request *req)
{
	struct fvga_pll_setting setting;

	if (!fvga_pll_reference_ok(req->best_parent_rate))
		return -EINVAL;

	setting = fvga_pll_solve(req->best_parent_rate, req->rate);
	req->rate = fvga_pll_rate(req->best_parent_rate, &setting);

	return 0;
}

static int fvga_pll_set_rate(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	if (!fvga_pll_reference_ok(parent_rate))
		return -EINVAL;

	to_fvga_pll(hw)->setting = fvga_pll_solve(parent_rate, rate);

	/* Not CLK_SET_RATE_GATE: that would have clk_round_rate() give the running rate. */
	return clk_hw_is_prepared(hw) ? fvga_pll_prepare(hw) : 0;
}

static const struct clk_ops fvga_pll_ops = {
	.prepare = fvga_pll_prepare,
	.recalc_rate = fvga_pll_recalc_rate,
	.determine_rate = fvga_pll_determine_rate,
	.set_rate = fvga_pll_set_rate,
};

static int fvga_pll_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct clk_parent_data parent = { .index = 0 };
	struct clk_init_data init = {
		.name = dev_name(dev),
		.ops = &fvga_pll_ops,
		.parent_data = &parent,
		.num_parents = 1,
	};
	struct fvga_pll_regs present;
	struct clk *reference;
	struct fvga_pll *pll;
	u32 magic;
	int ret;

	pll = devm_kzalloc(dev, sizeof(*pll), GFP_KERNEL);
	if (!pll)
		return -ENOMEM;

	pll->regs = devm_platform_ioremap_resource(pdev, 0);
	if (IS_ERR(pll->regs))
		return PTR_ERR(pll->regs);

	reference = devm_clk_get(dev, NULL);
	if (IS_ERR(reference))
		return dev_err_probe(dev, PTR_ERR(reference), "cannot get the reference clock\n");
	if (!fvga_pll_reference_ok(clk_get_rate(reference)))
		return dev_err_probe(dev, -EINVAL, "the reference is %lu Hz, not 50 to 160 MHz\n",
				     clk_get_rate(reference));

	magic = readl(pll->regs + FVGA_PLL_ID);
	if (magic != FVGA_PLL_ID_RESET)
		return dev_err_probe(dev, -ENODEV,
				     "ID %#010x is not the PLL sequencer's; check the bitstream\n",
				     magic);

	present = fvga_pll_read_regs(pll);
	pll->setting = fvga_pll_decode(&present);
	pll->hw.init = &init;

	ret = devm_clk_hw_register(dev, &pll->hw);
	if (ret)
		return ret;

	return devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &pll->hw);
}

static const struct of_device_id fvga_pll_of_match[] = {
	{ .compatible = "fpga-vga,cyclone5-pll-v1" },
	{ .compatible = "fpga-vga,cyclone5-pll" },
	{ }
};
MODULE_DEVICE_TABLE(of, fvga_pll_of_match);

static struct platform_driver fvga_pll_driver = {
	.probe = fvga_pll_probe,
	.driver = {
		.name = "fpga_vga_pll",
		.of_match_table = fvga_pll_of_match,
	},
};
module_platform_driver(fvga_pll_driver);

MODULE_AUTHOR("The fpga_vga developers");
MODULE_DESCRIPTION("Cyclone V pixel clock for the fpga_vga display controller");
MODULE_LICENSE("GPL");
