// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_plane_fetch, after fetch_contract.svh: every burst lies within the words of a source line
// that the window shows, and fits the ring buffer. The registers may hold any values; what is said
// of slots holds if a line fits its own.

localparam int PhaseBits = Chroma ? 17 : 16;
localparam int AheadBits = HasShrink ? 3 : HasFilter ? 2 : 1;
localparam int Slot      = 1 << SlotLog2;

(* hierconn *) wire                 \u_walker.begin_q , \u_walker.check_q , \u_walker.step_q ;
(* hierconn *) wire                 \u_walker.last , \u_walker.at_last_q ;
(* hierconn *) wire [PhaseBits-1:0] \u_walker.phase_q ;
(* hierconn *) wire [AheadBits-1:0] \u_walker.ahead_q , \u_walker.grown_q ;
(* hierconn *) wire [12:0]          \u_walker.next_line_q ;
(* hierconn *) wire [11:0]          \u_walker.row_o ;

wire        beginning = \u_walker.begin_q ;
wire        checking  = \u_walker.check_q ;
wire        stepping  = \u_walker.step_q ;
wire        at_last   = \u_walker.at_last_q ;
wire [15:0] ahead     = 16'(\u_walker.ahead_q );
wire        walking   = beginning || checking || row_valid || advance || stepping;

// Row i of the window is at line START + (PHASE + i step) / 65536, or half that far in chroma, and
// line n at ADDRESS + n PITCH. The two products are kept as running sums.

vga_regs_pkg::plane_control_t control;

assign control = plane_i.control;

wire        filter    = HasFilter && (Chroma ? control.filter_chroma : control.filter_y);
wire        start     = filter && (Chroma ? plane_i.chroma_rows.start : plane_i.rows.start);
wire [16:0] phase     = Chroma ? plane_i.chroma_rows.phase : 17'(plane_i.y_scale.phase);
wire [15:0] last_line = 16'(Chroma ? plane_i.chroma_rows.last : plane_i.rows.last);
wire [11:0] last_i    = plane_i.y.last - plane_i.y.first;
wire [18:0] step      = !HasScaler ? 19'h10000 :
                        19'({HasShrink ? control.y_whole : 2'd0, plane_i.y_scale.step}) + 19'd1;
wire [31:0] stride_in_memory = 32'(Chroma ? plane_i.chroma_line.pitch : plane_i.line.pitch) -
                               (HasReflect && control.reflect_y ? 32'h10000 : '0);

logic [11:0]          i_q;
logic [15:0]          whole_q, n_q;
logic [PhaseBits-1:0] fraction_q;
logic [31:0]          down_q;

