// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_core_digital, with two clocks that interleave in any way, or stop: the sides start and
// stop together, and each frame's end gives one commit and then one copy of steady registers.

logic powered;

reset_rules u_reset (.clk_i(clk_bus_i), .rst_ni, .powered_o(powered));

// What the pixel side copies after live has fallen is never shown, and need not be steady.
wire settled = powered && live && running_pix;

// Frames last more than four pixel clocks.
logic [3:0] frame_ends_q = '0;

always_ff @(posedge clk_pix_i) frame_ends_q <= {frame_ends_q[2:0], frame_end_pix};
always_comb if (frame_ends_q != 0) assume (!frame_end_pix);

// Where the exchange of vga_link stands

localparam logic [1:0] Showing = 2'd0, Ended = 2'd1, Taken = 2'd2;

logic [1:0] phase_q = Showing;

wire frame_ends = clk_pix_i && frame_end_pix && running_pix;
wire takes      = clk_bus_i && frame;
wire copies     = clk_pix_i && scene_pix;

(* hierconn *) wire \u_link.waiting_q ;

always_ff @($global_clock) begin
  if (takes && phase_q == Ended) phase_q <= Taken;
  if (copies) phase_q <= Showing;
  if (frame_ends && !\u_link.waiting_q ) phase_q <= Ended;
  if (!running_pix) phase_q <= Showing;
end

(* hierconn *) wire \gen_plane[0].gen_built.u_plane.settled ,
                    \gen_plane[0].gen_built.u_plane.rewound ;

assign \gen_plane[0].gen_built.u_plane.settled = settled;
assign \gen_plane[0].gen_built.u_plane.rewound = phase_q == Taken;

(* hierconn *) wire [34:0] \u_link.u_frame.held_q ;
(* hierconn *) wire        \u_link.u_answer.held_q ;

capture_rules mode_capture (clk_pix_i, powered && starting_pix, timing[0]);
capture_rules colour_capture (clk_pix_i, settled && scene_pix, colour[0]);
capture_rules epoch_capture (clk_bus_i, settled && load, \u_link.u_frame.held_q [34]);
capture_rules answer_capture (clk_pix_i, settled && load_pix, \u_link.u_answer.held_q );

logic was_live_q = 1'b0, stopped_q = 1'b0, kept_on_q = 1'b0;

always_ff @(posedge clk_bus_i) begin
  was_live_q <= powered && rst_ni && (was_live_q || live);
  kept_on_q  <= powered && rst_ni && live && enable;
  stopped_q  <= rst_ni && (stopped_q || (was_live_q && !live));
end

always_comb begin
  if (powered && live) live_means_running: assert (running_pix);
  if (kept_on_q) never_stops_by_itself: assert (live);
  if (settled) mode_arrives: assert (timing_pix[0] == timing[0]);
  if (settled && frame) one_commit_a_frame: assert (phase_q == Ended);
  if (settled && scene_pix) copy_follows_commit: assert (phase_q == Taken && !ready_pix);
  if (settled && ready_pix) shown_only_when_copied: assert (phase_q == Showing);

  restarts: cover (stopped_q && settled);
  frame_ends_unanswered: cover (settled && frame_ends && phase_q == Taken);
end
