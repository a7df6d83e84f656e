// SPDX-License-Identifier: MIT
//
// Cuts a pixel out of the word that has its last byte. A pixel may begin in the 32 bits before,
// which were read for an earlier one. Two clocks after visible_i, bytes_o has it in its top bytes;
// it changes for visible pixels only.
//
// word_i comes with the other inputs, or a clock after them if it has only 32 bits.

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
  input  wire                     missing_i,
  input  wire  [8<<BusLog2:0]     word_i,         // the top bit marks a bus error

  output logic                    visible_o,
  output logic                    late_o,
  output logic                    odd_o,
  output logic [31:0]             bytes_o
);

  // 1. Pick the 32 bits that have the last byte, and keep the end of the ones before.

  logic [31:0] dword;
  logic [23:0] before_q1;
  logic [2:0]  byte_q1;
  logic        visible_q1, odd_q1, missing_q1, before_bad_q1, spans_q1, error, bad;
  logic        unused_lane;

  assign bad         = missing_q1 || error;
  assign unused_lane = byte_i[3];

  generate
    if (BusLog2 == 2) begin : gen_whole
      assign {error, dword} = word_i;
    end else begin : gen_lanes
      always_ff @(posedge clk_i) begin
        if (enable_i) {error, dword} <= {word_i[8<<BusLog2], word_i[32*byte_i[BusLog2-1:2]+:32]};
      end
    end
  endgenerate

  always_ff @(posedge clk_i) begin
    visible_q1 <= visible_i;
    if (enable_i) begin
      missing_q1 <= missing_i;
      spans_q1   <= byte_i[1:0] < extra_bytes_i;
      byte_q1    <= byte_i[2:0];
      odd_q1     <= odd_i;
      if (byte_i[2] != byte_q1[2]) begin
        before_q1     <= dword[31:8];
        before_bad_q1 <= bad;
      end
    end
  end

  // 2. Shift the last byte to the top.

  logic [55:0] both;

  assign both = {dword, before_q1};

  always_ff @(posedge clk_i) begin
    visible_o <= visible_q1;
    late_o    <= visible_q1 && (bad || (spans_q1 && before_bad_q1));
    if (visible_q1) begin
      bytes_o <= both[8*byte_q1[1:0]+:32];
      odd_o   <= odd_q1;
    end
  end

endmodule

`default_nettype wire
