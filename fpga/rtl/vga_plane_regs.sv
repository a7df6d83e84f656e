// SPDX-License-Identifier: MIT
//
// One plane's commit group: the shadow registers, and the active copy that the scanout uses.
//
// A pending commit is taken on a clock with take_i. A write to the group withdraws it, so what is
// taken is always what software had finished writing. Reset leaves the group pending, which
// carries the reset values over.

`default_nettype none

module vga_plane_regs #(
  parameter int          Index   = 0,
  parameter logic [31:0] Caps    = 32'h010e_03ff,  // as the plane's CAPS register
  parameter int          BusLog2 = 4
) (
  input  wire                  clk_i,
  input  wire                  reset_i,
  input  wire                  write_i,
  input  wire [11:0]           addr_i,
  input  wire [31:0]           wdata_i,
  input  wire                  take_i,
  output logic                 pending_o,
  output logic                 flip_o,     // the active address changes as this pulse ends
  output vga_regs_pkg::plane_t active_o
);

  localparam logic [11:0] Base = vga_regs_pkg::PlaneBase + vga_regs_pkg::PlaneStride * Index[11:0];

  vga_regs_pkg::plane_t shadow_q, mask;
  logic                 in_group;

  vga_plane_mask #(.Caps(Caps)) u_mask (.mask_o(mask));

  // The first seven words; and from COLUMNS on, in a build that has any of those.
  assign in_group = addr_i[11:6] == Base[11:6] &&
                    (addr_i[5] ? Caps[27:25] != 0 && addr_i[4:3] != 0 : addr_i[4:2] != 3'd7);

  always_ff @(posedge clk_i) begin
    // The pixel side has laid the frame out by the low bits, so a flip leaves those alone.
    if (flip_o) active_o.address[31:BusLog2] <= shadow_q.address[31:BusLog2];
    if (take_i && pending_o) active_o <= shadow_q;

    if (take_i) pending_o <= 1'b0;
    flip_o <= 1'b0;

    if (reset_i) begin
      shadow_q  <= '0;
      pending_o <= 1'b1;
    end else if (write_i) begin
      if (addr_i == vga_regs_pkg::CommitOffset && wdata_i[Index]) pending_o <= 1'b1;
      if (in_group) pending_o <= 1'b0;
      if (addr_i == Base + vga_regs_pkg::PlaneFlipOffset) flip_o <= 1'b1;

      case (addr_i)
        Base + vga_regs_pkg::PlaneControlOffset:
          shadow_q.control <= wdata_i & mask.control;
        Base + vga_regs_pkg::PlaneAddressOffset, Base + vga_regs_pkg::PlaneFlipOffset:
          shadow_q.address <= wdata_i & mask.address;
        Base + vga_regs_pkg::PlaneLineOffset:
          shadow_q.line <= wdata_i & mask.line;
        Base + vga_regs_pkg::PlaneXOffset:
          shadow_q.x <= wdata_i & mask.x;
        Base + vga_regs_pkg::PlaneYOffset:
          shadow_q.y <= wdata_i & mask.y;
        Base + vga_regs_pkg::PlaneXScaleOffset:
          shadow_q.x_scale <= wdata_i & mask.x_scale;
        Base + vga_regs_pkg::PlaneYScaleOffset:
          shadow_q.y_scale <= wdata_i & mask.y_scale;
        Base + vga_regs_pkg::PlaneColumnsOffset:
          shadow_q.columns <= wdata_i & mask.columns;
        Base + vga_regs_pkg::PlaneRowsOffset:
          shadow_q.rows <= wdata_i & mask.rows;
        Base + vga_regs_pkg::PlaneChromaAddressOffset:
          shadow_q.chroma_address <= wdata_i & mask.chroma_address;
        Base + vga_regs_pkg::PlaneChromaGapOffset:
          shadow_q.chroma_gap <= wdata_i & mask.chroma_gap;
        Base + vga_regs_pkg::PlaneChromaLineOffset:
          shadow_q.chroma_line <= wdata_i & mask.chroma_line;
        Base + vga_regs_pkg::PlaneChromaRowsOffset:
          shadow_q.chroma_rows <= wdata_i & mask.chroma_rows;
        default: ;
      endcase
    end
  end

endmodule

`default_nettype wire
