// SPDX-License-Identifier: MIT
//
// Cuts a pixel out of the word that has its last byte. A pixel may begin in the 32 bits before,
// which were read for an earlier one. Two clocks after word_i, bytes_o has it in its top bytes.

`default_nettype none

module vga_scan_align #(
  parameter int BusLog2 = 4
) (
  input  wire                     clk_i,
  input  wire                     enable_i,
  input  wire  [1:0]              extra_bytes_i,  // see vga_pixel_size

  input  wire                     visible_i,
  input  wire                     odd_i,
  input  wire  [3:0]              byte_i,         // the low bits of the last byte's position
  input  wire  [(8<<BusLog2)-1:0] word_i,
  input  wire                     bad_i,          // word_i has not come, or came with an error

  output logic                    visible_o,
  output logic                    late_o,
  output logic                    odd_o,
  output logic [31:0]             bytes_o
);

  // 1. Pick the 32 bits that have the last byte, and keep the end of the ones before.

  logic [31:0] dword_q1;
  logic [23:0] before_q1;
  logic [2:0]  byte_q1;
  logic [1:0]  lane;
  logic        visible_q1, odd_q1, bad_q1, before_bad_q1, spans_q1;

  assign lane = byte_i[3:2] & 2'((1 << (BusLog2 - 2)) - 1);

  always_ff @(posedge clk_i) begin
    visible_q1 <= visible_i;
    if (enable_i) begin
      dword_q1 <= word_i[32*lane+:32];
      bad_q1   <= bad_i;
      spans_q1 <= byte_i[1:0] < extra_bytes_i;
      byte_q1  <= byte_i[2:0];
      odd_q1   <= odd_i;
      if (byte_i[2] != byte_q1[2]) begin
        before_q1     <= dword_q1[31:8];
        before_bad_q1 <= bad_q1;
      end
    end
  end

  // 2. Shift the last byte to the top.

  logic [55:0] both;

  assign both = {dword_q1, before_q1};

  always_ff @(posedge clk_i) begin
    visible_o <= visible_q1;
    late_o    <= visible_q1 && (bad_q1 || (spans_q1 && before_bad_q1));
    if (enable_i) begin
      bytes_o <= both[8*byte_q1[1:0]+:32];
      odd_o   <= odd_q1;
    end
  end

endmodule

`default_nettype wire
