// SPDX-License-Identifier: MIT
//
// Reads the word at a position from the ring buffer, says whether the fetch has written it yet,
// and releases the words before it. The outputs come with the RAM's data, three clocks after
// position_i.

`default_nettype none

module vga_scan_read #(
  parameter int BusLog2   = 4,
  parameter int DepthLog2 = 10
) (
  input  wire                              clk_i,
  input  wire                              enable_i,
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

  // 1. Address the word, and compare it with the last one written.

  logic [3:0] byte_q1;
  logic       visible_q1, odd_q1, missing_q1;

  always_ff @(posedge clk_i) begin
    visible_q1 <= visible_i;
    if (enable_i) begin
      ram_addr_o <= word[DepthLog2-1:0];
      missing_q1 <= lead[WordBits];
      byte_q1    <= position_i[3:0];
      odd_q1     <= odd_i;
    end

    if (!settled_i) released_o <= '0;
    else if (!keep_i) released_o <= 32'(word);
  end

  // 2 and 3. Wait for the RAM.

  logic [3:0] byte_q2;
  logic       visible_q2, odd_q2, missing_q2;

  always_ff @(posedge clk_i) begin
    visible_q2 <= visible_q1;
    visible_o  <= visible_q2;
    if (enable_i) begin
      {missing_q2, byte_q2, odd_q2} <= {missing_q1, byte_q1, odd_q1};
      {missing_o, byte_o, odd_o}    <= {missing_q2, byte_q2, odd_q2};
    end
  end

endmodule

`default_nettype wire
