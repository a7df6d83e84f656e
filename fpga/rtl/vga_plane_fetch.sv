// SPDX-License-Identifier: MIT
//
// Plans the bursts of a plane's pixels, or of its chroma planes: the words of each source line that
// the frame shows, once, in order. A burst stays within an aligned group of 16 words, and so within
// 4 KiB.
//
// Lines follow each other in the ring buffer from position 1 on. Lines that are to be mixed take a
// slot each instead, from slot 1 on, in a ring of four slots and twice the size; see vga_line_pair.
// Chroma always has slots, and a line of Cr takes the second half of its Cb's.
//
// A burst is requested only if the ring has room for it. One that the beam has already passed is
// skipped, whether or not memory answers, so the fetch resumes at the beam after any stall.

// Quartus Lite takes no "wire" before a struct type, and "none" would demand it.
`default_nettype wire

module vga_plane_fetch #(
  parameter bit HasScaler  = 1'b1,
  parameter bit HasShrink  = 1'b0,
  parameter bit HasFilter  = 1'b0,
  parameter bit HasReflect = 1'b0,
  parameter bit Chroma     = 1'b0,
  parameter int BusLog2    = 4,
  parameter int DepthLog2  = 10     // of the ring, in words; a slot is half of that
) (
  input  wire                  clk_i,
  input  wire                  live_i,
  input  wire                  restart_i,   // plane_i is a new frame's
  input  wire                  replan_i,    // its address is about to change
  input  vga_regs_pkg::plane_t plane_i,
  input  wire                  interlace_i,
  input  wire                  odd_field_i,
  input  wire [31:0]           released_i,  // how far the scan has come

  output logic                 request_o,
  output logic [31:0]          address_o,
  output logic [3:0]           length_o,    // beats - 1
  output logic [31:0]          position_o,
  input  wire                  grant_i
);

  localparam int WordBits   = vga_pkg::PositionBits - BusLog2;
  localparam int LineBits   = 15 - BusLog2;
  localparam int SlotLog2   = DepthLog2 - 1;
  localparam int OffsetBits = HasShrink || HasFilter || HasReflect ? 32 : 28;

  typedef enum logic [2:0] {
    AwaitRow = 3'd0,
    FindWord = 3'd1,
    FindRest = 3'd2,
    FindSize = 3'd3,
    Offer    = 3'd4
  } state_e;

  // What stays the same for a frame

  logic [31:0]           address;
  logic [OffsetBits-1:0] pitch;
  logic [13:0]           last_byte;
  logic                  slotted, has_cr;

  assign address   = Chroma ? plane_i.chroma_address : plane_i.address;
  assign last_byte = Chroma ? plane_i.chroma_line.last_byte : plane_i.line.last_byte;
  assign slotted   = Chroma || (HasFilter && plane_i.control.filter_y);
  assign has_cr    = Chroma && plane_i.control.format == vga_regs_pkg::FormatYuv420;
  assign pitch     = {{(OffsetBits - 16) {HasReflect && plane_i.control.reflect_y}},
                      Chroma ? plane_i.chroma_line.pitch : plane_i.line.pitch};

  // The next line. Offsets are from the word that holds the plane's first byte, so that a flip
  // changes none.

  logic [OffsetBits-1:0] line_offset_q, gap_q, with_gap_q, line_offset;
  logic                  row_valid, row_fresh, advance, next_row_q, cr_follows_q, ended_q;
  logic [11:0]           unused_row;
  logic [6:0]            unused_weight;
  logic                  unused_upper;

  vga_row_walker #(
    .HasScaler(HasScaler), .HasShrink(HasShrink), .HasFilter(HasFilter), .Chroma(Chroma)
  ) u_walker (
    .clk_i, .stop_i(!live_i), .start_i(restart_i), .plane_i, .interlace_i, .odd_field_i,
    .valid_o(row_valid), .row_o(unused_row), .fresh_o(row_fresh), .upper_o(unused_upper),
    .weight_o(unused_weight), .next_i(next_row_q), .advance_o(advance)
  );

  assign line_offset = Chroma ? with_gap_q : line_offset_q;

  // Its bursts

  state_e                        state_q;
  logic [OffsetBits-BusLog2-1:0] word_offset_q;
  logic [31-BusLog2:0]           word_address_q;
  logic [LineBits-1:0]           undone_q;  // signed: minus the words of this line that are done
  logic [LineBits-1:0]           rest_q;    // the words that are left, less 1
  logic [WordBits-1:0]           position_q;
  logic [WordBits:0]             lead_q;    // signed: how far the burst is ahead of the beam
  logic [SlotLog2-1:0]           slot_rest, stride;
  logic                          ends_line_q, spills_q, passed_q, is_passed, has_room;
  logic                          cr_follows, unused_inputs;

  assign address_o     = {word_address_q, {BusLog2{1'b0}}};
  assign position_o    = 32'(position_q);
  assign cr_follows    = Chroma && cr_follows_q;
  assign unused_inputs = ^{released_i, lead_q[3:0]};

  // To the next burst's position, less 1.
  assign slot_rest = ~position_q[SlotLog2-1:0] & ~{cr_follows, {(SlotLog2 - 1) {1'b0}}};
  assign stride    = slotted && ends_line_q ? slot_rest : SlotLog2'(length_o);

  // In a plain ring, both tests take the burst to be 16 words long. With slots, released_i is the
  // start of the row's own, and the one before it is still needed.
  assign is_passed = lead_q[WordBits] &&
                     !(&lead_q[WordBits-1:SlotLog2] && (slotted || &lead_q[SlotLog2-1:4]));
  assign has_room  = lead_q[WordBits] ? !is_passed :
                     lead_q[WordBits-1:DepthLog2+1] == 0 &&
                     (slotted ? !(&lead_q[SlotLog2+:2]) :
                                !lead_q[DepthLog2] && !(&lead_q[DepthLog2-1:4]));

  always_ff @(posedge clk_i) begin
    request_o  <= 1'b0;
    next_row_q <= 1'b0;
    ended_q    <= 1'b0;
    gap_q      <= has_cr && !cr_follows_q ? OffsetBits'(plane_i.chroma_gap) : '0;
    with_gap_q <= line_offset_q + gap_q;
    if (advance) line_offset_q <= line_offset_q + pitch;

    if (state_q == AwaitRow) begin
      undone_q <= '0;
      if (row_valid && !next_row_q && !ended_q) begin
        if (row_fresh) state_q <= FindWord;
        else next_row_q <= 1'b1;
      end
    end else begin
      case (state_q)
        FindWord: begin
          word_offset_q <= line_offset[OffsetBits-1:BusLog2] -
                           {{(OffsetBits - 15) {undone_q[LineBits-1]}}, undone_q};
          spills_q      <= last_byte[BusLog2-1:0] > ~line_offset[BusLog2-1:0];
          state_q       <= FindRest;
        end
        FindRest: begin
          word_address_q <= address[31:BusLog2] + (32 - BusLog2)'(word_offset_q);
          rest_q         <= LineBits'(last_byte[13:BusLog2]) + undone_q + LineBits'(spills_q);
          state_q        <= FindSize;
        end
        FindSize: begin
          if (rest_q[LineBits-1:4] == 0 && rest_q[3:0] <= ~word_address_q[3:0]) begin
            {ends_line_q, length_o} <= {1'b1, rest_q[3:0]};
          end else begin
            {ends_line_q, length_o} <= {1'b0, ~word_address_q[3:0]};
          end
          state_q <= Offer;
        end
        default: request_o <= has_room;
      endcase

      if (replan_i) begin
        request_o <= 1'b0;
        state_q   <= FindWord;
      end

      if (grant_i || (state_q == Offer && passed_q)) begin
        request_o  <= 1'b0;
        next_row_q <= ends_line_q && !cr_follows;
        position_q <= position_q + WordBits'(stride) + 1'b1;
        undone_q   <= undone_q + ~(LineBits'(length_o));
        state_q    <= ends_line_q ? AwaitRow : FindWord;
        ended_q    <= Chroma;  // the gap takes a clock more
        if (ends_line_q) cr_follows_q <= has_cr && !cr_follows;
      end

      passed_q <= is_passed;
      lead_q   <= {1'b0, position_q} - {1'b0, released_i[WordBits-1:0]};
    end

    if (restart_i || !live_i) begin
      request_o     <= 1'b0;
      next_row_q    <= 1'b0;
      state_q       <= AwaitRow;
      line_offset_q <= OffsetBits'(address[BusLog2-1:0]);
      cr_follows_q  <= has_cr;
      position_q    <= WordBits'(slotted ? 1 << SlotLog2 : 1);
    end
  end

endmodule
