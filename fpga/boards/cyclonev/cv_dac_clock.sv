// SPDX-License-Identifier: MIT
//
// The clock for a video DAC or encoder, from a DDR output register. It is the pixel clock
// inverted, so the chip latches in the middle of each pixel. Connect clk_dac_o straight to a pin.

`default_nettype none

module cv_dac_clock (
  input  wire  clk_pix_i,
  input  wire  drive_i,    // Low floats the pin
  output wire  clk_dac_o
);

  altddio_out #(
    .intended_device_family("Cyclone V"),
    .width(1),
    .oe_reg("UNREGISTERED")
  ) u_ddr (
    .outclock(clk_pix_i),
    .outclocken(1'b1),
    .datain_h(1'b0),
    .datain_l(1'b1),
    .aclr(1'b0),
    .aset(1'b0),
    .sclr(1'b0),
    .sset(1'b0),
    .oe(drive_i),
    .dataout(clk_dac_o)
  );

endmodule

`default_nettype wire
