// SPDX-License-Identifier: MIT
//
// A colour table of two banks, looked up per channel. Software fills one bank while the other is
// shown. With enable_i low the pixel passes unchanged.
//
// rgb_o comes vga_pkg::LutClocks after rgb_i.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_lut (
  input  wire                 clk_bus_i,
  input  vga_pkg::lut_write_t write_i,

  input  wire                 clk_pix_i,
  input  wire                 enable_i,
  input  wire                 bank_i,
  input  wire  [23:0]         rgb_i,
  output logic [23:0]         rgb_o
);

  logic [23:0] written_rgb, rgb_q1, rgb_q2, entry_q2;

  assign written_rgb = write_i.rgb;

  genvar c;
  generate
    for (c = 0; c < 3; c++) begin : gen_channel
      vga_ram #(.Width(8), .DepthLog2(9)) u_ram (
        .clk_write_i (clk_bus_i),
        .write_i     (write_i.valid),
        .write_addr_i(write_i.index),
        .write_data_i(written_rgb[8*c+:8]),
        .clk_read_i  (clk_pix_i),
        .read_addr_i ({bank_i, rgb_i[8*c+:8]}),
        .read_data_o (entry_q2[8*c+:8])
      );
    end
  endgenerate

  always_ff @(posedge clk_pix_i) begin
    rgb_q1 <= rgb_i;
    rgb_q2 <= rgb_q1;
    rgb_o  <= enable_i ? entry_q2 : rgb_q2;
  end

endmodule
