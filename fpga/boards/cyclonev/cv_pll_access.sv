// SPDX-License-Identifier: MIT
//
// Carries one access at a time from the bus clock to the PLL Reconfig core's 50 MHz clock. Each
// of that core's inputs comes straight from a register here.
//
// Pulse start_i only while busy_o is low. busy_o is then high from the next clock until the core
// has taken the access, which may be never. Read data is dropped.

`default_nettype none

module cv_pll_access (
  input  wire         clk_bus_i,
  input  wire         rst_ni,       // Straight from a register, and low for eight clocks or more
  input  wire         start_i,
  input  wire         read_i,
  input  wire  [ 5:0] address_i,
  input  wire  [31:0] writedata_i,
  output logic        busy_o,

  input  wire         clk_50_i,
  output logic        mgmt_reset_o,
  output logic [ 5:0] mgmt_address_o,
  output logic        mgmt_read_o,
  output logic        mgmt_write_o,
  output logic [31:0] mgmt_writedata_o,
  input  wire         mgmt_waitrequest_i
);

  // An access is under way while request_q and ack_q differ.
  logic request_q, request_50, ack_q, ack_bus, rst_50_n, load_q, loaded_q, is_read, idle;

  assign busy_o = request_q != ack_bus;

  always_ff @(posedge clk_bus_i) request_q <= rst_ni && (request_q ^ start_i);

  vga_cdc_sync u_reset (.clk_i(clk_50_i), .data_i(rst_ni), .data_o(rst_50_n));
  vga_cdc_sync u_request (.clk_i(clk_50_i), .data_i(request_q), .data_o(request_50));
  vga_cdc_sync u_ack (.clk_i(clk_bus_i), .data_i(ack_q), .data_o(ack_bus));

  vga_cdc_word #(
    .Width(39)
  ) u_word (
    .clk_src_i(clk_bus_i),
    .sample_i(start_i),
    .data_i({read_i, address_i, writedata_i}),
    .clk_dst_i(clk_50_i),
    .clear_i(mgmt_reset_o),
    .load_i(load_q),
    .data_o({is_read, mgmt_address_o, mgmt_writedata_o})
  );

  assign idle = !(load_q || loaded_q || mgmt_read_o || mgmt_write_o);

  always_ff @(posedge clk_50_i) begin
    mgmt_reset_o <= !rst_50_n;
    load_q <= idle && request_50 != ack_q;
    loaded_q <= load_q;

    if (loaded_q) begin
      {mgmt_read_o, mgmt_write_o} <= {is_read, !is_read};
    end else if ((mgmt_read_o || mgmt_write_o) && !mgmt_waitrequest_i) begin
      {mgmt_read_o, mgmt_write_o} <= 2'b00;
      ack_q <= !ack_q;
    end

    if (!rst_50_n) {ack_q, load_q, loaded_q, mgmt_read_o, mgmt_write_o} <= 5'd0;
  end

endmodule

`default_nettype wire
