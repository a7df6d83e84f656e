// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_plane, with two clocks: its words cross steady, and neither side takes a position from the
// frame before for one of this frame. Bit 0 of each word stands for all, as they are treated alike.

(* hierconn *) wire [31:0] \gen_stream[0].gen_built.u_stream.u_written.held_q ,
                           \gen_stream[0].gen_built.u_stream.u_released.held_q ,
                           \gen_stream[0].gen_built.u_stream.released ;

wire written_held  = \gen_stream[0].gen_built.u_stream.u_written.held_q [0];
wire released_held = \gen_stream[0].gen_built.u_stream.u_released.held_q [0];
wire released      = \gen_stream[0].gen_built.u_stream.released [0];

// link.svh drives these.
(* keep *) wire settled, rewound;

capture_rules scene_capture (clk_pix_i, settled && scene_pix_i, plane[0]);
capture_rules written_capture (clk_pix_i, settled && load_pix_i, written_held);
capture_rules released_capture (clk_bus_i, settled && load_i, released_held);

logic has_written_q;

always_ff @(posedge clk_bus_i) has_written_q <= !restart_i && (has_written_q || write_i[0]);

always_comb begin
  if (settled && ready_pix_i && !has_written_q) written_is_rewound: assert (!written_pix[0]);
  if (settled && rewound) released_is_rewound: assert (!released);

  positions_cross: cover (settled && ready_pix_i && written_pix[0] && released);
end
