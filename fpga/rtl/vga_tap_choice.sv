// SPDX-License-Identifier: MIT
//
// Tells vga_taps where each channel comes from, of the pixel and of the one before. choice_o comes
// a clock after the column's inputs, and has vga_pkg::TapWays bits for each, at most one set.

`default_nettype none

module vga_tap_choice #(
  parameter logic [15:0] Formats = '1
) (
  input  wire                           clk_i,
  input  wire  [3:0]                    format_i,
  input  wire                           none_i,       // choose nothing
  input  wire                           odd_i,        // see vga_sample_column
  input  wire                           next_pair_i,
  output logic [6*vga_pkg::TapWays-1:0] choice_o
);

  localparam int Ways = vga_pkg::TapWays;
  localparam int Rows = 20;

  // A digit names the byte for R, G and B, or Cr, Y and Cb: 0 to 7 of the line, 8 to b of Cb or
  // CbCr, c and d of Cr, and f for none. The pixel's three come first.
  localparam logic [24*Rows-1:0] Sources = {
    24'h634_210, 24'h674_250,                            // UYVY before the next pair, and odd
    24'h725_301, 24'h765_341,                            // YUYV likewise
    24'hd7b_c6a, 24'ha7b_869, 24'hb7a_968,               // YUV420, NV21, NV12
    24'h654_230, 24'h567_234, 24'h745_321, 24'h777_666,  // UYVY, BGR888, YUYV, C8
    {4{24'hfff_fff}}, 24'h765_432,                       // the narrow formats, RGB888
    {2{24'h456_012, 24'h654_210}}                        // BGR and RGB in 32 bits
  };

  logic [15:0]     is_q;  // one-hot
  logic [Rows-1:0] row;
  logic            is_yuyv, is_uyvy, plain_odd;

  assign is_yuyv   = is_q[vga_regs_pkg::FormatYuyv];
  assign is_uyvy   = is_q[vga_regs_pkg::FormatUyvy];
  assign plain_odd = odd_i && !next_pair_i;
  assign row       = {is_uyvy && next_pair_i, is_uyvy && plain_odd,
                      is_yuyv && next_pair_i, is_yuyv && plain_odd,
                      is_q[15:13], is_uyvy && !odd_i, is_q[11], is_yuyv && !odd_i, is_q[9:0]};

  always_ff @(posedge clk_i) is_q <= none_i ? '0 : Formats & (16'd1 << format_i);

  genvar c, w, r;
  generate
    for (c = 0; c < 6; c++) begin : gen_channel
      for (w = 0; w < Ways - 4; w++) begin : gen_byte
        logic [Rows-1:0] wanting;

        for (r = 0; r < Rows; r++) begin : gen_row
          assign wanting[r] = Sources[24*r+4*c+:4] == 4'(w) ? row[r] : 1'b0;
        end

        always_ff @(posedge clk_i) choice_o[Ways*c+w] <= wanting != 0;
      end

      // RGB565, XRGB1555, XRGB4444 and RGB332
      always_ff @(posedge clk_i) choice_o[Ways*(c+1)-4+:4] <= row[8:5];
    end
  endgenerate

endmodule

`default_nettype wire
