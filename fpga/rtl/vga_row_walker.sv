// SPDX-License-Identifier: MIT
//
// Walks down the rows of a plane's window that this frame shows: all of them, or one field's. The
// fetch and the scan each have a walker, which is how they agree on the lines in the ring buffer.
//
// After start_i, valid_o offers each row's source line until next_i. With the filter, a row whose
// line is new first has the line before it offered, with upper_o. In between, advance_o pulses
// once for every source line that is passed. Each row and each line passed take two clocks.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_row_walker #(
  parameter bit HasScaler = 1'b1,
  parameter bit HasShrink = 1'b0,
  parameter bit HasFilter = 1'b0,
  parameter bit Chroma    = 1'b0,  // walk the chroma planes' lines
  parameter bit Endless   = 1'b0   // go on below the window
) (
  input  wire                  clk_i,
  input  wire                  stop_i,
  input  wire                  start_i,
  input  vga_regs_pkg::plane_t plane_i,
  input  wire                  interlace_i,
  input  wire                  odd_field_i,

  output logic                 valid_o,
  output logic [11:0]          row_o,
  output logic                 fresh_o,    // not the source line that was offered before
  output logic                 upper_o,
  output logic [6:0]           weight_o,   // of the line before, in 128ths
  input  wire                  next_i,
  output logic                 advance_o
);

  // Chroma has half the lines, so the same step with one more bit after the point is its own.
  localparam int PhaseBits = Chroma ? 17 : 16;
  localparam int AheadBits = HasShrink ? 3 : HasFilter ? 2 : 1;
  localparam int SumBits   = AheadBits + PhaseBits;

  logic [PhaseBits-1:0] first_phase;
  logic [SumBits-1:0]   step;
  logic [12:0]          last_line;
  logic                 enable, filter, first_ahead;

  assign step = SumBits'({plane_i.control.y_whole & {2{HasShrink}}, plane_i.y_scale.step});
  assign enable =
      plane_i.control.enable && (!Chroma || plane_i.control.format >= vga_regs_pkg::FormatNv12);
  assign filter = HasFilter && (Chroma ? plane_i.control.filter_chroma : plane_i.control.filter_y);
  assign first_phase = PhaseBits'(Chroma ? plane_i.chroma_rows.phase : 17'(plane_i.y_scale.phase));
  assign first_ahead = filter && (Chroma ? plane_i.chroma_rows.start : plane_i.rows.start);
  assign last_line   = Chroma ? plane_i.chroma_rows.last : plane_i.rows.last;

  logic [PhaseBits-1:0] phase_q;
  logic [AheadBits-1:0] ahead_q;      // lines from the one reached to the row's own
  logic [AheadBits-1:0] grown_q;      // the same after the next step
  logic [12:0]          next_line_q;
  logic                 at_last_q;    // the filter may go no further
  logic                 alone_q;      // the row is at an edge of the source, and mixes nothing
  logic [SumBits:0]     sum;
  logic                 begin_q, check_q, step_q, at_bottom, last, held, in_field;
  logic                 unused_plane;

  assign in_field     = !interlace_i || row_o[0] == odd_field_i;
  assign last         = !Endless && at_bottom;
  assign held         = HasFilter && at_last_q;
  assign upper_o      = HasFilter && ahead_q[0];
  assign weight_o     = filter && !alone_q ? ~phase_q[PhaseBits-1-:7] : '0;
  assign unused_plane = ^{plane_i, sum[0]};

  // The lowest bit makes the carry that adds 1.
  assign sum = (SumBits + 1)'({upper_o, phase_q, 1'b1}) + {step, 1'b1};

  vga_match u_bottom (.clk_i, .a_i(row_o), .b_i(plane_i.y.last), .equal_o(at_bottom));

  // One of begin_q, check_q, valid_o, advance_o and step_q is set until the window ends.
  always_ff @(posedge clk_i) begin
    if (check_q) begin
      check_q <= 1'b0;
      grown_q <= sum[SumBits:PhaseBits+1];
      if (held) ahead_q <= '0;
      if (held && ahead_q != 0) begin
        alone_q <= 1'b1;
        check_q <= 1'b1;
      end else if (ahead_q > AheadBits'(filter)) begin
        advance_o <= 1'b1;
      end else begin
        valid_o <= in_field;
        step_q  <= !in_field;
      end
    end

    if (valid_o && next_i) begin
      valid_o   <= 1'b0;
      fresh_o   <= 1'b0;
      advance_o <= upper_o;
      step_q    <= !upper_o;
    end

    if (advance_o) begin
      advance_o <= 1'b0;
      fresh_o   <= 1'b1;
      alone_q   <= 1'b0;
      ahead_q   <= ahead_q - 1'b1;
    end

    if (begin_q || advance_o) begin
      begin_q     <= 1'b0;
      check_q     <= 1'b1;
      next_line_q <= next_line_q + 13'd1;
      at_last_q   <= filter && next_line_q == last_line;
    end

    if (step_q) begin
      step_q  <= 1'b0;
      check_q <= !last;
      row_o   <= row_o + 12'd1;
      if (HasScaler) begin
        {ahead_q, phase_q} <= {grown_q, sum[PhaseBits:1]};
      end else begin
        ahead_q <= AheadBits'(1);
      end
    end

    if (start_i) begin
      row_o       <= plane_i.y.first;
      phase_q     <= first_phase;
      ahead_q     <= AheadBits'(first_ahead);
      next_line_q <= '0;
      alone_q     <= 1'b1;
      fresh_o     <= 1'b1;
    end

    if (start_i || stop_i) begin
      begin_q   <= !stop_i && enable && HasFilter;
      check_q   <= !stop_i && enable && !HasFilter;
      valid_o   <= 1'b0;
      advance_o <= 1'b0;
      step_q    <= 1'b0;
    end
  end

endmodule
