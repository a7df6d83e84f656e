// SPDX-License-Identifier: MIT
// Serves bursts of Width bits from a 128-bit port, a word a clock. Neither side's data can wait,
// so it has room for all that a core may ask for: 16 bursts of 16 words.
module sim_narrow_reads #(
    parameter int Width = 32
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic        asked_i,
    input  logic [31:0] araddr_i,
    input  logic [ 7:0] arlen_i,
    output logic [31:0] araddr_o,
    output logic [ 7:0] arlen_o,

    input  logic [    127:0] rdata_i,
    input  logic             rvalid_i,
    output logic [Width-1:0] rdata_o,
    output logic             rlast_o,
    output logic             rvalid_o
);

  localparam int Lanes = 128 / Width;

  // A burst's first and last words, counted from the start of its first wide word.
  logic [7:0] first, last, firsts[32], lasts[32], word, sent_q;
  logic [4:0] bursts_in_q, bursts_out_q;
  logic [127:0] words[512];
  logic [8:0] words_in_q, words_out_q;

  assign first    = 8'(araddr_i[3:0] / (Width / 8));
  assign last     = first + arlen_i;
  assign araddr_o = {araddr_i[31:4], 4'd0};
  assign arlen_o  = 8'(last / Lanes);

  assign word     = firsts[bursts_out_q] + sent_q;
  assign rvalid_o = words_out_q != words_in_q;
  assign rlast_o  = word == lasts[bursts_out_q];
  assign rdata_o  = words[words_out_q][Width*(word%Lanes)+:Width];

  always_ff @(posedge clk_i) begin
    if (asked_i) begin
      firsts[bursts_in_q] <= first;
      lasts[bursts_in_q]  <= last;
      bursts_in_q         <= bursts_in_q + 5'd1;
    end
    if (rvalid_i) begin
      words[words_in_q] <= rdata_i;
      words_in_q        <= words_in_q + 9'd1;
    end
    if (rvalid_o) begin
      sent_q <= rlast_o ? 8'd0 : sent_q + 8'd1;
      if (rlast_o) bursts_out_q <= bursts_out_q + 5'd1;
      if (rlast_o || word % Lanes == Lanes - 1) words_out_q <= words_out_q + 9'd1;
    end
    if (!rst_ni) {bursts_in_q, bursts_out_q, words_in_q, words_out_q, sent_q} <= '0;
  end

endmodule
