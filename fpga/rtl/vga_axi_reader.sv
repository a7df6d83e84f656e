// SPDX-License-Identifier: MIT
//
// The AXI4 read master: issues the streams' bursts in turn and steers the answers to their ring
// buffers. A stream requests only what it has room for, so rready never falls; only rst_ni, the
// bus's own reset, can abandon a burst.
//
// frame_i and flip_i raise a fence: no burst is granted until the outstanding ones have drained.
// After frame_i, and while live_i is low, their data is dropped as well.

`default_nettype none

module vga_axi_reader #(
  parameter int                          DataWidth = 128,
  parameter logic [vga_pkg::Streams-1:0] Built     = '1
) (
  input  wire  clk_i,
  input  wire  rst_ni,
  input  wire  live_i,
  input  wire  frame_i,
  input  wire  flip_i,
  output logic reading_o,
  output logic stale_o,
  output logic stuck_o,

  input  wire  [vga_pkg::Streams-1:0]    request_i,
  input  wire  [vga_pkg::Streams*32-1:0] address_i,
  input  wire  [vga_pkg::Streams*4-1:0]  length_i,    // beats - 1
  input  wire  [vga_pkg::Streams*32-1:0] position_i,  // in words
  output logic [vga_pkg::Streams-1:0]    grant_o,

  output logic [vga_pkg::Streams-1:0]    write_o,
  output logic [31:0]                   write_position_o,
  output logic [DataWidth-1:0]          write_data_o,
  output logic                          write_error_o,
  output logic                          bus_error_o,

  output logic [31:0]          m_axi_araddr_o,
  output logic [7:0]           m_axi_arlen_o,
  output logic [2:0]           m_axi_arsize_o,
  output logic [1:0]           m_axi_arburst_o,
  output logic                 m_axi_arvalid_o,
  input  wire                  m_axi_arready_i,
  input  wire  [DataWidth-1:0] m_axi_rdata_i,
  input  wire  [1:0]           m_axi_rresp_i,
  input  wire                  m_axi_rlast_i,
  input  wire                  m_axi_rvalid_i,
  output logic                 m_axi_rready_o
);

  localparam int Streams   = vga_pkg::Streams;
  localparam int Turns     = Built[4:3] != 0 ? Streams : vga_pkg::Planes;
  localparam int TurnBits  = $clog2(Turns);
  localparam int EntryBits = TurnBits + vga_pkg::PositionBits - $clog2(DataWidth / 8);
  localparam int BusLog2   = $clog2(DataWidth / 8);
  localparam int WordBits  = vga_pkg::PositionBits - BusLog2;
  localparam int QueueLog2 = 4;

  // Where each outstanding burst's data goes, oldest first. An entry is first used two clocks after
  // it is written.
  logic [EntryBits-1:0] queue[0:(1 << QueueLog2)-1] /* synthesis ramstyle = "MLAB, no_rw_check" */;
  logic [QueueLog2:0]   head_q, tail_q;
  logic [EntryBits-1:0] oldest;
  logic [TurnBits-1:0]  turn_q, stream;
  logic [3:0]           beat_q;
  logic                 fence_q, discard_q, unanswered_q, full, may_issue;
  logic                 unused_rresp;

  assign m_axi_arsize_o  = 3'(BusLog2);
  assign m_axi_arburst_o = 2'b01;  // INCR
  assign m_axi_rready_o  = 1'b1;
  assign unused_rresp    = m_axi_rresp_i[0];

  assign reading_o = head_q != tail_q;
  assign stale_o   = reading_o && (fence_q || !live_i);
  assign full      = head_q == {!tail_q[QueueLog2], tail_q[QueueLog2-1:0]};
  assign may_issue = !m_axi_arvalid_o && !full && !fence_q && live_i;
  assign stream    = Built[3'(turn_q)] ? turn_q : '0;
  assign grant_o   = may_issue ? request_i & Streams'(1 << stream) : '0;
  assign oldest    = queue[head_q[QueueLog2-1:0]];

  always_ff @(posedge clk_i) begin
    if (m_axi_arready_i) m_axi_arvalid_o <= 1'b0;
    // The turn moves only when its stream could have issued, so none is starved, and only for
    // another stream's sake, so a lone one never waits.
    if (may_issue && request_i != grant_o && Built != 1) begin
      turn_q <= turn_q >= TurnBits'(Turns - 1) ? '0 : turn_q + 1'b1;
    end

    if (grant_o != 0) begin
      m_axi_arvalid_o <= 1'b1;
      m_axi_araddr_o  <= address_i[32*stream+:32];
      m_axi_arlen_o   <= 8'(length_i[4*stream+:4]);
      tail_q          <= tail_q + 1'b1;
      queue[tail_q[QueueLog2-1:0]] <= {stream, position_i[32*stream+:WordBits]};
    end

    if (!rst_ni) begin
      m_axi_arvalid_o <= 1'b0;
      turn_q          <= '0;
      tail_q          <= '0;
    end
  end

  // Where several rings share the answers, a register bears the fan-out.

  logic [Streams-1:0] write;
  logic [31:0]        position;

  assign write    = m_axi_rvalid_i && !discard_q && !frame_i ?
                    Streams'(1 << oldest[WordBits+:TurnBits]) : '0;
  assign position = 32'(WordBits'(oldest[WordBits-1:0] + WordBits'(beat_q)));

  generate
    if (Built == 1) begin : gen_direct
      assign {write_o, write_position_o}   = {write, position};
      assign {write_error_o, write_data_o} = {m_axi_rresp_i[1], m_axi_rdata_i};
    end else begin : gen_staged
      always_ff @(posedge clk_i) begin
        write_o <= write;
        if (m_axi_rvalid_i) begin
          write_position_o <= position;
          write_data_o     <= m_axi_rdata_i;
          write_error_o    <= m_axi_rresp_i[1];
        end
      end
    end
  endgenerate

  always_ff @(posedge clk_i) begin
    bus_error_o <= m_axi_rvalid_i && m_axi_rresp_i[1];

    if (m_axi_rvalid_i) begin
      beat_q <= m_axi_rlast_i ? 4'd0 : beat_q + 4'd1;
      if (m_axi_rlast_i) head_q <= head_q + 1'b1;
    end

    if (!rst_ni) begin
      head_q <= '0;
      beat_q <= '0;
    end
  end

  always_ff @(posedge clk_i) begin
    fence_q   <= !rst_ni || !live_i || frame_i || flip_i || (fence_q && reading_o);
    discard_q <= !rst_ni || !live_i || frame_i || (discard_q && reading_o);

    if (m_axi_rvalid_i || !rst_ni) begin
      unanswered_q <= 1'b0;
      stuck_o      <= 1'b0;
    end else if (frame_i) begin
      unanswered_q <= reading_o;
      stuck_o      <= unanswered_q;
    end
  end

endmodule

`default_nettype wire
