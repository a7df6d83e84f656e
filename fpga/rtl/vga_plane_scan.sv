// SPDX-License-Identifier: MIT
//
// Finds each of a plane's pixels in its ring buffer. The position of a pixel's last byte follows
// from the beam alone and never waits for data, so a late word cannot shift the picture.
//
//   beam -> vga_scan_window -> vga_scan_position -> vga_scan_read -> vga_scan_align -> bytes
//   clocks         3                   2                  2                 2
//
// The outputs come vga_pkg::ScanClocks after raster_i, or on a bus of 32 bits a clock sooner.
// bytes_o holds the pixel in its top bytes.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_plane_scan #(
  parameter logic [15:0] Formats   = '1,
  parameter bit          HasScaler = 1'b1,
  parameter int          BusLog2   = 4,
  parameter int          DepthLog2 = 10
) (
  input  wire                   clk_i,
  input  wire                   ready_i,     // plane_i and written_i are this frame's
  input  vga_regs_pkg::plane_t  plane_i,
  input  wire                   interlace_i,
  input  wire                   doublescan_i,
  input  wire                   odd_field_i,
  input  vga_pkg::raster_t      raster_i,

  input  wire  [31:0]           written_i,   // position of the last word written
  output logic [31:0]           released_o,  // no word before this position is needed again
  output logic [DepthLog2-1:0]  ram_addr_o,
  input  wire  [(8<<BusLog2):0] ram_data_i,  // the top bit marks a bus error

  output logic                  visible_o,
  output logic                  late_o,
  output logic                  odd_o,       // the second pixel of a YUYV pair
  output logic [31:0]           bytes_o
);

  localparam int PositionBits = vga_pkg::PositionBits;

  // What stays the same for a frame. A disabled plane's pipeline rests.

  logic       enabled_q, replays_q, paired;
  logic [1:0] settled_q;  // clocks since ready_i, until the position is this frame's
  logic [1:0] extra_bytes;

  always_ff @(posedge clk_i) begin
    enabled_q <= plane_i.control.enable;
    replays_q <= doublescan_i || (HasScaler && !(&plane_i.y_scale.step));
    settled_q <= ready_i ? {settled_q[0], 1'b1} : '0;
  end

  vga_pixel_size #(.Formats(Formats)) u_size (
    .clk_i, .format_i(plane_i.control.format), .extra_bytes_o(extra_bytes), .paired_o(paired)
  );

  // What stays the same for a line

  logic [PositionBits-1:0] line;
  logic [11:0]             row;
  logic [BusLog2-1:0]      unused_upper_byte;
  logic [6:0]              unused_weight;
  logic                    row_valid, next_row;

  vga_scan_line #(.HasScaler(HasScaler), .BusLog2(BusLog2)) u_line (
    .clk_i, .start_i(ready_i && !settled_q[0]), .stop_i(!settled_q[0]),
    .plane_i, .interlace_i, .odd_field_i,
    .valid_o(row_valid), .row_o(row), .position_o(line), .next_i(next_row),
    .upper_byte_o(unused_upper_byte), .weight_o(unused_weight)
  );

  // The pixel's way

  logic window_opens, window_de, window_visible, unused_opens_soon;

  vga_scan_window u_window (
    .clk_i, .raster_i, .first_i(plane_i.x.first), .last_i(plane_i.x.last),
    .row_valid_i(row_valid), .row_i(row), .next_row_o(next_row),
    .opens_soon_o(unused_opens_soon), .opens_o(window_opens),
    .de_o(window_de), .visible_o(window_visible)
  );

  logic [PositionBits-1:0] position;
  logic                    position_de, position_visible, position_odd;

  vga_scan_position #(.HasScaler(HasScaler)) u_position (
    .clk_i, .enable_i(enabled_q), .scale_i(plane_i.x_scale),
    .extra_bytes_i(extra_bytes), .paired_i(paired), .odd_start_i(plane_i.control.odd_start),
    .line_i(line), .opens_i(window_opens), .de_i(window_de), .visible_i(window_visible),
    .de_o(position_de), .visible_o(position_visible), .odd_o(position_odd), .position_o(position)
  );

  logic [3:0] read_byte;
  logic       read_visible, read_odd, read_missing;

  // A line that may be shown again is kept until it ends.
  vga_scan_read #(.BusLog2(BusLog2), .DepthLog2(DepthLog2)) u_read (
    .clk_i, .settled_i(ready_i && settled_q[1]), .keep_i(position_de && replays_q),
    .written_i, .released_o, .ram_addr_o,
    .visible_i(position_visible), .odd_i(position_odd), .position_i(position),
    .visible_o(read_visible), .odd_o(read_odd), .missing_o(read_missing), .byte_o(read_byte)
  );

  vga_scan_align #(.BusLog2(BusLog2)) u_align (
    .clk_i, .enable_i(enabled_q), .extra_bytes_i(extra_bytes),
    .visible_i(read_visible), .odd_i(read_odd), .byte_i(read_byte),
    .missing_i(read_missing), .word_i(ram_data_i),
    .visible_o, .late_o, .odd_o, .bytes_o
  );

endmodule
