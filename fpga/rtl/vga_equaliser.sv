// SPDX-License-Identifier: MIT
//
// Gives interlaced composite sync the vertical interval of television (ITU-R BT.470): N equalising
// pulses, N broad ones that start with vsync, and N more equalising ones, each at the start of a
// half-line. An equalising pulse is half as long as hsync. docs/core.md has the limits.
//
// sync_o is sync_i vga_pkg::EqualiserClocks later, with csync changed and cut set. timing_i is
// steady from two clocks before running_i rises.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_equaliser (
  input  wire                   clk_i,
  input  wire                   running_i,
  input  vga_regs_pkg::timing_t timing_i,
  input  wire  [11:0]           row_i,  // the half-line with which this line started
  input  vga_pkg::sync_t        sync_i,
  output vga_pkg::sync_t        sync_o
);

  // What stays the same for a mode

  logic [11:0] h_total_last, h_sync_last;
  logic [3:0]  pulses;
  logic [10:0] half_soon_q;  // the first half-line's last clock but one
  logic [12:0] porch_q;      // where a front porch before the middle of the line starts; signed
  logic        enabled_q;
  logic        unused_inputs;

  assign h_total_last  = timing_i.h_size.total_last;
  assign h_sync_last   = timing_i.h_sync.sync_last;
  assign pulses        = {1'b0, timing_i.mode.equalise};
  assign unused_inputs = ^{timing_i, h_sync_last[0]};

  always_ff @(posedge clk_i) begin
    half_soon_q <= 11'((h_total_last - 12'd3) >> 1);
    porch_q     <= {1'b0, timing_i.h_size.active_last} - {2'd0, h_total_last[11:1]};
    enabled_q   <= pulses != 0 && timing_i.mode.interlace &&
                   (timing_i.mode.csync || timing_i.mode.sync_on_green);
  end

  // 1. Count the clocks of each half-line, and the half-lines since vsync began.

  logic [12:0] line_place_q1;  // signed
  logic [10:0] x_q1;
  logic        hsync_q1, begun_q1, second_q1, middle_q1, line_start;

  assign line_start = sync_i.hsync && !hsync_q1;

  always_ff @(posedge clk_i) begin
    hsync_q1      <= running_i && sync_i.hsync;
    begun_q1      <= running_i && (begun_q1 || line_start);
    middle_q1     <= !line_start && !second_q1 && x_q1 == half_soon_q;
    second_q1     <= !line_start && (second_q1 || middle_q1);
    x_q1          <= line_start || middle_q1 ? 11'd0 : x_q1 + 11'd1;
    line_place_q1 <= {1'b0, row_i} + {1'b1, ~timing_i.v_sync.front_last};
  end

  // 2. Only the 16 half-lines on either side of that matter.

  logic [12:0] past_porch;
  logic [11:0] pulse_left;
  logic [4:0]  place_q2;
  logic        near_q2, pulse_q2, porch_q2, unused_differences;

  // A sign is there sooner than the result of <= or >=, which synthesis builds with an equality.
  assign pulse_left         = {1'b0, h_sync_last[11:1]} - {1'b0, x_q1};
  assign past_porch         = {2'd0, x_q1} - porch_q;
  assign unused_differences = ^{pulse_left[10:0], past_porch[11:0]};

  always_ff @(posedge clk_i) begin
    place_q2 <= line_place_q1[4:0] + {4'd0, second_q1};
    near_q2  <= running_i && enabled_q && begun_q1 &&
                (&line_place_q1[12:4] || line_place_q1[12:4] == 0);
    pulse_q2 <= !pulse_left[11];
    porch_q2 <= !second_q1 && !past_porch[12];
  end

  // 3. Half-lines -N to -1 and N to 2N - 1 have equalising pulses.

  logic [3:0] early;  // 0 in the last half-line before vsync
  logic       equalises_q3, pulse_q3, porch_q3, leads, follows;

  assign early   = ~place_q2[3:0];
  assign leads   = place_q2[4] && early < pulses;
  assign follows = place_q2 >= {1'b0, pulses} && place_q2 < {pulses, 1'b0};

  always_ff @(posedge clk_i) begin
    equalises_q3 <= running_i && near_q2 && (leads || follows);
    porch_q3     <= running_i && near_q2 && porch_q2 && place_q2[4] && early == pulses;
    pulse_q3     <= pulse_q2;
  end

  // 4. With 625 lines the first pulse falls in the middle of the last row, which ends before it.

  vga_pkg::sync_t sync_q3, equalised;

  vga_delay #(.Width(vga_pkg::SyncBits), .Clocks(vga_pkg::EqualiserClocks - 1)) u_sync (
    .clk_i, .clear_i(!running_i), .data_i(sync_i), .data_o(sync_q3)
  );

  always_comb begin
    equalised     = sync_q3;
    equalised.cut = equalises_q3 || porch_q3;
    if (equalises_q3) equalised.csync = pulse_q3;
  end

  vga_delay #(.Width(vga_pkg::SyncBits)) u_equalised (
    .clk_i, .clear_i(!running_i), .data_i(equalised), .data_o(sync_o)
  );

endmodule
