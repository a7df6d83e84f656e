// SPDX-License-Identifier: GPL-2.0-or-later
//
// In cv_pll_sequencer: a setting ends within 30 ms, whatever the PLL and its reconfiguration core
// do. The timer rises on every clock until it has, and is bounded. One that ends without lock
// leaves the PLL in reset.

logic        powered, was_busy_q = 1'b0;
logic [21:0] earlier_timer_q;
logic [ 3:0] earlier_step_q;
logic        was_started_q, was_accessing_q, was_locked_q;

reset_rules u_reset (.clk_i, .rst_ni, .powered_o(powered));

wire busy = step_q != Idle;

always_ff @(posedge clk_i) begin
  was_busy_q <= rst_ni && busy;
  earlier_timer_q <= timer_q;
  earlier_step_q <= step_q;
  was_started_q <= rst_ni && mgmt_start_o;
  was_accessing_q <= rst_ni && mgmt_busy_i;
  was_locked_q <= locked_i;
end

always_comb begin
  // cv_pll_access is busy only from a start.
  if (!was_started_q && !was_accessing_q) assume (!mgmt_busy_i);

  if (powered && busy) begin
    bounded: assert (step_q <= AwaitLock && timer_q <= 3_000_000);
    if (was_busy_q) progresses: assert (timer_q > earlier_timer_q);

    stalled: cover (mgmt_busy_i && timer_q == 8);
  end
  if (powered && mgmt_start_o) one_access_at_a_time: assert (busy && !mgmt_busy_i && pace_q == 1);
  if (powered && was_busy_q && !busy) begin
    right_clock_or_none: assert (pll_reset_o || (earlier_step_q == AwaitLock && was_locked_q));
  end
end
