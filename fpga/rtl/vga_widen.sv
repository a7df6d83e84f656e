// SPDX-License-Identifier: MIT
//
// A pixel as RGB888, for each narrow format that it may have. Bits repeat, so white stays white.

`default_nettype none

module vga_widen (
  input  wire  [15:0] word_i,
  input  wire  [7:0]  byte_i,
  output logic [95:0] rgb_o    // RGB332, XRGB4444, XRGB1555, RGB565
);

  logic [15:0] w;
  logic [7:0]  b;

  assign {w, b} = {word_i, byte_i};
  assign rgb_o  = {
    {2{b[7:5]}}, b[7:6], {2{b[4:2]}}, b[4:3], {4{b[1:0]}},
    {2{w[11:8]}}, {2{w[7:4]}}, {2{w[3:0]}},
    w[14:10], w[14:12], w[9:5], w[9:7], w[4:0], w[4:2],
    w[15:11], w[15:13], w[10:5], w[10:9], w[4:0], w[4:2]
  };

endmodule

`default_nettype wire
