// SPDX-License-Identifier: MIT
//
// Which pixel and which chroma sample a column shows, and how much of the one before each; see
// "Sampling" in docs/core.md. The outputs come two clocks after visible_i, and are 0 without it.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_sample_column #(
  parameter bit HasScaler  = 1'b1,
  parameter bit HasShrink  = 1'b1,
  parameter bit HasFilter  = 1'b1,
  parameter bit HasReflect = 1'b1
) (
  input  wire                  clk_i,
  input  wire                  enable_i,
  input  vga_regs_pkg::plane_t plane_i,
  input  wire                  odd_start_i,

  input  wire                  opens_i,          // the next clock has the first column
  input  wire                  visible_i,

  output logic [13:0]          pixel_o,          // from the first of pixel 0's pair
  output logic [6:0]           weight_o,
  output logic                 next_pair_o,      // the chroma sample is that of the pair after
  output logic [6:0]           chroma_weight_o
);

  // What stays the same for a frame

  logic [17:0] step, step_q;
  logic [13:0] start_q;
  logic        filter, reflect;
  logic        unused_plane;

  assign filter  = HasFilter && plane_i.control.filter_x;
  assign reflect = HasReflect && plane_i.control.reflect_x;
  assign step    = {HasShrink ? plane_i.control.x_whole : 2'd0,
                    HasScaler ? plane_i.x_scale.step : 16'hffff};
  assign unused_plane = ^plane_i;

  always_ff @(posedge clk_i) begin
    step_q  <= reflect ? ~step : step;  // -(step + 1)
    start_q <= filter || reflect ? plane_i.columns.start : '0;
  end

  // 0. In step with visible_i, the position in the source.

  logic [13:0] whole_q;
  logic [15:0] phase_q;

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      {whole_q, phase_q} <= {whole_q, phase_q} + {{12{reflect}}, step_q} + 30'(!reflect);
      if (opens_i) {whole_q, phase_q} <= {start_q, plane_i.x_scale.phase};
      if (!HasScaler) phase_q <= '0;
    end
  end

  // 1. How far it is from the last pixel.

  logic [13:0] whole_q1, rest_q1;
  logic [6:0]  weight_q1;
  logic        visible_q1;

  always_ff @(posedge clk_i) begin
    visible_q1 <= visible_i;
    if (enable_i) begin
      whole_q1  <= whole_q;
      rest_q1   <= 14'(plane_i.columns.last) - whole_q;
      weight_q1 <= filter && whole_q != 0 ? ~phase_q[15:9] : '0;
    end
  end

  // 2. At either edge a pixel stands alone. Chroma is sited on the first pixel of each pair.

  logic beyond, is_last, is_odd;

  assign beyond  = filter && rest_q1[13];
  assign is_last = beyond || rest_q1 == 0;
  assign is_odd  = whole_q1[0] ^ odd_start_i;

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      pixel_o         <= whole_q1 + {14{beyond}} + 14'(odd_start_i);
      weight_o        <= beyond ? '0 : weight_q1;
      next_pair_o     <= filter && is_odd && !is_last;
      chroma_weight_o <= !filter || beyond || (is_odd && is_last) ? '0 : {is_odd, weight_q1[6:1]};
      if (!visible_q1) {pixel_o, weight_o, next_pair_o, chroma_weight_o} <= '0;
    end
  end

endmodule
