// SPDX-License-Identifier: MIT
//
// Whether two coordinates were equal a clock ago. The register is in the middle of the comparison,
// where it leaves two small LUTs' depth before it and one input after.

`default_nettype none

module vga_match (
  input  wire         clk_i,
  input  wire  [11:0] a_i,
  input  wire  [11:0] b_i,
  output logic        equal_o
);

  logic [1:0] halves_q;

  always_ff @(posedge clk_i) halves_q <= {a_i[11:6] == b_i[11:6], a_i[5:0] == b_i[5:0]};

  assign equal_o = &halves_q;

endmodule

`default_nettype wire
