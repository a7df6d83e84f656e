// SPDX-License-Identifier: MIT
//
// Makes one picture of the planes: palette or test card, overlay, cursor, gamma. A stage that is
// left out takes no clocks.
//
// Each plane is given the beam so late that its pixels arrive just as they are needed.
// The outputs are aligned with each other; rgb_o is black for a late pixel and outside sync_o.de.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_compositor #(
  parameter int          PrimaryClocks  = 11,    // from each plane's beam to its pixels
  parameter int          OverlayClocks  = 11,
  parameter int          CursorClocks   = 9,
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
  output logic [vga_pkg::Planes*vga_pkg::RasterBits-1:0] rasters_o,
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

  localparam int PrimaryYuv = (PrimaryFormats & vga_pkg::YuvFormats) != 0 ? vga_pkg::YuvClocks : 0;
  localparam int OverlayYuv = (OverlayFormats & vga_pkg::YuvFormats) != 0 ? vga_pkg::YuvClocks : 0;
  localparam int Lookup     = HasPalette ? vga_pkg::LutClocks : 0;
  localparam int Weigh      = vga_pkg::WeightClocks;
  localparam int Mix        = vga_pkg::BlendClocks - Weigh;

  // From each plane's beam to the clock on which it meets what lies below.
  localparam int PrimaryPath = PrimaryClocks + PrimaryYuv + Lookup + 1;
  localparam int OverlayPath = HasOverlay ? OverlayClocks + OverlayYuv + Weigh : 0;
  localparam int CursorPath  = HasCursor ? CursorClocks + Weigh : 0;

  // When each result is ready, in clocks after raster_i.
  localparam int OverlayMix  = HasOverlay ? Mix : 0;
  localparam int Soonest     = PrimaryPath > OverlayPath ? PrimaryPath : OverlayPath;
  localparam int ForCursor   = CursorPath - OverlayMix;
  localparam int PrimaryDone = Soonest > ForCursor ? Soonest : ForCursor;
  localparam int OverlayDone = PrimaryDone + OverlayMix;
  localparam int CursorDone  = OverlayDone + (HasCursor ? Mix : 0);
  localparam int GammaDone   = CursorDone + (HasGamma ? vga_pkg::LutClocks : 0);
  localparam int CardStart   = PrimaryDone - 1 - vga_pkg::TestCardClocks;

  vga_pkg::raster_t primary_raster, overlay_raster, cursor_raster, card_raster, place;

  assign rasters_o = {cursor_raster, overlay_raster, primary_raster};

  vga_raster_delay #(.Clocks(PrimaryDone - PrimaryPath)) u_primary_raster (
    .clk_i(clk_pix_i), .raster_i, .raster_o(primary_raster)
  );
  vga_raster_delay #(.Clocks(PrimaryDone - OverlayPath)) u_overlay_raster (
    .clk_i(clk_pix_i), .raster_i, .raster_o(overlay_raster)
  );
  vga_raster_delay #(.Clocks(OverlayDone - CursorPath)) u_cursor_raster (
    .clk_i(clk_pix_i), .raster_i, .raster_o(cursor_raster)
  );
  vga_raster_delay #(.Clocks(CardStart)) u_card_raster (
    .clk_i(clk_pix_i), .raster_i, .raster_o(card_raster)
  );
  vga_raster_delay #(.Clocks(GammaDone - 1)) u_place (
    .clk_i(clk_pix_i), .raster_i, .raster_o(place)
  );

  logic [23:0] looked_up, test_card, primary_q, with_overlay, with_cursor, corrected;
  logic        primary_late, overlay_late, cursor_late, unused_inputs;

  assign unused_inputs = ^{clk_bus_i, lut_write_i, colour_i, overlay_i, cursor_i,
                           visible_i, late_i, argb_i, place};

  // Primary plane

  logic [31:0] primary_argb;
  logic        primary_visible, unused_alpha;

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

  vga_test_card u_test_card (.clk_i(clk_pix_i), .raster_i(card_raster), .rgb_o(test_card));

  // The test card hides the primary plane, late or not.
  vga_delay #(.Width(2), .Clocks(PrimaryYuv + Lookup)) u_primary_flags (
    .clk_i  (clk_pix_i),
    .clear_i(1'b0),
    .data_i ({visible_i[0], late_i[0] && !colour_i.test_card}),
    .data_o ({primary_visible, primary_late})
  );

  always_ff @(posedge clk_pix_i) begin
    primary_q <= colour_i.test_card ? test_card : primary_visible ? looked_up : '0;
  end

  // Overlay, cursor and gamma. A late flag runs a clock ahead of its stage's result.

  generate
    if (HasOverlay) begin : gen_overlay
      logic [31:0] argb;
      logic        visible, own_late;

      vga_to_rgb #(.Formats(OverlayFormats)) u_rgb (
        .clk_i(clk_pix_i), .control_i(overlay_i), .pixel_i(argb_i[63:32]), .argb_o(argb)
      );
      vga_delay #(.Width(1), .Clocks(OverlayYuv)) u_visible (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(visible_i[1]), .data_o(visible)
      );
      vga_blend u_blend (
        .clk_i(clk_pix_i), .mode_i(overlay_i.blend), .plane_alpha_i(overlay_i.alpha),
        .visible_i(visible), .argb_i(argb), .below_i(primary_q), .rgb_o(with_overlay)
      );
      vga_delay #(.Width(1), .Clocks(OverlayYuv + Weigh - 1)) u_own_late (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(late_i[1]), .data_o(own_late)
      );
      vga_delay #(.Width(1), .Clocks(Mix)) u_any_late (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(primary_late || own_late),
        .data_o(overlay_late)
      );
    end else begin : gen_no_overlay
      assign {with_overlay, overlay_late} = {primary_q, primary_late};
    end

    if (HasCursor) begin : gen_cursor
      logic own_late;

      vga_blend u_blend (
        .clk_i(clk_pix_i), .mode_i(cursor_i.blend), .plane_alpha_i(cursor_i.alpha),
        .visible_i(visible_i[2]), .argb_i(argb_i[95:64]), .below_i(with_overlay),
        .rgb_o(with_cursor)
      );
      vga_delay #(.Width(1), .Clocks(Weigh - 1)) u_own_late (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(late_i[2]), .data_o(own_late)
      );
      vga_delay #(.Width(1), .Clocks(Mix)) u_any_late (
        .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(overlay_late || own_late), .data_o(cursor_late)
      );
    end else begin : gen_no_cursor
      assign {with_cursor, cursor_late} = {with_overlay, overlay_late};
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
  logic           late, shown_q;
  logic           stopped_q;  // its own register, as the delay that it clears spans the chip

  assign rgb_o = shown_q ? corrected : '0;

  vga_delay #(.Width(1), .Clocks(GammaDone - CursorDone)) u_late (
    .clk_i(clk_pix_i), .clear_i(1'b0), .data_i(cursor_late), .data_o(late)
  );
  vga_delay #(.Width(vga_pkg::SyncBits), .Clocks(GammaDone - 1 - SyncLag)) u_sync (
    .clk_i(clk_pix_i), .clear_i(stopped_q), .data_i(sync_i), .data_o(sync)
  );

  always_ff @(posedge clk_pix_i) begin
    stopped_q <= !running_i;
    sync_o    <= running_i ? sync : '0;
    late_o    <= sync.de && late;
    shown_q   <= sync.de && !late;
    column_o  <= sync_o.de ? column_o + 2'd1 : 2'd0;
    if (!sync_o.de) row_o <= place.row[1:0];
  end

endmodule
