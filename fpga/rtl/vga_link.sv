// SPDX-License-Identifier: MIT
//
// How the bus side and the pixel side keep in step while the display runs.
//
// Each side sends snapshots: the pixel side about every 16 clocks, the bus side after a write to a
// ring, and both at once between frames. They carry a bit that flips once a frame and, by the
// sample and load strobes that the planes share, the ring buffers' positions:
//  1. frame_end_pix_i: the pixel side drops ready_pix_o, rewinds, and flips its bit.
//  2. frame_o: the bus side takes the commits, rewinds, and flips its bit to match.
//  3. scene_pix_o: the pixel side copies the active registers, which stay as they are until the
//     next step 1. Then ready_pix_o rises.
// Since bit and positions travel together, neither side takes an old frame's position for new.

`default_nettype none

module vga_link (
  input  wire         clk_bus_i,
  input  wire         live_i,
  input  wire         write_i,
  output logic        sample_o,
  output logic        load_o,
  output logic        frame_o,           // positions sampled two clocks later must be rewound
  output logic        odd_field_o,       // of the frame that starts
  output logic        frame_late_o,      // of the frame that has ended
  output logic [31:0] crc_o,
  output logic [31:0] position_o,
  output logic [31:0] underflows_o,

  input  wire         clk_pix_i,
  input  wire         running_pix_i,
  output logic        sample_pix_o,
  output logic        load_pix_o,
  input  wire         frame_end_pix_i,
  output logic        scene_pix_o,
  output logic        ready_pix_o,       // positions sampled a clock after it falls must be rewound
  input  wire         odd_field_pix_i,   // these three hold from a clock after frame_end_pix_i
  input  wire         frame_late_pix_i,
  input  wire  [31:0] crc_pix_i,
  input  wire  [31:0] position_pix_i,
  input  wire         may_sample_pix_i,  // the next clock's position will be valid
  input  wire  [9:0]  underflows_pix_i   // wraps; grows by under 512 in a round trip
);

  logic       epoch_pix_q, answer_pix, flip_q, waiting_q, scene_q;
  logic       epoch, news_q;
  logic [2:0] epoch_q;

  // A bus clock too slow to answer within a frame costs black frames, but no second flip.
  always_ff @(posedge clk_pix_i) begin
    flip_q      <= frame_end_pix_i && !waiting_q;
    epoch_pix_q <= epoch_pix_q ^ flip_q;
    waiting_q   <= flip_q || (waiting_q && answer_pix != epoch_pix_q);
    scene_pix_o <= waiting_q && answer_pix == epoch_pix_q;
    scene_q     <= scene_pix_o && !frame_end_pix_i;
    ready_pix_o <= (scene_q || ready_pix_o) && !frame_end_pix_i;

    if (!running_pix_i) begin
      flip_q      <= 1'b0;
      epoch_pix_q <= 1'b0;
      waiting_q   <= 1'b0;
      ready_pix_o <= 1'b0;
    end
  end

  always_ff @(posedge clk_bus_i) begin
    frame_o <= live_i && epoch != epoch_q[0];
    epoch_q <= live_i ? {epoch_q[1:0], epoch} : '0;
    news_q  <= !live_i || write_i || epoch_q[1] != epoch_q[2] || (news_q && !sample_o);
  end

  vga_cdc_handshake u_to_bus (
    .clk_src_i(clk_pix_i), .enable_src_i(running_pix_i),
    .wanted_i(may_sample_pix_i && (waiting_q || position_pix_i[3:0] == 4'd8)),
    .sample_o(sample_pix_o),
    .clk_dst_i(clk_bus_i), .enable_dst_i(live_i), .load_o
  );
  vga_cdc_word #(.Width(35)) u_frame (
    .clk_src_i(clk_pix_i), .sample_i(sample_pix_o),
    .data_i({epoch_pix_q, odd_field_pix_i, frame_late_pix_i, crc_pix_i}),
    .clk_dst_i(clk_bus_i), .clear_i(!live_i), .load_i(load_o),
    .data_o({epoch, odd_field_o, frame_late_o, crc_o})
  );

  // Only the low bits of the count cross, and their wraps are counted here.
  logic [21:0] wraps_q, wraps;
  logic [9:0]  underflows;
  logic        top_q;

  assign wraps        = wraps_q + 22'(top_q && !underflows[9]);
  assign underflows_o = {wraps, underflows};

  always_ff @(posedge clk_bus_i) {wraps_q, top_q} <= live_i ? {wraps, underflows[9]} : '0;

  vga_cdc_word #(.Width(10)) u_underflows (
    .clk_src_i(clk_pix_i), .sample_i(sample_pix_o), .data_i(underflows_pix_i),
    .clk_dst_i(clk_bus_i), .clear_i(!live_i), .load_i(load_o), .data_o(underflows)
  );

  vga_cdc_word #(.Width(32)) u_position (
    .clk_src_i(clk_pix_i), .sample_i(sample_pix_o), .data_i(position_pix_i),
    .clk_dst_i(clk_bus_i), .clear_i(!live_i), .load_i(load_o), .data_o(position_o)
  );

  vga_cdc_handshake u_to_pixel (
    .clk_src_i(clk_bus_i), .enable_src_i(live_i), .wanted_i(news_q), .sample_o,
    .clk_dst_i(clk_pix_i), .enable_dst_i(running_pix_i), .load_o(load_pix_o)
  );
  vga_cdc_word #(.Width(1)) u_answer (
    .clk_src_i(clk_bus_i), .sample_i(sample_o), .data_i(epoch_q[2]),
    .clk_dst_i(clk_pix_i), .clear_i(!running_pix_i), .load_i(load_pix_o), .data_o(answer_pix)
  );

endmodule

`default_nettype wire
