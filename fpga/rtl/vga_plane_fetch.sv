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

  localparam logic [BusLog2-1:0] NoBytes = '0;

  typedef enum logic [2:0] {
    AwaitRow = 3'd0,
    FindWord = 3'd1,
    FindEnd  = 3'd2,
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

  // The next line

  logic [31:0] gap_q, with_gap_q;
  logic        row_valid, row_fresh, advance, next_row_q, cr_follows_q, ended_q;
  logic [11:0] unused_row;
  logic [6:0]  unused_weight;
  logic        unused_upper;

  vga_row_walker #(
    .HasScaler(HasScaler), .HasShrink(HasShrink), .HasFilter(HasFilter), .Chroma(Chroma)
  ) u_walker (
    .clk_i, .stop_i(!live_i), .start_i(restart_i), .plane_i, .interlace_i, .odd_field_i,
    .valid_o(row_valid), .row_o(unused_row), .fresh_o(row_fresh), .upper_o(unused_upper),
    .weight_o(unused_weight), .next_i(next_row_q), .advance_o(advance)
  );

  // Its bursts. The offset is from the plane's first byte, so that a flip does not change it. It
  // runs along the line, returns to the line's start, and from there moves down by the pitch.

  state_e                state_q;
  logic [OffsetBits-1:0] offset_q, move;
  logic [31:0]           place;
  logic [LineBits-1:0]   undone_q;  // signed: minus the words of this line that are done
  logic [LineBits-1:0]   rest;      // the words that are left, less 1
  logic [WordBits-1:0]   position_q;
  logic [WordBits:0]     lead;      // signed: how far the burst is ahead of the beam
  logic [SlotLog2-1:0]   slot_rest, stride;
  logic                  ends_line_q, spills_q, passed_q, has_room_q, is_passed, has_room;
  logic                  awaits, offers, done, cr_follows, unused_inputs;

  assign place         = (Chroma ? with_gap_q : address) + 32'(offset_q);
  assign address_o     = {place[31:BusLog2], {BusLog2{1'b0}}};
  assign position_o    = 32'(position_q);
  assign rest          = LineBits'(last_byte[13:BusLog2]) + undone_q + LineBits'(spills_q);
  assign cr_follows    = Chroma && cr_follows_q;
  assign awaits        = state_q == AwaitRow;
  assign offers        = state_q == Offer;
  assign done          = grant_i || (offers && passed_q);
  assign unused_inputs = ^{released_i, lead[3:0]};

  // The last of these lacks a byte, which the adder's carry makes up.
  always_comb begin
    if (awaits) move = pitch;
    else if (ends_line_q) move = {{(OffsetBits - 15) {undone_q[LineBits-1]}}, undone_q, NoBytes};
    else move = {{(OffsetBits - 4 - BusLog2) {1'b0}}, length_o, ~NoBytes};
  end

  // To the next burst's position, less 1.
  assign slot_rest = ~position_q[SlotLog2-1:0] & ~{cr_follows, {(SlotLog2 - 1) {1'b0}}};
  assign stride    = slotted && ends_line_q ? slot_rest : SlotLog2'(length_o);

  // In a plain ring, both tests take the burst to be 16 words long. With slots, released_i is the
  // start of the row's own, and the one before it is still needed.
  assign lead      = {1'b0, position_q} - {1'b0, released_i[WordBits-1:0]};
  assign is_passed = lead[WordBits] &&
                     !(&lead[WordBits-1:SlotLog2] && (slotted || &lead[SlotLog2-1:4]));
  assign has_room  = lead[WordBits] ||
                     (lead[WordBits-1:DepthLog2+1] == 0 &&
                      (slotted ? !(&lead[SlotLog2+:2]) :
                                 !lead[DepthLog2] && !(&lead[DepthLog2-1:4])));

  always_ff @(posedge clk_i) begin
    request_o  <= 1'b0;
    next_row_q <= 1'b0;
    ended_q    <= 1'b0;
    gap_q      <= has_cr && !cr_follows_q ? plane_i.chroma_gap : '0;
    with_gap_q <= address + gap_q;
    if (awaits ? advance : done) offset_q <= offset_q + move + OffsetBits'(!awaits && !ends_line_q);

    if (awaits) begin
      undone_q <= '0;
      if (row_valid && !next_row_q && !ended_q) begin
        if (row_fresh) state_q <= FindWord;
        else next_row_q <= 1'b1;
      end
    end else begin
      case (state_q)
        FindWord: begin
          length_o <= ~place[BusLog2+:4];
          spills_q <= last_byte[BusLog2-1:0] > ~place[BusLog2-1:0];
          state_q  <= FindEnd;
        end
        FindEnd: begin
          ends_line_q <= rest[LineBits-1:4] == 0 && rest[3:0] <= length_o;
          state_q     <= FindSize;
        end
        FindSize: begin
          if (ends_line_q) length_o <= rest[3:0];
          state_q <= Offer;
        end
        default: request_o <= has_room_q;
      endcase

      if (replan_i) begin
        request_o <= 1'b0;
        state_q   <= FindWord;
      end

      if (done) begin
        request_o  <= 1'b0;
        next_row_q <= ends_line_q && !cr_follows;
        position_q <= position_q + WordBits'(stride) + 1'b1;
        undone_q   <= undone_q + ~(LineBits'(length_o));
        state_q    <= ends_line_q ? AwaitRow : FindWord;
        ended_q    <= Chroma;  // the gap takes a clock more
        if (ends_line_q) cr_follows_q <= has_cr && !cr_follows;
      end

      passed_q   <= is_passed;
      has_room_q <= has_room;
    end

    if (restart_i || !live_i) begin
      request_o    <= 1'b0;
      next_row_q   <= 1'b0;
      state_q      <= AwaitRow;
      offset_q     <= '0;
      cr_follows_q <= has_cr;
      position_q   <= WordBits'(slotted ? 1 << SlotLog2 : 1);
    end
  end

endmodule
