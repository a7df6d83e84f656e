// SPDX-License-Identifier: MIT
//
// Where in its line the last byte lies that a column needs, and how many it needs before that one.
// The outputs come two clocks after the inputs.

`default_nettype none

module vga_sample_offset (
  input  wire         clk_i,
  input  wire         enable_i,
  input  wire  [1:0]  extra_bytes_i,  // see vga_pixel_size
  input  wire         paired_i,

  input  wire  [13:0] pixel_i,        // see vga_sample_column
  input  wire         mixes_i,
  input  wire         next_pair_i,

  output logic [13:0] offset_o,
  output logic [2:0]  extra_o
);

  // Three bytes a pixel are two and one more. A pair ends 2 bytes after its first pixel does.
  logic [13:0] scaled_q1, more_q1;
  logic        mixes_q1, next_pair_q1, is_even_q1, is_three, needs_two;

  assign is_three  = extra_bytes_i == 2'd2;
  assign needs_two = paired_i ? next_pair_q1 || (mixes_q1 && is_even_q1) : mixes_q1;

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      if (extra_bytes_i == 2'd0) scaled_q1 <= pixel_i;
      else if (extra_bytes_i == 2'd3 && !paired_i) scaled_q1 <= {pixel_i[11:0], 2'b11};
      else scaled_q1 <= {pixel_i[12:0], 1'b1};

      more_q1 <= is_three ? pixel_i : '0;
      if (paired_i) more_q1[2:1] <= {next_pair_i, !pixel_i[0]};
      {mixes_q1, next_pair_q1, is_even_q1} <= {mixes_i, next_pair_i, !pixel_i[0]};

      offset_o <= scaled_q1 + more_q1 + 14'(is_three);
      extra_o  <= needs_two ? {extra_bytes_i, 1'b1} : {1'b0, extra_bytes_i};
    end
  end

endmodule

`default_nettype wire
