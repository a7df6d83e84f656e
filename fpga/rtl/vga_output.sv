// SPDX-License-Identifier: MIT
//
// The last stage: narrows the colours to the DAC and gives the syncs their form and polarity.
// Every pin leaves from a register of its own, on the same clock edge. While running_i is low the
// syncs are inactive and the colours black.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_output #(
  parameter int DacBits = 8
) (
  input  wire                      clk_i,
  input  wire                      running_i,
  input  vga_regs_pkg::mode_t      mode_i,
  input  wire                      dither_i,
  input  vga_pkg::sync_t           sync_i,
  input  wire [1:0]                row_i,
  input  wire [1:0]                column_i,
  input  wire [23:0]               rgb_i,

  output logic [DacBits-1:0]       red_o,
  output logic [DacBits-1:0]       green_o,
  output logic [DacBits-1:0]       blue_o,
  output logic                     hsync_o,
  output logic                     vsync_o,
  output logic                     blank_no,
  output logic                     sync_no
);

  vga_pkg::sync_t       sync;
  logic [3*DacBits-1:0] rgb;
  logic                 unused_inputs;

  assign unused_inputs = ^{mode_i, dither_i, row_i, column_i, sync.vblank};

  generate
    if (DacBits < 8) begin : gen_dither
      vga_dither #(.DacBits(DacBits)) u_dither (
        .clk_i, .enable_i(dither_i), .row_i, .column_i, .rgb_i, .rgb_o(rgb)
      );
    end else begin : gen_no_dither
      assign rgb = rgb_i;
    end
  endgenerate

  vga_delay #(.Width(vga_pkg::SyncBits), .Clocks(DacBits < 8 ? 2 : 0)) u_sync (
    .clk_i, .clear_i(!running_i), .data_i(sync_i), .data_o(sync)
  );

  always_ff @(posedge clk_i) begin
    {red_o, green_o, blue_o} <= running_i && !sync.cut ? rgb : '0;
    blank_no <= running_i && sync.de;
    hsync_o  <= (running_i && (mode_i.csync ? sync.csync : sync.hsync)) == mode_i.hsync_high;
    vsync_o  <= (running_i && sync.vsync) == mode_i.vsync_high;
    sync_no  <= running_i && mode_i.sync_on_green && !sync.csync;
  end

endmodule
