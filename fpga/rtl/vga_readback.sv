// SPDX-License-Identifier: MIT
//
// Reads of the shadow registers and of the constant ones, answered from a RAM that keeps a copy of
// every write. That is much smaller than a multiplexer over several hundred flip-flops.
//
// rdata_o is valid from the clock after read_i until the next, and is 0 for any other register.

`default_nettype none

module vga_readback #(
  parameter logic [31:0]                   Caps        = '0,
  parameter logic [vga_pkg::Planes*32-1:0] PlaneCaps   = '0,
  parameter logic [31:0]                   ModeMask    = '0,
  parameter logic [191:0]                  ResetTiming = '0
) (
  input  wire         clk_i,
  input  wire         reset_i,
  input  wire         write_i,
  input  wire  [11:0] write_addr_i,
  input  wire  [31:0] wdata_i,
  input  wire         read_i,        // never with write_i
  input  wire  [11:0] read_addr_i,
  output logic [31:0] rdata_o
);

  localparam int Words = 128;  // all but the colour table lies in the first 512 bytes

  // A register's writable bits, and its value after reset; the planes' follow below.
  function automatic logic [63:0] describe(input logic [11:0] addr);
    describe = '0;
    case (addr)
      vga_regs_pkg::IdOffset:      describe = {32'd0, vga_regs_pkg::IdReset};
      vga_regs_pkg::VersionOffset: describe = {32'd0, vga_regs_pkg::VersionReset};
      vga_regs_pkg::CapsOffset:    describe = {32'd0, Caps};
      vga_regs_pkg::ModeOffset:    describe = {ModeMask, ResetTiming[31:0]};
      vga_regs_pkg::HSyncOffset:   describe = {vga_regs_pkg::HSyncMask, ResetTiming[63:32]};
      vga_regs_pkg::HSizeOffset:   describe = {vga_regs_pkg::HSizeMask, ResetTiming[95:64]};
      vga_regs_pkg::VSyncOffset:   describe = {vga_regs_pkg::VSyncMask, ResetTiming[127:96]};
      vga_regs_pkg::VSizeOffset:   describe = {vga_regs_pkg::VSizeMask, ResetTiming[159:128]};
      vga_regs_pkg::HBroadOffset:  describe = {vga_regs_pkg::HBroadMask, ResetTiming[191:160]};
      vga_regs_pkg::ColourOffset:  describe = {vga_regs_pkg::ColourMask, vga_regs_pkg::ColourReset};
      default: ;
    endcase
  endfunction

  // What is in the RAM counts only for a register that has been written since reset.
  logic [31:0]      copies[0:Words-1] /* synthesis ramstyle = "no_rw_check" */;
  logic [Words-1:0] written_q, writable;
  logic [31:0]      copy_q;
  logic [63:0]      description_q;
  logic             valid_q;

  // A write to FLIP is one to ADDRESS.
  localparam logic [11:0] Flip    = vga_regs_pkg::PlaneFlipOffset;
  localparam logic [11:0] Address = vga_regs_pkg::PlaneAddressOffset;

  logic [6:0] write_index, read_index;
  logic       is_flip, unused_addr;

  assign unused_addr = ^{write_addr_i[1:0], read_addr_i[1:0]};
  assign is_flip     = write_addr_i[8] && write_addr_i[5:2] == Flip[5:2];
  assign write_index = {write_addr_i[8:6], is_flip ? Address[5:2] : write_addr_i[5:2]};
  assign read_index  = read_addr_i[8:2];

  logic [Words*64-1:0] descriptions;

  genvar n, w;
  generate
    for (w = 0; w < 64; w++) begin : gen_word
      localparam logic [63:0] Description = describe(12'(4 * w));

      assign descriptions[64*w+:64] = Description;
    end

    for (n = 0; n < 4; n++) begin : gen_plane
      localparam logic [127:0] AllCaps = {32'd0, PlaneCaps};
      localparam logic [31:0]  OwnCaps = AllCaps[32*n+:32];

      logic [vga_regs_pkg::PlaneBits-1:0] group;
      logic [511:0]                       masks;

      vga_plane_mask #(.Caps(OwnCaps)) u_mask (.mask_o(group));

      // A gap, FLIP and CAPS interrupt the group.
      assign masks = {group[415:224], 96'd0, group[223:0]};

      for (w = 0; w < 16; w++) begin : gen_register
        assign descriptions[64*(64+16*n+w)+:64] =
            {masks[32*w+:32], 12'(4 * w) == vga_regs_pkg::PlaneCapsOffset ? OwnCaps : 32'd0};
      end
    end

    for (w = 0; w < Words; w++) begin : gen_writable
      assign writable[w] = descriptions[64*w+32+:32] != 0;
    end
  endgenerate

  assign rdata_o = valid_q ? copy_q & description_q[63:32] : description_q[31:0];

  always_ff @(posedge clk_i) begin
    if (read_i) begin
      copy_q        <= copies[read_index];
      valid_q       <= written_q[read_index];
      description_q <= read_addr_i[11:9] == 0 ? descriptions[{read_index, 6'd0}+:64] : '0;
    end else if (write_i && write_addr_i[11:9] == 0) begin
      copies[write_index] <= wdata_i;
      written_q <= (written_q | Words'(1) << write_index) & writable;
    end
    if (reset_i) written_q <= '0;
  end

endmodule

`default_nettype wire
