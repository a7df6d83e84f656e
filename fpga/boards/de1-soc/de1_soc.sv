// SPDX-License-Identifier: MIT
//
// The DE1-SoC with its own VGA socket: the top eight bits of an ADV7123, and no DDC.

`default_nettype none

module de1_soc #(
  parameter int ResetMode = 0
) (
  input  wire        clk1_50_i,
  input  wire        clk2_50_i,
  input  wire        key_ni,
  output logic [5:0] led_o,

  output logic [7:0] vga_red_o,
  output logic [7:0] vga_green_o,
  output logic [7:0] vga_blue_o,
  output logic       vga_hsync_o,
  output logic       vga_vsync_o,
  output wire        dac_clk_o,
  output logic       dac_blank_no,
  output logic       dac_sync_no
);

  logic clk_pix, unused_scl_low, unused_sda_low;
  logic [29:0] unused_hdmi;

  cv_shell #(
    .DacBits  (8),
    .HasDdc   (0),
    .HasHdmi  (0),
    .ResetMode(ResetMode)
  ) u_shell (
    .clk_pix_ref_i(clk1_50_i),
    .clk_bus_ref_i(clk2_50_i),
    .key_ni(key_ni),
    .leds_o(led_o),
    .ddc_scl_i(1'b1),
    .ddc_sda_i(1'b1),
    .ddc_scl_low_o(unused_scl_low),
    .ddc_sda_low_o(unused_sda_low),
    .add_on_ni(1'b0),
    .hdmi_scl_i(1'b1),
    .hdmi_sda_i(1'b1),
    .hdmi_scl_low_o(unused_hdmi[29]),
    .hdmi_sda_low_o(unused_hdmi[28]),
    .hdmi_plugged_o(unused_hdmi[27]),
    .hdmi_video_o(unused_hdmi[26:0]),
    .clk_pix_o(clk_pix),
    .red_o(vga_red_o),
    .green_o(vga_green_o),
    .blue_o(vga_blue_o),
    .hsync_o(vga_hsync_o),
    .vsync_o(vga_vsync_o),
    .blank_no(dac_blank_no),
    .sync_no(dac_sync_no)
  );

  cv_dac_clock u_dac_clock (
    .clk_pix_i(clk_pix),
    .drive_i  (1'b1),
    .clk_dac_o(dac_clk_o)
  );

endmodule

`default_nettype wire
