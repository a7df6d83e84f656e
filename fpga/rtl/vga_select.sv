// SPDX-License-Identifier: MIT
//
// The input whose bit in choice_i is set, or 0, two clocks later. A register's own clear does the
// gating, which leaves a LUT for every five ways where a multiplexer needs one for every three.

`default_nettype none

module vga_select #(
  parameter int Width = 8,
  parameter int Ways  = 2
) (
  input  wire                   clk_i,
  input  wire  [Ways-1:0]       choice_i,
  input  wire  [Ways*Width-1:0] data_i,
  output logic [Width-1:0]      data_o
);

  logic [Ways*Width-1:0] gated_q;
  logic [Width-1:0]      chosen;

  always_comb begin
    chosen = '0;
    for (int w = 0; w < Ways; w++) chosen = chosen | gated_q[Width*w+:Width];
  end

  always_ff @(posedge clk_i) begin
    gated_q <= '0;
    for (int w = 0; w < Ways; w++) begin
      if (choice_i[w]) gated_q[Width*w+:Width] <= data_i[Width*w+:Width];
    end
    data_o <= chosen;
  end

endmodule

`default_nettype wire
