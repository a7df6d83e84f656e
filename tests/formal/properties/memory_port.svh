// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_core_digital: the memory port obeys AXI4, and STATUS.IDLE means what it says. Once
// disabled the core asks for nothing more, and it is idle as soon as memory has answered the rest.

logic        powered;
logic [4:0]  outstanding;
logic [3:0]  beats;
logic [63:0] lengths;

reset_rules u_reset (.clk_i(clk_bus_i), .rst_ni, .powered_o(powered));

axi_read_rules #(.BusLog2($clog2(DataWidth / 8))) axi (
  .clk_i(clk_bus_i), .rst_ni,
  .araddr_i(m_axi_araddr_o), .arlen_i(m_axi_arlen_o), .arsize_i(m_axi_arsize_o),
  .arburst_i(m_axi_arburst_o), .arvalid_i(m_axi_arvalid_o), .arready_i(m_axi_arready_i),
  .rlast_i(m_axi_rlast_i), .rvalid_i(m_axi_rvalid_i), .rready_i(m_axi_rready_o),
  .count_o(outstanding), .lengths_o(lengths), .beats_o(beats)
);

(* hierconn *) wire [4:0]  \u_reader.open_bursts ;
(* hierconn *) wire [3:0]  \u_reader.beat_q ;
(* hierconn *) wire [31:0] \u_regs.state_q ;
(* hierconn *) wire        \u_regs.enable_q ;

// From a read of STATUS that gives IDLE, until a write to CONTROL or a reset.
logic status_read_q = 1'b0, idle_read_q = 1'b0, has_read_q = 1'b0;

wire may_enable = !rst_ni || soft_reset_i || (reg_write && reg_addr == 12'h00c);
wire told_idle  = idle_read_q || (status_read_q && \u_regs.state_q [16]);

always_ff @(posedge clk_bus_i) begin
  status_read_q <= !may_enable && reg_read && reg_addr == 12'h010;
  idle_read_q   <= !may_enable && told_idle;
  has_read_q    <= rst_ni && (has_read_q || m_axi_rvalid_i);
end

logic [2:0] disabled_q = '0;
logic       offer_waits_q, drained_q;

always_ff @(posedge clk_bus_i) begin
  disabled_q    <= powered && !may_enable && !\u_regs.enable_q ? {disabled_q[1:0], 1'b1} : '0;
  offer_waits_q <= m_axi_arvalid_o && !m_axi_arready_i;
  drained_q     <= !m_axi_arvalid_o && outstanding == 0;
end

always_comb begin
  if (disabled_q[2]) begin
    asks_no_more: assert (!m_axi_arvalid_o || offer_waits_q);
    if (status_read_q && drained_q) idle_once_drained: assert (told_idle);
  end
  if (told_idle) begin
    idle_is_quiet: assert (!m_axi_arvalid_o && outstanding == 0);
    lemma_idle: assert (powered && !\u_regs.enable_q && !enable && !live);
  end
  if (powered) begin
    lemma_count: assert (\u_reader.open_bursts == outstanding + 5'(m_axi_arvalid_o));
    lemma_beat: assert (\u_reader.beat_q == beats);

    idle_after_reading: cover (told_idle && has_read_q);
    drains_when_disabled: cover (disabled_q[2] && m_axi_rvalid_i);
    drains_in_soft_reset: cover (rst_ni && soft_reset_i && !live && m_axi_rvalid_i);
  end
end
