// SPDX-License-Identifier: MIT
//
// Watches the finished picture: marks the end of each frame, and reports its CRC and late pixels.
// The frame's results are valid from the clock after frame_end_o until the next one.

`default_nettype none

module vga_frame_stats #(
  parameter bit HasCrc = 1'b1
) (
  input  wire         clk_i,
  input  wire         running_i,
  input  wire         de_i,
  input  wire         vblank_i,
  input  wire         odd_row_i,     // of any line in the blanking that has begun
  input  wire         late_i,
  input  wire  [23:0] rgb_i,

  output logic        frame_end_o,
  output logic        odd_field_o,   // of the next frame, if interlaced
  output logic        frame_late_o,
  output logic [31:0] crc_o,
  output logic [9:0]  underflows_o   // since running_i rose; wraps
);

  logic vblank_q, any_late_q, late_q;

  always_ff @(posedge clk_i) begin
    vblank_q    <= vblank_i;
    frame_end_o <= running_i && vblank_i && !vblank_q;
    late_q      <= late_i;

    if (late_q) begin
      any_late_q   <= 1'b1;
      underflows_o <= underflows_o + 10'd1;
    end

    if (frame_end_o) begin
      // A field's lines all start at counts of one parity, in its blanking too.
      odd_field_o  <= !odd_row_i;
      frame_late_o <= any_late_q;
      any_late_q   <= 1'b0;
    end

    if (!running_i) begin
      late_q       <= 1'b0;
      any_late_q   <= 1'b0;
      frame_late_o <= 1'b0;
      underflows_o <= '0;
    end
  end

  generate
    if (HasCrc) begin : gen_crc
      vga_crc u_crc (
        .clk_i, .enable_i(running_i), .de_i, .rgb_i, .frame_end_i(frame_end_o), .crc_o
      );
    end else begin : gen_no_crc
      logic unused_pixels;

      assign crc_o         = '0;
      assign unused_pixels = ^{de_i, rgb_i};
    end
  endgenerate

endmodule

`default_nettype wire
