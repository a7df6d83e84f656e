// SPDX-License-Identifier: MIT
//
// The HPS's reset and interrupt, the bitstream's mark, and the interfaces that are switched off.
// The preloader sets up the HPS's own pins and memory, so none of them appears in this design.

`default_nettype none

module cv_hps_system #(
  parameter int ResetMode = 0
) (
  input  wire  clk_i,
  input  wire  irq_i,   // f2h_irq0 bit 0, which is GIC SPI 40
  output logic reset_o  // One pulse as the HPS enters reset
);

  localparam logic [1:0] BridgeUnused = 2'd3;

  // "VGA" and the reset mode. The FPGA manager shows it at 0xFF706014, which a boot loader can read
  // under any bitstream, whereas the bridge may hang.
  localparam logic [31:0] Mark = 32'h5647_4100 + ResetMode;

  logic [31:0] unused_gp_out;
  logic running_async, running, running_q;

  cyclonev_hps_interface_clocks_resets u_clocks_resets (
    .f2h_cold_rst_req_n(1'b1),
    .f2h_warm_rst_req_n(1'b1),
    .f2h_dbg_rst_req_n(1'b1),
    .f2h_pending_rst_ack(1'b1),
    .h2f_rst_n(running_async)
  );

  vga_cdc_sync u_sync_running (
    .clk_i(clk_i),
    .data_i(running_async),
    .data_o(running)
  );

  // The edge rather than the level, so that the test card shows whatever state the HPS stays in.
  always_ff @(posedge clk_i) begin
    running_q <= running;
    reset_o   <= running_q && !running;
  end

  cyclonev_hps_interface_interrupts u_interrupts (.irq({63'd0, irq_i}));

  cyclonev_hps_interface_mpu_general_purpose u_mark (
    .gp_in (Mark),
    .gp_out(unused_gp_out)
  );

  cyclonev_hps_interface_fpga2hps u_fpga2hps (
    .port_size_config(BridgeUnused),
    .clk(clk_i),
    .awvalid(1'b0), .awid(8'd0), .awaddr(32'd0), .awlen(4'd0), .awsize(3'd0), .awburst(2'd0),
    .awlock(2'd0), .awcache(4'd0), .awprot(3'd0), .awuser(5'd0),
    .arvalid(1'b0), .arid(8'd0), .araddr(32'd0), .arlen(4'd0), .arsize(3'd0), .arburst(2'd0),
    .arlock(2'd0), .arcache(4'd0), .arprot(3'd0), .aruser(5'd0),
    .wvalid(1'b0), .wid(8'd0), .wdata(128'd0), .wstrb(16'd0), .wlast(1'b0),
    .bready(1'b0), .rready(1'b0)
  );

  cyclonev_hps_interface_hps2fpga u_hps2fpga (
    .port_size_config(BridgeUnused),
    .clk(clk_i),
    .awready(1'b0), .wready(1'b0), .arready(1'b0),
    .bvalid(1'b0), .bid(12'd0), .bresp(2'd0),
    .rvalid(1'b0), .rid(12'd0), .rdata(128'd0), .rresp(2'd0), .rlast(1'b0)
  );

  // These two have just the inputs that Platform Designer connects when they are off.
  cyclonev_hps_interface_tpiu_trace u_trace (.traceclk_ctl(1'b1));

  cyclonev_hps_interface_dbg_apb u_debug (
    .DBG_APB_DISABLE(1'b0),
    .P_CLK_EN(1'b0)
  );

  cyclonev_hps_interface_boot_from_fpga u_boot (
    .boot_from_fpga_ready(1'b0),
    .boot_from_fpga_on_failure(1'b0),
    .bsel_en(1'b0),
    .bsel(3'd1),
    .csel_en(1'b0),
    .csel(2'd1)
  );

endmodule

`default_nettype wire
