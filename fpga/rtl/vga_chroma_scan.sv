// SPDX-License-Identifier: MIT
//
// Finds the chroma samples around a pixel of NV12, NV21 or YUV420, in two lines. One stream brings
// both chroma planes: a slot has a line of CbCr, or Cb in its first half and Cr in its second. Cr
// is kept a second time, so that both can be read at once.
//
// row_o comes a clock after the column's inputs, and the other outputs 2 + LinePairClocks after.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_chroma_scan #(
  parameter bit HasShrink = 1'b1,
  parameter bit HasCr     = 1'b1,
  parameter int BusLog2   = 4,
  parameter int SlotLog2  = 12    // in bytes
) (
  input  wire                     clk_bus_i,
  input  wire                     write_i,
  input  wire  [31:0]             write_position_i,
  input  wire  [(8<<BusLog2)-1:0] write_data_i,
  input  wire                     write_error_i,

  input  wire                     clk_i,
  input  wire                     start_i,      // see vga_scan_line
  input  wire                     stop_i,
  input  wire                     settled_i,
  input  vga_regs_pkg::plane_t    plane_i,
  input  wire                     interlace_i,
  input  wire                     odd_field_i,
  input  wire                     next_row_i,
  input  wire  [31:0]             written_i,    // see vga_stream
  output logic [31:0]             released_o,

  input  wire                     de_i,
  input  wire  [12:0]             pair_i,       // see vga_sample_column
  input  wire                     next_pair_i,
  input  wire                     mixes_i,

  output logic [7:0]              row_o,        // the row's own bank, and the other's weight
  output logic [95:0]             bytes_o,      // for each bank, 2 bytes of Cr and 4 of Cb or CbCr
  output logic                    bad_o         // not fetched yet, or with an error
);

  localparam int PositionBits = vga_pkg::PositionBits;
  localparam int WordLog2     = SlotLog2 - BusLog2;

  // What stays the same for a frame, and for a line

  vga_regs_pkg::plane_t    walked;
  logic [PositionBits-1:0] line;
  logic [BusLog2-1:0]      upper_byte, gap_q;
  logic [11:0]             unused_row;
  logic [6:0]              weight;
  logic                    enabled_q, has_cr_q, unused_valid, unused_position;

  assign unused_position = ^write_position_i;

  // The walker would decode the format again, which is too slow at the pixel clock's rate.
  always_comb begin
    walked                = plane_i;
    walked.control.enable = enabled_q;
    walked.control.format = vga_regs_pkg::FormatNv12;
  end

  always_ff @(posedge clk_i) begin
    enabled_q <= plane_i.control.enable && plane_i.control.format >= vga_regs_pkg::FormatNv12;
    has_cr_q  <= HasCr && plane_i.control.format == vga_regs_pkg::FormatYuv420;
    gap_q     <= has_cr_q ? plane_i.chroma_gap[BusLog2-1:0] : '0;
  end

  vga_scan_line #(
    .HasShrink(HasShrink), .HasFilter(1'b1), .Chroma(1'b1),
    .BusLog2(BusLog2), .DepthLog2(WordLog2 + 1)
  ) u_line (
    .clk_i, .start_i, .stop_i, .plane_i(walked), .interlace_i, .odd_field_i,
    .valid_o(unused_valid), .row_o(unused_row), .position_o(line), .upper_byte_o(upper_byte),
    .weight_o(weight), .next_i(next_row_i)
  );

  // 1 and 2. Where the sample's last byte lies

  logic [PositionBits-1:0] line_q1, last_line_q2;  // the latter is Cr's, if there is one
  logic [BusLog2-1:0]      upper_byte_q1, cr_byte_q1, cr_upper_byte_q1;
  logic [6:0]              weight_q1;
  logic [12:0]             sample_q1;
  logic [13:0]             offset_q2;
  logic [2:0]              extra_q2;
  logic                    de_q1, de_q2, mixes_q1;

  assign row_o = {line_q1[SlotLog2], weight_q1};

  always_ff @(posedge clk_i) begin
    {de_q2, de_q1} <= {de_q1, de_i};
    if (!de_i) begin
      {line_q1, upper_byte_q1, weight_q1} <= {line, upper_byte, weight};
      cr_byte_q1       <= line[BusLog2-1:0] + gap_q;
      cr_upper_byte_q1 <= upper_byte + gap_q;
    end

    if (enabled_q) begin
      sample_q1 <= pair_i + 13'(next_pair_i);
      mixes_q1  <= mixes_i;

      offset_q2    <= has_cr_q ? {1'b0, sample_q1} : {sample_q1, 1'b1};
      extra_q2     <= has_cr_q ? {2'b00, mixes_q1} : {1'b0, mixes_q1, 1'b1};
      last_line_q2 <= line_q1;
      last_line_q2[SlotLog2-1]  <= has_cr_q;
      last_line_q2[BusLog2-1:0] <= cr_byte_q1;
    end
  end

  // 3 on. The samples

  logic [63:0] cb;
  logic [31:0] cr;
  logic        missing_q4, missing, cb_error, cr_error;

  assign bytes_o = {cr[31:16], cb[63:32], cr[15:0], cb[31:0]};
  assign bad_o   = enabled_q && (missing || cb_error || (has_cr_q && cr_error));

  vga_sample_progress #(.SlotsOnly(1'b1), .BusLog2(BusLog2), .DepthLog2(WordLog2 + 1)) u_progress (
    .clk_i, .enable_i(enabled_q), .settled_i, .slotted_i(1'b1), .keep_i(de_q2),
    .line_i(last_line_q2), .offset_i(offset_q2), .written_i, .released_o, .missing_o(missing_q4)
  );

  vga_delay #(.Width(1), .Clocks(vga_pkg::LinePairClocks - 2)) u_missing (
    .clk_i, .clear_i(1'b0), .data_i(missing_q4), .data_o(missing)
  );

  vga_line_pair #(.BusLog2(BusLog2), .SlotLog2(SlotLog2), .Bytes(4)) u_cb (
    .clk_write_i(clk_bus_i), .write_slotted_i(1'b1), .write_i,
    .write_addr_i(write_position_i[WordLog2+1:0]), .write_data_i, .write_error_i,
    .clk_read_i(clk_i), .enable_i(enabled_q), .slotted_i(1'b1),
    .line_i(line_q1[SlotLog2+1:0]), .upper_byte_i(upper_byte_q1), .upper_matters_i(weight_q1 != 0),
    .offset_i(offset_q2[SlotLog2:0]), .extra_i(extra_q2), .bytes_o(cb), .error_o(cb_error)
  );

  generate
    if (HasCr) begin : gen_cr
      vga_line_pair #(.BusLog2(BusLog2), .SlotLog2(SlotLog2 - 1), .Bytes(2)) u_cr (
        .clk_write_i(clk_bus_i), .write_slotted_i(1'b1),
        .write_i(write_i && write_position_i[WordLog2-1]),
        .write_addr_i({write_position_i[WordLog2+:2], write_position_i[WordLog2-2:0]}),
        .write_data_i, .write_error_i,
        .clk_read_i(clk_i), .enable_i(enabled_q), .slotted_i(1'b1),
        .line_i({line_q1[SlotLog2+:2], {(WordLog2 - 1) {1'b0}}, cr_byte_q1}),
        .upper_byte_i(cr_upper_byte_q1), .upper_matters_i(weight_q1 != 0),
        .offset_i(offset_q2[SlotLog2-1:0]), .extra_i(extra_q2), .bytes_o(cr), .error_o(cr_error)
      );
    end else begin : gen_no_cr
      logic unused_cr;

      assign {cr, cr_error} = '0;
      assign unused_cr      = ^cr_upper_byte_q1;
    end
  endgenerate

endmodule
