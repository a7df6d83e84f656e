// SPDX-License-Identifier: MIT
//
// One plane, from registers to ARGB pixels: the fetch on the bus clock, the scan on the pixel
// clock, and the ring buffer between them. vga_link describes the strobes that keep them in step.
// The plane's chroma, if it has any, is a second stream, in the upper half of those ports.
//
// The pixels come a fixed time after raster_i; see plane_clocks() in vga_core_digital.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_plane #(
  parameter int          Index      = 0,
  parameter int          DataWidth  = 128,
  parameter logic [31:0] Caps       = 32'h010e_03ff,  // as the plane's CAPS register
  parameter bit          HasPalette = 1'b0            // the filter looks C8 up
) (
  input  wire                          clk_bus_i,
  input  wire                          reset_i,
  input  wire                          reg_write_i,
  input  wire  [11:0]                  reg_addr_i,
  input  wire  [31:0]                  reg_wdata_i,
  input  vga_pkg::lut_write_t          lut_write_i,
  input  wire                          take_i,
  output logic                         pending_o,
  output logic                         flip_o,

  input  wire                          live_i,
  input  wire                          restart_i,
  input  wire                          sample_i,
  input  wire                          load_i,
  input  wire                          interlace_i,
  input  wire                          odd_field_i,

  output logic [1:0]                   request_o,
  output logic [63:0]                  address_o,
  output logic [7:0]                   length_o,
  output logic [63:0]                  position_o,
  input  wire  [1:0]                   grant_i,
  input  wire  [1:0]                   write_i,
  input  wire  [31:0]                  write_position_i,
  input  wire  [DataWidth-1:0]         write_data_i,
  input  wire                          write_error_i,

  input  wire                          clk_pix_i,
  input  wire                          scene_pix_i,
  input  wire                          ready_pix_i,
  input  wire                          frame_end_pix_i,
  input  wire                          sample_pix_i,
  input  wire                          load_pix_i,
  input  wire                          interlace_pix_i,
  input  wire                          doublescan_pix_i,
  input  wire                          odd_field_pix_i,
  input  vga_regs_pkg::colour_t        colour_pix_i,
  input  vga_pkg::raster_t             raster_i,

  output vga_regs_pkg::plane_control_t control_o,
  output logic                         visible_o,
  output logic                         late_o,
  output logic [31:0]                  argb_o
);

  localparam logic [15:0] Formats = Caps[15:0];

  localparam int BufferLog2 = 32'(Caps[20:16]);
  localparam bit HasScaler  = Caps[24];
  localparam bit HasShrink  = Caps[25];
  localparam bit HasFilter  = Caps[26];
  localparam bit HasReflect = Caps[27];
  localparam bit HasChroma  = (Formats & vga_pkg::PlanarFormats) != 0;
  localparam bit Streamed   = !HasShrink && !HasFilter && !HasReflect;
  localparam int BusLog2    = $clog2(DataWidth / 8);
  localparam int DepthLog2  = BufferLog2 - BusLog2;

  vga_regs_pkg::plane_t plane, plane_pix;
  logic [63:0]          written_pix, released_pix;
  logic                 unused_inputs;

  assign control_o     = plane_pix.control;
  assign unused_inputs = ^{lut_write_i, colour_pix_i, frame_end_pix_i, grant_i, write_i,
                           written_pix, released_pix};

  vga_plane_regs #(.Index(Index), .Caps(Caps), .BusLog2(BusLog2)) u_regs (
    .clk_i(clk_bus_i), .reset_i, .write_i(reg_write_i), .addr_i(reg_addr_i), .wdata_i(reg_wdata_i),
    .take_i, .pending_o, .flip_o, .active_o(plane)
  );

  vga_cdc_capture #(.Width(vga_regs_pkg::PlaneBits)) u_plane_pix (
    .clk_i(clk_pix_i), .clear_i(1'b0), .load_i(scene_pix_i), .data_i(plane), .data_o(plane_pix)
  );

  genvar s;
  generate
    for (s = 0; s < 2; s++) begin : gen_stream
      if (s == 0 || HasChroma) begin : gen_built
        vga_stream #(
          .HasScaler(HasScaler), .HasShrink(HasShrink), .HasFilter(HasFilter),
          .HasReflect(HasReflect), .Chroma(s == 1), .BusLog2(BusLog2),
          .DepthLog2(s == 0 ? DepthLog2 : DepthLog2 + 1 - vga_pkg::ChromaSlotShift)
        ) u_stream (
          .clk_bus_i, .live_i, .restart_i, .replan_i(s == 0 && flip_o), .sample_i, .load_i,
          .plane_i(plane), .interlace_i, .odd_field_i,
          .request_o(request_o[s]), .address_o(address_o[32*s+:32]), .length_o(length_o[4*s+:4]),
          .position_o(position_o[32*s+:32]), .grant_i(grant_i[s]), .write_i(write_i[s]),
          .write_position_i, .clk_pix_i, .sample_pix_i, .load_pix_i,
          .written_pix_o(written_pix[32*s+:32]), .released_pix_i(released_pix[32*s+:32])
        );
      end else begin : gen_absent
        assign {request_o[s], address_o[32*s+:32], length_o[4*s+:4], position_o[32*s+:32]} = '0;
        assign written_pix[32*s+:32] = '0;
      end
    end

    if (Streamed) begin : gen_streamed
      logic [DepthLog2-1:0] ram_addr;
      logic [DataWidth:0]   ram_data;
      logic [31:0]          bytes;
      logic                 visible, late, odd;

      assign released_pix[63:32] = '0;

      vga_ram #(.Width(DataWidth + 1), .DepthLog2(DepthLog2)) u_ring (
        .clk_write_i (clk_bus_i),
        .write_i     (write_i[0]),
        .write_addr_i(write_position_i[DepthLog2-1:0]),
        .write_data_i({write_error_i, write_data_i}),
        .clk_read_i  (clk_pix_i),
        .read_addr_i (ram_addr),
        .read_data_o (ram_data)
      );

      vga_plane_scan #(
        .Formats(Formats), .HasScaler(HasScaler), .BusLog2(BusLog2), .DepthLog2(DepthLog2)
      ) u_scan (
        .clk_i(clk_pix_i), .ready_i(ready_pix_i), .plane_i(plane_pix),
        .interlace_i(interlace_pix_i), .doublescan_i(doublescan_pix_i),
        .odd_field_i(odd_field_pix_i), .raster_i,
        .written_i(written_pix[31:0]), .released_o(released_pix[31:0]),
        .ram_addr_o(ram_addr), .ram_data_i(ram_data),
        .visible_o(visible), .late_o(late), .odd_o(odd), .bytes_o(bytes)
      );

      if (Formats == vga_pkg::OnlyXrgb8888 || Formats == vga_pkg::OnlyArgb8888) begin : gen_as_is
        logic unused_odd;

        assign {visible_o, late_o, unused_odd} = {visible, late, odd};
        assign argb_o = bytes | (Formats == vga_pkg::OnlyXrgb8888 ? 32'hff00_0000 : 32'd0);
      end else begin : gen_unpack
        vga_unpack #(.Formats(Formats)) u_unpack (
          .clk_i(clk_pix_i), .format_i(plane_pix.control.format),
          .valid_i(visible), .odd_i(odd), .bytes_i(bytes), .argb_o
        );
        vga_delay #(.Width(2), .Clocks(vga_pkg::UnpackClocks)) u_flags (
          .clk_i(clk_pix_i), .clear_i(1'b0), .data_i({visible, late}), .data_o({visible_o, late_o})
        );
      end
    end else begin : gen_sampled
      vga_video_scan #(
        .Formats(Formats), .HasScaler(HasScaler), .HasShrink(HasShrink), .HasFilter(HasFilter),
        .HasReflect(HasReflect), .HasPalette(HasPalette),
        .BusLog2(BusLog2), .BufferLog2(BufferLog2)
      ) u_scan (
        .clk_bus_i, .write_slotted_i(HasFilter && plane.control.filter_y), .write_i,
        .write_position_i, .write_data_i, .write_error_i, .lut_write_i,
        .clk_i(clk_pix_i), .ready_i(ready_pix_i), .frame_end_i(frame_end_pix_i),
        .plane_i(plane_pix), .colour_i(colour_pix_i),
        .interlace_i(interlace_pix_i), .doublescan_i(doublescan_pix_i),
        .odd_field_i(odd_field_pix_i), .raster_i,
        .written_i(written_pix), .released_o(released_pix), .visible_o, .late_o, .argb_o
      );
    end
  endgenerate

endmodule
