// SPDX-License-Identifier: MIT
//
// Reads the word at a position from the ring buffer, says whether the fetch has written it yet,
// and releases the words before it. The RAM's data comes two clocks after position_i, and so do the
// outputs; on a bus of 32 bits they come a clock sooner, as vga_scan_align needs.

`default_nettype none

module vga_scan_read #(
  parameter int BusLog2   = 4,
  parameter int DepthLog2 = 10
) (
  input  wire                              clk_i,
  input  wire                              settled_i,   // position_i is this frame's
  input  wire                              keep_i,      // release nothing more

  input  wire  [31:0]                      written_i,   // position of the last word written
  output logic [31:0]                      released_o,  // no word before this is needed again
  output logic [DepthLog2-1:0]             ram_addr_o,

  input  wire                              visible_i,
  input  wire                              odd_i,
  input  wire  [vga_pkg::PositionBits-1:0] position_i,

  output logic                             visible_o,
  output logic                             odd_o,
  output logic                             missing_o,
  output logic [3:0]                       byte_o       // the low bits of the position
);

  localparam int WordBits = vga_pkg::PositionBits - BusLog2;

  logic [WordBits-1:0] word;
  logic [WordBits:0]   lead;
  logic                unused_bits;

  assign word = position_i[vga_pkg::PositionBits-1:BusLog2];
  // As a subtraction, the comparison is one carry chain and nothing else.
  assign lead        = {1'b0, written_i[WordBits-1:0]} - {1'b0, word};
  assign unused_bits = ^{written_i[31:WordBits], lead[WordBits-1:0]};

  assign ram_addr_o = word[DepthLog2-1:0];

  always_ff @(posedge clk_i) begin
    if (!settled_i) released_o <= '0;
    else if (!keep_i) released_o <= 32'(word);
  end

  vga_delay #(.Width(7), .Clocks(BusLog2 == 2 ? 1 : 2)) u_flags (
    .clk_i,
    .clear_i(1'b0),
    .data_i ({visible_i, odd_i, lead[WordBits], position_i[3:0]}),
    .data_o ({visible_o, odd_o, missing_o, byte_o})
  );

endmodule

`default_nettype wire
