// SPDX-License-Identifier: MIT
//
// From the beam to a plane's pixels, for a plane that can shrink, reflect or filter. Unlike
// vga_plane_scan, it reads any place in a line at every clock. It never waits for data either.
//
// vga_scan_window -> vga_sample_column -> vga_sample_offset -> vga_line_pair -> vga_filter
//    3 clocks             2                    2                  7              13
//
// vga_chroma_scan runs beside the third and fourth.
// The outputs come vga_pkg::FilteredClocks after raster_i, or SampledClocks without the filter.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_video_scan #(
  parameter logic [15:0] Formats    = '1,
  parameter bit          HasScaler  = 1'b1,
  parameter bit          HasShrink  = 1'b1,
  parameter bit          HasFilter  = 1'b1,
  parameter bit          HasReflect = 1'b1,
  parameter bit          HasPalette = 1'b1,
  parameter int          BusLog2    = 4,
  parameter int          BufferLog2 = 14
) (
  input  wire                     clk_bus_i,
  input  wire                     write_slotted_i,
  input  wire  [1:0]              write_i,          // chroma, pixels
  input  wire  [31:0]             write_position_i,
  input  wire  [(8<<BusLog2)-1:0] write_data_i,
  input  wire                     write_error_i,
  input  vga_pkg::lut_write_t     lut_write_i,

  input  wire                     clk_i,
  input  wire                     ready_i,          // plane_i and written_i are this frame's
  input  wire                     frame_end_i,      // ready_i falls next
  input  vga_regs_pkg::plane_t    plane_i,
  input  vga_regs_pkg::colour_t   colour_i,
  input  wire                     interlace_i,
  input  wire                     doublescan_i,
  input  wire                     odd_field_i,
  input  vga_pkg::raster_t        raster_i,
  input  wire  [63:0]             written_i,        // chroma, pixels; see vga_stream
  output logic [63:0]             released_o,

  output logic                    visible_o,
  output logic                    late_o,
  output logic [31:0]             argb_o
);

  localparam int PositionBits = vga_pkg::PositionBits;
  localparam int DepthLog2    = BufferLog2 - BusLog2;
  localparam int Banks        = HasFilter ? 2 : 1;
  localparam int Bytes        = HasFilter ? 8 : 4;
  localparam bit HasChroma    = (Formats & vga_pkg::PlanarFormats) != 0;
  localparam int BytesDone    = 7 + vga_pkg::LinePairClocks;
  localparam int Done         = HasFilter ? vga_pkg::FilteredClocks : vga_pkg::SampledClocks;

  // What stays the same for a frame. A disabled plane's pipeline rests.

  logic       enabled_q, keeps_q, slotted, paired, is_planar, start, stop, settled;
  logic       fraction_q;  // the vertical step is no whole number
  logic [2:0] settled_q;   // clocks since ready_i, until the position is this frame's
  logic [1:0] extra_bytes;

  assign slotted = HasFilter && plane_i.control.filter_y;
  assign start   = ready_i && !settled_q[0];
  assign stop    = !settled_q[0];
  assign settled = ready_i && !frame_end_i && settled_q[2];

  assign is_planar = HasChroma && plane_i.control.format >= vga_regs_pkg::FormatNv12;

  always_ff @(posedge clk_i) begin
    enabled_q  <= plane_i.control.enable;
    fraction_q <= HasScaler && !(&plane_i.y_scale.step);
    keeps_q    <= doublescan_i || slotted || (HasReflect && plane_i.control.reflect_x) ||
                  (fraction_q && (!HasShrink || plane_i.control.y_whole == 0));
    // The enable keeps synthesis from merging the planes' copies into one that spans the chip.
    settled_q  <= ready_i && plane_i.control.enable ? {settled_q[1:0], 1'b1} : '0;
  end

  vga_pixel_size #(.Formats(Formats)) u_size (
    .clk_i, .format_i(plane_i.control.format), .extra_bytes_o(extra_bytes), .paired_o(paired)
  );

  // What stays the same for a line

  logic [PositionBits-1:0] line;
  logic [BusLog2-1:0]      upper_byte;
  logic [11:0]             row;
  logic [6:0]              upper_weight;
  logic                    row_valid, next_row, next_row_q;

  vga_scan_line #(
    .HasScaler(HasScaler), .HasShrink(HasShrink), .HasFilter(HasFilter),
    .BusLog2(BusLog2), .DepthLog2(DepthLog2)
  ) u_line (
    .clk_i, .start_i(start), .stop_i(stop), .plane_i, .interlace_i, .odd_field_i,
    .valid_o(row_valid), .row_o(row), .position_o(line), .upper_byte_o(upper_byte),
    .weight_o(upper_weight), .next_i(next_row_q)
  );

  // 1 to 7. Which bytes the beam needs

  logic [13:0] pixel_q5, offset_q7;
  logic [6:0]  weight_q5, chroma_weight_q5;
  logic [2:0]  extra_q7;
  logic [7:4]  de_q, visible_q;
  logic        opens_soon, opens, de_q3, visible_q3, next_pair_q5;

  vga_scan_window u_window (
    .clk_i, .raster_i, .first_i(plane_i.x.first), .last_i(plane_i.x.last),
    .row_valid_i(row_valid), .row_i(row), .next_row_o(next_row),
    .opens_soon_o(opens_soon), .opens_o(opens), .de_o(de_q3), .visible_o(visible_q3)
  );

  vga_sample_column #(
    .HasScaler(HasScaler), .HasShrink(HasShrink), .HasFilter(HasFilter), .HasReflect(HasReflect)
  ) u_column (
    .clk_i, .enable_i(enabled_q), .plane_i,
    .odd_start_i(plane_i.control.odd_start && (paired || is_planar)),
    .opens_soon_i(opens_soon), .opens_i(opens), .visible_i(visible_q3),
    .pixel_o(pixel_q5), .weight_o(weight_q5),
    .next_pair_o(next_pair_q5), .chroma_weight_o(chroma_weight_q5)
  );

  vga_sample_offset u_offset (
    .clk_i, .enable_i(enabled_q), .extra_bytes_i(extra_bytes), .paired_i(paired),
    .pixel_i(pixel_q5), .mixes_i(weight_q5 != 0), .next_pair_i(next_pair_q5),
    .offset_o(offset_q7), .extra_o(extra_q7)
  );

  logic [PositionBits-1:0] line_q6, line_q7;
  logic [BusLog2-1:0]      upper_byte_q6;
  logic [6:0]              upper_weight_q6;

  always_ff @(posedge clk_i) begin
    next_row_q <= next_row;  // the row is taken three clocks later than the window looks at it
    de_q       <= {de_q[6:4], de_q3};
    visible_q  <= {visible_q[6:4], visible_q3};
    if (!de_q[5]) {line_q6, upper_byte_q6, upper_weight_q6} <= {line, upper_byte, upper_weight};
    line_q7 <= line_q6;
  end

  // 8 to 14. Those bytes

  logic [Banks*8*Bytes-1:0] bytes_q14;
  logic                     missing_q9, missing_q14, error_q14, chroma_bad_q14, visible_q14;

  vga_line_pair #(
    .BusLog2(BusLog2), .SlotLog2(BufferLog2 - 1), .Bytes(Bytes), .Banks(Banks)
  ) u_lines (
    .clk_write_i(clk_bus_i), .write_slotted_i, .write_i(write_i[0]),
    .write_addr_i(write_position_i[DepthLog2:0]), .write_data_i, .write_error_i,
    .clk_read_i(clk_i), .enable_i(enabled_q), .slotted_i(slotted),
    .line_i(line_q6[BufferLog2:0]), .upper_byte_i(upper_byte_q6),
    .upper_matters_i(upper_weight_q6 != 0),
    .offset_i(BufferLog2'(offset_q7)), .extra_i(extra_q7), .bytes_o(bytes_q14), .error_o(error_q14)
  );

  // A line that is shown again, or backwards, is kept until it ends.
  vga_sample_progress #(.BusLog2(BusLog2), .DepthLog2(DepthLog2)) u_progress (
    .clk_i, .enable_i(enabled_q), .settled_i(settled), .slotted_i(slotted),
    .keep_i(de_q[7] && (keeps_q || !visible_q[7])), .line_i(line_q7), .offset_i(offset_q7),
    .written_i(written_i[31:0]), .released_o(released_o[31:0]), .missing_o(missing_q9)
  );

  vga_delay #(.Width(1), .Clocks(BytesDone - 9)) u_missing (
    .clk_i, .clear_i(1'b0), .data_i(missing_q9), .data_o(missing_q14)
  );
  vga_delay #(.Width(1), .Clocks(BytesDone - 7)) u_visible (
    .clk_i, .clear_i(1'b0), .data_i(visible_q[7]), .data_o(visible_q14)
  );
  vga_delay #(.Width(2), .Clocks(Done - BytesDone)) u_flags (
    .clk_i,
    .clear_i(1'b0),
    .data_i ({visible_q14, visible_q14 && (missing_q14 || error_q14 || chroma_bad_q14)}),
    .data_o ({visible_o, late_o})
  );

  logic [95:0] chroma_q14;
  logic [7:0]  chroma_row_q6;
  logic        unused_inputs;

  assign unused_inputs = ^{write_i, write_position_i, written_i, lut_write_i, colour_i,
                           chroma_q14, chroma_row_q6, chroma_weight_q5};

  generate
    if (HasChroma) begin : gen_chroma
      vga_chroma_scan #(
        .HasShrink(HasShrink), .HasCr(Formats[vga_regs_pkg::FormatYuv420]),
        .BusLog2(BusLog2), .SlotLog2(BufferLog2 - vga_pkg::ChromaSlotShift)
      ) u_chroma (
        .clk_bus_i, .write_i(write_i[1]), .write_position_i, .write_data_i, .write_error_i,
        .clk_i, .start_i(start), .stop_i(stop), .settled_i(settled),
        .plane_i, .interlace_i, .odd_field_i, .next_row_i(next_row_q),
        .written_i(written_i[63:32]), .released_o(released_o[63:32]),
        .de_i(de_q[5]), .pair_i(pixel_q5[13:1]), .next_pair_i(next_pair_q5),
        .mixes_i(chroma_weight_q5 != 0),
        .row_o(chroma_row_q6), .bytes_o(chroma_q14), .bad_o(chroma_bad_q14)
      );
    end else begin : gen_no_chroma
      assign {released_o[63:32], chroma_row_q6, chroma_q14, chroma_bad_q14} = '0;
    end

    // 15 on. Their colour

    if (HasFilter) begin : gen_filter
      vga_filter #(.Formats(Formats), .HasPalette(HasPalette)) u_filter (
        .clk_bus_i, .lut_write_i,
        .clk_i, .format_i(plane_i.control.format), .colour_i, .enable_i(enabled_q),
        .weight_i(weight_q5), .chroma_weight_i(chroma_weight_q5),
        .odd_i(pixel_q5[0]), .next_pair_i(next_pair_q5),
        .row_i({slotted && line_q6[BufferLog2-1], upper_weight_q6}), .chroma_row_i(chroma_row_q6),
        .bytes_i(bytes_q14), .chroma_i(chroma_q14), .argb_o
      );
    end else begin : gen_nearest
      logic odd_q14;

      vga_delay #(.Width(1), .Clocks(BytesDone - 5)) u_odd (
        .clk_i, .clear_i(1'b0), .data_i(pixel_q5[0]), .data_o(odd_q14)
      );
      vga_unpack #(.Formats(Formats)) u_unpack (
        .clk_i, .format_i(plane_i.control.format), .valid_i(visible_q14), .odd_i(odd_q14),
        .bytes_i(bytes_q14), .argb_o
      );
    end
  endgenerate

endmodule
