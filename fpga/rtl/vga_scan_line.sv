// SPDX-License-Identifier: MIT
//
// The next row that a plane shows, and the position where its source line starts. This is worked
// out while the row before is shown. After start_i, valid_o offers each row until next_i.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_scan_line #(
  parameter bit HasScaler = 1'b1,
  parameter int BusLog2   = 4
) (
  input  wire                              clk_i,
  input  wire                              start_i,  // on the last clock of stop_i
  input  wire                              stop_i,
  input  vga_regs_pkg::plane_t             plane_i,
  input  wire                              interlace_i,
  input  wire                              odd_field_i,

  output logic                             valid_o,
  output logic [11:0]                      row_o,
  output logic [vga_pkg::PositionBits-1:0] position_o,
  input  wire                              next_i
);

  localparam int WordBits = vga_pkg::PositionBits - BusLog2;
  localparam int LineBits = 15 - BusLog2;

  logic [WordBits-1:0] word_q;
  logic [BusLog2-1:0]  byte_q;
  logic [LineBits-1:0] last_word_q;
  logic                start_q, used_q, advance;
  logic                unused_fresh;

  assign position_o = {word_q, byte_q};

  vga_row_walker #(.HasScaler(HasScaler)) u_walker (
    .clk_i, .stop_i, .start_i(start_q), .plane_i, .interlace_i, .odd_field_i,
    .valid_o, .row_o, .fresh_o(unused_fresh), .next_i, .advance_o(advance)
  );

  always_ff @(posedge clk_i) begin
    start_q     <= start_i;
    last_word_q <= LineBits'((15'(byte_q) + 15'(plane_i.line.last_byte)) >> BusLog2);

    if (next_i) used_q <= 1'b1;
    // A line that only the other field shows was not fetched, and takes no room.
    if (advance) begin
      if (used_q) word_q <= word_q + WordBits'(last_word_q) + 1'b1;
      byte_q <= byte_q + plane_i.line.pitch[BusLog2-1:0];
      used_q <= 1'b0;
    end

    if (stop_i) begin
      word_q <= WordBits'(1);
      byte_q <= plane_i.address[BusLog2-1:0];
      used_q <= 1'b0;
    end
  end

endmodule
