// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_timing, after timing_contract.svh: for every legal mode, the outputs are those of two
// plain counters that follow "Timing" in docs/core.md. The mode may be held constant without loss:
// the registers start with any values, such as an earlier mode leaves.

wire [12:0] htotal = 13'(h_total_last_i) + 13'd1;
wire [12:0] hsync  = 13'(h_sync_last_i) + 13'd1;
wire [12:0] half   = htotal >> 1;

// Interlaced, vsync may end in the first half-line of the next field.
wire vsync_wraps = interlace_i && v_sync_last_i == 0;

wire legal =
    htotal >= 16 && h_sync_last_i <= h_back_last_i && h_back_last_i < h_active_last_i &&
    h_active_last_i <= h_total_last_i && v_active_last_i <= v_front_last_i &&
    (v_front_last_i < v_sync_last_i || vsync_wraps) &&
    v_front_last_i <= v_total_last_i && v_sync_last_i <= v_total_last_i &&
    (!interlace_i || (!doublescan_i && v_active_last_i != 0 && !v_total_last_i[0]));

wire [12:0] broad_period = interlace_i ? half : htotal;

wire legal_broad = hsync < broad_period && broad_first_last_i == broad_period - hsync - 13'd1 &&
                   broad_second_last_i == htotal - hsync - 13'd1;

// The beam. It starts two clocks before the end of the last visible line, which is not shown.

logic [11:0] x, y, row;
logic        begun, second_scan;

wire        line_ends = x == h_total_last_i;
wire        half_ends = begun && interlace_i && x == half - 13'd1;
wire        y_steps   = line_ends ? second_scan : half_ends;
wire [11:0] next_x    = line_ends ? 12'd0 : x + 12'd1;
wire [11:0] next_y    = y == v_total_last_i ? 12'd0 : y + 12'd1;

always_ff @(posedge clk_i) begin
  x <= next_x;
  if (y_steps) y <= next_y;
  if (line_ends) begin
    begun       <= 1'b1;
    second_scan <= !doublescan_i || !second_scan;
    row         <= y_steps ? next_y : y;
  end

  if (!enable_i) begin
    x           <= h_total_last_i - 12'd1;
    y           <= v_active_last_i;
    begun       <= 1'b0;
    second_scan <= 1'b1;
  end
end

wire in_hsync = begun && x < hsync;
wire in_line  = begun && x > h_back_last_i && x <= h_active_last_i;
wire in_rows  = begun && row <= v_active_last_i;
wire in_vsync = begun && (vsync_wraps ? y > v_front_last_i || y == 0
                                      : y > v_front_last_i && y <= v_sync_last_i);
wire in_broad = x < broad_period - hsync || (x >= broad_period && x < htotal - hsync);

logic        legal_q, legal_broad_q, hsync_due, vsync_due, csync_due, de_due, vblank_due;
logic        row_is_due;
logic [11:0] column_due, row_due;

always_ff @(posedge clk_i) begin
  legal_q       <= legal || !enable_i;
  legal_broad_q <= legal_broad || !enable_i;
  hsync_due     <= enable_i && in_hsync;
  vsync_due     <= enable_i && in_vsync;
  csync_due     <= enable_i && (in_vsync ? in_broad : in_hsync);
  de_due        <= enable_i && in_line && in_rows;
  vblank_due    <= enable_i && begun && !in_rows;
  column_due    <= x - h_back_last_i - 12'd1;
  row_due       <= row;
  row_is_due    <= enable_i && begun;
end

function automatic logic [3:0] marks(input logic [11:0] at);
  marks = {at == h_sync_last_i, at == h_back_last_i, at == h_active_last_i,
           at == broad_first_last_i || at == broad_second_last_i};
endfunction

wire [3:0] marked = {&sync_end_q, &back_end_q, &active_end_q, &broad_first_q || &broad_second_q};

wire [3:0] y_ends = {
  y == v_active_last_i, y == v_front_last_i, y == v_sync_last_i, y == v_total_last_i
};

always_comb begin
  if (clocked_q && legal_q) begin
    hsync_is_exact: assert (hsync_o == hsync_due);
    vsync_is_exact: assert (vsync_o == vsync_due);
    if (legal_broad_q) csync_is_exact: assert (csync_o == csync_due);
    de_is_exact: assert (de_o == de_due && vblank_o == vblank_due);
    if (de_o) column_is_exact: assert (column_o == column_due);
    if (row_is_due) row_is_exact: assert (row_o == row_due);
  end

  if (!enable_q[0]) lemma_rests: assert (x_q == 0);

  if (enable_i && legal) begin
    lemma_x: assert (x <= h_total_last_i && x_q == (next_x == h_total_last_i ? 0 : next_x + 1));
    lemma_y: assert (y <= v_total_last_i && y_q == y && last_scan_q == second_scan);
    lemma_scan: assert (second_scan || doublescan_i);
    lemma_ends: assert (line_end_q == (x_q == 0) && line_end_q2 == line_ends &&
                        &at_last_q == (x_q == h_total_last_i));
    lemma_steps: assert (y_step_q == y_steps && half_end_q2 == half_ends);
    if (y_steps) begin
      lemma_y_ends: assert ({&y_active_end_q, &y_front_end_q, &y_sync_end_q, &y_wrap_q} == y_ends);
    end
    if (begun || line_ends) begin
      lemma_marks: assert (marked == marks(next_x) && &middle_q == (next_x == half - 13'd1));
    end
    if (begun) begin
      lemma_marks2: assert ({sync_end_q2, back_end_q2, active_end_q2, broad_end_q2} == marks(x));
    end
    lemma_line_start: assert (line_start_q == (begun && x == 0));
    lemma_syncs: assert (hsync_q == in_hsync && vsync_q == in_vsync);
    lemma_rows: assert (v_active_q == (begun && y <= v_active_last_i));
    lemma_line: assert (begun ? h_active_q == in_line : !line_visible_q);
    if (begun) lemma_begun: assert (enable_q == 2'b11);
    else lemma_start: assert (!enable_q[1] && line_ends == enable_q[0] && x_q == enable_q[0] &&
                              y == v_active_last_i && second_scan);
    if (begun && x != 0) lemma_row: assert (row_o == row && line_visible_q == in_rows);
    if (begun && legal_broad) lemma_broad: assert (broad_q == in_broad);
  end
end

// The covers ask for one run through a tiny mode without porches, which spares the solver a search.
logic tiny_q = 1'b1;

always_ff @(posedge clk_i) begin
  tiny_q <= tiny_q && enable_i == (clocked_q && enable_q != 2'b10) &&
            htotal == 16 && hsync == 2 && h_back_last_i == 1 && h_active_last_i == 15 &&
            v_active_last_i == interlace_i && v_total_last_i == (interlace_i ? 4 : 1);
end

always_comb begin
  if (tiny_q && enable_i && legal && legal_broad) begin
    doublescanned_row: cover (doublescan_i && de_o && row_repeats_o);
    vsync_in_mid_line: cover (in_vsync && !vsync_o && x != 0);
    vsync_after_last_pixel: cover (de_o && in_hsync && in_vsync);
  end
end
