// SPDX-License-Identifier: MIT
// Hands out the pixel clock, and says which parts need its next edge. All run from the end of a
// frame until the next one's scene has gone through them; then only those that the scene uses.
`define CORE sim_board.u_fpga.u_shell.u_core
`define MIX `CORE.u_compositor
`define PLANE(n) `CORE.gen_plane[n].gen_built.u_plane
`define STREAM(n, s) `PLANE(n).gen_stream[s].gen_built.u_stream
`define SCAN(n) `PLANE(n).gen_sampled.u_scan
`define CHROMA(n) `SCAN(n).gen_chroma.u_chroma
`define FILTER(n) `SCAN(n).gen_filter.u_filter
`define RING `SCAN(0).u_lines.gen_bank[0].u_ram
`define CLOCK_RAM(ram, read, slides) \
  assign ram.clk_read_i = clocks_i[read]; \
  assign ram.u_dwords.clk_i = clocks_i[slides]; \
  assign ram.u_bytes.clk_i = clocks_i[slides];

module sim_pixel_rest
  import sim_clocks_pkg::*;
(
    input  logic [    Clocks-1:0] clocks_i,
    output logic [Clocks-1:Pixel] awake_o
);

  // Longer than the pipeline, and than the walk to the next row
  localparam logic [5:0] Linger = 6'd63;

  // A plain picture is RGB with no alpha, palette or filter: one pixel of one line makes a colour.
  logic [Clocks-1:Pixel] used, resting_q = '0;
  logic [1:0] plain;
  logic [5:0] scene_q = Linger, colours_q, rows_q;
  logic has_tables, changes;

  assign has_tables = `CORE.colour_pix.palette || `CORE.colour_pix.gamma;

  assign used[Pixel] = 1'b1;
  assign used[Scene] = 1'b0;
  assign used[PixelStrobe] = 1'b0;
  assign used[Rows] = 1'b0;
  assign used[Card] = `CORE.colour_pix.test_card;
  assign used[Tables] = has_tables;
  assign used[Colour] = !plain[0] || has_tables || `CORE.colour_pix.test_card ||
                        `PLANE(1).plane_pix.control.enable || `PLANE(2).plane_pix.control.enable;

  // With a plain primary plane alone, the colours stand still in a run of equal pixels.
  assign changes = `RING.row_q3 != {4{`RING.row_q4[31:0]}} ||
                   `RING.byte_q2[1:0] != `RING.byte_q3[1:0] ||
                   `SCAN(0).visible_q[7] != `SCAN(0).visible_q[6];

  always_ff @(posedge clocks_i[Pixel]) begin
    if (`CORE.u_run.request_pix_q != `CORE.ready_pix) begin
      {scene_q, resting_q} <= {Linger, (Clocks - Pixel)'(0)};
    end else if (scene_q != '0) begin
      scene_q <= scene_q - 6'd1;
      if (scene_q == 6'd1) resting_q <= ~used;
    end

    if (changes) colours_q <= Linger;
    else if (colours_q != '0) colours_q <= colours_q - 6'd1;

    if (`CORE.de && `CORE.column == '0) rows_q <= Linger;
    else if (rows_q != '0) rows_q <= rows_q - 6'd1;
  end

  always_comb begin
    awake_o = ~resting_q;
    if (`CORE.sample_pix || `CORE.load_pix) awake_o[PixelStrobe] = 1'b1;
    if (rows_q != '0) awake_o[Rows] = 1'b1;
    if (changes || colours_q != '0) awake_o[Colour] = 1'b1;
  end

  // The core is on Pixel but for these.

  assign `CORE.u_timing_pix.clk_i = clocks_i[Scene];
  assign `CORE.u_colour_pix.clk_i = clocks_i[Scene];
  assign `CORE.u_link.u_frame.clk_src_i = clocks_i[PixelStrobe];
  assign `CORE.u_link.u_underflows.clk_src_i = clocks_i[PixelStrobe];
  assign `CORE.u_link.u_position.clk_src_i = clocks_i[PixelStrobe];

  assign `MIX.u_card_raster.clk_i = clocks_i[Card];
  assign `MIX.u_test_card.clk_i = clocks_i[Card];

  assign `MIX.u_primary_rgb.clk_i = clocks_i[Colour];
  assign `MIX.gen_palette.u_lut.clk_pix_i = clocks_i[Colour];
  assign `MIX.gen_overlay.u_blend.clk_i = clocks_i[Colour];
  assign `MIX.gen_cursor.u_blend.clk_i = clocks_i[Colour];
  assign `MIX.gen_gamma.u_lut.clk_pix_i = clocks_i[Colour];

  assign `MIX.u_overlay_raster.clk_i = clocks_i[Plane+1];
  assign `MIX.gen_overlay.u_rgb.clk_i = clocks_i[Plane+1];
  assign `MIX.gen_overlay.u_blend.u_alpha.clk_i = clocks_i[Plane+1];
  assign `MIX.gen_overlay.u_blend.u_colour.clk_i = clocks_i[Plane+1];

  assign `MIX.u_cursor_raster.clk_i = clocks_i[Plane+2];
  assign `MIX.gen_cursor.u_blend.u_alpha.clk_i = clocks_i[Plane+2];
  assign `MIX.gen_cursor.u_blend.u_colour.clk_i = clocks_i[Plane+2];

  for (genvar c = 0; c < 3; c++) begin : gen_channel
    assign `MIX.gen_overlay.u_blend.gen_channel[c].u_above.clk_i = clocks_i[Plane+1];
    assign `MIX.gen_cursor.u_blend.gen_channel[c].u_above.clk_i = clocks_i[Plane+2];
    assign `MIX.gen_palette.u_lut.gen_channel[c].u_ram.clk_read_i = clocks_i[Tables];
    assign `MIX.gen_gamma.u_lut.gen_channel[c].u_ram.clk_read_i = clocks_i[Tables];
  end

  for (genvar n = 0; n < 3; n++) begin : gen_plane
    localparam int Own = n == 0 ? Colour : Plane + n;

    assign used[Plane+n] = `PLANE(n).plane_pix.control.enable;

    assign `PLANE(n).clk_pix_i = clocks_i[Plane+n];
    assign `PLANE(n).u_plane_pix.clk_i = clocks_i[Scene];
    assign `SCAN(n).u_size.clk_i = clocks_i[Scene];
    assign `SCAN(n).u_line.clk_i = clocks_i[n == 0 ? Rows : Plane+n];
    `CLOCK_RAM(`SCAN(n).u_lines.gen_bank[0].u_ram, Plane + n, Own)

    for (genvar s = 0; s < (n < 2 ? 2 : 1); s++) begin : gen_stream
      assign `STREAM(n, s).u_written.clk_dst_i = clocks_i[PixelStrobe];
      assign `STREAM(n, s).u_released.clk_src_i = clocks_i[PixelStrobe];
    end

    if (n < 2) begin : gen_video
      localparam int Rest = Video + n;

      assign plain[n] = `FILTER(n).is_opaque_q && !`FILTER(n).is_yuv_q && !`FILTER(n).indexed_q &&
                        !`PLANE(n).plane_pix.control.filter_x &&
                        !`PLANE(n).plane_pix.control.filter_y;
      assign used[Rest] = `PLANE(n).plane_pix.control.enable && !plain[n];

      assign `CHROMA(n).clk_i = clocks_i[Rest];
      assign `FILTER(n).clk_i = clocks_i[Rest];
      `CLOCK_RAM(`SCAN(n).u_lines.gen_bank[1].u_ram, Rest, Rest)

      for (genvar c = 0; c < 4; c++) begin : gen_mix
        assign `FILTER(n).gen_channel[c].u_mix.clk_i = clocks_i[c < 3 ? Own : Rest];
      end

      for (genvar b = 0; b < 2; b++) begin : gen_bank
        localparam int Line = b == 0 ? Own : Rest;

        `CLOCK_RAM(`CHROMA(n).u_cb.gen_bank[b].u_ram, Rest, Rest)
        `CLOCK_RAM(`CHROMA(n).gen_cr.u_cr.gen_bank[b].u_ram, Rest, Rest)
        assign `FILTER(n).gen_bank[b].u_taps.clk_i = clocks_i[Line];

        for (genvar t = 0; t < 2; t++) begin : gen_tap
          if (n == 0) begin : gen_palette
            assign `FILTER(n).gen_bank[b].u_taps.gen_tap[t].gen_palette.u_ram.clk_read_i =
                clocks_i[Rest];
          end
          for (genvar c = 0; c < 3; c++) begin : gen_channel
            assign `FILTER(n).gen_bank[b].u_taps.gen_tap[t].gen_channel[c].u_select.clk_i =
                clocks_i[t == 1 ? Line : Rest];
          end
        end

        for (genvar c = 0; c < 4; c++) begin : gen_along
          assign `FILTER(n).gen_channel[c].u_mix.gen_bank[b].u_along.clk_i =
              clocks_i[c < 3 ? Line : Rest];
        end
      end
    end
  end

endmodule

`undefineall
