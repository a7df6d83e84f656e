// SPDX-License-Identifier: MIT
// Says which parts need the pixel clock's next edge. All run from the end of a frame until the next
// one's scene has gone through them. Then those run that the scene uses at every pixel, and the
// others while something new is on its way through.
`define CORE sim_board.u_fpga.u_shell.u_core
`define PLANE(n) `CORE.gen_plane[n].gen_built.u_plane
`define CONTROL(n) `PLANE(n).plane_pix.control
`define FILTER(n) `PLANE(n).gen_sampled.u_scan.gen_filter.u_filter
`define RING `PLANE(0).gen_sampled.u_scan.u_lines.gen_bank[0].u_ram

module sim_pixel_rest
  import sim_clocks_pkg::*;
  import vga_pkg::*;
(
    input  logic [    Clocks-1:0] clocks_i,
    output logic [Glance-1:Pixel] awake_o
);

  // Longer than the pipeline, and than the walk to the next row
  localparam logic [5:0] Linger = 6'd63;

  // From each stretch's input to its end. The last two end at the pins.
  localparam int ScanLength = FilteredClocks + 3;
  localparam int TapsLength = 3 + TapsClocks;
  localparam int ColourLength = 2 * LerpClocks + YuvClocks + LutClocks;
  localparam int BlendLength = 2 * (BlendClocks - WeightClocks) + LutClocks + 3;
  localparam int MarksLength = FilteredClocks + YuvClocks + WeightClocks + BlendLength + 1;

  // What the scene uses

  logic [Glance-1:Pixel] used, resting_q = '0;
  logic [5:0] scene_q = Linger;
  logic [1:0] plain;
  logic blends, equalises, turns;

  // A plain plane is RGB with no alpha, palette or filter: one pixel of one line makes a colour.
  for (genvar n = 0; n < 2; n++) begin : gen_plain
    assign plain[n] = `FILTER(n).is_opaque_q && !`FILTER(n).is_yuv_q && !`FILTER(n).indexed_q &&
                      !`CONTROL(n).filter_x && !`CONTROL(n).filter_y;
  end

  assign blends = `CORE.colour_pix.gamma || `CONTROL(1).enable || `CONTROL(2).enable;
  assign equalises = `CORE.gen_equaliser.u_equaliser.enabled_q;
  assign turns = `CORE.frame_end_pix || `CORE.u_run.request_q != `CORE.ready_pix;

  always_comb begin
    used            = '0;
    used[Pixel]     = 1'b1;
    used[Card]      = `CORE.colour_pix.test_card;
    used[Tables]    = `CORE.colour_pix.palette || `CORE.colour_pix.gamma;
    used[Taps]      = !plain[0];
    used[Colour]    = !plain[0] || `CORE.colour_pix.palette;
    used[Blend]     = blends;
    used[Marks]     = equalises;
    used[Pins]      = blends || equalises || (`CORE.DacBits < 8 && `CORE.colour_pix.dither);
    used[Equaliser] = equalises;
    used[Plane+1]   = `CONTROL(1).enable;
    used[Plane+2]   = `CONTROL(2).enable;
    used[Video]     = `CONTROL(0).enable && !plain[0];
    used[Video+1]   = `CONTROL(1).enable && !plain[1];
  end

  always_ff @(posedge clocks_i[Scene]) begin
    if (turns) begin
      {scene_q, resting_q} <= {Linger, (Glance - Pixel)'(0)};
    end else if (scene_q != '0) begin
      scene_q <= scene_q - 6'd1;
      if (scene_q == 6'd1) resting_q <= ~used;
    end
  end

  // What is on its way

  logic [Linger:0] de_q;
  logic [TapsLength-1:0] bytes_q;
  logic new_bytes, new_taps, new_primary, new_marks;

  // A plain plane's pixels are equal while its ring gives one word over and over, alike aligned.
  assign new_bytes = `RING.row_q3 != {4{`RING.row_q4[31:0]}} ||
                     `RING.byte_q2[1:0] != `RING.byte_q3[1:0];

  always_ff @(posedge clocks_i[Pixel]) begin
    de_q    <= {de_q[Linger-1:0], `CORE.de};
    bytes_q <= {bytes_q[TapsLength-2:0], new_bytes};
  end

  sim_stirred #(.Width(24), .Clocks(ColourLength)) u_taps (
      .clk_i(clocks_i[Pixel]), .data_i(`FILTER(0).taps[32+:24]), .stirred_o(new_taps)
  );
  sim_stirred #(.Width(24), .Clocks(BlendLength)) u_primary (
      .clk_i(clocks_i[Pixel]), .data_i(`CORE.u_compositor.primary_q), .stirred_o(new_primary)
  );
  sim_stirred #(.Width(SyncBits + 2 * Planes), .Clocks(MarksLength)) u_marks (
      .clk_i(clocks_i[Pixel]), .data_i({`CORE.beam_sync, `CORE.visible, `CORE.late}),
      .stirred_o(new_marks)
  );

  always_comb begin
    awake_o = ~resting_q;
    if (`CORE.sample_pix || `CORE.load_pix) awake_o[PixelStrobe] = 1'b1;
    if ((de_q[Linger-1:0] & ~de_q[Linger:1]) != '0) {awake_o[Rows], awake_o[Plane]} = '1;
    if (de_q[ScanLength-1:0] != '0) awake_o[Plane] = 1'b1;
    if (new_bytes || bytes_q != '0) awake_o[Taps] = 1'b1;
    if (new_taps) awake_o[Colour] = 1'b1;
    if (new_primary) {awake_o[Blend], awake_o[Pins]} = '1;
    if (new_marks || `CORE.picture_late) {awake_o[Marks], awake_o[Pins]} = '1;
    if (turns) awake_o = '1;
  end

endmodule

`undefineall
