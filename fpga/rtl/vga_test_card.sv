// SPDX-License-Identifier: MIT
//
// The picture that needs no memory: a white border, colour bars and ramps. A missing edge shows
// wrong timing, and a step in a ramp shows a dead DAC bit.
//
// rgb_o comes vga_pkg::TestCardClocks after raster_i.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_test_card (
  input  wire                   clk_i,
  input  vga_pkg::raster_t      raster_i,
  output logic [23:0]           rgb_o
);

  logic [2:0] sixteenths_q1, bar_q1;  // a bar is five times 16 columns
  logic [7:0] ramp_q2;
  logic [2:0] band_q1, channels_q2;
  logic       de_q1, first_q1, edge_row_q1, border, full_q2;
  logic       unused_raster;

  // The last column is the one with no pixel after it.
  assign border        = first_q1 || edge_row_q1 || !raster_i.de;
  assign unused_raster = ^raster_i;

  always_comb begin
    for (int c = 0; c < 3; c++) rgb_o[8*c+:8] = channels_q2[c] ? ramp_q2 | {8{full_q2}} : 8'h00;
  end

  always_ff @(posedge clk_i) begin
    de_q1    <= raster_i.de;
    first_q1 <= !de_q1;
    if (!de_q1) {edge_row_q1, band_q1} <= {raster_i.edge_row, raster_i.row[8:6]};

    if (first_q1) begin
      sixteenths_q1 <= '0;
      bar_q1        <= '0;
    end else if (ramp_q2[3:0] == 4'd14) begin
      sixteenths_q1 <= sixteenths_q1[2] ? 3'd0 : sixteenths_q1 + 3'd1;
      if (sixteenths_q1[2]) bar_q1 <= bar_q1 + 3'd1;
    end

    ramp_q2 <= first_q1 ? 8'd0 : ramp_q2 + 8'd1;
    full_q2 <= border || !band_q1[2];
    if (border || band_q1 == 3'b111) channels_q2 <= 3'b111;
    else if (band_q1[2]) channels_q2 <= 3'b100 >> band_q1[1:0];
    else channels_q2 <= ~{bar_q1[1], bar_q1[2], bar_q1[0]};
  end

endmodule
