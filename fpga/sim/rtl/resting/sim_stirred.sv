// SPDX-License-Identifier: MIT
// Whether a pipeline of that many clocks, with no feedback and this input, needs its next edge.
module sim_stirred #(
    parameter int Width  = 1,
    parameter int Clocks = 3  // at least 3
) (
    input  logic             clk_i,
    input  logic [Width-1:0] data_i,
    output logic             stirred_o
);

  logic [Width-1:0] data_q;
  logic [Clocks-2:0] changed_q;

  assign stirred_o = data_i != data_q || changed_q != '0;

  always_ff @(posedge clk_i) begin
    data_q    <= data_i;
    changed_q <= {changed_q[Clocks-3:0], data_i != data_q};
  end

endmodule
