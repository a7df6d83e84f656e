// SPDX-License-Identifier: MIT
//
// Holds a PLL setting for software and applies it through Intel's PLL Reconfig core, which can
// stall for ever and so must never be on the CPU's path. docs/registers.md has the registers.
//
// A setting ends within 30 ms, in lock or in TIMEOUT; either way the next one can follow. After
// TIMEOUT the PLL stays in reset, so a half-applied setting gives no clock rather than a wrong one.
// From restart_i, starting_o is high until the reset values' setting has ended. That begins only
// once restart_i has fallen.

`default_nettype none

module cv_pll_sequencer #(
  parameter int ResetMode = 0  // As vga_core's
) (
  input  wire  clk_i,
  input  wire  rst_ni,
  input  wire  restart_i,
  output logic starting_o,

  // As vga_axil_slave drives them
  input  wire         write_i,
  input  wire         read_i,
  input  wire  [11:0] addr_i,
  input  wire  [31:0] wdata_i,
  output logic [31:0] rdata_o,

  // To cv_pll_access
  output logic        mgmt_start_o,
  output logic        mgmt_read_o,
  output logic [ 5:0] mgmt_address_o,
  output logic [31:0] mgmt_writedata_o,
  input  wire         mgmt_busy_i,

  output logic pll_reset_o,
  input  wire  locked_i
);

  localparam logic [21:0] TimeoutCycles = 22'd3_000_000;

  // NTSC and PAL have 50 MHz x 8.1 / 30 = 13.5 MHz.
  localparam bit Television = 2'(ResetMode) == vga_regs_pkg::ResetModeNtsc ||
                              2'(ResetMode) == vga_regs_pkg::ResetModePal;
  localparam logic [31:0] KReset = Television ? 32'h1999_999a : vga_regs_pkg::PllKReset;
  localparam logic [31:0] CReset = Television ? 32'h0000_0f0f : vga_regs_pkg::PllCReset;

  // The steps, in order. Each takes 512 clocks beyond its access, which outlasts the core's
  // transfers and makes a whole setting longer than a line at 15 kHz.
  //
  // Every write of a value is made twice. After a setting that never locked, the core passes
  // writes on without a start, but drops one that follows a write which it has passed on.
  localparam logic [3:0] Idle = 4'd0;
  localparam logic [3:0] SetPolling = 4'd1;  // Stalls until the PLL's first lock
  localparam logic [3:0] WriteM = 4'd2;
  localparam logic [3:0] WriteK = 4'd3;
  localparam logic [3:0] WriteC = 4'd4;
  localparam logic [3:0] WriteBandwidth = 4'd5;
  localparam logic [3:0] WriteChargePump = 4'd6;
  localparam logic [3:0] ReadStatus = 4'd7;  // Without this the core ignores the start
  localparam logic [3:0] Start = 4'd8;
  localparam logic [3:0] ResetPll = 4'd9;
  localparam logic [3:0] AwaitLock = 4'd10;

  logic [3:0] step_q;
  logic [8:0] pace_q;
  logic [21:0] timer_q;
  logic [31:0] m_q, k_q, c_q, loop_q;
  logic repeated_q, restart_q, locked_q, timeout_q, lock_lost_q;

  assign mgmt_read_o = step_q == ReadStatus;

  always_comb begin
    case (step_q)
      WriteM: {mgmt_address_o, mgmt_writedata_o} = {6'd4, m_q};
      WriteK: {mgmt_address_o, mgmt_writedata_o} = {6'd7, k_q};
      WriteC: {mgmt_address_o, mgmt_writedata_o} = {6'd5, c_q};
      WriteBandwidth: {mgmt_address_o, mgmt_writedata_o} = {6'd8, 28'd0, loop_q[3:0]};
      WriteChargePump: {mgmt_address_o, mgmt_writedata_o} = {6'd9, 29'd0, loop_q[10:8]};
      ReadStatus: {mgmt_address_o, mgmt_writedata_o} = {6'd1, 32'd0};
      Start: {mgmt_address_o, mgmt_writedata_o} = {6'd2, 32'd0};
      default: {mgmt_address_o, mgmt_writedata_o} = {6'd0, 32'd1};  // SetPolling
    endcase
  end

  always_ff @(posedge clk_i) begin
    locked_q <= locked_i;
    mgmt_start_o <= 1'b0;
    if (write_i && addr_i == vga_regs_pkg::PllStatusOffset && wdata_i[3]) lock_lost_q <= 1'b0;

    if (step_q != Idle) begin
      timer_q <= timer_q + 22'd1;
      pll_reset_o <= step_q == ResetPll;

      if (timer_q == TimeoutCycles) begin
        {step_q, timeout_q, pll_reset_o} <= {Idle, 2'b11};
      end else if (!mgmt_busy_i) begin
        pace_q <= pace_q + 9'd1;
        mgmt_start_o <= pace_q == 9'd0 && step_q <= Start;

        if (&pace_q) begin
          repeated_q <= 1'b0;
          if (step_q >= WriteM && step_q <= WriteChargePump && !repeated_q) repeated_q <= 1'b1;
          else if (step_q != AwaitLock) step_q <= step_q + 4'd1;
          else if (locked_i) step_q <= Idle;
        end
      end
    end else begin
      {timer_q, pace_q, repeated_q} <= 32'd0;
      if (locked_q && !locked_i && !pll_reset_o) lock_lost_q <= 1'b1;

      if (restart_q) begin
        m_q <= vga_regs_pkg::PllMReset;
        k_q <= KReset;
        c_q <= CReset;
        loop_q <= vga_regs_pkg::PllLoopReset;
        {restart_q, timeout_q, lock_lost_q} <= 3'b000;
        if (!restart_i) step_q <= SetPolling;
      end else begin
        starting_o <= 1'b0;
        if (write_i) begin
          case (addr_i)
            vga_regs_pkg::PllMOffset: m_q <= wdata_i & vga_regs_pkg::PllMMask;
            vga_regs_pkg::PllKOffset: k_q <= wdata_i;
            vga_regs_pkg::PllCOffset: c_q <= wdata_i & vga_regs_pkg::PllCMask;
            vga_regs_pkg::PllLoopOffset: loop_q <= wdata_i & vga_regs_pkg::PllLoopMask;
            vga_regs_pkg::PllApplyOffset: if (wdata_i[0]) {step_q, timeout_q} <= {SetPolling, 1'b0};
            default: ;
          endcase
        end
      end
    end

    if (restart_i || !rst_ni) {restart_q, starting_o} <= 2'b11;
    if (!rst_ni) begin
      step_q <= Idle;
      {mgmt_start_o, pll_reset_o} <= 2'b00;
    end
  end

  always_ff @(posedge clk_i) begin
    if (read_i) begin
      case (addr_i)
        vga_regs_pkg::PllIdOffset: rdata_o <= vga_regs_pkg::PllIdReset;
        vga_regs_pkg::PllStatusOffset: begin
          rdata_o <= {28'd0, lock_lost_q, timeout_q, locked_i, step_q != Idle || restart_q};
        end
        vga_regs_pkg::PllMOffset: rdata_o <= m_q;
        vga_regs_pkg::PllKOffset: rdata_o <= k_q;
        vga_regs_pkg::PllCOffset: rdata_o <= c_q;
        vga_regs_pkg::PllLoopOffset: rdata_o <= loop_q;
        default: rdata_o <= 32'd0;
      endcase
    end
  end

endmodule

`default_nettype wire
