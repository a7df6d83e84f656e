// SPDX-License-Identifier: MIT
//
// The 100 MHz bus clock and its power-up reset.
//
// The clock comes from a PLL in the fabric, so it depends on no preloader setting and keeps the
// SDRAM port running through an HPS reset. rst_no is low from configuration until that PLL has
// locked, and never again.

`default_nettype none

module cv_clock_reset (
  input  wire  clk_50_i,
  output logic clk_bus_o,
  output logic rst_no
);

  logic locked_async, locked;
  logic [63:0] unused_reconfig;

  altera_pll #(
    .reference_clock_frequency("50.0 MHz"),
    .operation_mode("direct"),
    .number_of_clocks(1),
    .output_clock_frequency0("100.000000 MHz")
  ) u_bus_pll (
    .refclk(clk_50_i),
    .fbclk (1'b0),
    .rst   (1'b0),
    .outclk(clk_bus_o),
    .locked(locked_async),

    // No second reference, cascade, phase shift or reconfiguration
    .refclk1(1'b0), .extswitch(1'b0), .adjpllin(1'b0), .cclk(1'b0),
    .scanclk(1'b0), .phase_en(1'b0), .updn(1'b0), .cntsel(5'd0), .num_phase_shifts(3'd0),
    .reconfig_to_pll(64'd0), .reconfig_from_pll(unused_reconfig)
  );

  vga_cdc_sync u_sync_locked (
    .clk_i (clk_bus_o),
    .data_i(locked_async),
    .data_o(locked)
  );

  // Configuration sets this value; there is no earlier reset to do it.
  logic [6:0] locked_cycles_q;
  initial locked_cycles_q = 7'd0;

  always @(posedge clk_bus_o) begin
    if (!rst_no) locked_cycles_q <= locked ? locked_cycles_q + 7'd1 : 7'd0;
  end

  assign rst_no = locked_cycles_q[6];

endmodule

`default_nettype wire
