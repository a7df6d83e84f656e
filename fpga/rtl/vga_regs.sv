// SPDX-License-Identifier: MIT
//
// The registers of docs/registers.md other than the planes', on the strobes of vga_axil_slave.
//
// The colour group is committed like a plane's (see vga_plane_regs), and take_o makes every group
// take its commit on the same clock edge. vga_mode_recall has the rules for timing_o.

`default_nettype none

module vga_regs #(
  parameter logic [31:0]                   Caps      = '0,
  parameter logic [vga_pkg::Planes*32-1:0] PlaneCaps = '0
) (
  input  wire                        clk_i,
  input  wire                        reset_i,

  input  wire                        idle_i,
  input  wire                        write_i,
  input  wire                        read_i,
  input  wire  [11:0]                addr_i,
  input  wire  [31:0]                wdata_i,
  output logic [31:0]                rdata_o,

  output logic                       enable_o,
  output logic                       may_start_o,
  input  wire                        stopped_i,
  input  wire                        live_i,
  input  wire                        frame_i,
  output logic                       take_o,
  output vga_regs_pkg::timing_t      timing_o,
  output vga_regs_pkg::colour_t      colour_o,
  output logic                       lut_write_o,

  input  wire  [vga_pkg::Planes-1:0] planes_pending_i,
  input  wire                        running_i,
  input  wire                        reading_i,
  input  wire                        stale_i,
  input  wire                        stuck_i,
  input  wire                        bus_error_i,
  input  wire                        frame_late_i,  // with frame_i
  input  wire  [31:0]                crc_i,         // with frame_i
  input  wire  [31:0]                position_i,
  input  wire  [31:0]                underflows_i,

  input  wire                        scl_i,
  input  wire                        sda_i,
  output logic [1:0]                 ddc_low_o,     // SDA, SCL
  output logic                       irq_o
);

  localparam bit         HasDdc       = Caps[10];
  localparam bit         HasEqualiser = Caps[11];
  localparam logic [1:0] ResetMode    = Caps[13:12];

  localparam logic [31:0] ModeMask = vga_regs_pkg::ModeMask & (HasEqualiser ? ~32'h0 : ~32'h700);

  // The mode registers after reset, from H_BROAD down to MODE.
  localparam logic [191:0] VgaTiming = {
    vga_regs_pkg::HBroadReset, vga_regs_pkg::VSizeReset, vga_regs_pkg::VSyncReset,
    vga_regs_pkg::HSizeReset, vga_regs_pkg::HSyncReset, vga_regs_pkg::ModeReset
  };
  localparam logic [191:0] NtscTiming = {
    16'd795, 16'd366, 16'd524, 16'd479, 16'd494, 16'd488, 16'd857, 16'd838, 16'd118, 16'd61, 32'd4
  };
  localparam logic [191:0] PalTiming = {
    16'd800, 16'd368, 16'd624, 16'd575, 16'd586, 16'd580, 16'd863, 16'd851, 16'd131, 16'd62, 32'd4
  };
  localparam logic [191:0] ResetTiming =
      ResetMode == vga_regs_pkg::ResetModeNtsc ? NtscTiming :
      ResetMode == vga_regs_pkg::ResetModePal  ? PalTiming : VgaTiming;

  vga_regs_pkg::colour_t colour_q;
  logic                  enable_q, reset_q, colour_pending_q, recall;
  logic [11:0]           recall_addr;
  logic [2:0]            cause_q, irq_enable_q;  // bus error, underflow, vblank
  logic [31:0]           crc_q, state_q, readback;

  assign take_o      = frame_i || !live_i;
  assign lut_write_o = write_i && (addr_i & vga_regs_pkg::LutOffset) != 0;
  assign rdata_o     = state_q | readback;

  vga_readback #(
    .Caps(Caps), .PlaneCaps(PlaneCaps), .ModeMask(ModeMask), .ResetTiming(ResetTiming)
  ) u_readback (
    .clk_i, .reset_i, .write_i, .write_addr_i(addr_i), .wdata_i,
    .read_i(read_i || recall), .read_addr_i(read_i ? addr_i : recall_addr), .rdata_o(readback)
  );

  vga_mode_recall u_mode (
    .clk_i, .reset_i, .stopped_i, .write_i, .addr_i,
    .port_free_i(idle_i), .read_o(recall), .read_addr_o(recall_addr), .rdata_i(rdata_o),
    .ready_o(may_start_o), .mode_o(timing_o)
  );

  always_ff @(posedge clk_i) begin
    if (read_i) begin
      case (addr_i)
        vga_regs_pkg::ControlOffset:    state_q <= 32'(enable_q);
        vga_regs_pkg::IrqEnableOffset:  state_q <= 32'(irq_enable_q);
        vga_regs_pkg::PositionOffset:   state_q <= position_i;
        vga_regs_pkg::UnderflowsOffset: state_q <= underflows_i;
        vga_regs_pkg::CrcOffset:        state_q <= crc_q;
        vga_regs_pkg::DdcOffset:        state_q <= {22'd0, sda_i, scl_i, 6'd0, ddc_low_o};
        vga_regs_pkg::StatusOffset: begin
          state_q <= {12'd0, stuck_i, stale_i, running_i,
                      !(enable_q || enable_o || live_i || reading_i),
                      4'd0, colour_pending_q, planes_pending_i, 5'd0, cause_q};
        end
        default: state_q <= '0;
      endcase
    end else if (recall) begin
      state_q <= '0;
    end
  end

  always_ff @(posedge clk_i) begin
    irq_o <= |(cause_q & irq_enable_q);
    // Even the shortest reset keeps the display off until the reset values have been taken.
    enable_o <= enable_q && !reset_q;
    reset_q  <= reset_i;

    if (take_o) begin
      if (colour_pending_q) colour_o <= colour_q;
      colour_pending_q <= 1'b0;
    end

    if (write_i) begin
      case (addr_i)
        vga_regs_pkg::ControlOffset:   enable_q <= wdata_i[0];
        vga_regs_pkg::StatusOffset:    cause_q <= cause_q & ~wdata_i[2:0];
        vga_regs_pkg::IrqEnableOffset: irq_enable_q <= wdata_i[2:0];
        vga_regs_pkg::CommitOffset:    if (wdata_i[vga_pkg::Planes]) colour_pending_q <= 1'b1;
        vga_regs_pkg::DdcOffset:       ddc_low_o <= wdata_i[1:0] & {2{HasDdc}};
        vga_regs_pkg::ColourOffset: begin
          colour_q         <= wdata_i & vga_regs_pkg::ColourMask;
          colour_pending_q <= 1'b0;
        end
        default: ;
      endcase
    end

    // These come after the write, so a cause that arrives as software clears it stays set.
    if (bus_error_i) cause_q[2] <= 1'b1;
    if (frame_i) begin
      cause_q[0] <= 1'b1;
      if (frame_late_i) cause_q[1] <= 1'b1;
      crc_q <= crc_i;
    end

    if (reset_i) begin
      enable_q         <= ResetMode != vga_regs_pkg::ResetModeOff;
      enable_o         <= 1'b0;
      cause_q          <= '0;
      irq_enable_q     <= '0;
      irq_o            <= 1'b0;
      crc_q            <= '0;
      ddc_low_o        <= '0;
      colour_q         <= vga_regs_pkg::ColourReset;
      colour_pending_q <= 1'b1;
    end
  end

endmodule

`default_nettype wire
