// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_core_digital, with all three planes: every group is taken whole, on the edge that sets
// VBLANK or while the display is off.

(* hierconn *) wire [415:0] \gen_plane[0].gen_built.u_plane.u_regs.shadow_q ,
                            \gen_plane[1].gen_built.u_plane.u_regs.shadow_q ,
                            \gen_plane[2].gen_built.u_plane.u_regs.shadow_q ,
                            \gen_plane[0].gen_built.u_plane.plane ,
                            \gen_plane[1].gen_built.u_plane.plane ,
                            \gen_plane[2].gen_built.u_plane.plane ;
(* hierconn *) wire [31:0]  \u_regs.colour_q ;
(* hierconn *) wire [2:0]   \u_regs.cause_q ;
(* hierconn *) wire         \u_regs.colour_pending_q ;

wire [4*416-1:0] shadows = {
  384'd0, \u_regs.colour_q ,
  \gen_plane[2].gen_built.u_plane.u_regs.shadow_q ,
  \gen_plane[1].gen_built.u_plane.u_regs.shadow_q ,
  \gen_plane[0].gen_built.u_plane.u_regs.shadow_q
};
wire [4*416-1:0] actives = {
  384'd0, colour,
  \gen_plane[2].gen_built.u_plane.plane ,
  \gen_plane[1].gen_built.u_plane.plane ,
  \gen_plane[0].gen_built.u_plane.plane
};
wire [3:0] pendings = {\u_regs.colour_pending_q , pending};
wire [3:0] flips    = {1'b0, flip};

logic       powered, frame_q;
logic [3:0] changes;

reset_rules u_reset (.clk_i(clk_bus_i), .rst_ni, .powered_o(powered));

genvar g;
generate
  for (g = 0; g < 4; g++) begin : group
    commit_rules #(
      .Group     (g),
      .First     (g == 3 ? 12'h060 : 12'h100 + 12'h040 * g),
      .Last      (g == 3 ? 12'h060 : 12'h118 + 12'h040 * g),
      .HasLater  (g != 3 && HasReflect),
      .ResetValue(g == 3 ? 416'd1 : 416'd0),
      .BusLog2   ($clog2(DataWidth / 8))
    ) rules (
      .clk_i(clk_bus_i), .reset_i(!rst_ni || soft_reset_i),
      .write_i(reg_write), .addr_i(reg_addr), .wdata_i(reg_wdata), .boundary_i(frame || !live),
      .pending_i(pendings[g]), .flip_i(flips[g]), .shadow_i(shadows[416*g+:416]),
      .active_i(actives[416*g+:416]), .changes_o(changes[g])
    );
  end
endgenerate

always_ff @(posedge clk_bus_i) frame_q <= frame && rst_ni && !soft_reset_i;

always_comb begin
  assume (reg_addr[1:0] == 0);  // register_port.svh proves this

  if (powered) begin
    if (frame_q) vblank_with_commit: assert (\u_regs.cause_q [0]);

    all_groups_together: cover (live && changes == 4'hf);
  end
end
