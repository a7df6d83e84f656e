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

  input  wire                  opens_soon_i,     // a clock before opens_i
  input  wire                  opens_i,          // the next clock has the first column
  input  wire                  visible_i,

  output logic [13:0]          pixel_o,          // from the first of pixel 0's pair
  output logic [6:0]           weight_o,
  output logic                 next_pair_o,      // the chroma sample is that of the pair after
  output logic [6:0]           chroma_weight_o
);

  // What stays the same for a frame

  logic [15:0] step;
  logic [1:0]  whole_step, whole_step_q;
  logic [13:0] start_q;
  logic        odd_start_q, filter, reflect;
  logic        unused_plane;

  assign filter       = HasFilter && plane_i.control.filter_x;
  assign reflect      = HasReflect && plane_i.control.reflect_x;
  assign step         = HasScaler ? plane_i.x_scale.step : 16'hffff;
  assign whole_step   = HasShrink ? plane_i.control.x_whole : 2'd0;
  assign unused_plane = ^plane_i;

  always_ff @(posedge clk_i) begin
    odd_start_q  <= odd_start_i;
    whole_step_q <= whole_step ^ {2{reflect}};
    start_q      <= filter || reflect ? plane_i.columns.start : '0;
  end

  // 0. In step with visible_i, the position in the source. Its fraction runs a clock ahead, which
  // halves the carry chain. Reflected, the fraction is kept inverted, and so still counts up.

  logic [13:0] whole_q;
  logic [16:0] sum;
  logic [15:0] phase_q;
  logic [6:0]  weight_q;
  logic        carry_q;

  assign sum = 17'(phase_q) + 17'(step) + 17'd1;

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      phase_q <= opens_soon_i ? plane_i.x_scale.phase ^ {16{reflect}} : sum[15:0];
      carry_q <= sum[16] ^ reflect;
      if (!HasScaler) {carry_q, phase_q} <= {!reflect, 16'd0};

      weight_q <= reflect ? phase_q[15:9] : ~phase_q[15:9];
      whole_q  <= opens_i ? start_q : whole_q + {{12{reflect}}, whole_step_q} + 14'(carry_q);
    end
  end

  // 1. Where it is against the last pixel.

  logic [13:0] whole_q1, last, rest;
  logic [6:0]  weight_q1;
  logic [1:0]  unpaired_q1;  // if both are set; the whole comparison is too slow for one clock
  logic        visible_q1, mixes_q1, beyond_q1, is_odd_q1;
  logic        is_odd, unused_rest;

  assign last        = 14'(plane_i.columns.last);
  assign is_odd      = whole_q[0] ^ odd_start_q;
  assign rest        = last - whole_q;
  assign unused_rest = ^rest[12:0];

  always_ff @(posedge clk_i) begin
    visible_q1 <= visible_i;
    if (enable_i) begin
      whole_q1    <= whole_q;
      beyond_q1   <= filter && rest[13];
      is_odd_q1   <= is_odd;
      unpaired_q1 <= {whole_q[13:6] == last[13:6], is_odd && whole_q[5:0] == last[5:0]};
      mixes_q1    <= filter && whole_q != 0;
      weight_q1   <= weight_q;
      if (!filter) unpaired_q1 <= '1;
    end
  end

  // 2. At either edge a pixel stands alone. Chroma is sited on the first pixel of each pair.

  logic has_pair;

  assign has_pair = !beyond_q1 && !(&unpaired_q1);

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      pixel_o         <= whole_q1 + {14{beyond_q1}} + 14'(odd_start_q);
      weight_o        <= mixes_q1 && !beyond_q1 ? weight_q1 : '0;
      next_pair_o     <= has_pair && is_odd_q1;
      chroma_weight_o <= has_pair ? {is_odd_q1, mixes_q1 ? weight_q1[6:1] : 6'd0} : '0;
      if (!visible_q1) {pixel_o, weight_o, next_pair_o, chroma_weight_o} <= '0;
    end
  end

endmodule
