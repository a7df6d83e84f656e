// SPDX-License-Identifier: MIT
//
// The programmable pixel clock: AXI4-Lite registers, their sequencer and the PLL. Every access is
// answered at once, whatever the PLL does. BREADY and RREADY are taken to be high.

`default_nettype none

module cv_pixel_clock #(
  parameter int ResetMode = 0
) (
  input  wire  clk_bus_i,
  input  wire  rst_ni,
  input  wire  restart_i,   // Returns to ResetMode's clock
  output logic starting_o,  // High until it has, or has timed out with the clock off

  input  wire  [11:0] addr_i,
  input  wire         awvalid_i,
  output logic        awready_o,
  input  wire  [31:0] wdata_i,
  input  wire  [ 3:0] wstrb_i,
  input  wire         wvalid_i,
  output logic        wready_o,
  output logic        bvalid_o,
  input  wire         arvalid_i,
  output logic        arready_o,
  output logic [31:0] rdata_o,
  output logic        rvalid_o,

  input  wire  clk_50_i,
  output logic clk_pix_o,
  output logic locked_o
);

  logic [31:0] reg_wdata, reg_rdata, access_data, mgmt_writedata;
  logic [11:0] reg_addr;
  logic [5:0] access_address, mgmt_address;
  logic [1:0] unused_bresp, unused_rresp;
  logic reg_write, reg_read, access_start, access_read, access_busy, pll_reset, locked_async;
  logic mgmt_reset, mgmt_read, mgmt_write, mgmt_waitrequest, unused_idle;

  vga_axil_slave u_axil (
    .clk_i(clk_bus_i),
    .rst_ni(rst_ni),
    .s_axil_awaddr_i(addr_i),
    .s_axil_awvalid_i(awvalid_i),
    .s_axil_awready_o(awready_o),
    .s_axil_wdata_i(wdata_i),
    .s_axil_wstrb_i(wstrb_i),
    .s_axil_wvalid_i(wvalid_i),
    .s_axil_wready_o(wready_o),
    .s_axil_bresp_o(unused_bresp),
    .s_axil_bvalid_o(bvalid_o),
    .s_axil_bready_i(1'b1),
    .s_axil_araddr_i(addr_i),
    .s_axil_arvalid_i(arvalid_i),
    .s_axil_arready_o(arready_o),
    .s_axil_rdata_o(rdata_o),
    .s_axil_rresp_o(unused_rresp),
    .s_axil_rvalid_o(rvalid_o),
    .s_axil_rready_i(1'b1),
    .idle_o(unused_idle),
    .write_o(reg_write),
    .read_o(reg_read),
    .addr_o(reg_addr),
    .wdata_o(reg_wdata),
    .rdata_i(reg_rdata)
  );

  cv_pll_sequencer #(
    .ResetMode(ResetMode)
  ) u_sequencer (
    .clk_i(clk_bus_i),
    .rst_ni(rst_ni),
    .restart_i(restart_i),
    .starting_o(starting_o),
    .write_i(reg_write),
    .read_i(reg_read),
    .addr_i(reg_addr),
    .wdata_i(reg_wdata),
    .rdata_o(reg_rdata),
    .mgmt_start_o(access_start),
    .mgmt_read_o(access_read),
    .mgmt_address_o(access_address),
    .mgmt_writedata_o(access_data),
    .mgmt_busy_i(access_busy),
    .pll_reset_o(pll_reset),
    .locked_i(locked_o)
  );

  cv_pll_access u_access (
    .clk_bus_i(clk_bus_i),
    .rst_ni(rst_ni),
    .start_i(access_start),
    .read_i(access_read),
    .address_i(access_address),
    .writedata_i(access_data),
    .busy_o(access_busy),
    .clk_50_i(clk_50_i),
    .mgmt_reset_o(mgmt_reset),
    .mgmt_address_o(mgmt_address),
    .mgmt_read_o(mgmt_read),
    .mgmt_write_o(mgmt_write),
    .mgmt_writedata_o(mgmt_writedata),
    .mgmt_waitrequest_i(mgmt_waitrequest)
  );

  cv_pixel_pll u_pixel_pll (
    .clk_50_i(clk_50_i),
    .reset_i(pll_reset),
    .clk_pix_o(clk_pix_o),
    .locked_o(locked_async),
    .mgmt_reset_i(mgmt_reset),
    .mgmt_address_i(mgmt_address),
    .mgmt_read_i(mgmt_read),
    .mgmt_write_i(mgmt_write),
    .mgmt_writedata_i(mgmt_writedata),
    .mgmt_waitrequest_o(mgmt_waitrequest)
  );

  vga_cdc_sync u_sync_locked (
    .clk_i(clk_bus_i),
    .data_i(locked_async),
    .data_o(locked_o)
  );

endmodule

`default_nettype wire
