// SPDX-License-Identifier: MIT
//
// The bilinear filter: from the bytes of two lines to one pixel, as ARGB or with Cr, Y and Cb in
// place of R, G and B. Chroma has weights of its own.
//
// argb_o comes vga_pkg::TapsClocks + 2 LerpClocks after bytes_i. The column's inputs come
// 2 + LinePairClocks before bytes_i, and the row's a clock later.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_filter #(
  parameter logic [15:0] Formats    = '1,
  parameter bit          HasPalette = 1'b1
) (
  input  wire                   clk_bus_i,
  input  vga_pkg::lut_write_t   lut_write_i,

  input  wire                   clk_i,
  input  wire  [3:0]            format_i,
  input  vga_regs_pkg::colour_t colour_i,
  input  wire                   enable_i,

  input  wire  [6:0]            weight_i,         // see vga_sample_column
  input  wire  [6:0]            chroma_weight_i,
  input  wire                   odd_i,
  input  wire                   next_pair_i,
  input  wire  [7:0]            row_i,            // the row's own bank, and the other's weight
  input  wire  [7:0]            chroma_row_i,

  input  wire  [127:0]          bytes_i,          // for each bank; see vga_taps
  input  wire  [95:0]           chroma_i,
  output logic [31:0]           argb_o
);

  localparam int BytesDue = 2 + vga_pkg::LinePairClocks;
  localparam int TapsDue  = BytesDue + vga_pkg::TapsClocks;

  logic [15:0] is;  // one-hot; a disabled plane has no format, and gives opaque black
  logic        enabled_q;  // the filter can lie far from the scan
  logic        is_yuv_q, is_planar_q, is_opaque_q, indexed_q, unused_colour;

  assign is            = Formats & (16'(enabled_q) << format_i);
  assign unused_colour = ^colour_i;

  always_ff @(posedge clk_i) begin
    enabled_q   <= enable_i;
    is_yuv_q    <= (is & vga_pkg::YuvFormats) != 0;
    is_planar_q <= (is & vga_pkg::PlanarFormats) != 0;
    is_opaque_q <= !is[vga_regs_pkg::FormatArgb8888] && !is[vga_regs_pkg::FormatAbgr8888];
    indexed_q   <= HasPalette && colour_i.palette && is[vga_regs_pkg::FormatC8];
  end

  // The weights wait for the pixels: those of red and blue, or chroma, above the others.

  logic [6*vga_pkg::TapWays-1:0] choice;
  logic [13:0]                   columns;
  logic [15:0]                   rows, banks_q;
  logic [3:0]                    ignored_q;
  logic                          odd, next_pair;

  vga_delay #(.Width(2), .Clocks(BytesDue - 1)) u_place (
    .clk_i, .clear_i(1'b0), .data_i({odd_i, next_pair_i}), .data_o({odd, next_pair})
  );
  vga_delay #(.Width(14), .Clocks(TapsDue)) u_columns (
    .clk_i, .clear_i(1'b0), .data_i({is_yuv_q ? chroma_weight_i : weight_i, weight_i}),
    .data_o(columns)
  );
  vga_delay #(.Width(16), .Clocks(TapsDue + vga_pkg::LerpClocks - 3)) u_rows (
    .clk_i, .clear_i(1'b0), .data_i({is_planar_q ? chroma_row_i : row_i, row_i}), .data_o(rows)
  );

  vga_tap_choice #(.Formats(Formats)) u_choice (
    .clk_i, .format_i, .none_i(indexed_q || !enabled_q), .odd_i(odd), .next_pair_i(next_pair),
    .choice_o(choice)
  );

  logic [127:0] taps;
  logic [31:0]  mixed;

  assign argb_o = {is_opaque_q ? 8'hff : mixed[31:24], mixed[23:0]};

  genvar s, b, c;
  generate
    // From the weight of the line before to that of bank 1
    for (s = 0; s < 2; s++) begin : gen_set
      logic [6:0] weight, flipped_q;
      logic       own, own_q;

      assign {own, weight} = rows[8*s+:8];

      always_ff @(posedge clk_i) begin
        {own_q, flipped_q} <= {own, own ? ~weight : weight};
        ignored_q[2*s+:2]  <= weight == 0 ? {!own, own} : '0;
        banks_q[8*s+:8]    <= 8'(flipped_q) + 8'(own_q);
      end
    end

    for (b = 0; b < 2; b++) begin : gen_bank
      vga_taps #(.HasPalette(HasPalette)) u_taps (
        .clk_bus_i, .lut_write_i,
        .clk_i, .indexed_i(indexed_q), .lut_bank_i(colour_i.bank), .choice_i(choice),
        .bytes_i(bytes_i[64*b+:64]), .chroma_i(chroma_i[48*b+:48]), .argb_o(taps[64*b+:64])
      );
    end

    for (c = 0; c < 4; c++) begin : gen_channel
      localparam int Set = c % 2 == 0 ? 1 : 0;

      vga_bilinear u_mix (
        .clk_i,
        .pixel_i        ({taps[96+8*c+:8], taps[32+8*c+:8]}),
        .before_i       ({taps[64+8*c+:8], taps[8*c+:8]}),
        .before_weight_i(columns[7*Set+:7]),
        .ignored_i      (ignored_q[2*Set+:2]),
        .bank_weight_i  (banks_q[8*Set+:8]),
        .mixed_o        (mixed[8*c+:8])
      );
    end
  endgenerate

endmodule
