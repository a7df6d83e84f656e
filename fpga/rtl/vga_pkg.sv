// SPDX-License-Identifier: MIT
//
// Types and pipeline lengths that the core's modules share.

`default_nettype none

package vga_pkg;

  localparam int Planes = 3;  // primary, overlay, cursor

  // Clocks from input to output. The compositor aligns its paths with these.
  localparam int ScanClocks      = 11;
  localparam int UnpackClocks    = 2;
  localparam int YuvClocks       = 7;
  localparam int LutClocks       = 3;
  localparam int TestCardClocks  = 3;
  localparam int BlendClocks     = 9;
  localparam int EqualiserClocks = 4;

  // A plane's ring buffer is addressed by position in the frame's whole stream of bytes, so that
  // no lag between fetch and beam is ambiguous. 4096 lines of 16 KiB and a word fit in 27 bits.
  localparam int PositionBits = 27;

  // Where the beam is; see vga_timing.
  typedef struct packed {
    logic        de;
    logic        row_repeats;
    logic        last_row;
    logic [11:0] row;
    logic [11:0] column;
  } raster_t;

  typedef struct packed {
    logic cut;  // the analogue picture makes room for equalising pulses
    logic vblank;
    logic csync;
    logic vsync;
    logic hsync;
    logic de;
  } sync_t;

  localparam int RasterBits = 27;
  localparam int SyncBits   = 6;

endpackage

`default_nettype wire
