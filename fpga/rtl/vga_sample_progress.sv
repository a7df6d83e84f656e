// SPDX-License-Identifier: MIT
//
// Compares the scan with the fetch: whether a column's last byte has been written, and which words
// are needed no more. Words are written in order, so the last one stands for all that it mixes.
//
// missing_o comes two clocks after the inputs.

`default_nettype none

module vga_sample_progress #(
  parameter bit SlotsOnly = 1'b0,
  parameter int BusLog2   = 4,
  parameter int DepthLog2 = 10   // see vga_plane_fetch
) (
  input  wire                              clk_i,
  input  wire                              enable_i,
  input  wire                              settled_i,   // line_i is this frame's, which goes on
  input  wire                              slotted_i,
  input  wire                              keep_i,      // release nothing more

  input  wire  [vga_pkg::PositionBits-1:0] line_i,
  input  wire  [13:0]                      offset_i,
  input  wire  [31:0]                      written_i,   // position of the last word written
  output logic [31:0]                      released_o,  // see vga_plane_fetch
  output logic                             missing_o
);

  localparam int WordBits = vga_pkg::PositionBits - BusLog2;
  localparam int SlotLog2 = DepthLog2 - 1;
  localparam int SlotBits = WordBits - SlotLog2;
  // The fetch spares the word before the one released. Only 32 bits are too few to hold the rest
  // of what a column needs.
  localparam int Spare = BusLog2 == 2 ? 1 : 0;

  logic [WordBits-1:0] word_q1;
  logic [WordBits:0]   lead;
  logic                keep_q1, settled_q1;
  logic                unused_bits;

  // As a subtraction, the comparison is one carry chain and nothing else.
  assign lead        = {1'b0, written_i[WordBits-1:0]} - {1'b0, word_q1};
  assign unused_bits = ^{written_i[31:WordBits], lead[WordBits-1:0]};

  always_ff @(posedge clk_i) begin
    // With enable_i in it, chroma has a settled_q1 of its own, which can lie near what it clears.
    {keep_q1, settled_q1} <= {keep_i, settled_i && enable_i};
    if (enable_i) begin
      word_q1   <= WordBits'((line_i + vga_pkg::PositionBits'(offset_i)) >> BusLog2);
      if (SlotsOnly) word_q1[WordBits-1:SlotLog2] <= line_i[SlotLog2+BusLog2+:SlotBits];
      missing_o <= lead[WordBits];
    end

    if (!keep_q1) begin
      released_o <= 32'(WordBits'(word_q1 - WordBits'(slotted_i ? 0 : Spare)));
      if (slotted_i) released_o[SlotLog2-1:0] <= '0;
    end
    if (!settled_q1) released_o <= '0;
  end

endmodule

`default_nettype wire
