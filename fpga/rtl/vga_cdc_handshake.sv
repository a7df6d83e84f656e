// SPDX-License-Identifier: MIT
//
// Clock crossing: paces vga_cdc_word. sample_o and load_o pulse in turn while wanted_i, a round
// trip of about four clocks on each side. What is sampled stays as it is until it has been loaded.
//
// Both sides must have been disabled together for three clocks of each before either is enabled.

`default_nettype none

module vga_cdc_handshake (
  input  wire  clk_src_i,
  input  wire  enable_src_i,
  input  wire  wanted_i,
  output logic sample_o,

  input  wire  clk_dst_i,
  input  wire  enable_dst_i,
  output logic load_o
);

  logic request_q, request_dst, ack_q, ack_src;

  always_ff @(posedge clk_src_i) begin
    sample_o  <= enable_src_i && wanted_i && !sample_o && ack_src == request_q;
    request_q <= enable_src_i && (request_q ^ sample_o);
  end

  always_ff @(posedge clk_dst_i) begin
    load_o <= enable_dst_i && !load_o && request_dst != ack_q;
    ack_q  <= enable_dst_i && (ack_q ^ load_o);
  end

  vga_cdc_sync u_request (.clk_i(clk_dst_i), .data_i(request_q), .data_o(request_dst));
  vga_cdc_sync u_ack (.clk_i(clk_src_i), .data_i(ack_q), .data_o(ack_src));

endmodule

`default_nettype wire
