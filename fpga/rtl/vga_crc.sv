// SPDX-License-Identifier: MIT
//
// CRC-32, as in zlib, of the R, G and B bytes of every pixel with de_i. Each frame_end_i puts the
// result in crc_o and starts again; it must come at least two clocks after the last pixel.

`default_nettype none

module vga_crc (
  input  wire         clk_i,
  input  wire         enable_i,
  input  wire         de_i,
  input  wire  [23:0] rgb_i,
  input  wire         frame_end_i,
  output logic [31:0] crc_o
);

  localparam logic [31:0] Polynomial = 32'hedb88320;

  // What one bit of the state has become after 24 shifts. The whole is the XOR of these, and a tree
  // of them is much shallower than the chain of shifts.
  function automatic logic [31:0] shifted(input int place);
    logic [31:0] state;

    state = 32'd1 << place;
    for (int j = 0; j < 24; j++) state = (state >> 1) ^ (state[0] ? Polynomial : 32'd0);
    shifted = state;
  endfunction

  logic [31:0] state_q, state_d;
  logic [95:0] shares;
  logic [23:0] bytes_q;
  logic        de_q;

  assign state_d = (shares[31:0] ^ shares[63:32]) ^ (shares[95:64] ^ (state_q >> 24));

  genvar b;
  generate
    for (b = 0; b < 3; b++) begin : gen_byte
      localparam logic [31:0] K0 = shifted(8 * b),     K1 = shifted(8 * b + 1);
      localparam logic [31:0] K2 = shifted(8 * b + 2), K3 = shifted(8 * b + 3);
      localparam logic [31:0] K4 = shifted(8 * b + 4), K5 = shifted(8 * b + 5);
      localparam logic [31:0] K6 = shifted(8 * b + 6), K7 = shifted(8 * b + 7);

      logic [7:0] bits;

      assign bits = state_q[8*b+:8] ^ bytes_q[8*b+:8];
      assign shares[32*b+:32] = (((bits[0] ? K0 : '0) ^ (bits[1] ? K1 : '0))  ^
                                 ((bits[2] ? K2 : '0) ^ (bits[3] ? K3 : '0))) ^
                                (((bits[4] ? K4 : '0) ^ (bits[5] ? K5 : '0))  ^
                                 ((bits[6] ? K6 : '0) ^ (bits[7] ? K7 : '0)));
    end
  endgenerate

  always_ff @(posedge clk_i) begin
    de_q    <= de_i;
    bytes_q <= {rgb_i[7:0], rgb_i[15:8], rgb_i[23:16]};
    if (frame_end_i || !enable_i) state_q <= '1;
    else if (de_q) state_q <= state_d;
    if (frame_end_i) crc_o <= ~state_q;
  end

endmodule

`default_nettype wire
