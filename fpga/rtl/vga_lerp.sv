// SPDX-License-Identifier: MIT
//
// a + (b - a) weight / 128, rounded to nearest. With a weight of 0, b may be unknown.
//
// mixed_o comes vga_pkg::LerpClocks after the inputs, and is 0 a clock after clear_i.

`default_nettype none

module vga_lerp #(
  parameter int WeightBits = 7
) (
  input  wire                   clk_i,
  input  wire  [7:0]            a_i,
  input  wire  [7:0]            b_i,
  input  wire  [WeightBits-1:0] weight_i,  // up to 128
  input  wire                   clear_i,
  output logic [7:0]            mixed_o
);

  logic [WeightBits+9:0] product_q3;
  logic [WeightBits:0]   weight_q1;
  logic [8:0]            difference_q1;
  logic [8:0]            step_q4;  // in halves; its own stage, as the DSP block may be far away
  logic [7:0]            a_q1, a_q2, a_q3, a_q4;

  vga_multiply #(.WidthA(9), .WidthB(WeightBits + 1)) u_multiply (
    .clk_i, .a_i(difference_q1), .b_i(weight_q1), .product_o(product_q3)
  );

  always_ff @(posedge clk_i) begin
    {a_q4, a_q3, a_q2, a_q1} <= {a_q3, a_q2, a_q1, a_i};

    difference_q1 <= weight_i == 0 ? '0 : 9'(b_i) - 9'(a_i);
    weight_q1     <= {1'b0, weight_i};
    step_q4       <= 9'(product_q3 >> 6);
    mixed_o       <= clear_i ? '0 : 8'(({a_q4, 1'b1} + step_q4) >> 1);
  end

endmodule

`default_nettype wire
