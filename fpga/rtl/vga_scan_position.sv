// SPDX-License-Identifier: MIT
//
// The position of each pixel's last byte in the frame's stream, two clocks after visible_i.
// Outside the window it stands still. Between lines it rests on the line's first byte, which reads
// the start of a first pixel that spans two words.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_scan_position #(
  parameter bit HasScaler = 1'b1
) (
  input  wire                              clk_i,
  input  wire                              enable_i,
  input  vga_regs_pkg::plane_x_scale_t     scale_i,
  input  wire  [1:0]                       extra_bytes_i,  // see vga_pixel_size
  input  wire                              paired_i,
  input  wire                              odd_start_i,
  input  wire  [vga_pkg::PositionBits-1:0] line_i,         // where the next line starts

  input  wire                              opens_i,        // the next clock has the first column
  input  wire                              de_i,
  input  wire                              visible_i,

  output logic                             de_o,
  output logic                             visible_o,
  output logic                             odd_o,          // the second pixel of a pair
  output logic [vga_pkg::PositionBits-1:0] position_o
);

  localparam int PositionBits = vga_pkg::PositionBits;

  // 0. In step with visible_i, the scaler says whether this column has a new source pixel.

  logic [15:0] phase_q;
  logic [2:0]  bytes_q;
  logic        first_q, carry_q, moves;

  assign moves = carry_q || !HasScaler;

  always_ff @(posedge clk_i) begin
    first_q <= opens_i;
    bytes_q <= 3'(extra_bytes_i) + 3'd1;
    if (enable_i) begin
      {carry_q, phase_q} <= 17'(phase_q) + 17'(scale_i.step) + 17'd1;
      if (opens_i) phase_q <= scale_i.phase;
    end
  end

  // 1. The bytes from the pixel before to this one

  logic [2:0] step_q1;
  logic       de_q1, visible_q1, odd_q1;

  always_ff @(posedge clk_i) begin
    {de_q1, visible_q1} <= {de_i, visible_i};
    if (enable_i) begin
      odd_q1 <= first_q ? odd_start_i : odd_q1 ^ moves;
      if (!visible_i) step_q1 <= '0;
      else if (first_q) step_q1 <= 3'(extra_bytes_i);
      else step_q1 <= moves && (odd_q1 || !paired_i) ? bytes_q : '0;
    end
  end

  // 2. Their sum, from the line's start

  always_ff @(posedge clk_i) begin
    {de_o, visible_o} <= {de_q1, visible_q1};
    if (enable_i) begin
      odd_o      <= odd_q1;
      position_o <= de_q1 ? position_o + PositionBits'(step_q1) : line_i;
    end
  end

endmodule
