// SPDX-License-Identifier: MIT
//
// AXI4-Lite to a register strobe, one access at a time. Every access is answered OKAY a fixed
// number of clocks after it is accepted, so nothing behind this module can stall the bus.
//
// write_o is a one-clock strobe with addr_o and wdata_o; writes of less than a word give none.
// read_o is a one-clock strobe with addr_o; rdata_i must be valid from the next clock until idle_o.
// When both wait, reads and writes take turns.

`default_nettype none

module vga_axil_slave (
  input  wire         clk_i,
  input  wire         rst_ni,

  input  wire  [11:0] s_axil_awaddr_i,
  input  wire         s_axil_awvalid_i,
  output logic        s_axil_awready_o,
  input  wire  [31:0] s_axil_wdata_i,
  input  wire  [3:0]  s_axil_wstrb_i,
  input  wire         s_axil_wvalid_i,
  output logic        s_axil_wready_o,
  output logic [1:0]  s_axil_bresp_o,
  output logic        s_axil_bvalid_o,
  input  wire         s_axil_bready_i,
  input  wire  [11:0] s_axil_araddr_i,
  input  wire         s_axil_arvalid_i,
  output logic        s_axil_arready_o,
  output logic [31:0] s_axil_rdata_o,
  output logic [1:0]  s_axil_rresp_o,
  output logic        s_axil_rvalid_o,
  input  wire         s_axil_rready_i,

  output logic        idle_o,
  output logic        write_o,
  output logic        read_o,
  output logic [11:0] addr_o,
  output logic [31:0] wdata_o,
  input  wire  [31:0] rdata_i
);

  logic busy_q, wrote_last_q;
  logic unused_byte_address;

  assign s_axil_wready_o     = s_axil_awready_o;
  assign s_axil_bresp_o      = 2'b00;
  assign s_axil_rresp_o      = 2'b00;
  assign s_axil_rdata_o      = rdata_i;
  assign idle_o              = !busy_q;
  assign wdata_o             = s_axil_wdata_i;  // which the master holds until write_o
  assign read_o              = s_axil_arready_o;
  assign unused_byte_address = ^{s_axil_awaddr_i[1:0], s_axil_araddr_i[1:0]};

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      busy_q           <= 1'b0;
      wrote_last_q     <= 1'b0;
      write_o          <= 1'b0;
      s_axil_awready_o <= 1'b0;
      s_axil_arready_o <= 1'b0;
      s_axil_bvalid_o  <= 1'b0;
      s_axil_rvalid_o  <= 1'b0;
    end else if (busy_q) begin
      write_o          <= 1'b0;
      s_axil_awready_o <= 1'b0;
      s_axil_arready_o <= 1'b0;
      s_axil_bvalid_o  <= s_axil_awready_o || (s_axil_bvalid_o && !s_axil_bready_i);
      s_axil_rvalid_o  <= s_axil_arready_o || (s_axil_rvalid_o && !s_axil_rready_i);
      busy_q <= !(s_axil_bvalid_o && s_axil_bready_i) && !(s_axil_rvalid_o && s_axil_rready_i);
    end else if (s_axil_awvalid_i && s_axil_wvalid_i && !(s_axil_arvalid_i && wrote_last_q)) begin
      busy_q           <= 1'b1;
      wrote_last_q     <= 1'b1;
      write_o          <= &s_axil_wstrb_i;
      s_axil_awready_o <= 1'b1;
      addr_o           <= {s_axil_awaddr_i[11:2], 2'b00};
    end else if (s_axil_arvalid_i) begin
      busy_q           <= 1'b1;
      wrote_last_q     <= 1'b0;
      s_axil_arready_o <= 1'b1;
      addr_o           <= {s_axil_araddr_i[11:2], 2'b00};
    end
  end

endmodule

`default_nettype wire
