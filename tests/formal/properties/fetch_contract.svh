// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_plane_fetch: what it needs of the core around it, and what the core needs of it.

logic                 powered, powered_q = 1'b0, live_q, replan_q, restart_q;
vga_regs_pkg::plane_t plane_q, flipped;

power_up u_power_up (.clk_i, .done_o(powered));

always_ff @(posedge clk_i) begin
  powered_q <= powered;
  live_q    <= live_i;
  replan_q  <= replan_i;
  restart_q <= restart_i;
  plane_q   <= plane_i;
end

always_comb begin
  flipped = plane_q;
  if (replan_q) flipped.address = {plane_i.address[31:BusLog2], plane_q.address[BusLog2-1:0]};
  if (Chroma) flipped.address = plane_i.address;  // the luma's, which may do anything
end

rule #(IsTop) starts_stopped (!powered || powered_q || !live_q);
rule #(IsTop) plane_holds (!powered || !live_q || restart_i || plane_i == flipped);
rule #(IsTop) grant_is_fenced (!powered || !grant_i || (request_o && !restart_i));

// The other way round: proved here, and assumed where the walker is cut out.
rule #(!IsTop) first_row_waits (!powered || (live_q && !restart_q) || !row_valid);

always_comb begin
  if (powered && request_o) lemma_request: assert (state_q >= Offer);
  if (powered && (state_q == FindEnd || state_q == FindSize) && !restart_i && live_q) begin
    lemma_group: assert (length_o == ~address_o[BusLog2+:4]);
  end
  if (powered && state_q == FindSize && ends_line_q && !restart_i && live_q) begin
    lemma_shorter: assert (rest[3:0] <= length_o);
  end
  if (powered && state_q >= Offer && !restart_i && live_q) begin
    within_16_words: assert (5'(address_o[BusLog2+:4]) + 5'(length_o) < 16);
  end
end
