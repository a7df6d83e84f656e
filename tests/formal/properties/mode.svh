// SPDX-License-Identifier: MIT
//
// In vga_core_digital: the display starts in the mode that its registers hold at that moment, and
// keeps it until it has stopped. Bit 0 of each register stands for all, as they are treated alike.

localparam logic [5:0] ResetBits = 6'b111110;  // 703, 479, 489, 783, 95 and 0

logic         powered, stopped_q;
logic [5:0]   written_q, expected_q, taken;
logic [191:0] timing_q;

reset_rules u_reset (.clk_i(clk_bus_i), .rst_ni, .powered_o(powered));

always_comb for (int w = 0; w < 6; w++) taken[w] = timing[32*w];

always_ff @(posedge clk_bus_i) begin
  for (int w = 0; w < 6; w++) begin
    if (reg_write && reg_addr == 12'h040 + 12'(4 * w)) written_q[w] <= reg_wdata[0];
  end
  if (!rst_ni || soft_reset_i) written_q <= ResetBits;
  if (stopped) expected_q <= written_q;
  stopped_q <= stopped;
  timing_q  <= timing;
end

// The pixel side answers a request and nothing else; link.svh has it whole.
(* hierconn *) wire \u_run.request_q ;

logic running_q;

always_ff @(posedge clk_bus_i) running_q <= running;

always_comb begin
  if (!powered || (!running_q && !\u_run.request_q )) assume (!running);

  if (powered && !stopped) begin
    starts_as_written: assert (taken == expected_q);
    if (!stopped_q) mode_holds: assert (timing == timing_q);

    new_mode: cover (taken[0]);
    later_write_waits: cover (taken != written_q);
  end
end
