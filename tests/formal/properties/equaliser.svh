// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_equaliser: given lines as vga_timing makes them, in any mode, the outputs follow
// "Equalising pulses" in docs/core.md. With MODE.EQUALISE 0 they are the inputs.

wire [12:0] htotal = 13'(timing_i.h_size.total_last) + 13'd1;
wire [12:0] hsync  = 13'(timing_i.h_sync.sync_last) + 13'd1;
wire [12:0] hfront = 13'(timing_i.h_size.total_last) - 13'(timing_i.h_size.active_last);
wire [12:0] half   = htotal >> 1;

// The beam. Its first line may start at any time.

logic        clocked_q = 1'b0, begun_q;
logic [12:0] last_x_q;

wire        begun = running_i && (begun_q || sync_i.hsync);
wire [12:0] x     = !begun_q || last_x_q == htotal - 13'd1 ? 13'd0 : last_x_q + 13'd1;

always_ff @(posedge clk_i) {clocked_q, begun_q, last_x_q} <= {1'b1, begun, x};

always_comb begin
  assume (clocked_q || !running_i);
  assume (htotal >= 16 && hsync < htotal && hfront < htotal);
  if (begun) assume (sync_i.hsync == (x < hsync));
end

wire [13:0] n           = 14'(timing_i.mode.equalise);
wire [13:0] first_broad = 14'(timing_i.v_sync.front_last) + 14'd1;
wire [13:0] y           = 14'(row_i) + 14'(x >= half);

wire acts = begun && n != 0 && timing_i.mode.interlace &&
            (timing_i.mode.csync || timing_i.mode.sync_on_green);

wire equalises = acts && (y < first_broad ? y + n >= first_broad
                                          : y >= first_broad + n && y < first_broad + n + n);
wire in_pulse  = (x >= half ? x - half : x) < (hsync + 13'd1) >> 1;
wire in_porch  = acts && x < half && x + hfront >= half && y + 14'd1 + n == first_broad;

logic [4*6-1:0] due_q;

wire [5:0] due = {
  equalises || in_porch, sync_i.vblank, equalises ? in_pulse : sync_i.csync,
  sync_i.vsync, sync_i.hsync, sync_i.de
};

always_ff @(posedge clk_i) due_q <= running_i ? {due_q[3*6-1:0], due} : '0;

always_comb begin
  if (clocked_q) begin
    sync_is_exact: assert (sync_o == due_q[3*6+:6]);

    lemma_begun: assert (begun_q1 == begun_q && hsync_q1 == (begun_q && last_x_q < hsync));
    if (begun_q) begin
      lemma_x: assert (last_x_q < htotal && second_q1 == (last_x_q >= half) &&
                       x_q1 == (second_q1 ? last_x_q - half : last_x_q));
      lemma_middle: assert (middle_q1 == (last_x_q == half - 13'd1));
    end

    pulse_in_a_visible_line: cover (second_q1 && sync_o.de && sync_o.cut && sync_o.csync);
  end
end
