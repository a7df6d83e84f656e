// SPDX-License-Identifier: MIT
// Hands out the bus clock, and says which parts need its next edge. A part is left out only if
// that edge would change none of its registers, or only those of a plane that is off.
`define SHELL sim_board.u_fpga.u_shell
`define HDMI `SHELL.gen_hdmi.u_hdmi
`define CORE `SHELL.u_core
`define LINK `CORE.u_link
`define PLANE `CORE.gen_plane[n].gen_built.u_plane
`define STREAM `PLANE.gen_stream[s].gen_built.u_stream
`define FETCH `STREAM.u_fetch

module sim_bus_rest
  import sim_clocks_pkg::*;
(
    input  logic [ Clocks-1:0] clocks_i,
    output logic [Pixel-1:Bus] awake_o
);

  // Anything but the steady flow of pixels wakes every part, until it has long run its course
  // through the registers and synchronizers. So does a change of levels_i; see design.cpp.
  localparam logic [5:0] Linger = 6'd32;

  logic [5:0] linger_q;
  logic [4:0] enabled_q;
  logic [3:0] ticks_q;
  logic stirred_q, calm_q = 1'b0, loaded_q, request_q, ack_q, links;

  // As variables of their own, these two are worked out only when their parts have run.
  logic [4:0] plans  /* verilator public_flat_rd */;
  logic reads  /* verilator public_flat_rd */;

  always_ff @(posedge clocks_i[Control]) begin
    stirred_q <= sim_board.levels_i != sim_board.levels || sim_board.levels.bridge_busy ||
                 `SHELL.soft_reset || `SHELL.u_pixel_clock.u_sequencer.step_q != '0 ||
                 `SHELL.u_pixel_clock.access_busy || `CORE.enable != `CORE.live ||
                 `CORE.u_run.request_q != `CORE.live || `CORE.running != `CORE.live;
  end

  always_ff @(posedge clocks_i[Link]) begin
    loaded_q <= `CORE.load;
    if (stirred_q || `LINK.epoch != `LINK.epoch_q[0]) {calm_q, linger_q} <= '0;
    else if (!calm_q) {calm_q, linger_q} <= {linger_q == Linger, linger_q + 6'd1};
  end

  always_ff @(posedge clocks_i[Hdmi]) ticks_q <= {ticks_q[2:0], `HDMI.tick_q};

  // Copies of the pixel side's two toggles, so that awake_o is not worked out at every pixel.
  always_ff @(posedge clocks_i[PixelStrobe]) begin
    request_q <= `CORE.running_pix && (`LINK.u_to_bus.request_q ^ `CORE.sample_pix);
    ack_q     <= `CORE.running_pix && (`LINK.u_to_pixel.ack_q ^ `CORE.load_pix);
  end

  assign links = request_q != `LINK.u_to_bus.ack_q || loaded_q ||
                 ack_q != `LINK.u_to_pixel.ack_src || `CORE.write != '0 ||
                 (`LINK.news_q && `LINK.u_to_pixel.ack_src == `LINK.u_to_pixel.request_q);
  assign reads = `CORE.request != '0 || `CORE.reading || `CORE.write != '0 ||
                 (`CORE.u_reader.fence_q && `CORE.live);

  always_comb begin
    awake_o = '1;
    if (calm_q && !stirred_q) begin
      awake_o = {
        {`CORE.write[4:1] != '0, `CORE.write[0]},  // Ring
        loaded_q ? enabled_q | plans : plans,  // Fetch
        `CORE.load || `CORE.sample,  // BusStrobe
        reads,  // Memory
        ticks_q != '0,  // Hdmi
        1'b0,  // Control
        links && `CORE.live,  // Link
        1'b1
      };
    end
  end

  // The shell and the core are on Control but for these. Only HDMI's divider takes every edge.

  assign `HDMI.clk_i = clocks_i[Bus];
  assign `HDMI.u_axil.clk_i = clocks_i[Control];
  assign `HDMI.u_sync_add_on.clk_i = clocks_i[Control];
  assign `HDMI.u_sync_scl.clk_i = clocks_i[Hdmi];
  assign `HDMI.u_sync_sda.clk_i = clocks_i[Hdmi];
  assign `HDMI.u_regs.clk_i = clocks_i[Hdmi];
  assign `HDMI.u_sequencer.clk_i = clocks_i[Hdmi];
  assign `HDMI.u_i2c.clk_i = clocks_i[Hdmi];

  assign `SHELL.u_sdram_adapter.clk_i = clocks_i[Memory];
  assign `SHELL.u_sdram.clk_i = clocks_i[Memory];
  assign `CORE.u_reader.clk_i = clocks_i[Memory];

  assign `LINK.clk_bus_i = clocks_i[Link];
  assign `LINK.u_frame.clk_dst_i = clocks_i[BusStrobe];
  assign `LINK.u_underflows.clk_dst_i = clocks_i[BusStrobe];
  assign `LINK.u_position.clk_dst_i = clocks_i[BusStrobe];

  for (genvar n = 0; n < 3; n++) begin : gen_plane
    assign `PLANE.gen_sampled.u_scan.clk_bus_i = clocks_i[n == 0 ? Ring : Ring+1];

    if (n < 2) begin : gen_chroma
      assign `PLANE.gen_sampled.u_scan.gen_chroma.u_chroma.clk_bus_i = clocks_i[Ring+1];
    end

    for (genvar b = 0; b < (n < 2 ? 2 : 0); b++) begin : gen_bank
      assign `PLANE.gen_sampled.u_scan.gen_filter.u_filter.gen_bank[b].u_taps.clk_bus_i =
          clocks_i[Control];
    end

    for (genvar s = 0; s < (n < 2 ? 2 : 1); s++) begin : gen_stream
      assign `STREAM.clk_bus_i = clocks_i[Memory];
      assign `STREAM.u_written.clk_src_i = clocks_i[BusStrobe];
      assign `STREAM.u_released.clk_dst_i = clocks_i[BusStrobe];
      assign `FETCH.clk_i = clocks_i[Fetch+n+3*s];

      // A fetch rests when it has no more rows, and while it waits for room.
      assign plans[n+3*s] = `FETCH.awaits ?
          `FETCH.row_valid || `FETCH.advance || `FETCH.u_walker.check_q || `FETCH.u_walker.step_q :
          !`FETCH.offers || `FETCH.has_room_q || `FETCH.request_o;

      always_ff @(posedge clocks_i[Control]) enabled_q[n+3*s] <= `FETCH.u_walker.enable;
    end
  end

endmodule

`undefineall
