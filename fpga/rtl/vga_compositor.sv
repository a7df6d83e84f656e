// SPDX-License-Identifier: MIT
//
// Makes one picture of the planes: palette or test card, overlay, cursor, gamma. A stage that is
// left out takes no clocks.
//
// The planes' pixels arrive together, Arrival clocks after raster_i.
// The outputs are aligned with each other; rgb_o is black for a late pixel and outside sync_o.de.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_compositor #(
  parameter int          Arrival        = vga_pkg::StreamedClocks,
  parameter int          SyncLag        = 0,     // clocks from raster_i to sync_i
  parameter logic [15:0] PrimaryFormats = '1,
  parameter logic [15:0] OverlayFormats = '1,
  parameter bit          HasCursor      = 1'b1,
  parameter bit          HasGamma       = 1'b1,
  parameter bit          HasPalette     = 1'b1,
  parameter bit          HasFilter      = 1'b0   // which has looked C8 up already
) (
  input  wire                                clk_bus_i,
  input  vga_pkg::lut_write_t                lut_write_i,

  input  wire                                clk_pix_i,
  input  wire                                running_i,
  input  vga_regs_pkg::colour_t              colour_i,
  input  vga_regs_pkg::plane_control_t       primary_i,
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

  localparam bit HasOverlay = OverlayFormats != 0;

  // When each result is ready, in clocks after the planes' pixels.
  localparam int PaletteDue  = (PrimaryFormats & vga_pkg::YuvFormats) != 0 ? vga_pkg::YuvClocks : 0;
  localparam int PaletteDone = PaletteDue + (HasPalette ? vga_pkg::LutClocks : 0);
  localparam int PrimaryDone = PaletteDone + 1;
  localparam int YuvDone     = (OverlayFormats & vga_pkg::YuvFormats) != 0 ? vga_pkg::YuvClocks : 0;
  localparam int Lead        = HasOverlay ? vga_pkg::WeightClocks : 0;
  localparam int OverlayDue  = YuvDone > PrimaryDone - Lead ? YuvDone : PrimaryDone - Lead;
  localparam int PrimaryDue  = OverlayDue + Lead;
  localparam int OverlayDone = OverlayDue + (HasOverlay ? vga_pkg::BlendClocks : 0);
  localparam int CursorDue   = OverlayDone > vga_pkg::WeightClocks ?
                               OverlayDone - vga_pkg::WeightClocks : 0;
  localparam int CursorDone  = HasCursor ? CursorDue + vga_pkg::BlendClocks : OverlayDone;
  localparam int GammaDone   = CursorDone + (HasGamma ? vga_pkg::LutClocks : 0);

  logic [23:0] looked_up, test_card, primary_q, primary, with_overlay, with_cursor, corrected;
  logic        unused_inputs;

  assign unused_inputs = ^{clk_bus_i, lut_write_i, colour_i, overlay_i, cursor_i,
                           visible_i, argb_i};

  // Primary plane

  vga_pkg::raster_t card_raster;
  logic [31:0]      primary_argb;
  logic             primary_visible, unused_alpha;

  assign unused_alpha = ^primary_argb[31:24];

  vga_to_rgb #(.Formats(PrimaryFormats)) u_primary_rgb (
    .clk_i(clk_pix_i), .control_i(primary_i), .pixel_i(argb_i[31:0]), .argb_o(primary_argb)
  );

  generate
    if (HasPalette) begin : gen_palette
      logic enable_q;

      always_ff @(posedge clk_pix_i) enable_q <= primary_i.format != vga_regs_pkg::FormatC8;

      vga_lut u_lut (
        .clk_bus_i, .write_i(lut_write_i),
        .clk_pix_i, .enable_i(colour_i.palette && (enable_q || !HasFilter)), .bank_i(colour_i.bank),
        .rgb_i(primary_argb[23:0]), .rgb_o(looked_up)
      );
    end else begin : gen_no_palette
      assign looked_up = primary_argb[23:0];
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

  vga_delay #(.Width(24), .Clocks(PrimaryDue - PrimaryDone)) u_primary (
    .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(primary_q), .data_o(primary)
  );

  // Overlay, cursor and gamma

  generate
    if (HasOverlay) begin : gen_overlay
      logic [31:0] converted, argb;
      logic        visible;

      vga_to_rgb #(.Formats(OverlayFormats)) u_rgb (
        .clk_i(clk_pix_i), .control_i(overlay_i), .pixel_i(argb_i[63:32]), .argb_o(converted)
      );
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
      logic [23:0] below;
      logic        visible;

      vga_delay #(.Width(32), .Clocks(CursorDue)) u_argb (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(argb_i[95:64]), .data_o(argb)
      );
      vga_delay #(.Width(1), .Clocks(CursorDue)) u_visible (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(visible_i[2]), .data_o(visible)
      );
      vga_delay #(.Width(24), .Clocks(CursorDue + vga_pkg::WeightClocks - OverlayDone)) u_below (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(with_overlay), .data_o(below)
      );
      vga_blend u_blend (
        .clk_i(clk_pix_i), .mode_i(cursor_i.blend), .plane_alpha_i(cursor_i.alpha),
        .visible_i(visible), .argb_i(argb), .below_i(below), .rgb_o(with_cursor)
      );
    end else begin : gen_no_cursor
      assign with_cursor = with_overlay;
    end

    if (HasGamma) begin : gen_gamma
      vga_lut u_lut (
        .clk_bus_i, .write_i(lut_write_i),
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
