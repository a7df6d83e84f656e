// SPDX-License-Identifier: MIT
//
// The room that a format's pixels take in memory, one clock after format_i.

`default_nettype none

module vga_pixel_size #(
  parameter logic [15:0] Formats = '1
) (
  input  wire        clk_i,
  input  wire  [3:0] format_i,
  output logic [1:0] extra_bytes_o,  // in a pixel, or in a pair, after the first
  output logic       paired_o        // two pixels share their bytes
);

  function automatic logic is(input logic [3:0] actual, input logic [3:0] wanted);
    is = Formats[wanted] && actual == wanted;
  endfunction

  always_ff @(posedge clk_i) begin
    extra_bytes_o <= 2'd3;
    if (is(format_i, vga_regs_pkg::FormatRgb888)) extra_bytes_o <= 2'd2;
    if (is(format_i, vga_regs_pkg::FormatRgb565) || is(format_i, vga_regs_pkg::FormatXrgb1555) ||
        is(format_i, vga_regs_pkg::FormatXrgb4444)) extra_bytes_o <= 2'd1;
    if (is(format_i, vga_regs_pkg::FormatRgb332) || is(format_i, vga_regs_pkg::FormatC8)) begin
      extra_bytes_o <= 2'd0;
    end
    paired_o <= is(format_i, vga_regs_pkg::FormatYuyv);
  end

endmodule

`default_nettype wire
