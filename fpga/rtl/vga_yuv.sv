// SPDX-License-Identifier: MIT
//
// Y'CbCr to RGB, by BT.601 or BT.709 in limited or full range; docs/core.md has the arithmetic.
// With enable_i low the pixel passes unchanged, through the same matrix: as G, B - G and R - G.
//
// argb_o comes vga_pkg::YuvClocks after avyu_i.

`default_nettype none

module vga_yuv (
  input  wire         clk_i,
  input  wire         enable_i,
  input  wire         bt709_i,
  input  wire         full_range_i,
  input  wire  [31:0] avyu_i,
  output logic [31:0] argb_o
);

  // The coefficients, times 4096.
  logic [14:0] k_y_q, k_rv_q, k_gu_q, k_gv_q, k_bu_q;
  logic        limited_q;

  always_ff @(posedge clk_i) begin
    limited_q <= enable_i && !full_range_i;
    k_y_q     <= enable_i && !full_range_i ? 15'd4769 : 15'd4096;
    case ({bt709_i, full_range_i})
      2'b00:   {k_rv_q, k_gu_q, k_gv_q, k_bu_q} <= {15'd6537, -15'd1605, -15'd3330, 15'd8263};
      2'b01:   {k_rv_q, k_gu_q, k_gv_q, k_bu_q} <= {15'd5743, -15'd1410, -15'd2925, 15'd7258};
      2'b10:   {k_rv_q, k_gu_q, k_gv_q, k_bu_q} <= {15'd7343, -15'd873, -15'd2183, 15'd8652};
      default: {k_rv_q, k_gu_q, k_gv_q, k_bu_q} <= {15'd6450, -15'd767, -15'd1917, 15'd7601};
    endcase
    if (!enable_i) {k_rv_q, k_gu_q, k_gv_q, k_bu_q} <= {15'd4096, 15'd0, 15'd0, 15'd4096};
  end

  // Everything from here on is in two's complement.
  logic [8:0]  y_q2, u_q2, v_q2;
  logic [23:0] y_q4, rv_q4, gu_q4, gv_q4, bu_q4;
  logic [23:0] y_q5, r_q5, g_q5, b_q5;
  logic [11:0] r_q6, g_q6, b_q6;
  logic [23:0] vyu_q1;
  logic [7:0]  grey_q1, alpha_q6;

  vga_multiply #(.WidthB(15)) u_y (.clk_i, .a_i(y_q2), .b_i(k_y_q), .product_o(y_q4));
  vga_multiply #(.WidthB(15)) u_rv (.clk_i, .a_i(v_q2), .b_i(k_rv_q), .product_o(rv_q4));
  vga_multiply #(.WidthB(15)) u_gu (.clk_i, .a_i(u_q2), .b_i(k_gu_q), .product_o(gu_q4));
  vga_multiply #(.WidthB(15)) u_gv (.clk_i, .a_i(v_q2), .b_i(k_gv_q), .product_o(gv_q4));
  vga_multiply #(.WidthB(15)) u_bu (.clk_i, .a_i(u_q2), .b_i(k_bu_q), .product_o(bu_q4));

  vga_delay #(.Width(8), .Clocks(vga_pkg::YuvClocks - 1)) u_alpha (
    .clk_i, .clear_i(1'b0), .data_i(avyu_i[31:24]), .data_o(alpha_q6)
  );

  function automatic logic [7:0] clamp(input logic [11:0] value);
    clamp = value[11] ? 8'h00 : value[10:8] != 0 ? 8'hff : value[7:0];
  endfunction

  always_ff @(posedge clk_i) begin
    vyu_q1  <= avyu_i[23:0];
    grey_q1 <= enable_i ? 8'd128 : avyu_i[15:8];

    y_q2 <= 9'(vyu_q1[15:8]) - {4'd0, limited_q, 4'd0};
    u_q2 <= 9'(vyu_q1[7:0]) - 9'(grey_q1);
    v_q2 <= 9'(vyu_q1[23:16]) - 9'(grey_q1);

    y_q5 <= {y_q4[23:11] + 13'd1, y_q4[10:0]};  // adds the half that rounds
    r_q5 <= rv_q4;
    g_q5 <= gu_q4 + gv_q4;
    b_q5 <= bu_q4;

    r_q6 <= 12'((y_q5 + r_q5) >> 12);
    g_q6 <= 12'((y_q5 + g_q5) >> 12);
    b_q6 <= 12'((y_q5 + b_q5) >> 12);

    argb_o <= {alpha_q6, clamp(r_q6), clamp(g_q6), clamp(b_q6)};
  end

endmodule

`default_nettype wire
