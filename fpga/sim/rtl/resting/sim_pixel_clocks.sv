// SPDX-License-Identifier: MIT
// Hands out the pixel clock. The core is on Pixel but for these parts.
`define CORE sim_board.u_fpga.u_shell.u_core
`define LINK `CORE.u_link
`define EQUALISER `CORE.gen_equaliser.u_equaliser
`define MIX `CORE.u_compositor
`define PLANE(n) `CORE.gen_plane[n].gen_built.u_plane
`define STREAM(n, s) `PLANE(n).gen_stream[s].gen_built.u_stream
`define SCAN(n) `PLANE(n).gen_sampled.u_scan
`define CHROMA(n) `SCAN(n).gen_chroma.u_chroma
`define FILTER(n) `SCAN(n).gen_filter.u_filter
`define CLOCK_BANK(bank, read, slides) \
  assign bank.u_ram.clk_read_i = clocks_i[read]; \
  assign bank.u_ram.u_dwords.clk_i = clocks_i[slides]; \
  assign bank.u_ram.u_bytes.clk_i = clocks_i[slides]; \
  assign bank.u_matters.clk_i = clocks_i[slides];

module sim_pixel_clocks
  import sim_clocks_pkg::*;
(
    input logic [Clocks-1:0] clocks_i
);

  assign `CORE.u_run.clk_pix_i = clocks_i[Scene];
  assign `CORE.u_timing_pix.clk_i = clocks_i[Scene];
  assign `CORE.u_colour_pix.clk_i = clocks_i[Scene];

  assign `LINK.clk_pix_i = clocks_i[Scene];
  assign `LINK.u_to_bus.clk_src_i = clocks_i[Pixel];
  assign `LINK.u_to_pixel.clk_dst_i = clocks_i[Pixel];
  assign `LINK.u_frame.clk_src_i = clocks_i[PixelStrobe];
  assign `LINK.u_underflows.clk_src_i = clocks_i[PixelStrobe];
  assign `LINK.u_position.clk_src_i = clocks_i[PixelStrobe];

  assign `EQUALISER.clk_i = clocks_i[Equaliser];
  assign `EQUALISER.u_sync.clk_i = clocks_i[Marks];
  assign `EQUALISER.u_equalised.clk_i = clocks_i[Marks];

  assign `CORE.u_stats.clk_i = clocks_i[Marks];
  assign `CORE.u_stats.gen_crc.u_crc.clk_i = clocks_i[Pixel];
  assign `CORE.u_output.clk_i = clocks_i[Pins];
  assign `CORE.u_digital_output.clk_i = clocks_i[Pins];

  assign `MIX.u_sync.clk_i = clocks_i[Marks];
  assign `MIX.u_late.clk_i = clocks_i[Marks];
  assign `MIX.u_primary_flags.clk_i = clocks_i[Marks];
  assign `MIX.gen_overlay.u_visible.clk_i = clocks_i[Marks];
  assign `MIX.gen_overlay.u_own_late.clk_i = clocks_i[Marks];
  assign `MIX.gen_overlay.u_any_late.clk_i = clocks_i[Marks];
  assign `MIX.gen_cursor.u_own_late.clk_i = clocks_i[Marks];
  assign `MIX.gen_cursor.u_any_late.clk_i = clocks_i[Marks];

  assign `MIX.u_card_raster.clk_i = clocks_i[Card];
  assign `MIX.u_test_card.clk_i = clocks_i[Card];

  assign `MIX.u_primary_rgb.clk_i = clocks_i[Colour];
  assign `MIX.gen_palette.u_lut.clk_pix_i = clocks_i[Colour];
  assign `MIX.gen_overlay.u_blend.clk_i = clocks_i[Blend];
  assign `MIX.gen_cursor.u_blend.clk_i = clocks_i[Blend];
  assign `MIX.gen_gamma.u_lut.clk_pix_i = clocks_i[Blend];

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
    localparam int OwnTaps = n == 0 ? Taps : Plane + n;
    localparam int Own = n == 0 ? Colour : Plane + n;

    assign `PLANE(n).clk_pix_i = clocks_i[Plane+n];
    assign `PLANE(n).u_plane_pix.clk_i = clocks_i[Scene];
    assign `SCAN(n).u_size.clk_i = clocks_i[Scene];
    assign `SCAN(n).u_line.clk_i = clocks_i[n == 0 ? Rows : Plane+n];
    `CLOCK_BANK(`SCAN(n).u_lines.gen_bank[0], Plane + n, OwnTaps)

    for (genvar s = 0; s < (n < 2 ? 2 : 1); s++) begin : gen_stream
      assign `STREAM(n, s).u_written.clk_dst_i = clocks_i[PixelStrobe];
      assign `STREAM(n, s).u_released.clk_src_i = clocks_i[PixelStrobe];
    end

    if (n < 2) begin : gen_video
      localparam int Rest = Video + n;

      assign `CHROMA(n).clk_i = clocks_i[Rest];
      assign `FILTER(n).clk_i = clocks_i[Rest];
      `CLOCK_BANK(`SCAN(n).u_lines.gen_bank[1], Rest, Rest)

      for (genvar c = 0; c < 4; c++) begin : gen_mix
        assign `FILTER(n).gen_channel[c].u_mix.clk_i = clocks_i[c < 3 ? Own : Rest];
      end

      for (genvar b = 0; b < 2; b++) begin : gen_bank
        localparam int LineTaps = b == 0 ? OwnTaps : Rest;
        localparam int Line = b == 0 ? Own : Rest;

        `CLOCK_BANK(`CHROMA(n).u_cb.gen_bank[b], Rest, Rest)
        `CLOCK_BANK(`CHROMA(n).gen_cr.u_cr.gen_bank[b], Rest, Rest)
        assign `FILTER(n).gen_bank[b].u_taps.clk_i = clocks_i[LineTaps];

        for (genvar t = 0; t < 2; t++) begin : gen_tap
          if (n == 0) begin : gen_palette
            assign `FILTER(n).gen_bank[b].u_taps.gen_tap[t].gen_palette.u_ram.clk_read_i =
                clocks_i[Rest];
          end
          for (genvar c = 0; c < 3; c++) begin : gen_channel
            assign `FILTER(n).gen_bank[b].u_taps.gen_tap[t].gen_channel[c].u_select.clk_i =
                clocks_i[t == 1 ? LineTaps : Rest];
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
