// SPDX-License-Identifier: GPL-2.0-or-later
//
// In cv_pixel_clock or cv_hdmi: its register port obeys AXI4-Lite and answers, whatever the PLL or
// the chip does.

logic powered;

reset_rules u_reset (.clk_i(clk_bus_i), .rst_ni, .powered_o(powered));

// With BREADY and RREADY tied high, as cv_bridge_adapter expects. It uses no response code.
axil_rules axil (
  .clk_i(clk_bus_i), .rst_ni,
  .awaddr_i(addr_i), .awvalid_i, .awready_i(awready_o), .wdata_i, .wstrb_i, .wvalid_i,
  .wready_i(wready_o), .bresp_i(2'b00), .bvalid_i(bvalid_o), .bready_i(1'b1),
  .araddr_i(addr_i), .arvalid_i, .arready_i(arready_o),
  .rdata_i(rdata_o), .rresp_i(2'b00), .rvalid_i(rvalid_o), .rready_i(1'b1)
);
