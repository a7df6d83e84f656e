// SPDX-License-Identifier: MIT
//
// From a pixel's bytes, in the top of bytes_i, to ARGB8888. YUYV and UYVY come out with V, Y and U
// in place of R, G and B. A format that is not in Formats gives colours of no meaning.
//
// argb_o comes vga_pkg::UnpackClocks after bytes_i. Without valid_i the bytes before count again.

`default_nettype none

module vga_unpack #(
  parameter logic [15:0] Formats = '1
) (
  input  wire         clk_i,
  input  wire  [3:0]  format_i,
  input  wire         valid_i,
  input  wire         odd_i,
  input  wire  [31:0] bytes_i,
  output logic [31:0] argb_o
);

  logic [15:0] is;  // one-hot
  logic        is_bgr, is_rgb24, is_bgr24, is_c8, is_yuyv, is_uyvy;

  assign is       = Formats & (16'd1 << format_i);
  assign is_bgr   = is[vga_regs_pkg::FormatXbgr8888] || is[vga_regs_pkg::FormatAbgr8888];
  assign is_rgb24 = is[vga_regs_pkg::FormatRgb888];
  assign is_bgr24 = is[vga_regs_pkg::FormatBgr888];
  assign is_c8    = is[vga_regs_pkg::FormatC8];
  assign is_yuyv  = is[vga_regs_pkg::FormatYuyv];
  assign is_uyvy  = is[vga_regs_pkg::FormatUyvy];

  // What stays the same for a frame: each channel is either one of the bytes, or narrow.

  logic [1:0] red_byte_q, green_byte_q, blue_byte_q, layout_q;
  logic       paired_q, has_alpha_q, is_narrow_q;
  logic       unused_formats;

  assign unused_formats = ^{is[15:13], is[0]};

  always_ff @(posedge clk_i) begin
    {red_byte_q, green_byte_q, blue_byte_q} <=
        is_bgr   ? {2'd0, 2'd1, 2'd2} :
        is_rgb24 ? {2'd3, 2'd2, 2'd1} :
        is_bgr24 ? {2'd1, 2'd2, 2'd3} :
        is_c8    ? {2'd3, 2'd3, 2'd3} :
        is_yuyv  ? {2'd3, 2'd0, 2'd1} : {2'd2, 2'd1, 2'd0};  // UYVY too
    layout_q <=
        is[vga_regs_pkg::FormatXrgb1555] ? 2'd1 :
        is[vga_regs_pkg::FormatXrgb4444] ? 2'd2 :
        is[vga_regs_pkg::FormatRgb332]   ? 2'd3 : 2'd0;
    paired_q    <= is_yuyv || is_uyvy;
    has_alpha_q <= is[vga_regs_pkg::FormatArgb8888] || is[vga_regs_pkg::FormatAbgr8888];
    is_narrow_q <= is[8:5] != 0;
  end

  // Two stages, since there are too many choices for one.

  logic [95:0] wide;
  logic [31:0] b;
  logic [23:0] whole_q, narrow_q;
  logic [7:0]  alpha_q;
  logic [1:0]  green_byte;

  assign b          = bytes_i;
  assign green_byte = green_byte_q | {paired_q && odd_i, 1'b0};

  vga_widen u_widen (.word_i(b[31:16]), .byte_i(b[31:24]), .rgb_o(wide));

  always_ff @(posedge clk_i) begin
    if (valid_i) begin
      alpha_q <= has_alpha_q ? b[31:24] : 8'hff;
      whole_q <= {b[8*red_byte_q+:8], b[8*green_byte+:8], b[8*blue_byte_q+:8]};
      case (layout_q)
        2'd0:    narrow_q <= wide[23:0];
        2'd1:    narrow_q <= wide[47:24];
        2'd2:    narrow_q <= wide[71:48];
        default: narrow_q <= wide[95:72];
      endcase
    end

    argb_o <= {alpha_q, is_narrow_q ? narrow_q : whole_q};
  end

endmodule

`default_nettype wire
