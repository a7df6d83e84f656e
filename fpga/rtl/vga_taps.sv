// SPDX-License-Identifier: MIT
//
// From one line's bytes to the two pixels that a column mixes. A palette's colours are looked up
// first, since indices cannot be mixed. The outputs come vga_pkg::TapsClocks after the inputs.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_taps #(
  parameter bit HasPalette = 1'b1
) (
  input  wire                           clk_bus_i,
  input  vga_pkg::lut_write_t           lut_write_i,

  input  wire                           clk_i,
  input  wire                           indexed_i,
  input  wire                           lut_bank_i,

  input  wire  [6*vga_pkg::TapWays-1:0] choice_i,    // see vga_tap_choice
  input  wire  [63:0]                   bytes_i,     // with the pixel, or its pair, at the top
  input  wire  [47:0]                   chroma_i,    // see vga_chroma_scan
  output logic [63:0]                   argb_o       // the pixel, and the one before
);

  localparam int Ways = vga_pkg::TapWays;

  logic unused_inputs;

  assign unused_inputs = ^{clk_bus_i, lut_write_i, indexed_i, lut_bank_i};

  genvar t, c;
  generate
    for (t = 0; t < 2; t++) begin : gen_tap
      logic [95:0] wide;
      logic [23:0] chosen_q2, entry_q2;
      logic [7:0]  index, alpha_q1, alpha_q2;

      assign index = bytes_i[48+8*t+:8];

      vga_widen u_widen (.word_i(bytes_i[32+16*t+:16]), .byte_i(index), .rgb_o(wide));

      for (c = 0; c < 3; c++) begin : gen_channel
        vga_select #(.Width(8), .Ways(Ways)) u_select (
          .clk_i, .choice_i(choice_i[Ways*(3*t+c)+:Ways]),
          .data_i({wide[72+8*c+:8], wide[48+8*c+:8], wide[24+8*c+:8], wide[8*c+:8],
                   chroma_i, bytes_i}),
          .data_o(chosen_q2[8*c+:8])
        );
      end

      if (HasPalette) begin : gen_palette
        vga_ram #(.Width(24), .DepthLog2(9)) u_ram (
          .clk_write_i (clk_bus_i),
          .write_i     (lut_write_i.valid),
          .write_addr_i(lut_write_i.index),
          .write_data_i(lut_write_i.rgb),
          .clk_read_i  (clk_i),
          .read_addr_i ({lut_bank_i, index}),
          .read_data_o (entry_q2)
        );
      end else begin : gen_no_palette
        assign entry_q2 = '0;
      end

      always_ff @(posedge clk_i) begin
        {alpha_q2, alpha_q1} <= {alpha_q1, bytes_i[24+32*t+:8]};
        argb_o[32*t+:32]     <= {alpha_q2, HasPalette && indexed_i ? entry_q2 : chosen_q2};
      end
    end
  endgenerate

endmodule
