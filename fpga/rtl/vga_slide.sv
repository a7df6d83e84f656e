// SPDX-License-Identifier: MIT
//
// Slides a window over a row of units by 0 to 3 places. data_o comes a clock after data_i.

`default_nettype none

module vga_slide #(
  parameter int UnitBits = 8,
  parameter int Width    = 8   // of the window
) (
  input  wire                         clk_i,
  input  wire  [1:0]                  by_i,    // a clock before data_i
  input  wire  [Width+3*UnitBits-1:0] data_i,
  output logic [Width-1:0]            data_o
);

  // The units take turns with a true and an inverted copy of each bit, which halves their load and
  // keeps every output to one LUT of its own.
  logic [1:0] by_q, inverted_q;

  always_ff @(posedge clk_i) {by_q, inverted_q} <= {by_i, ~by_i};

  genvar low;
  generate
    for (low = 0; low < Width; low = low + UnitBits) begin : gen_unit
      localparam int Bits = Width - low < UnitBits ? Width - low : UnitBits;
      localparam int Unit = low / UnitBits;

      logic far, odd;

      assign far = Unit % 2 == 0 ? by_q[1] : !inverted_q[1];
      assign odd = Unit % 4 < 2 ? by_q[0] : !inverted_q[0];

      always_ff @(posedge clk_i) begin
        data_o[low+:Bits] <=
            far ? (odd ? data_i[low+3*UnitBits+:Bits] : data_i[low+2*UnitBits+:Bits]) :
                  (odd ? data_i[low+UnitBits+:Bits] : data_i[low+:Bits]);
      end
    end
  endgenerate

endmodule

`default_nettype wire
