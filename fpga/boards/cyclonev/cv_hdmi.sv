// SPDX-License-Identifier: MIT
//
// Control of the DE10-Nano's HDMI chip: AXI4-Lite registers, the sequencer and its I2C bus. Every
// access is answered at once, whatever the chip does. BREADY and RREADY are taken to be high.

`default_nettype none

module cv_hdmi #(
  parameter int ResetMode = 0
) (
  input  wire  clk_i,         // 100 MHz
  input  wire  rst_ni,
  input  wire  soft_reset_i,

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

  input  wire  add_on_ni,     // These three are pins
  input  wire  scl_i,
  input  wire  sda_i,
  output logic scl_low_o,
  output logic sda_low_o,
  output logic plugged_o      // The chip answers, and sees a screen
);

  // 2.5 us, for 100 kHz on the bus
  localparam logic [7:0] TickLast = 8'd249;

  logic [7:0] clocks_q;
  logic tick_q, add_on_n, scl, sda;

  always_ff @(posedge clk_i) begin
    tick_q   <= clocks_q == TickLast;
    clocks_q <= clocks_q == TickLast || !rst_ni ? 8'd0 : clocks_q + 8'd1;
  end

  vga_cdc_sync u_sync_add_on (.clk_i, .data_i(add_on_ni), .data_o(add_on_n));
  vga_cdc_sync u_sync_scl (.clk_i, .data_i(scl_i), .data_o(scl));
  vga_cdc_sync u_sync_sda (.clk_i, .data_i(sda_i), .data_o(sda));

  logic [31:0] reg_wdata, reg_rdata, control;
  logic [23:0] wanted, transfer;
  logic [11:0] reg_addr;
  logic [7:0] table_register, table_value, value;
  logic [4:0] index;
  logic [1:0] unused_bresp, unused_rresp;
  logic reg_write, reg_read, update, busy, ready, round_no_ack, round_stuck, changed, table_last;
  logic request, served, start, done, no_ack, stuck, unused_control, unused_idle;

  assign unused_control = ^{control[31:14], control[7:6], control[3:2]};

  vga_axil_slave u_axil (
    .clk_i, .rst_ni,
    .s_axil_awaddr_i(addr_i), .s_axil_awvalid_i(awvalid_i), .s_axil_awready_o(awready_o),
    .s_axil_wdata_i(wdata_i), .s_axil_wstrb_i(wstrb_i),
    .s_axil_wvalid_i(wvalid_i), .s_axil_wready_o(wready_o),
    .s_axil_bresp_o(unused_bresp), .s_axil_bvalid_o(bvalid_o), .s_axil_bready_i(1'b1),
    .s_axil_araddr_i(addr_i), .s_axil_arvalid_i(arvalid_i), .s_axil_arready_o(arready_o),
    .s_axil_rdata_o(rdata_o), .s_axil_rresp_o(unused_rresp),
    .s_axil_rvalid_o(rvalid_o), .s_axil_rready_i(1'b1),
    .idle_o(unused_idle), .write_o(reg_write), .read_o(reg_read), .addr_o(reg_addr),
    .wdata_o(reg_wdata), .rdata_i(reg_rdata)
  );

  cv_hdmi_regs #(.ResetMode(ResetMode)) u_regs (
    .clk_i, .rst_ni, .soft_reset_i,
    .write_i(reg_write), .read_i(reg_read), .addr_i(reg_addr),
    .wdata_i(reg_wdata), .rdata_o(reg_rdata),
    .control_o(control), .update_o(update), .changed_i(changed),
    .state_i({!add_on_n, round_stuck, round_no_ack, plugged_o, ready, busy}),
    .request_o(request), .transfer_o(wanted),
    .served_i(served), .failed_i(no_ack || stuck), .value_i(value)
  );

  cv_hdmi_table u_table (
    .index_i(index),
    .enable_i(control[0]), .packets_i(control[1]), .repeat_log2_i(control[5:4]),
    .vic_i(control[13:8]),
    .register_o(table_register), .value_o(table_value), .last_o(table_last)
  );

  cv_hdmi_sequencer u_sequencer (
    .clk_i, .rst_ni, .tick_i(tick_q),
    .update_i(update), .busy_o(busy), .ready_o(ready), .plugged_o,
    .no_ack_o(round_no_ack), .stuck_o(round_stuck), .changed_o(changed),
    .index_o(index), .table_register_i(table_register), .table_value_i(table_value),
    .table_last_i(table_last),
    .request_i(request), .transfer_i(wanted), .served_o(served),
    .start_o(start), .transfer_o(transfer),
    .done_i(done), .no_ack_i(no_ack), .stuck_i(stuck), .value_i(value[7:6])
  );

  cv_i2c_master u_i2c (
    .clk_i, .rst_ni, .tick_i(tick_q),
    .start_i(start), .read_i(transfer[23]), .device_i(transfer[22:16]),
    .register_i(transfer[15:8]), .value_i(transfer[7:0]),
    .done_o(done), .no_ack_o(no_ack), .stuck_o(stuck), .value_o(value),
    .scl_i(scl), .sda_i(sda), .scl_low_o, .sda_low_o
  );

endmodule

`default_nettype wire
