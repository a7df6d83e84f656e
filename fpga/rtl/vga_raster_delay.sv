// SPDX-License-Identifier: MIT
//
// The beam, a fixed number of clocks later. The column is counted afresh, and what holds for a
// whole line needs a stage for only every 16 clocks, since no line is shorter.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_raster_delay #(
  parameter int Clocks = 1
) (
  input  wire              clk_i,
  input  vga_pkg::raster_t raster_i,
  output vga_pkg::raster_t raster_o
);

  localparam int Hop      = 16;
  localparam int Stages   = (Clocks + Hop - 1) / Hop;
  localparam int LineBits = vga_pkg::RasterBits - 13;

  logic unused_inputs;

  assign unused_inputs = ^{clk_i, raster_i.column};

  genvar s;
  generate
    if (Clocks == 0) begin : gen_wire
      assign raster_o = raster_i;
    end else begin : gen_stages
      logic [Clocks-1:0]              de_q;
      logic [Clocks:0]                de;
      logic [11:0]                    column_q;
      logic [(Stages+1)*LineBits-1:0] lines;

      assign de                  = {de_q, raster_i.de};
      assign lines[LineBits-1:0] = {raster_i.row_repeats, raster_i.edge_row, raster_i.row};
      assign raster_o            = {de[Clocks], lines[Stages*LineBits+:LineBits], column_q};

      always_ff @(posedge clk_i) begin
        de_q     <= de[Clocks-1:0];
        column_q <= de[Clocks] ? column_q + 12'd1 : 12'd0;
      end

      for (s = 0; s < Stages; s++) begin : gen_stage
        logic [LineBits-1:0] line_q;

        always_ff @(posedge clk_i) begin
          if (de[Hop*s] && !de[Hop*s+1]) line_q <= lines[s*LineBits+:LineBits];
        end

        assign lines[(s+1)*LineBits+:LineBits] = line_q;
      end
    end
  endgenerate

endmodule
