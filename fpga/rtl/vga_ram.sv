// SPDX-License-Identifier: MIT
//
// Block RAM with a write port on one clock and a read port on another. Read data comes two clocks
// after its address, and is undefined for a word that is being written.
//
// All of the core's large memories are this module. Replace it to use a vendor's primitive.

`default_nettype none

module vga_ram #(
  parameter int Width     = 8,
  parameter int DepthLog2 = 8
) (
  input  wire                  clk_write_i,
  input  wire                  write_i,
  input  wire  [DepthLog2-1:0] write_addr_i,
  input  wire  [Width-1:0]     write_data_i,

  input  wire                  clk_read_i,
  input  wire  [DepthLog2-1:0] read_addr_i,
  output logic [Width-1:0]     read_data_o
);

  logic [Width-1:0] words[0:(1 << DepthLog2)-1] /* synthesis ramstyle = "no_rw_check" */;
  logic [Width-1:0] read_q;

  always_ff @(posedge clk_write_i) begin
    if (write_i) words[write_addr_i] <= write_data_i;
  end

  always_ff @(posedge clk_read_i) begin
    read_q      <= words[read_addr_i];
    read_data_o <= read_q;
  end

endmodule

`default_nettype wire
