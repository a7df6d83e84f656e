// SPDX-License-Identifier: MIT
//
// Types and pipeline lengths that the core's modules share.

`default_nettype none

package vga_pkg;

  localparam int Planes  = 3;  // primary, overlay, cursor
  localparam int Streams = 5;  // the planes' pixels, and then the chroma of the first two

  // Clocks from input to output. The compositor aligns its paths with these.
  localparam int ScanClocks      = 9;  // one less on a bus of 32 bits
  localparam int UnpackClocks    = 2;
  localparam int YuvClocks       = 7;
  localparam int LutClocks       = 3;
  localparam int TestCardClocks  = 2;
  localparam int WeightClocks    = 5;
  localparam int BlendClocks     = 9;
  localparam int EqualiserClocks = 4;
  localparam int LerpClocks      = 5;
  localparam int ByteRamClocks   = 6;
  localparam int LinePairClocks  = 1 + ByteRamClocks;
  localparam int TapsClocks      = 3;

  // From the beam to a plane's pixels, if it samples anywhere in the line; and filters too.
  localparam int SampledClocks  = 7 + LinePairClocks + UnpackClocks;
  localparam int FilteredClocks = 7 + LinePairClocks + TapsClocks + 2 * LerpClocks;

  localparam logic [15:0] PlanarFormats = 16'he000;  // NV12, NV21, YUV420
  localparam logic [15:0] YuvFormats    = 16'hf400;  // those, YUYV and UYVY

  // A plane with only one of these has nothing to unpack.
  localparam logic [15:0] OnlyXrgb8888 = 16'h0001;
  localparam logic [15:0] OnlyArgb8888 = 16'h0004;

  // What the filter can take a channel from: one of 14 bytes, or of 4 narrow formats.
  localparam int TapWays = 18;

  // A chroma slot is this much smaller, in log2, than the plane's ring buffer.
  localparam int ChromaSlotShift = 2;

  // A plane's ring buffer is addressed by position in the frame's whole stream of bytes, so that
  // no lag between fetch and beam is ambiguous. 4096 lines of 16 KiB and a word fit in 27 bits.
  localparam int PositionBits = 27;

  // Where the beam is; see vga_timing. What describes the row is valid on its first pixel.
  typedef struct packed {
    logic        de;
    logic        row_repeats;
    logic        edge_row;  // the first or the last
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

  typedef struct packed {
    logic        valid;
    logic [8:0]  index;  // bank, entry
    logic [23:0] rgb;
  } lut_write_t;

  localparam int RasterBits = 27;
  localparam int SyncBits   = 6;

endpackage

`default_nettype wire
