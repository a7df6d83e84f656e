// SPDX-License-Identifier: MIT
//
// Mixes one channel of four pixels: along each of two lines, and then between those. The lines come
// by the bank that they are in; see vga_line_pair.
//
// mixed_o comes 2 vga_pkg::LerpClocks after the pixels, and bank_weight_i half as long after
// them. ignored_i comes a clock before that.

`default_nettype none

module vga_bilinear (
  input  wire         clk_i,
  input  wire  [15:0] pixel_i,          // bank 1, bank 0
  input  wire  [15:0] before_i,
  input  wire  [6:0]  before_weight_i,
  input  wire  [1:0]  ignored_i,        // banks of no weight, whose pixels may be unknown
  input  wire  [7:0]  bank_weight_i,    // of bank 1
  output logic [7:0]  mixed_o
);

  logic [15:0] along;

  genvar b;
  generate
    for (b = 0; b < 2; b++) begin : gen_bank
      vga_lerp u_along (
        .clk_i, .a_i(pixel_i[8*b+:8]), .b_i(before_i[8*b+:8]), .weight_i(before_weight_i),
        .clear_i(ignored_i[b]), .mixed_o(along[8*b+:8])
      );
    end
  endgenerate

  vga_lerp #(.WeightBits(8)) u_between (
    .clk_i, .a_i(along[7:0]), .b_i(along[15:8]), .weight_i(bank_weight_i),
    .clear_i(1'b0), .mixed_o
  );

endmodule

`default_nettype wire
