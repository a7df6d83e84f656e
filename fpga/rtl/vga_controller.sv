// SPDX-License-Identifier: MIT
//
// The core's sync generator for use alone, with a fixed progressive timing. It needs only
// vga_timing.sv beside it. The defaults are 640x480 at 60 Hz, for a 25.175 MHz clock.
//
// Every output comes from a register, and all describe the same pixel. rst_ni is asynchronous:
// low blanks the outputs and idles the syncs at once, with or without a clock. It may be released
// at any moment, or tied high. Output then starts with a whole vertical blanking interval.

`default_nettype none

module vga_controller #(
  parameter int HActive       = 640,  // in clocks
  parameter int HFront        = 16,
  parameter int HSync         = 96,
  parameter int HBack         = 48,
  parameter int VActive       = 480,  // in lines
  parameter int VFront        = 10,
  parameter int VSync         = 2,
  parameter int VBack         = 33,
  parameter int HSyncPositive = 0,    // 1: the pulse is high
  parameter int VSyncPositive = 0,
  parameter int SyncOnGreen   = 0     // 1: sync_no carries composite sync; 0: it stays low
) (
  input  wire         clk_i,
  input  wire         rst_ni,

  output logic        hsync_o,
  output logic        vsync_o,
  output logic        de_o,      // a visible pixel
  output logic [11:0] column_o,  // from 0 at the left; valid with de_o
  output logic [11:0] row_o,     // from 0 at the top; valid with de_o
  output logic        blank_no,  // for a video DAC such as the ADV7123
  output logic        sync_no
);

  localparam int HTotal = HActive + HFront + HSync + HBack;
  localparam int VTotal = VActive + VFront + VSync + VBack;

  // Not every tool has $error here, but each stops at a missing module and prints its name.
  generate
    if (HActive < 1 || VActive < 1) begin : gen_bad_active
      error_HActive_and_VActive_must_be_at_least_1 u_stop ();
    end
    if (HSync < 1 || VSync < 1) begin : gen_bad_sync
      error_HSync_and_VSync_must_be_at_least_1 u_stop ();
    end
    if (HFront < 0 || HBack < 0 || VFront < 0 || VBack < 0) begin : gen_bad_porch
      error_a_porch_must_not_be_negative u_stop ();
    end
    if (HTotal < 16 || HTotal > 4096) begin : gen_bad_line
      error_a_line_must_total_16_to_4096_clocks u_stop ();
    end
    if (VTotal > 4096) begin : gen_bad_frame
      error_a_frame_must_total_at_most_4096_lines u_stop ();
    end
    if ((HSyncPositive | VSyncPositive | SyncOnGreen | 1) != 1) begin : gen_bad_flag
      error_polarities_and_SyncOnGreen_must_be_0_or_1 u_stop ();
    end
  endgenerate

  localparam logic HSyncIdle = HSyncPositive == 0;
  localparam logic VSyncIdle = VSyncPositive == 0;
  localparam logic SyncIdle  = SyncOnGreen != 0;

  // Synchronises the release. After the shortest reset, vga_timing still gets three clean clocks.
  (* async_reg = "true" *) logic [3:0] released_q = '0;
  logic enable;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) released_q <= '0;
    else released_q <= {released_q[2:0], 1'b1};
  end

  assign enable = released_q[3];

  logic        hsync, vsync, csync, de;
  logic [11:0] column, row, unused_x;
  logic        unused_row_repeats, unused_last_row, unused_vblank, unused_next_in_row;

  vga_timing u_timing (
    .clk_i,
    .enable_i           (enable),
    .h_sync_last_i      (12'(HSync - 1)),
    .h_back_last_i      (12'(HSync + HBack - 1)),
    .h_active_last_i    (12'(HSync + HBack + HActive - 1)),
    .h_total_last_i     (12'(HTotal - 1)),
    .v_active_last_i    (12'(VActive - 1)),
    .v_front_last_i     (12'(VActive + VFront - 1)),
    .v_sync_last_i      (12'(VActive + VFront + VSync - 1)),
    .v_total_last_i     (12'(VTotal - 1)),
    .broad_first_last_i (12'(HTotal - HSync - 1)),
    .broad_second_last_i(12'(HTotal - HSync - 1)),
    .interlace_i        (1'b0),
    .doublescan_i       (1'b0),
    .hsync_o            (hsync),
    .vsync_o            (vsync),
    .csync_o            (csync),
    .de_o               (de),
    .column_o           (column),
    .row_o              (row),
    .row_repeats_o      (unused_row_repeats),
    .last_row_o         (unused_last_row),
    .vblank_o           (unused_vblank),
    .x_o                (unused_x),
    .next_in_row_o      (unused_next_in_row)
  );

  // Until enable, these load their reset values, so they can take rst_ni unsynchronised.
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      hsync_o <= HSyncIdle;
      vsync_o <= VSyncIdle;
      de_o    <= 1'b0;
      sync_no <= SyncIdle;
    end else begin
      hsync_o <= HSyncIdle ^ (enable && hsync);
      vsync_o <= VSyncIdle ^ (enable && vsync);
      de_o    <= enable && de;
      sync_no <= SyncIdle && !(enable && csync);
    end
  end

  always_ff @(posedge clk_i) begin
    column_o <= column;
    row_o    <= row;
  end

  assign blank_no = de_o;

endmodule

`default_nettype wire
