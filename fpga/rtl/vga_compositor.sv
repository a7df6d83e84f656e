// SPDX-License-Identifier: MIT
//
// Makes one picture of the planes: palette or test card, overlay, cursor, gamma. A stage that is
// left out takes no clocks.
//
// The planes' pixels arrive together, vga_pkg::ScanClocks + UnpackClocks after raster_i.
// The outputs are aligned with each other; rgb_o is black for a late pixel and outside sync_o.de.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_compositor #(
  parameter int SyncLag    = 0,  // clocks from raster_i to sync_i
  parameter bit HasOverlay = 1'b1,
  parameter bit HasYuv     = 1'b1,
  parameter bit HasCursor  = 1'b1,
  parameter bit HasGamma   = 1'b1,
  parameter bit HasPalette = 1'b1
) (
  input  wire                                clk_bus_i,
  input  wire                                lut_write_i,
  input  wire [8:0]                          lut_index_i,
  input  wire [23:0]                         lut_rgb_i,

  input  wire                                clk_pix_i,
  input  wire                                running_i,
  input  vga_regs_pkg::colour_t              colour_i,
  input  vga_regs_pkg::plane_control_t       overlay_i,
  input  vga_regs_pkg::plane_control_t       cursor_i,
  input  vga_pkg::raster_t                   raster_i,
  input  vga_pkg::sync_t                     sync_i,
  input  wire [vga_pkg::Planes-1:0]          visible_i,
  input  wire [vga_pkg::Planes-1:0]          late_i,
  input  wire [vga_pkg::Planes*32-1:0]       argb_i,

  output vga_pkg::sync_t                     sync_o,
  output logic [1:0]                         row_o,
  output logic [1:0]                         column_o,
  output logic                               late_o,
  output logic [23:0]                        rgb_o
);

  // When each result is ready, in clocks after the planes' pixels.
  localparam int Arrival     = vga_pkg::ScanClocks + vga_pkg::UnpackClocks;
  localparam int PaletteDone = HasPalette ? vga_pkg::LutClocks : 0;
  localparam int PrimaryDone = PaletteDone + 1;
  localparam int YuvDone     = HasYuv ? vga_pkg::YuvClocks : 0;
  localparam int OverlayDue  = YuvDone > PrimaryDone ? YuvDone : PrimaryDone;
  localparam int OverlayDone = OverlayDue + (HasOverlay ? vga_pkg::BlendClocks : 0);
  localparam int CursorDone  = OverlayDone + (HasCursor ? vga_pkg::BlendClocks : 0);
  localparam int GammaDone   = CursorDone + (HasGamma ? vga_pkg::LutClocks : 0);

  logic [23:0] looked_up, test_card, primary_q, primary, with_overlay, with_cursor, corrected;
  logic        unused_inputs;

  assign unused_inputs = ^{clk_bus_i, lut_write_i, lut_index_i, lut_rgb_i, colour_i, overlay_i,
                           cursor_i, visible_i, argb_i};

  // Primary plane

  vga_pkg::raster_t card_raster;
  logic             primary_visible;

  generate
    if (HasPalette) begin : gen_palette
      vga_lut u_lut (
        .clk_bus_i, .write_i(lut_write_i), .write_index_i(lut_index_i), .write_rgb_i(lut_rgb_i),
        .clk_pix_i, .enable_i(colour_i.palette), .bank_i(colour_i.bank),
        .rgb_i(argb_i[23:0]), .rgb_o(looked_up)
      );
    end else begin : gen_no_palette
      assign looked_up = argb_i[23:0];
    end
  endgenerate

  vga_delay #(
    .Width(vga_pkg::RasterBits), .Clocks(Arrival + PaletteDone - vga_pkg::TestCardClocks)
  ) u_card_raster (.clk_i(clk_pix_i), .clear_i(1'b0), .data_i(raster_i), .data_o(card_raster));

  vga_test_card u_test_card (.clk_i(clk_pix_i), .raster_i(card_raster), .rgb_o(test_card));

  vga_delay #(.Width(1), .Clocks(PaletteDone)) u_primary_visible (
    .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(visible_i[0]), .data_o(primary_visible)
  );

  always_ff @(posedge clk_pix_i) begin
    primary_q <= colour_i.test_card ? test_card : primary_visible ? looked_up : '0;
  end

  vga_delay #(.Width(24), .Clocks(OverlayDue - PrimaryDone)) u_primary (
    .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(primary_q), .data_o(primary)
  );

  // Overlay, cursor and gamma

  generate
    if (HasOverlay) begin : gen_overlay
      logic [31:0] converted, argb;
      logic        visible;

      if (HasYuv) begin : gen_yuv
        logic enable_q;

        always_ff @(posedge clk_pix_i) enable_q <= overlay_i.format == vga_regs_pkg::FormatYuyv;

        vga_yuv u_yuv (
          .clk_i(clk_pix_i), .enable_i(enable_q), .bt709_i(overlay_i.bt709),
          .full_range_i(overlay_i.full_range), .ayuv_i(argb_i[63:32]), .argb_o(converted)
        );
      end else begin : gen_no_yuv
        assign converted = argb_i[63:32];
      end

      vga_delay #(.Width(32), .Clocks(OverlayDue - YuvDone)) u_argb (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(converted), .data_o(argb)
      );
      vga_delay #(.Width(1), .Clocks(OverlayDue)) u_visible (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(visible_i[1]), .data_o(visible)
      );
      vga_blend u_blend (
        .clk_i(clk_pix_i), .mode_i(overlay_i.blend), .plane_alpha_i(overlay_i.alpha),
        .visible_i(visible), .argb_i(argb), .below_i(primary), .rgb_o(with_overlay)
      );
    end else begin : gen_no_overlay
      assign with_overlay = primary;
    end

    if (HasCursor) begin : gen_cursor
      logic [31:0] argb;
      logic        visible;

      vga_delay #(.Width(32), .Clocks(OverlayDone)) u_argb (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(argb_i[95:64]), .data_o(argb)
      );
      vga_delay #(.Width(1), .Clocks(OverlayDone)) u_visible (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(visible_i[2]), .data_o(visible)
      );
      vga_blend u_blend (
        .clk_i(clk_pix_i), .mode_i(cursor_i.blend), .plane_alpha_i(cursor_i.alpha),
        .visible_i(visible), .argb_i(argb), .below_i(with_overlay), .rgb_o(with_cursor)
      );
    end else begin : gen_no_cursor
      assign with_cursor = with_overlay;
    end

    if (HasGamma) begin : gen_gamma
      vga_lut u_lut (
        .clk_bus_i, .write_i(lut_write_i), .write_index_i(lut_index_i), .write_rgb_i(lut_rgb_i),
        .clk_pix_i, .enable_i(colour_i.gamma), .bank_i(colour_i.bank),
        .rgb_i(with_cursor), .rgb_o(corrected)
      );
    end else begin : gen_no_gamma
      assign corrected = with_cursor;
    end
  endgenerate

  // Blanking comes last, so that no stage can lift it off black.

  vga_pkg::sync_t sync;
  logic           any_late, late;

  // The test card hides the primary plane, late or not.
  assign any_late = (late_i[0] && !colour_i.test_card) || late_i[1] || late_i[2];

  vga_delay #(.Width(1), .Clocks(GammaDone)) u_late (
    .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(any_late), .data_o(late)
  );
  vga_delay #(.Width(vga_pkg::SyncBits), .Clocks(Arrival + GammaDone - SyncLag)) u_sync (
    .clk_i(clk_pix_i), .clear_i(!running_i), .data_i(sync_i), .data_o(sync)
  );
  vga_delay #(.Width(4), .Clocks(Arrival + GammaDone + 1)) u_place (
    .clk_i  (clk_pix_i),
    .clear_i(1'b0),
    .data_i ({raster_i.row[1:0], raster_i.column[1:0]}),
    .data_o ({row_o, column_o})
  );

  always_ff @(posedge clk_pix_i) begin
    sync_o <= running_i ? sync : '0;
    late_o <= sync.de && late;
    rgb_o  <= sync.de && !late ? corrected : '0;
  end

endmodule