always_ff @(posedge clk_i) begin
  if (stepping && i_q != last_i) begin
    i_q                   <= i_q + 12'd1;
    {whole_q, fraction_q} <= {whole_q, fraction_q} + (16 + PhaseBits)'(step);
  end
  if (advance) {n_q, down_q} <= {n_q + 16'd1, down_q + stride_in_memory};
  if (restart_i) {i_q, n_q, down_q, whole_q, fraction_q} <= {16'(start), phase[PhaseBits-1:0]};
end

wire        at_cr      = has_cr && !cr_follows_q;
wire [31:0] to_line    = down_q + (at_cr ? plane_i.chroma_gap : '0);
wire [31:0] line       = address + to_line;
wire [15:0] line_words = (16'(line[BusLog2-1:0]) + 16'(last_byte)) >> BusLog2;  // - 1
wire        fits       = !slotted || (last_byte >> BusLog2) < (has_cr ? Slot / 2 : Slot) - 1;

// The fetch asks by what the scan had released two clocks ago, and skips by that of one.
logic [WordBits-1:0] released_q1, released_q2;

always_ff @(posedge clk_i) {released_q2, released_q1} <= {released_q1, released_i[WordBits-1:0]};

logic offered_q;

always_ff @(posedge clk_i) offered_q <= state_q == Offer;

wire [31-BusLog2:0] first_word    = address_o[31:BusLog2] - line[31:BusLog2];
wire [31:0]         last_position = position_o + 32'(length_o);
wire [31:0]         ring_words    = slotted ? 3 * Slot : 1 << DepthLog2;
wire [31:0]         ring_end      = 32'(released_q2) + ring_words;
wire                skipped       = state_q == Offer && passed_q;
wire [WordBits-1:0] released      = grant_i ? released_q2 : released_q1;
wire                in_order      = fits && (!slotted || released[SlotLog2-1:0] == 0);

always_comb begin
  if (powered && !restart_i) begin
    if (grant_i) begin
      within_line: assert (32'(first_word) + 32'(length_o) <= 32'(line_words));
      line_is_shown: assert (!filter ? n_q == whole_q :
                             n_q <= last_line && n_q <= whole_q &&
                             (n_q + 16'd1 >= whole_q || n_q == last_line));
      if (in_order) ring_has_room: assert (last_position < ring_end);
    end
    if (skipped && !grant_i && in_order) begin
      skips_only_passed: assert (last_position + (slotted ? Slot : 0) < 32'(released));
    end
    if ((grant_i || skipped) && fits) begin
      position_never_wraps: assert (last_position + Slot < 1 << WordBits);
    end

    third_line: cover (grant_i && n_q == 2 && (filter || !HasFilter) && (at_cr || !Chroma));
    second_burst: cover (grant_i && undone_q != 0 && length_o == 15 && line[1:0] != 0);
    beam_passed: cover (skipped);
  end
end

// A larger ring takes too many steps to fill.
generate
  if (DepthLog2 <= 7) begin : small_ring
    wire waits = powered && !restart_i && offered_q && state_q == Offer && !request_o && !skipped;

    always_comb ring_full: cover (waits);
  end
endgenerate

// Lemmas, which make the above inductive

wire [LineBits-1:0] words_done = -undone_q;

wire        busy          = state_q != AwaitRow;
wire [12:0] rows_done     = 13'(i_q) + 13'(stepping || next_row_q);
wire [31:0] most_words    = (32'(rows_done) << (14 - BusLog2)) + 32'(rows_done);
wire [31:0] slots_done    = 32'(n_q) + 32'(next_row_q || !row_fresh);
wire [31:0] line_position = position_o - (busy ? 32'(words_done) : '0);
wire [15:0] burst_end     = 16'(words_done) + 16'(length_o);
wire [31:0] along         = busy ? 32'(words_done) << BusLog2 : '0;

always_comb begin
  if (powered) begin
    lemma_walker: assert (3'(beginning) + 3'(checking) + 3'(row_valid) + 3'(advance) +
                          3'(stepping) <= 1 && (HasFilter || !beginning));
    if (busy) lemma_busy: assert (state_q <= Offer && row_valid && row_fresh && !next_row_q);
    if (busy) lemma_gap_is_due: assert (!ended_q || (Chroma && state_q == FindWord));
    if (next_row_q) lemma_next: assert (row_valid);
    if (!live_q) lemma_stopped: assert (!walking);
  end

  if (powered && walking && !restart_i) begin
    lemma_row: assert (\u_walker.row_o == plane_i.y.first + i_q && i_q <= last_i);
    if (row_valid || advance || stepping) lemma_last: assert (\u_walker.last == (i_q == last_i));
    if (HasScaler) lemma_phase: assert (\u_walker.phase_q == fraction_q);
    lemma_whole: assert (whole_q <= (16'(i_q) << (!HasShrink ? 0 : Chroma ? 1 : 2)) + 16'(start));
    lemma_ahead: assert (n_q <= whole_q && (n_q + ahead == whole_q ||
                         (filter && at_last && !beginning && n_q + ahead < whole_q)));
    if (beginning) lemma_begin: assert (n_q == 0 && \u_walker.next_line_q == 0);
    else if (filter) lemma_last_line: assert (n_q <= last_line && at_last == (n_q == last_line) &&
                                              \u_walker.next_line_q == 13'(n_q + 16'd1));
    else if (HasFilter) lemma_unfiltered: assert (!at_last);
    if (advance) lemma_advance: assert (ahead != 0 && !(filter && at_last));
    if (row_valid || stepping) lemma_near: assert (ahead <= 16'(filter && !at_last));
    if (HasScaler && (row_valid || stepping)) begin
      lemma_grown: assert (20'(\u_walker.grown_q ) ==
          (HasFilter ? 20'(ahead) : '0) + (20'(fraction_q) + 20'(step) >> PhaseBits));
    end
    lemma_offset: assert (32'(offset_q) == down_q + along);
    if (OffsetBits < 32) lemma_bound: assert (down_q <= {n_q, 16'd0});

    if (Chroma) begin
      lemma_cr: assert (cr_follows_q == has_cr ||
                        (has_cr && row_valid && row_fresh && !next_row_q));
      if (row_valid && (busy || !ended_q)) lemma_gap: assert (gap_q == to_line - down_q);
      if (busy) lemma_with_gap: assert (with_gap_q == line - down_q);
    end

    if (!slotted) lemma_position: assert (line_position <= most_words + 1);
    if (slotted && fits) begin
      lemma_slot: assert (line_position >> SlotLog2 <= slots_done + 1 &&
                          line_position[SlotLog2-1:0] == (at_cr ? Slot / 2 : 0));
    end

    if (busy) lemma_done: assert (16'(words_done) <= line_words);
    if (busy) lemma_word: assert (first_word == words_done);
    if (state_q == FindEnd || state_q == FindSize) begin
      lemma_line: assert (line_words == (last_byte >> BusLog2) + 16'(spills_q));
    end
    if (state_q == FindSize) lemma_ends: assert (ends_line_q == (burst_end >= line_words));
    if (state_q == Offer && fits) begin
      lemma_room: assert (!has_room_q || (slotted && released_q1[SlotLog2-1:0] != 0) ||
                          position_o + 32'(length_o) < 32'(released_q1) + ring_words);
    end
    if (state_q == Offer) begin
      lemma_length: assert (burst_end <= line_words && ends_line_q == (burst_end == line_words));
    end
  end
end
