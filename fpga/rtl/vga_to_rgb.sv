// SPDX-License-Identifier: MIT
//
// Converts a plane's pixels if their format is Y'CbCr. That takes vga_pkg::YuvClocks whatever the
// format, or none if the plane has no such format.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_to_rgb #(
  parameter logic [15:0] Formats = '1
) (
  input  wire                          clk_i,
  input  vga_regs_pkg::plane_control_t control_i,
  input  wire  [31:0]                  pixel_i,
  output logic [31:0]                  argb_o
);

  localparam logic [15:0] Converted = Formats & vga_pkg::YuvFormats;

  logic unused_inputs;

  assign unused_inputs = ^{clk_i, control_i};

  generate
    if (Converted != 0) begin : gen_yuv
      logic enable_q;

      always_ff @(posedge clk_i) enable_q <= Converted[control_i.format];

      vga_yuv u_yuv (
        .clk_i, .enable_i(enable_q), .bt709_i(control_i.bt709),
        .full_range_i(control_i.full_range), .avyu_i(pixel_i), .argb_o
      );
    end else begin : gen_rgb
      assign argb_o = pixel_i;
    end
  endgenerate

endmodule
