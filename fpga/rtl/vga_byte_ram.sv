// SPDX-License-Identifier: MIT
//
// A ring buffer that is written in bus words, and gives up to 8 bytes from any place at each clock.
// It is 16 bytes wide, in two halves with an address each.
//
// The outputs come vga_pkg::ByteRamClocks after last_i.

`default_nettype none

module vga_byte_ram #(
  parameter int BusLog2  = 4,
  parameter int SizeLog2 = 14,  // in bytes
  parameter int Bytes    = 8
) (
  input  wire                         clk_write_i,
  input  wire                         write_i,
  input  wire  [SizeLog2-BusLog2-1:0] write_addr_i,
  input  wire  [(8<<BusLog2)-1:0]     write_data_i,
  input  wire                         write_error_i,

  input  wire                         clk_read_i,
  input  wire  [SizeLog2-1:0]         last_i,    // the address of the top byte
  input  wire  [2:0]                  extra_i,   // the bytes below it that matter
  output logic [8*Bytes-1:0]          bytes_o,
  output logic                        error_o    // one of those came with an error
);

  localparam int PieceLog2 = BusLog2 < 3 ? BusLog2 : 3;
  localparam int PieceBits = 8 << PieceLog2;
  localparam int RowBits   = SizeLog2 - 4;

  // 1. Address the halves. Before a byte in the lower half lies the upper half of the row before.

  logic [RowBits-1:0] lower_q1, upper_q1;
  logic [3:0]         byte_q1;
  logic [2:0]         extra_q1;

  always_ff @(posedge clk_read_i) begin
    lower_q1 <= last_i[SizeLog2-1:4];
    upper_q1 <= last_i[SizeLog2-1:4] + {RowBits{!last_i[3]}};
    byte_q1  <= last_i[3:0];
    extra_q1 <= extra_i;
  end

  // 2 to 4. Read them. The last clock is for the way from RAMs that lie far apart.

  logic [SizeLog2-1:0] write_byte;
  logic [127:0]        row_q3, row_q4;
  logic [3:0]          errors_q3, errors_q4, byte_q2, byte_q3, byte_q4;
  // Whether it reaches into the 32 bits before, and into those before them
  logic [1:0]          spans_q2, spans_q3, spans_q4;

  assign write_byte = {write_addr_i, {BusLog2{1'b0}}};

  genvar p;
  generate
    for (p = 0; p < 16; p = p + (1 << PieceLog2)) begin : gen_piece
      logic [PieceBits:0] piece;

      vga_ram #(.Width(PieceBits + 1), .DepthLog2(RowBits)) u_ram (
        .clk_write_i,
        .write_i     (write_i && write_byte[3:0] == 4'(p >> BusLog2 << BusLog2)),
        .write_addr_i(write_byte[SizeLog2-1:4]),
        .write_data_i({write_error_i, write_data_i[8*(p%(1<<BusLog2))+:PieceBits]}),
        .clk_read_i,
        .read_addr_i (p < 8 ? lower_q1 : upper_q1),
        .read_data_o (piece)
      );

      assign row_q3[8*p+:PieceBits]       = piece[PieceBits-1:0];
      assign errors_q3[p/4+:PieceBits/32] = {(PieceBits / 32) {piece[PieceBits]}};
    end
  endgenerate

  always_ff @(posedge clk_read_i) begin
    spans_q2 <= {extra_q1 > {1'b1, byte_q1[1:0]}, extra_q1 > {1'b0, byte_q1[1:0]}};
    {spans_q4, spans_q3}        <= {spans_q3, spans_q2};
    {byte_q4, byte_q3, byte_q2} <= {byte_q3, byte_q2, byte_q1};
    row_q4    <= row_q3;
    errors_q4 <= errors_q3;
  end

  // 5. Turn the 32 bits that have the top byte to the top. 6. Then that byte.

  localparam int NearBits = 8 * (Bytes + 3);

  logic [NearBits+95:0] turned;
  logic [NearBits-1:0]  near_q5;
  logic [5:0]           errors;
  logic [2:0]           errors_q5;
  logic [1:0]           spans_q5;

  assign turned = {row_q4, row_q4[127-:NearBits-32]};
  assign errors = {errors_q4, errors_q4[3:2]};

  vga_slide #(.UnitBits(32), .Width(NearBits)) u_dwords (
    .clk_i(clk_read_i), .by_i(byte_q3[3:2]), .data_i(turned), .data_o(near_q5)
  );
  vga_slide #(.UnitBits(8), .Width(8 * Bytes)) u_bytes (
    .clk_i(clk_read_i), .by_i(byte_q4[1:0]), .data_i(near_q5), .data_o(bytes_o)
  );

  always_ff @(posedge clk_read_i) begin
    errors_q5 <= errors[{1'b0, byte_q4[3:2]}+:3];
    spans_q5  <= spans_q4;
    error_o   <= errors_q5[2] || (errors_q5[1] && spans_q5[0]) || (errors_q5[0] && spans_q5[1]);
  end

endmodule

`default_nettype wire
