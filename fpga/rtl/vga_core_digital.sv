// SPDX-License-Identifier: MIT
//
// vga_core, whose header gives the contract, with a second output for a digital display. That has
// the same picture at 8 bits a colour, undithered, and separate syncs whatever the VGA pins have.

`default_nettype none

module vga_core_digital #(
  parameter int          DataWidth      = 128,
  parameter int          DacBits        = 8,
  parameter logic [15:0] PrimaryFormats = 16'h03ff,
  parameter logic [15:0] OverlayFormats = 16'h05ff,  // 0: no overlay
  parameter bit          HasCursor      = 1'b1,
  parameter bit          HasScaler      = 1'b1,
  parameter bit          HasLut         = 1'b1,
  parameter bit          HasCrc         = 1'b1,
  parameter bit          HasDdc         = 1'b1,
  parameter int          BufferLog2     = 14,
  parameter int          ResetMode      = 0,         // 0 vga, 1 ntsc, 2 pal, 3 off
  parameter bit          HasEqualiser   = 1'b1,
  parameter bit          HasShrink      = 1'b0,
  parameter bit          HasFilter      = 1'b0,
  parameter bit          HasReflect     = 1'b0,
  parameter bit          ScalesCursor   = 1'b0
) (
  input  wire                  clk_bus_i,
  input  wire                  rst_ni,        // the buses' reset; four clocks or more
  input  wire                  soft_reset_i,  // resets all but the buses

  input  wire  [11:0]          s_axil_awaddr_i,
  input  wire                  s_axil_awvalid_i,
  output logic                 s_axil_awready_o,
  input  wire  [31:0]          s_axil_wdata_i,
  input  wire  [3:0]           s_axil_wstrb_i,
  input  wire                  s_axil_wvalid_i,
  output logic                 s_axil_wready_o,
  output logic [1:0]           s_axil_bresp_o,
  output logic                 s_axil_bvalid_o,
  input  wire                  s_axil_bready_i,
  input  wire  [11:0]          s_axil_araddr_i,
  input  wire                  s_axil_arvalid_i,
  output logic                 s_axil_arready_o,
  output logic [31:0]          s_axil_rdata_o,
  output logic [1:0]           s_axil_rresp_o,
  output logic                 s_axil_rvalid_o,
  input  wire                  s_axil_rready_i,

  output logic [31:0]          m_axi_araddr_o,
  output logic [7:0]           m_axi_arlen_o,
  output logic [2:0]           m_axi_arsize_o,
  output logic [1:0]           m_axi_arburst_o,
  output logic                 m_axi_arvalid_o,
  input  wire                  m_axi_arready_i,
  input  wire  [DataWidth-1:0] m_axi_rdata_i,
  input  wire  [1:0]           m_axi_rresp_i,
  input  wire                  m_axi_rlast_i,
  input  wire                  m_axi_rvalid_i,
  output logic                 m_axi_rready_o,

  output logic                 irq_o,
  output logic                 underflow_o,
  output logic                 stuck_o,

  input  wire                  ddc_scl_i,
  input  wire                  ddc_sda_i,
  output logic                 ddc_scl_low_o,
  output logic                 ddc_sda_low_o,

  input  wire                  clk_pix_i,
  output logic [DacBits-1:0]   red_o,
  output logic [DacBits-1:0]   green_o,
  output logic [DacBits-1:0]   blue_o,
  output logic                 hsync_o,
  output logic                 vsync_o,
  output logic                 blank_no,
  output logic                 sync_no,

  output logic [23:0]          digital_rgb_o,
  output logic                 digital_de_o,
  output logic                 digital_hsync_o,
  output logic                 digital_vsync_o
);

  localparam int          Planes           = vga_pkg::Planes;
  localparam int          Streams          = vga_pkg::Streams;
  localparam bit          HasOverlay       = OverlayFormats != 0;
  localparam bit          HasPalette       = HasLut && PrimaryFormats[vga_regs_pkg::FormatC8];
  localparam logic [15:0] CursorFormats    = 16'd1 << vga_regs_pkg::FormatArgb8888;
  localparam int          CursorBufferLog2 = 12;

  localparam logic [1:0] Planar = {
    (OverlayFormats & vga_pkg::PlanarFormats) != 0, (PrimaryFormats & vga_pkg::PlanarFormats) != 0
  };

  localparam logic [31:0] Caps = {
    18'd0, 2'(ResetMode), HasEqualiser, HasDdc, HasCrc, HasLut,
    4'(DacBits), 1'b0, 3'($clog2(DataWidth / 8))
  };
  localparam logic [7:0] Abilities = {4'd0, HasReflect, HasFilter, HasShrink, HasScaler};
  localparam logic [7:0] CursorAbilities = Abilities & (ScalesCursor ? 8'b1011 : 8'b1000);
  localparam logic [Planes*32-1:0] PlaneCaps = {
    HasCursor ? {CursorAbilities, CursorBufferLog2[7:0], CursorFormats} : 32'd0,
    HasOverlay ? {Abilities, BufferLog2[7:0], OverlayFormats} : 32'd0,
    {Abilities, BufferLog2[7:0], PrimaryFormats}
  };

  // From a plane's beam to its pixels; see vga_plane.
  function automatic int plane_clocks(input logic [15:0] formats, input logic [3:1] abilities);
    plane_clocks = DataWidth == 32 ? vga_pkg::ScanClocks - 1 : vga_pkg::ScanClocks;
    if (formats != vga_pkg::OnlyXrgb8888 && formats != vga_pkg::OnlyArgb8888) begin
      plane_clocks = plane_clocks + vga_pkg::UnpackClocks;
    end
    if (abilities != 0) plane_clocks = vga_pkg::SampledClocks;
    if (abilities[2]) plane_clocks = vga_pkg::FilteredClocks;
  endfunction

  localparam int PrimaryClocks = plane_clocks(PrimaryFormats, Abilities[3:1]);
  localparam int OverlayClocks = plane_clocks(OverlayFormats, Abilities[3:1]);
  localparam int CursorClocks  = plane_clocks(CursorFormats, CursorAbilities[3:1]);

  // No tool is without an error for a missing module, and the module's name gives the reason.
  generate
    if (DataWidth != 32 && DataWidth != 64 && DataWidth != 128) begin : gen_bad_data_width
      vga_error_DataWidth_must_be_32_64_or_128 u_error ();
    end
    if (DacBits < 1 || DacBits > 8) begin : gen_bad_dac_bits
      vga_error_DacBits_must_be_1_to_8 u_error ();
    end
    if (PrimaryFormats == 0) begin : gen_bad_primary_formats
      vga_error_PrimaryFormats_must_not_be_0 u_error ();
    end
    if (OverlayFormats[vga_regs_pkg::FormatC8]) begin : gen_bad_overlay_formats
      vga_error_OverlayFormats_must_not_have_bit_9 u_error ();
    end
    if (Planar != 0 && !HasFilter) begin : gen_bad_planar
      vga_error_formats_13_to_15_need_HasFilter u_error ();
    end
    if ((HasShrink || HasFilter || ScalesCursor) && !HasScaler) begin : gen_bad_scaler
      vga_error_HasShrink_HasFilter_and_ScalesCursor_need_HasScaler u_error ();
    end
    if (HasFilter && (BufferLog2 < 12 || BufferLog2 > 15)) begin : gen_bad_filter_buffer
      vga_error_HasFilter_needs_BufferLog2_12_to_15 u_error ();
    end
    if (BufferLog2 < 11 || BufferLog2 > 16) begin : gen_bad_buffer
      vga_error_BufferLog2_must_be_11_to_16 u_error ();
    end
    if (ResetMode < 0 || ResetMode > 3) begin : gen_bad_reset_mode
      vga_error_ResetMode_must_be_0_to_3 u_error ();
    end
  endgenerate

  // Registers

  vga_regs_pkg::timing_t timing;
  vga_regs_pkg::colour_t colour;
  vga_pkg::lut_write_t   lut_write;
  logic [11:0]           reg_addr;
  logic [31:0]           reg_wdata, reg_rdata, crc, position, underflows;
  logic [Planes-1:0]     pending;
  logic                  reset, reg_idle, reg_write, reg_read, to_lut, scl, sda;
  logic                  enable, may_start, stopped, live, running;
  logic                  frame, take, reading, stale, bus_error;

  assign reset     = !rst_ni || soft_reset_i;
  assign lut_write = {to_lut, reg_addr[10:2], reg_wdata[23:0]};

  vga_axil_slave u_axil (
    .clk_i(clk_bus_i), .rst_ni,
    .s_axil_awaddr_i, .s_axil_awvalid_i, .s_axil_awready_o,
    .s_axil_wdata_i, .s_axil_wstrb_i, .s_axil_wvalid_i, .s_axil_wready_o,
    .s_axil_bresp_o, .s_axil_bvalid_o, .s_axil_bready_i,
    .s_axil_araddr_i, .s_axil_arvalid_i, .s_axil_arready_o,
    .s_axil_rdata_o, .s_axil_rresp_o, .s_axil_rvalid_o, .s_axil_rready_i,
    .idle_o(reg_idle), .write_o(reg_write), .read_o(reg_read), .addr_o(reg_addr),
    .wdata_o(reg_wdata), .rdata_i(reg_rdata)
  );

  vga_regs #(.Caps(Caps), .PlaneCaps(PlaneCaps)) u_regs (
    .clk_i(clk_bus_i), .reset_i(reset),
    .idle_i(reg_idle), .write_i(reg_write), .read_i(reg_read), .addr_i(reg_addr),
    .wdata_i(reg_wdata), .rdata_o(reg_rdata),
    .enable_o(enable), .may_start_o(may_start), .stopped_i(stopped), .live_i(live),
    .frame_i(frame), .take_o(take),
    .timing_o(timing), .colour_o(colour), .lut_write_o(to_lut), .planes_pending_i(pending),
    .running_i(running), .reading_i(reading), .stale_i(stale), .stuck_i(stuck_o),
    .bus_error_i(bus_error), .frame_late_i(underflow_o), .crc_i(crc),
    .position_i(position), .underflows_i(underflows),
    .scl_i(scl), .sda_i(sda), .ddc_low_o({ddc_sda_low_o, ddc_scl_low_o}), .irq_o
  );

  vga_cdc_sync u_scl (.clk_i(clk_bus_i), .data_i(HasDdc && ddc_scl_i), .data_o(scl));
  vga_cdc_sync u_sda (.clk_i(clk_bus_i), .data_i(HasDdc && ddc_sda_i), .data_o(sda));

  // From one clock to the other

  vga_regs_pkg::timing_t timing_pix;
  vga_regs_pkg::colour_t colour_pix;
  vga_pkg::raster_t      raster;
  logic [31:0]           crc_pix;
  logic [Streams-1:0]    write;
  logic [11:0]           x_pix;
  logic [9:0]            underflows_pix;
  logic                  sample, load, odd_field, sample_pix, load_pix, odd_field_pix;
  logic                  starting_pix, running_pix, frame_end_pix, frame_late_pix;
  logic                  scene_pix, ready_pix, next_in_row_pix;

  vga_cdc_run u_run (
    .clk_bus_i, .rst_ni, .enable_i(enable), .may_start_i(may_start),
    .stopped_o(stopped), .live_o(live), .running_o(running),
    .clk_pix_i, .starting_pix_o(starting_pix), .running_pix_o(running_pix)
  );

  vga_cdc_capture #(.Width(vga_regs_pkg::TimingBits)) u_timing_pix (
    .clk_i(clk_pix_i), .clear_i(1'b0), .load_i(starting_pix), .data_i(timing), .data_o(timing_pix)
  );

  vga_cdc_capture #(.Width(32)) u_colour_pix (
    .clk_i(clk_pix_i), .clear_i(1'b0), .load_i(scene_pix), .data_i(colour), .data_o(colour_pix)
  );

  vga_link u_link (
    .clk_bus_i, .live_i(live), .write_i(write != 0),
    .sample_o(sample), .load_o(load), .frame_o(frame),
    .odd_field_o(odd_field), .frame_late_o(underflow_o), .crc_o(crc),
    .position_o(position), .underflows_o(underflows),
    .clk_pix_i, .running_pix_i(running_pix), .sample_pix_o(sample_pix), .load_pix_o(load_pix),
    .frame_end_pix_i(frame_end_pix), .scene_pix_o(scene_pix), .ready_pix_o(ready_pix),
    .odd_field_pix_i(odd_field_pix), .frame_late_pix_i(frame_late_pix), .crc_pix_i(crc_pix),
    .position_pix_i({4'd0, raster.row, 4'd0, x_pix}), .may_sample_pix_i(next_in_row_pix),
    .underflows_pix_i(underflows_pix)
  );

  // Memory and planes

  localparam int RasterBits = vga_pkg::RasterBits;

  logic [Planes*RasterBits-1:0] rasters;

  logic [Planes-1:0]     flip, visible, late;
  logic [Planes*32-1:0]  control, argb;
  logic [Streams-1:0]    request, grant;
  logic [Streams*32-1:0] burst_address, burst_position;
  logic [Streams*4-1:0]  burst_length;
  logic [31:0]           write_position;
  logic [DataWidth-1:0]  write_data;
  logic                  write_error, restart_q;

  vga_axi_reader #(.DataWidth(DataWidth), .Built({Planar, HasCursor, HasOverlay, 1'b1})) u_reader (
    .clk_i(clk_bus_i), .rst_ni, .live_i(live), .frame_i(frame), .flip_i(|flip),
    .reading_o(reading), .stale_o(stale), .stuck_o,
    .request_i(request), .address_i(burst_address), .length_i(burst_length),
    .position_i(burst_position), .grant_o(grant),
    .write_o(write), .write_position_o(write_position), .write_data_o(write_data),
    .write_error_o(write_error), .bus_error_o(bus_error),
    .m_axi_araddr_o, .m_axi_arlen_o, .m_axi_arsize_o, .m_axi_arburst_o,
    .m_axi_arvalid_o, .m_axi_arready_i,
    .m_axi_rdata_i, .m_axi_rresp_i, .m_axi_rlast_i, .m_axi_rvalid_i, .m_axi_rready_o
  );

  // The active registers have changed by the next clock; the reader's fence covers the gap.
  always_ff @(posedge clk_bus_i) restart_q <= frame;

  genvar n;
  generate
    for (n = 0; n < Planes; n++) begin : gen_plane
      localparam int Chroma = n < 2 ? Planes + n : n;  // the cursor has none

      logic [63:0] addresses, positions;
      logic [7:0]  length;
      logic [1:0]  requests;

      assign {request[n], burst_length[4*n+:4]} = {requests[0], length[3:0]};
      assign {burst_address[32*n+:32], burst_position[32*n+:32]} =
          {addresses[31:0], positions[31:0]};

      if (n < 2) begin : gen_chroma
        assign {request[Chroma], burst_length[4*Chroma+:4]} = {requests[1], length[7:4]};
        assign burst_address[32*Chroma+:32]  = addresses[63:32];
        assign burst_position[32*Chroma+:32] = positions[63:32];
      end else begin : gen_no_chroma
        logic unused_chroma;

        assign unused_chroma = ^{requests[1], length[7:4], addresses[63:32], positions[63:32]};
      end

      if (PlaneCaps[32*n+:32] != 0) begin : gen_built
        vga_plane #(
          .Index(n), .DataWidth(DataWidth), .Caps(PlaneCaps[32*n+:32]),
          .HasPalette(HasPalette && n == 0)
        ) u_plane (
          .clk_bus_i, .reset_i(reset),
          .reg_write_i(reg_write), .reg_addr_i(reg_addr), .reg_wdata_i(reg_wdata),
          .lut_write_i(lut_write), .take_i(take), .pending_o(pending[n]), .flip_o(flip[n]),
          .live_i(live), .restart_i(restart_q), .sample_i(sample), .load_i(load),
          .interlace_i(timing.mode.interlace), .odd_field_i(odd_field),
          .request_o(requests), .address_o(addresses), .length_o(length), .position_o(positions),
          .grant_i({grant[Chroma], grant[n]}), .write_i({write[Chroma], write[n]}),
          .write_position_i(write_position), .write_data_i(write_data), .write_error_i(write_error),
          .clk_pix_i, .scene_pix_i(scene_pix), .ready_pix_i(ready_pix),
          .frame_end_pix_i(frame_end_pix), .sample_pix_i(sample_pix), .load_pix_i(load_pix),
          .interlace_pix_i(timing_pix.mode.interlace),
          .doublescan_pix_i(timing_pix.mode.doublescan),
          .odd_field_pix_i(odd_field_pix), .colour_pix_i(colour_pix),
          .raster_i(rasters[RasterBits*n+:RasterBits]), .control_o(control[32*n+:32]),
          .visible_o(visible[n]), .late_o(late[n]), .argb_o(argb[32*n+:32])
        );
      end else begin : gen_absent
        logic unused_plane;

        assign {pending[n], flip[n], visible[n], late[n]} = '0;
        assign {requests, addresses, length, positions, control[32*n+:32], argb[32*n+:32]} = '0;
        assign unused_plane = ^{grant[n], write[n], grant[Chroma], write[Chroma],
                                rasters[RasterBits*n+:RasterBits]};
      end
    end
  endgenerate

  // From the beam to the pins

  vga_pkg::sync_t beam_sync, equalised_sync, picture_sync;
  logic [11:0]    column, row;
  logic           hsync, vsync, csync, vblank, de, row_repeats, last_row;
  logic [23:0]    picture_rgb;
  logic [1:0]     picture_row, picture_column;
  logic           picture_late;
  logic           unused_fields;

  assign beam_sync     = {1'b0, vblank, csync, vsync, hsync, de};
  assign raster        = {de, row_repeats, last_row || row == 0, row, column};
  assign unused_fields = ^timing_pix;

  vga_timing u_timing (
    .clk_i              (clk_pix_i),
    .enable_i           (running_pix),
    .h_sync_last_i      (timing_pix.h_sync.sync_last),
    .h_back_last_i      (timing_pix.h_sync.back_last),
    .h_active_last_i    (timing_pix.h_size.active_last),
    .h_total_last_i     (timing_pix.h_size.total_last),
    .v_active_last_i    (timing_pix.v_size.active_last),
    .v_front_last_i     (timing_pix.v_sync.front_last),
    .v_sync_last_i      (timing_pix.v_sync.sync_last),
    .v_total_last_i     (timing_pix.v_size.total_last),
    .broad_first_last_i (timing_pix.h_broad.first_last),
    .broad_second_last_i(timing_pix.h_broad.second_last),
    .interlace_i        (timing_pix.mode.interlace),
    .doublescan_i       (timing_pix.mode.doublescan),
    .hsync_o            (hsync),
    .vsync_o            (vsync),
    .csync_o            (csync),
    .vblank_o           (vblank),
    .de_o               (de),
    .column_o           (column),
    .row_o              (row),
    .row_repeats_o      (row_repeats),
    .last_row_o         (last_row),
    .x_o                (x_pix),
    .next_in_row_o      (next_in_row_pix)
  );

  generate
    if (HasEqualiser) begin : gen_equaliser
      vga_equaliser u_equaliser (
        .clk_i(clk_pix_i), .running_i(running_pix), .timing_i(timing_pix), .row_i(row),
        .sync_i(beam_sync), .sync_o(equalised_sync)
      );
    end else begin : gen_no_equaliser
      assign equalised_sync = beam_sync;
    end
  endgenerate

  vga_compositor #(
    .PrimaryClocks(PrimaryClocks), .OverlayClocks(OverlayClocks), .CursorClocks(CursorClocks),
    .SyncLag(HasEqualiser ? vga_pkg::EqualiserClocks : 0),
    .PrimaryFormats(PrimaryFormats), .OverlayFormats(OverlayFormats), .HasCursor(HasCursor),
    .HasGamma(HasLut), .HasPalette(HasPalette), .HasFilter(HasFilter)
  ) u_compositor (
    .clk_bus_i, .lut_write_i(lut_write),
    .clk_pix_i, .running_i(running_pix), .colour_i(colour_pix),
    .primary_i(control[31:0]), .overlay_i(control[63:32]), .cursor_i(control[95:64]),
    .raster_i(raster), .sync_i(equalised_sync), .rasters_o(rasters),
    .visible_i(visible), .late_i(late), .argb_i(argb),
    .sync_o(picture_sync), .row_o(picture_row), .column_o(picture_column),
    .late_o(picture_late), .rgb_o(picture_rgb)
  );

  vga_frame_stats #(.HasCrc(HasCrc)) u_stats (
    .clk_i(clk_pix_i), .running_i(running_pix),
    .de_i(picture_sync.de), .vblank_i(picture_sync.vblank), .odd_row_i(row[0]),
    .late_i(picture_late), .rgb_i(picture_rgb),
    .frame_end_o(frame_end_pix), .odd_field_o(odd_field_pix), .frame_late_o(frame_late_pix),
    .crc_o(crc_pix), .underflows_o(underflows_pix)
  );

  vga_output #(.DacBits(DacBits)) u_output (
    .clk_i(clk_pix_i), .running_i(running_pix),
    .mode_i(timing_pix.mode), .dither_i(colour_pix.dither),
    .sync_i(picture_sync), .row_i(picture_row), .column_i(picture_column), .rgb_i(picture_rgb),
    .red_o, .green_o, .blue_o, .hsync_o, .vsync_o, .blank_no, .sync_no
  );

  vga_digital_output u_digital_output (
    .clk_i(clk_pix_i), .running_i(running_pix),
    .hsync_high_i(timing_pix.mode.hsync_high), .vsync_high_i(timing_pix.mode.vsync_high),
    .rgb_i(picture_rgb), .de_i(picture_sync.de),
    .hsync_i(picture_sync.hsync), .vsync_i(picture_sync.vsync),
    .rgb_o(digital_rgb_o), .de_o(digital_de_o),
    .hsync_o(digital_hsync_o), .vsync_o(digital_vsync_o)
  );

endmodule

`default_nettype wire
