// SPDX-License-Identifier: MIT
//
// The bits of a plane's registers that exist in a build: constants, from the plane's CAPS.

`default_nettype none

module vga_plane_mask #(
  parameter logic [31:0] Caps = '0
) (
  output vga_regs_pkg::plane_t mask_o
);

  localparam logic [31:0] Scaler  = {32{Caps[24]}};
  localparam logic [31:0] Shrink  = {32{Caps[25]}};
  localparam logic [31:0] Filter  = {32{Caps[26]}};
  localparam logic [31:0] Reflect = {32{Caps[27]}};
  localparam logic [31:0] Chroma  = {32{Caps[15:13] != 0}};

  localparam logic [31:0] Absent = (~Shrink & 32'h0f00_0000) | (~Filter & 32'h0000_7000) |
                                   (~Reflect & 32'h0000_0c00);

  assign mask_o = Caps == 0 ? '0 : {
    Chroma & vga_regs_pkg::PlaneChromaRowsMask,
    Chroma & vga_regs_pkg::PlaneChromaLineMask,
    Chroma & vga_regs_pkg::PlaneChromaGapMask,
    Chroma & vga_regs_pkg::PlaneChromaAddressMask,
    Filter & vga_regs_pkg::PlaneRowsMask,
    (Filter | Reflect) & vga_regs_pkg::PlaneColumnsMask,
    Scaler & vga_regs_pkg::PlaneYScaleMask,
    Scaler & vga_regs_pkg::PlaneXScaleMask,
    vga_regs_pkg::PlaneYMask,
    vga_regs_pkg::PlaneXMask,
    vga_regs_pkg::PlaneLineMask,
    vga_regs_pkg::PlaneAddressMask,
    ~Absent & vga_regs_pkg::PlaneControlMask
  };

endmodule

`default_nettype wire
