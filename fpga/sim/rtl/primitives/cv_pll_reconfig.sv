// SPDX-License-Identifier: MIT
// Model of Intel's PLL Reconfig core, clock by clock, with its traps:
//
// - Until polling mode is on, every access stalls while the PLL is unlocked, even the mode write.
// - After a start it waits for lock, for ever if need be. Meanwhile each write goes to the PLL
//   without another start, except that one which finds the last transfer Done is lost.
// - In polling mode it then ignores starts until its status has been read.
// - A clock above 50 MHz, which no published design gives it, fails the run.
//
// Phase shifts, the post-divider and reading settings back are left out. Only bit 16 of
// reconfig_from_pll, the lock, is laid out as in the real core.
module cv_pll_reconfig (
    input  logic        mgmt_clk,
    input  logic        mgmt_reset,
    input  logic [ 5:0] mgmt_address,
    input  logic        mgmt_read,
    output logic [31:0] mgmt_readdata,
    input  logic        mgmt_write,
    input  logic [31:0] mgmt_writedata,
    output logic        mgmt_waitrequest,
    output logic [63:0] reconfig_to_pll,
    input  logic [63:0] reconfig_from_pll
);

`ifndef BLACKBOX
  import "DPI-C" function void dpi_violation(input string message);
  import "DPI-C" function void dpi_reconfig_clock();

  localparam logic [5:0] Mode = 6'd0, Status = 6'd1, Start = 6'd2;
  localparam logic [8:0] WakingClocks = 9'd412;  // Its own reset, then the PLL's registers

  // Sets of settings, which are sent lowest first, and each one's address.
  localparam logic [5:0] N = 6'h01, M = 6'h02, C = 6'h04, K = 6'h08, Loop = 6'h30;
  localparam logic [5:0] Addresses[6] = '{6'd3, 6'd4, 6'd5, 6'd7, 6'd8, 6'd9};

  // A transfer has steps 1 to 10 between these.
  localparam logic [3:0] Resting = 4'd0, Done = 4'd15;

  enum logic [1:0] {
    Idle,
    WaitOnLock,
    Locked
  } state_q;

  logic [31:0] values_q[6];
  logic [8:0] age_q;
  logic [5:0] changed_q, sent_q, unsent, current, sending;
  logic [3:0] step_q, step;
  logic [2:0] lock_q;
  logic [1:0] read_clocks_q;
  logic polling_q, request_q, finished, stalled, read_starts;

  assign unsent = changed_q & ~sent_q;
  assign current = unsent & -unsent;

  always_comb begin
    step = Resting;
    sending = '0;
    finished = !request_q;
    if (state_q == WaitOnLock) begin
      case (step_q)
        Resting: step = request_q ? 4'd1 : Resting;
        4'd1: if (|unsent) step = 4'd2;
        4'd2: if (|unsent) step = |(current & (N | M | C)) ? 4'd3 : 4'd4;
        4'd7: begin
          sending = current & ~K;
          if (|(unsent & ~current & (M | C))) step = 4'd1;
          else if (current == K) step = 4'd8;
          else if (|(changed_q & ~current & (K | Loop))) step = 4'd2;
          else step = Done;
        end
        4'd10: {step, sending} = {4'd1, unsent & K};
        Done: step = request_q ? Resting : Done;
        default: step = step_q + 4'd1;
      endcase
      if (step_q == Done || step == Done) finished = 1'b1;
      else if (step_q > 4'd1 || step != Resting) finished = 1'b0;
    end
  end

  assign stalled = !polling_q && (!lock_q[2] || age_q != WakingClocks || mgmt_reset ||
                                  (state_q == WaitOnLock && !finished));
  assign read_starts = mgmt_read && read_clocks_q == 2'd0 && state_q != WaitOnLock;
  assign mgmt_waitrequest = stalled || read_starts || read_clocks_q inside {2'd1, 2'd2};

  always_ff @(posedge mgmt_clk) begin
    dpi_reconfig_clock();
    lock_q <= {lock_q[1:0], reconfig_from_pll[16]};
    if (age_q != WakingClocks) age_q <= age_q + 9'd1;

    step_q <= step;
    sent_q <= sent_q | sending;
    if (step == 4'd1) request_q <= 1'b0;
    if (finished) {changed_q, sent_q} <= '0;
    if (state_q == WaitOnLock && finished && lock_q[2]) state_q <= polling_q ? Locked : Idle;

    reconfig_to_pll <= '0;
    for (int i = 0; i < 6; i++) begin
      if (sending[i]) reconfig_to_pll <= {25'd0, 1'b1, Addresses[i], values_q[i]};
      if (mgmt_write && !stalled && mgmt_address == Addresses[i]) begin
        values_q[i] <= mgmt_writedata;
        {changed_q[i], sent_q[i], request_q} <= 3'b101;
      end
    end

    if (mgmt_write && !stalled) begin
      if (mgmt_address == Mode) polling_q <= mgmt_writedata[0];
      if (mgmt_address == Start && state_q == Idle && |changed_q) state_q <= WaitOnLock;
    end

    if (read_starts || read_clocks_q != 2'd0) read_clocks_q <= read_clocks_q + 2'd1;
    if (read_starts) begin
      mgmt_readdata <= 32'(state_q == Locked);
      if (state_q == Locked) state_q <= Idle;
    end

    if ((mgmt_read && mgmt_address != Status) ||
        (mgmt_write && (mgmt_address == 6'd6 || mgmt_address > 6'd9))) begin
      dpi_violation("PLL: the reconfiguration core's model lacks that register");
    end

    if (mgmt_reset) begin
      state_q <= Idle;
      {age_q, changed_q, sent_q, step_q, lock_q, read_clocks_q, polling_q, request_q} <= '0;
    end
  end
`endif

endmodule
