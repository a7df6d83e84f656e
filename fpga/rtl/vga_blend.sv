// SPDX-License-Identifier: MIT
//
// Puts a plane's pixel over what lies below, by the blend modes of docs/registers.md.
//
// rgb_o comes vga_pkg::BlendClocks after the plane's pixel. What lies below is needed only once
// the weights are known, and comes vga_pkg::WeightClocks after it.

`default_nettype none

module vga_blend (
  input  wire         clk_i,
  input  wire  [1:0]  mode_i,
  input  wire  [7:0]  plane_alpha_i,
  input  wire         visible_i,
  input  wire  [31:0] argb_i,
  input  wire  [23:0] below_i,
  output logic [23:0] rgb_o
);

  logic [7:0]  alpha_q4, above_weight_q5, below_weight_q5;
  logic [23:0] above_q5;
  logic [7:0]  pixel_alpha_q1;
  logic [4:1]  visible_q;

  vga_fraction u_alpha (.clk_i, .a_i(pixel_alpha_q1), .b_i(plane_alpha_i), .result_o(alpha_q4));

  vga_delay #(.Width(24), .Clocks(vga_pkg::WeightClocks)) u_colour (
    .clk_i, .clear_i(1'b0), .data_i(argb_i[23:0]), .data_o(above_q5)
  );

  always_ff @(posedge clk_i) begin
    visible_q       <= {visible_q[3:1], visible_i};
    pixel_alpha_q1  <= mode_i == vga_regs_pkg::BlendNone ? 8'hff : argb_i[31:24];
    above_weight_q5 <= mode_i == vga_regs_pkg::BlendCoverage ? alpha_q4 : plane_alpha_i;
    below_weight_q5 <= ~alpha_q4;
    if (!visible_q[4]) begin
      above_weight_q5 <= 8'h00;
      below_weight_q5 <= 8'hff;
    end
  end

  genvar c;
  generate
    for (c = 0; c < 3; c++) begin : gen_channel
      logic [7:0] above_q8, below_q8;
      logic [8:0] sum;

      vga_fraction u_above (
        .clk_i, .a_i(above_q5[8*c+:8]), .b_i(above_weight_q5), .result_o(above_q8)
      );
      vga_fraction u_below (
        .clk_i, .a_i(below_i[8*c+:8]), .b_i(below_weight_q5), .result_o(below_q8)
      );

      assign sum = 9'(above_q8) + 9'(below_q8);

      always_ff @(posedge clk_i) rgb_o[8*c+:8] <= sum[8] ? 8'hff : sum[7:0];
    end
  endgenerate

endmodule

`default_nettype wire
