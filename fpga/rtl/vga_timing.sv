// SPDX-License-Identifier: MIT
//
// The sync generator. A line is sync, back porch, visible pixels, front porch; a frame starts at
// its first visible row. Each *_last_i is the last count of its interval, so a porch of zero
// needs no special case. docs/core.md describes interlace and composite sync.
//
// Hold enable_i low for two clocks or more, with the other inputs valid, and keep those steady
// while it is high. The outputs are registered, aligned with each other and active high. Disabled,
// they are inactive; enabled, they start with a whole vertical blanking interval.

`default_nettype none

module vga_timing (
  input  wire         clk_i,
  input  wire         enable_i,

  input  wire  [11:0] h_sync_last_i,    // hsync - 1
  input  wire  [11:0] h_back_last_i,    // hsync + hback - 1
  input  wire  [11:0] h_active_last_i,  // hsync + hback + hactive - 1
  input  wire  [11:0] h_total_last_i,
  input  wire  [11:0] v_active_last_i,  // vactive - 1
  input  wire  [11:0] v_front_last_i,   // vactive + vfront - 1
  input  wire  [11:0] v_sync_last_i,    // vactive + vfront + vsync - 1
  input  wire  [11:0] v_total_last_i,
  input  wire  [11:0] broad_first_last_i,
  input  wire  [11:0] broad_second_last_i,
  input  wire         interlace_i,
  input  wire         doublescan_i,

  output logic        hsync_o,
  output logic        vsync_o,
  output logic        csync_o,
  output logic        de_o,             // a visible pixel
  output logic [11:0] column_o,         // valid with de_o
  output logic [11:0] row_o,            // the vertical count at the start of this line
  output logic        row_repeats_o,    // the next line shows the same row
  output logic        last_row_o,       // valid with de_o
  output logic        vblank_o,         // this line has no visible pixels
  output logic [11:0] x_o,              // clocks since hsync began, within 3
  output logic        next_in_row_o     // on the next clock, row_o will be that of x_o's line
);

  // Stages 0 to 2: count clocks, and mark where each interval ends.

  // A comparison is registered in two halves, which keeps it to two small LUTs' depth.
  function automatic logic [1:0] match(input logic [11:0] a, input logic [11:0] b);
    match = {a[11:6] == b[11:6], a[5:0] == b[5:0]};
  endfunction

  logic [11:0] x_q, middle;
  logic [1:0]  at_last_q, middle_q, sync_end_q, back_end_q, active_end_q;
  logic [1:0]  broad_first_q, broad_second_q;
  logic        line_end_q, wrap, half_end;
  logic        line_end_q2, sync_end_q2, back_end_q2, active_end_q2, broad_end_q2, half_end_q2;

  assign wrap     = &at_last_q || !enable_i;
  assign middle   = {1'b0, h_total_last_i[11:1]};
  assign half_end = interlace_i && &middle_q;

  always_ff @(posedge clk_i) begin
    x_q <= wrap ? 12'd0 : x_q + 12'd1;

    // x + 1 = k needs no adder: each bit must differ from k's by the carry from the one below.
    at_last_q <= match(x_q ^ h_total_last_i, {x_q[10:0] & ~h_total_last_i[10:0], 1'b1});
    // The first half is htotal / 2 clocks, rounded down: an odd total ends it a clock sooner.
    middle_q  <= match(x_q ^ middle, {x_q[10:0] & ~middle[10:0], !h_total_last_i[0]});

    line_end_q     <= wrap;
    sync_end_q     <= match(x_q, h_sync_last_i);
    back_end_q     <= match(x_q, h_back_last_i);
    active_end_q   <= match(x_q, h_active_last_i);
    broad_first_q  <= match(x_q, broad_first_last_i);
    broad_second_q <= match(x_q, broad_second_last_i);

    line_end_q2   <= line_end_q && enable_i;
    sync_end_q2   <= &sync_end_q;
    back_end_q2   <= &back_end_q;
    active_end_q2 <= &active_end_q;
    broad_end_q2  <= &broad_first_q || &broad_second_q;
    half_end_q2   <= half_end && enable_i;
  end

  // Stage 3: the state of the line and of the frame.

  logic [11:0] y_q;
  logic [1:0]  y_active_end_q, y_front_end_q, y_sync_end_q, y_wrap_q;
  logic        y_step_q, last_scan_q, line_start_q;
  logic        hsync_q, broad_q, h_active_q, vsync_q, v_active_q;

  always_ff @(posedge clk_i) begin
    line_start_q <= line_end_q2;
    hsync_q      <= line_end_q2 || (hsync_q && !sync_end_q2);
    broad_q      <= line_end_q2 || half_end_q2 || (broad_q && !broad_end_q2);
    h_active_q   <= !line_end_q2 && !active_end_q2 && (h_active_q || back_end_q2);
    if (line_end_q2) last_scan_q <= !(doublescan_i && last_scan_q);

    y_step_q       <= (line_end_q && last_scan_q) || half_end;
    y_active_end_q <= match(y_q, v_active_last_i);
    y_front_end_q  <= match(y_q, v_front_last_i);
    y_sync_end_q   <= match(y_q, v_sync_last_i);
    y_wrap_q       <= match(y_q, v_total_last_i);
    if (y_step_q) begin
      y_q        <= &y_wrap_q ? 12'd0 : y_q + 12'd1;
      v_active_q <= &y_wrap_q || (v_active_q && y_active_end_q != 2'b11);
      vsync_q    <= &y_front_end_q || (vsync_q && y_sync_end_q != 2'b11);
    end

    if (!enable_i) begin
      y_q          <= v_active_last_i;
      y_step_q     <= 1'b0;
      last_scan_q  <= 1'b1;
      line_start_q <= 1'b0;
      hsync_q      <= 1'b0;
      h_active_q   <= 1'b0;
      vsync_q      <= 1'b0;
      v_active_q   <= 1'b0;
    end
  end

  // Stage 4: the outputs. Interlace counts half-lines, but a line keeps the row it started with.

  logic line_visible_q, line_start_q2;

  assign x_o           = x_q;
  assign next_in_row_o = at_last_q != 2'b11 && !line_end_q && !line_end_q2;

  always_ff @(posedge clk_i) begin
    hsync_o  <= hsync_q;
    vsync_o  <= vsync_q;
    csync_o  <= vsync_q ? broad_q : hsync_q;
    de_o     <= h_active_q && line_visible_q;
    column_o <= de_o ? column_o + 12'd1 : 12'd0;

    line_start_q2 <= line_start_q;
    if (line_start_q2) last_row_o <= &y_active_end_q;

    if (line_start_q) begin
      row_o          <= y_q;
      row_repeats_o  <= !last_scan_q;
      line_visible_q <= v_active_q;
      vblank_o       <= !v_active_q;
    end

    if (!enable_i) begin
      hsync_o        <= 1'b0;
      vsync_o        <= 1'b0;
      csync_o        <= 1'b0;
      de_o           <= 1'b0;
      vblank_o       <= 1'b0;
      line_visible_q <= 1'b0;
    end
  end

endmodule

`default_nettype wire
