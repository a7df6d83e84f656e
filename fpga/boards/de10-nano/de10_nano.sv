// SPDX-License-Identifier: MIT
//
// The DE10-Nano: its own HDMI socket, and any VGA add-on on GPIO-1, which is a 6-bit resistor
// ladder or a clocked 8-bit DAC. Both show the same picture.
//
// An add-on says that it is there by grounding vga_present_ni; until then every VGA pin floats.
// With 6 bits the two low bits of each colour and the DAC's control pins always float, because the
// older MiSTer board has a microSD slot and LEDs there. I2C pins are only ever pulled low.

`default_nettype none

module de10_nano #(
  parameter int DacBits   = 6,
  parameter int HasDdc    = 0,
  parameter int HasHdmi   = 1,
  parameter int ResetMode = 0
) (
  input  wire        clk1_50_i,
  input  wire        clk2_50_i,
  input  wire        key_ni,
  output logic [7:0] led_o,

  input  wire        vga_present_ni,
  output wire  [7:0] vga_red_o,
  output wire  [7:0] vga_green_o,
  output wire  [7:0] vga_blue_o,
  output wire        vga_hsync_o,
  output wire        vga_vsync_o,
  output wire        dac_clk_o,
  output wire        dac_blank_no,
  output wire        dac_sync_no,
  inout  wire        ddc_scl_io,
  inout  wire        ddc_sda_io,

  output wire         hdmi_clk_o,
  output logic [23:0] hdmi_rgb_o,
  output logic        hdmi_de_o,
  output logic        hdmi_hsync_o,
  output logic        hdmi_vsync_o,
  inout  wire         hdmi_scl_io,
  inout  wire         hdmi_sda_io
);

  logic clk_pix, hsync, vsync, blank_n, sync_n, scl_low, sda_low, drive;
  logic [DacBits-1:0] red, green, blue;
  logic [26:0] hdmi_video;
  logic hdmi_scl_low, hdmi_sda_low;

  cv_shell #(
    .DacBits  (DacBits),
    .HasDdc   (HasDdc),
    .HasHdmi  (HasHdmi),
    .ResetMode(ResetMode)
  ) u_shell (
    .clk_pix_ref_i(clk1_50_i),
    .clk_bus_ref_i(clk2_50_i),
    .key_ni(key_ni),
    .leds_o(led_o[5:0]),
    .ddc_scl_i(ddc_scl_io),
    .ddc_sda_i(ddc_sda_io),
    .ddc_scl_low_o(scl_low),
    .ddc_sda_low_o(sda_low),
    .add_on_ni(vga_present_ni),
    .hdmi_scl_i(hdmi_scl_io),
    .hdmi_sda_i(hdmi_sda_io),
    .hdmi_scl_low_o(hdmi_scl_low),
    .hdmi_sda_low_o(hdmi_sda_low),
    .hdmi_plugged_o(led_o[7]),
    .hdmi_video_o(hdmi_video),
    .clk_pix_o(clk_pix),
    .red_o(red),
    .green_o(green),
    .blue_o(blue),
    .hsync_o(hsync),
    .vsync_o(vsync),
    .blank_no(blank_n),
    .sync_no(sync_n)
  );

  assign drive = !vga_present_ni;
  assign led_o[6] = drive;

  assign vga_hsync_o = drive ? hsync : 1'bz;
  assign vga_vsync_o = drive ? vsync : 1'bz;
  assign ddc_scl_io = scl_low ? 1'b0 : 1'bz;
  assign ddc_sda_io = sda_low ? 1'b0 : 1'bz;

  generate
    if (DacBits == 8) begin : gen_dac
      assign vga_red_o = drive ? red : 8'bz;
      assign vga_green_o = drive ? green : 8'bz;
      assign vga_blue_o = drive ? blue : 8'bz;
      assign dac_blank_no = drive ? blank_n : 1'bz;
      assign dac_sync_no = drive ? sync_n : 1'bz;

      cv_dac_clock u_dac_clock (
        .clk_pix_i(clk_pix),
        .drive_i  (drive),
        .clk_dac_o(dac_clk_o)
      );
    end else begin : gen_ladder
      logic unused_dac;

      assign vga_red_o[7:2] = drive ? red : 6'bz;
      assign vga_green_o[7:2] = drive ? green : 6'bz;
      assign vga_blue_o[7:2] = drive ? blue : 6'bz;
      assign vga_red_o[1:0] = 2'bz;
      assign vga_green_o[1:0] = 2'bz;
      assign vga_blue_o[1:0] = 2'bz;
      assign dac_clk_o = 1'bz;
      assign dac_blank_no = 1'bz;
      assign dac_sync_no = 1'bz;
      assign unused_dac = ^{clk_pix, blank_n, sync_n};
    end
  endgenerate

  assign {hdmi_de_o, hdmi_vsync_o, hdmi_hsync_o, hdmi_rgb_o} = hdmi_video;
  assign hdmi_scl_io = hdmi_scl_low ? 1'b0 : 1'bz;
  assign hdmi_sda_io = hdmi_sda_low ? 1'b0 : 1'bz;

  generate
    if (HasHdmi != 0) begin : gen_hdmi
      cv_dac_clock u_hdmi_clock (
        .clk_pix_i(clk_pix),
        .drive_i  (1'b1),
        .clk_dac_o(hdmi_clk_o)
      );
    end else begin : gen_no_hdmi
      assign hdmi_clk_o = 1'b0;
    end
  endgenerate

endmodule

`default_nettype wire
