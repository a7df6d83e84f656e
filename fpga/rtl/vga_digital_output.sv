// SPDX-License-Identifier: MIT
//
// The last stage for an HDMI or DVI transmitter or a panel: the whole picture at 8 bits a colour,
// and separate syncs. While running_i is low the syncs are inactive and the colours black.

`default_nettype none

module vga_digital_output (
  input  wire         clk_i,
  input  wire         running_i,
  input  wire         hsync_high_i,
  input  wire         vsync_high_i,

  input  wire  [23:0] rgb_i,
  input  wire         de_i,
  input  wire         hsync_i,
  input  wire         vsync_i,

  output logic [23:0] rgb_o,
  output logic        de_o,
  output logic        hsync_o,
  output logic        vsync_o
);

  always_ff @(posedge clk_i) begin
    rgb_o   <= running_i ? rgb_i : '0;
    de_o    <= running_i && de_i;
    hsync_o <= (running_i && hsync_i) == hsync_high_i;
    vsync_o <= (running_i && vsync_i) == vsync_high_i;
  end

endmodule

`default_nettype wire
