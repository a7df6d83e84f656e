// SPDX-License-Identifier: GPL-2.0-or-later
#include "design.h"

#include <cstring>

#include "Vvga_core.h"
#include "monitor.h"

// The body of Vvga_core::eval(), without the per-call upkeep of Verilator's thread queues.
void Vvga_core___024root___eval(Vvga_core___024root *root);

const unsigned int design_word_bytes = sizeof(Vvga_core::m_axi_rdata_i);

struct design {
	struct random_context : VerilatedContext {
		explicit random_context(uint32_t seed)
		{
			threads(1);
			randReset(2);
			randSeed(static_cast<int>(seed % INT32_MAX) + 1);
		}
	} context;
	Vvga_core core{ &context };

	explicit design(uint32_t seed) : context(seed) {}
	void eval() { Vvga_core___024root___eval(core.rootp); }
};

design *design_create(uint32_t seed)
{
	auto *created = new design(seed);

	created->core.clk_bus_i = 0;
	created->core.clk_pix_i = 0;
	created->core.eval();
	return created;
}

void design_destroy(design *design)
{
	// Verilator's destructors work on whichever context was made last.
	Verilated::threadContextp(&design->context);
	delete design;
}

void design_bus_cycle(design *design, const design_inputs *in, design_outputs *out)
{
	Vvga_core &core = design->core;

	core.rst_ni = !in->reset;
	core.soft_reset_i = in->soft_reset;
	core.ddc_scl_i = in->scl;
	core.ddc_sda_i = in->sda;
	core.s_axil_awaddr_i = in->awaddr;
	core.s_axil_awvalid_i = in->awvalid;
	core.s_axil_wdata_i = in->wdata;
	core.s_axil_wstrb_i = in->wstrb;
	core.s_axil_wvalid_i = in->wvalid;
	core.s_axil_bready_i = in->bready;
	core.s_axil_araddr_i = in->araddr;
	core.s_axil_arvalid_i = in->arvalid;
	core.s_axil_rready_i = in->rready;
	core.m_axi_arready_i = in->mem_arready;
	std::memcpy(&core.m_axi_rdata_i, in->mem_rdata, sizeof(core.m_axi_rdata_i));
	core.m_axi_rresp_i = in->mem_rresp;
	core.m_axi_rlast_i = in->mem_rlast;
	core.m_axi_rvalid_i = in->mem_rvalid;
	core.clk_bus_i = 0;
	design->eval();

	out->awready = core.s_axil_awready_o;
	out->wready = core.s_axil_wready_o;
	out->bresp = core.s_axil_bresp_o;
	out->bvalid = core.s_axil_bvalid_o;
	out->arready = core.s_axil_arready_o;
	out->rdata = core.s_axil_rdata_o;
	out->rresp = core.s_axil_rresp_o;
	out->rvalid = core.s_axil_rvalid_o;
	out->mem_araddr = core.m_axi_araddr_o;
	out->mem_arlen = core.m_axi_arlen_o;
	out->mem_arsize = core.m_axi_arsize_o;
	out->mem_arburst = core.m_axi_arburst_o;
	out->mem_arvalid = core.m_axi_arvalid_o;
	out->mem_rready = core.m_axi_rready_o;
	out->irq = core.irq_o;
	out->underflow = core.underflow_o;
	out->stuck = core.stuck_o;
	out->scl_low = core.ddc_scl_low_o;
	out->sda_low = core.ddc_sda_low_o;
	core.clk_bus_i = 1;
	design->eval();
}

void design_pixel_cycle(design *design)
{
	design->core.clk_pix_i = 0;
	design->eval();
	design->core.clk_pix_i = 1;
	design->eval();
}

uint32_t design_pins(const design *design)
{
	const Vvga_core &core = design->core;
	uint32_t colour = core.red_o << 16 | core.green_o << 8 | core.blue_o;

	return colour << (8 - DAC_BITS) | core.hsync_o * MONITOR_HSYNC |
	       core.vsync_o * MONITOR_VSYNC | core.blank_no * MONITOR_DE |
	       core.sync_no * MONITOR_SYNC_N;
}

uint32_t design_digital_pins([[maybe_unused]] const design *design)
{
#if HAS_DIGITAL
	const Vvga_core &core = design->core;

	return core.digital_rgb_o | core.digital_hsync_o * MONITOR_HSYNC |
	       core.digital_vsync_o * MONITOR_VSYNC | core.digital_de_o * MONITOR_DE;
#else
	return 0;
#endif
}
