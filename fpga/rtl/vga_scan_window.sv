// SPDX-License-Identifier: MIT
//
// Whether the beam is inside a plane's window, three clocks after raster_i. It takes the window's
// rows from vga_scan_line one by one, so that every comparison is for equality.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_scan_window (
  input  wire              clk_i,
  input  vga_pkg::raster_t raster_i,
  input  wire  [11:0]      first_i,  // the window's columns
  input  wire  [11:0]      last_i,

  input  wire              row_valid_i,
  input  wire  [11:0]      row_i,
  output logic             next_row_o,

  output logic             opens_soon_o,  // a clock before opens_o
  output logic             opens_o,       // the next clock has the first column
  output logic             de_o,
  output logic             visible_o
);

  logic unused_edge_row;

  assign unused_edge_row = raster_i.edge_row;

  // 1. Compare the beam with the edges.

  logic de_q1, first_q1, last_q1, row_valid_q1, at_row_q1, row_repeats_q1;

  assign opens_soon_o = first_q1;

  vga_match u_first (.clk_i, .a_i(raster_i.column), .b_i(first_i), .equal_o(first_q1));
  vga_match u_last (.clk_i, .a_i(raster_i.column), .b_i(last_i), .equal_o(last_q1));
  vga_match u_row (.clk_i, .a_i(raster_i.row), .b_i(row_i), .equal_o(at_row_q1));

  always_ff @(posedge clk_i) begin
    de_q1          <= raster_i.de;
    row_valid_q1   <= row_valid_i;
    row_repeats_q1 <= raster_i.row_repeats;
  end

  // 2. As a line starts, decide whether it is shown.

  logic de_q2, last_q2, shown_q2, line_start, row_due;

  assign line_start = de_q1 && !de_q2;
  assign row_due    = row_valid_q1 && at_row_q1;

  always_ff @(posedge clk_i) begin
    de_q2   <= de_q1;
    opens_o <= first_q1;
    last_q2 <= last_q1;
    if (line_start) shown_q2 <= row_due;
    next_row_o <= line_start && row_due && !row_repeats_q1;
  end

  // 3. Stay inside from the first column to the last.

  logic last_q3;

  always_ff @(posedge clk_i) begin
    de_o      <= de_q2;
    last_q3   <= last_q2;
    visible_o <= de_q2 && shown_q2 && (opens_o || (visible_o && !last_q3));
  end

endmodule
