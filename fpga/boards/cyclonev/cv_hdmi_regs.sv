// SPDX-License-Identifier: MIT
//
// The HDMI registers of docs/registers.md, on the strobes of vga_axil_slave. While soft_reset_i is
// high, CONTROL suits the mode that the core resets to.

`default_nettype none

module cv_hdmi_regs #(
  parameter int ResetMode = 0
) (
  input  wire         clk_i,
  input  wire         rst_ni,
  input  wire         soft_reset_i,

  input  wire         write_i,
  input  wire         read_i,
  input  wire  [11:0] addr_i,
  input  wire  [31:0] wdata_i,
  output logic [31:0] rdata_o,

  output logic [31:0] control_o,
  output logic        update_o,   // a pulse: control_o has changed
  input  wire  [5:0]  state_i,    // STATUS, from ADD_ON down
  input  wire         changed_i,

  output logic        request_o,
  output logic [23:0] transfer_o,
  input  wire         served_i,
  input  wire         failed_i,
  input  wire  [7:0]  value_i
);

  // The two television modes have a clock of 13.5 MHz.
  localparam logic [31:0] Enabled      = vga_regs_pkg::HdmiControlReset;
  localparam logic [31:0] Doubled      = 32'h10;
  localparam logic [31:0] ControlReset =
      ResetMode == 0 ? Enabled : ResetMode == 3 ? 32'd0 : Enabled | Doubled;

  logic changed_q, failed_q;

  always_ff @(posedge clk_i) begin
    update_o <= 1'b0;

    if (write_i) begin
      case (addr_i)
        vga_regs_pkg::HdmiStatusOffset: if (wdata_i[8]) changed_q <= 1'b0;
        vga_regs_pkg::HdmiControlOffset: begin
          control_o <= wdata_i & vga_regs_pkg::HdmiControlMask;
          update_o  <= control_o != (wdata_i & vga_regs_pkg::HdmiControlMask);
        end
        vga_regs_pkg::HdmiTransferOffset: begin
          if (!request_o) {request_o, transfer_o} <= {1'b1, wdata_i[23:0]};
        end
        default: ;
      endcase
    end

    if (changed_i) changed_q <= 1'b1;
    if (served_i) begin
      {request_o, failed_q} <= {1'b0, failed_i};
      if (transfer_o[23] && !failed_i) transfer_o[7:0] <= value_i;
    end

    if (soft_reset_i) {control_o, update_o} <= {ControlReset, control_o != ControlReset};
    if (!rst_ni) begin
      {control_o, update_o} <= {ControlReset, 1'b0};
      {changed_q, failed_q, request_o, transfer_o} <= 27'd0;
    end
  end

  always_ff @(posedge clk_i) begin
    if (read_i) begin
      case (addr_i)
        vga_regs_pkg::HdmiIdOffset:       rdata_o <= vga_regs_pkg::HdmiIdReset;
        vga_regs_pkg::HdmiStatusOffset:   rdata_o <= {23'd0, changed_q, 2'd0, state_i};
        vga_regs_pkg::HdmiControlOffset:  rdata_o <= control_o;
        vga_regs_pkg::HdmiTransferOffset: rdata_o <= {request_o, failed_q, 6'd0, transfer_o};
        default:                          rdata_o <= 32'd0;
      endcase
    end
  end

endmodule

`default_nettype wire
