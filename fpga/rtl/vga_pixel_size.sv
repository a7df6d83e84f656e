// SPDX-License-Identifier: MIT
//
// The room that a format's pixels, or its luma, take in memory, one clock after format_i.

`default_nettype none

module vga_pixel_size #(
  parameter logic [15:0] Formats = '1
) (
  input  wire        clk_i,
  input  wire  [3:0] format_i,
  output logic [1:0] extra_bytes_o,  // in a pixel, or in a pair, after the first
  output logic       paired_o        // two pixels share their bytes
);

  logic [15:0] is;  // one-hot
  logic        unused_formats;

  assign is             = Formats & (16'd1 << format_i);
  assign unused_formats = ^is;

  always_ff @(posedge clk_i) begin
    extra_bytes_o <= 2'd3;
    if (is[vga_regs_pkg::FormatRgb888] || is[vga_regs_pkg::FormatBgr888]) extra_bytes_o <= 2'd2;
    if (is[vga_regs_pkg::FormatRgb565] || is[vga_regs_pkg::FormatXrgb1555] ||
        is[vga_regs_pkg::FormatXrgb4444]) extra_bytes_o <= 2'd1;
    if (is[vga_regs_pkg::FormatRgb332] || is[vga_regs_pkg::FormatC8] ||
        (is & vga_pkg::PlanarFormats) != 0) extra_bytes_o <= 2'd0;
    paired_o <= is[vga_regs_pkg::FormatYuyv] || is[vga_regs_pkg::FormatUyvy];
  end

endmodule

`default_nettype wire
