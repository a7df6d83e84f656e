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

  // Which bits of the state end up in the given one after 24 shifts, once 24 more bits have been
  // XORed into its low end. A tree of these is much shallower than the chain of shifts.
  function automatic logic [31:0] taps_of(input int target);
    logic [31:0] state;

    for (int i = 0; i < 32; i++) begin
      state = 32'd1 << i;
      for (int j = 0; j < 24; j++) state = (state >> 1) ^ (state[0] ? Polynomial : 32'd0);
      taps_of[i] = 1'(state >> target);
    end
  endfunction

  logic [31:0] state_q, state_d, mixed;
  logic [23:0] bytes_q;
  logic        de_q;

  assign mixed = state_q ^ 32'(bytes_q);

  genvar n;
  generate
    for (n = 0; n < 32; n++) begin : gen_bit
      localparam logic [31:0] Taps = taps_of(n);

      assign state_d[n] = ^(mixed & Taps);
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
