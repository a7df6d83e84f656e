// SPDX-License-Identifier: MIT
//
// The next row that a plane shows, and the position where its source line starts. This is worked
// out while the row before is shown. After start_i, valid_o offers each row until next_i.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_scan_line #(
  parameter bit HasScaler = 1'b1,
  parameter bit HasShrink = 1'b0,
  parameter bit HasFilter = 1'b0,
  parameter bit Chroma    = 1'b0,
  parameter int BusLog2   = 4,
  parameter int DepthLog2 = 10     // see vga_plane_fetch
) (
  input  wire                              clk_i,
  input  wire                              start_i,       // at least on the last clock of stop_i
  input  wire                              stop_i,
  input  vga_regs_pkg::plane_t             plane_i,
  input  wire                              interlace_i,
  input  wire                              odd_field_i,

  output logic                             valid_o,
  output logic [11:0]                      row_o,
  output logic [vga_pkg::PositionBits-1:0] position_o,
  output logic [BusLog2-1:0]               upper_byte_o,  // where the slot before has its line
  output logic [6:0]                       weight_o,      // of that line, in 128ths
  input  wire                              next_i
);

  localparam int WordBits  = vga_pkg::PositionBits - BusLog2;
  localparam int LineBits  = 15 - BusLog2;
  localparam int SlotWords = 1 << (DepthLog2 - 1);

  logic [WordBits-1:0] word_q;
  logic [BusLog2-1:0]  byte_q;
  logic [LineBits-1:0] words_q;
  logic                start_q, used_q, carry_q, adds_one_q, slotted, offered, upper, next, advance;
  logic                spills, unused_fresh;

  assign position_o = {word_q, byte_q};
  assign slotted    = Chroma || (HasFilter && plane_i.control.filter_y);
  assign spills     = plane_i.line.last_byte[BusLog2-1:0] > ~byte_q;
  assign valid_o    = offered && !upper;
  assign next       = next_i || (offered && upper);

  vga_row_walker #(
    .HasScaler(HasScaler), .HasShrink(HasShrink), .HasFilter(HasFilter), .Chroma(Chroma),
    .Endless(Chroma)
  ) u_walker (
    .clk_i, .stop_i, .start_i(start_q), .plane_i, .interlace_i, .odd_field_i,
    .valid_o(offered), .row_o, .fresh_o(unused_fresh), .upper_o(upper), .weight_o,
    .next_i(next), .advance_o(advance)
  );

  always_ff @(posedge clk_i) begin
    start_q <= start_i;
    if (next) used_q <= 1'b1;

    // A line takes the words up to its last byte's, and that one, which is added a clock later.
    // A line that no row of this field shows was not fetched, and takes no room.
    adds_one_q <= advance && used_q && !slotted;
    carry_q    <= advance || slotted || spills;
    words_q    <= slotted ? LineBits'(SlotWords - 1) : LineBits'(plane_i.line.last_byte >> BusLog2);
    if (advance) words_q <= '0;
    if ((advance && used_q) || adds_one_q) begin
      word_q <= word_q + WordBits'(words_q) + WordBits'(carry_q);
    end

    if (advance) begin
      byte_q <= byte_q + BusLog2'(Chroma ? plane_i.chroma_line.pitch : plane_i.line.pitch);
      upper_byte_o <= byte_q;
      used_q       <= 1'b0;
    end

    if (stop_i) begin
      word_q       <= WordBits'(slotted ? SlotWords : 1);
      byte_q       <= BusLog2'(Chroma ? plane_i.chroma_address : plane_i.address);
      upper_byte_o <= '0;
      used_q       <= 1'b0;
      adds_one_q   <= 1'b0;
    end

    // Saying so spares their logic.
    if (Chroma) word_q[DepthLog2-2:0] <= '0;
  end

endmodule
