// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_axi_reader: its queue never overflows, each beat goes to the place that its stream asked
// for or is dropped, and STALE covers every burst from before a frame boundary, flip or disable.

logic powered;

power_up u_power_up (.clk_i, .done_o(powered));

wire [4:0] open_bursts = tail_q - head_q;
wire       granted     = grant_o != 0;
wire       burst_ends  = m_axi_rvalid_i && m_axi_rlast_i;
wire       drops       = frame_i || !live_i;

logic [4:0] old_bursts_q = '0;

always_ff @(posedge clk_i) begin
  if (!rst_ni) old_bursts_q <= '0;
  else if (drops || flip_i) old_bursts_q <= open_bursts + 5'(granted) - 5'(burst_ends);
  else if (burst_ends && old_bursts_q != 0) old_bursts_q <= old_bursts_q - 5'd1;
end

// One burst, of the solver's choice, is followed from its grant to the ring buffer.

(* anyseq *) logic follow;

logic                 followed_q = 1'b0, issued_q = 1'b0, dropped_q;
logic [4:0]           ahead_q;
logic [Streams-1:0]   stream_q;
logic [WordBits-1:0]  position_q;
logic [35:0]          request_q;

wire                arrives = followed_q && ahead_q == 0 && m_axi_rvalid_i;
wire [3:0]          slot    = head_q[3:0] + ahead_q[3:0];
wire [EntryBits-1:0] entry   = queue[slot];

always_ff @(posedge clk_i) begin
  if (drops) dropped_q <= 1'b1;
  if (burst_ends) ahead_q <= ahead_q - 5'd1;
  if (arrives && m_axi_rlast_i) followed_q <= 1'b0;

  issued_q <= rst_ni && granted;
  for (int n = 0; n < Streams; n++) begin
    if (grant_o[n]) request_q <= {address_i[32*n+:32], length_i[4*n+:4]};
    if (grant_o[n] && follow && !followed_q) begin
      followed_q <= 1'b1;
      dropped_q  <= drops;
      ahead_q    <= open_bursts - 5'(burst_ends);
      stream_q    <= grant_o;
      position_q <= position_i[32*n+:WordBits];
    end
  end

  if (!rst_ni) followed_q <= 1'b0;
end

// An answer goes to a single ring at once, and to one of several a clock later.
logic [Streams-1:0]  lands_in;
logic [WordBits-1:0] lands_at;
logic [DataWidth:0]  data;
logic                answered, landed;

wire [Streams-1:0]  due_in = dropped_q || frame_i ? '0 : stream_q;
wire [WordBits-1:0] due_at = position_q + WordBits'(beat_q);

vga_delay #(.Width(Streams + WordBits + DataWidth + 3), .Clocks(Built != 1)) u_landing (
  .clk_i,
  .clear_i(1'b0),
  .data_i ({due_in, due_at, m_axi_rresp_i[1], m_axi_rdata_i, m_axi_rvalid_i, rst_ni && arrives}),
  .data_o ({lands_in, lands_at, data, answered, landed})
);

always_comb begin
  if (powered) begin
    queue_holds: assert (open_bursts <= 16);
    one_grant: assert ((grant_o & (grant_o - 1'b1)) == 0);
    if (issued_q) begin
      issues_request: assert (m_axi_arvalid_o && m_axi_araddr_o == request_q[35:4] &&
                              m_axi_arlen_o == 8'(request_q[3:0]));
    end
    if (!answered) writes_only_answers: assert (write_o == 0);
    if (landed) begin
      beat_lands: assert (write_o == lands_in && write_position_o == 32'(lands_at) &&
                          {write_error_o, write_data_o} == data);
    end
    if (old_bursts_q != 0) stale_is_set: assert (stale_o);
    else if (live_i) stale_clears: assert (!stale_o);

    lemma_old: assert (old_bursts_q == (fence_q ? open_bursts : '0));
    lemma_discard: assert (fence_q || !discard_q);
    if (followed_q) begin
      lemma_followed: assert (ahead_q < open_bursts && dropped_q == discard_q &&
                              stream_q == Streams'(1 << entry[WordBits+:TurnBits]) &&
                              position_q == entry[WordBits-1:0]);
    end

    stale_beat_dropped: cover (landed && lands_in == 0);
    beat_lands_after_flip: cover (landed && lands_in != 0 && stale_o);
  end
end
