// SPDX-License-Identifier: MIT
//
// a b / 255, rounded to nearest, in three clocks. Multiplying by 257 b + 1/2 in place of b, and
// dividing by 65536, is near enough for every pair to round the same way.

`default_nettype none

module vga_fraction (
  input  wire        clk_i,
  input  wire  [7:0] a_i,
  input  wire  [7:0] b_i,
  output logic [7:0] result_o
);

  logic [26:0] product;

  vga_multiply #(.WidthB(18)) u_multiply (
    .clk_i, .a_i({1'b0, a_i}), .b_i({1'b0, b_i, b_i, 1'b1}), .product_o(product)
  );

  always_ff @(posedge clk_i) result_o <= 8'((9'(product >> 16) + 9'd1) >> 1);

endmodule

`default_nettype wire
