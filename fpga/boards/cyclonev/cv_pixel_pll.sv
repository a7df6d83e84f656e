// SPDX-License-Identifier: MIT
//
// The fractional PLL and Intel's reconfiguration core, which "make bitstream" generates.
//
// The PLL is instantiated by hand because Intel's generator picks the VCO's post-divider, and the
// driver counts on 2. The counters are those that Quartus 17.0 chooses for 148.5 MHz. They last
// only until the sequencer's first setting; timing is closed at the clock that shell.sdc names.

`default_nettype none

module cv_pixel_pll (
  input  wire  clk_50_i,   // The PLL's reference, and the clock of mgmt_*
  input  wire  reset_i,
  output logic clk_pix_o,
  output logic locked_o,   // Asynchronous

  input  wire         mgmt_reset_i,
  input  wire  [ 5:0] mgmt_address_i,
  input  wire         mgmt_read_i,
  input  wire         mgmt_write_i,
  input  wire  [31:0] mgmt_writedata_i,
  output logic        mgmt_waitrequest_o
);

  logic [63:0] reconfig_to_pll, reconfig_from_pll;
  logic [31:0] unused_readdata;

  cv_pll_reconfig u_reconfig (
    .mgmt_clk(clk_50_i),
    .mgmt_reset(mgmt_reset_i),
    .mgmt_address(mgmt_address_i),
    .mgmt_read(mgmt_read_i),
    .mgmt_readdata(unused_readdata),
    .mgmt_write(mgmt_write_i),
    .mgmt_writedata(mgmt_writedata_i),
    .mgmt_waitrequest(mgmt_waitrequest_o),
    .reconfig_to_pll(reconfig_to_pll),
    .reconfig_from_pll(reconfig_from_pll)
  );

  altera_pll #(
    .pll_type("Cyclone V"),
    .pll_subtype("Reconfigurable"),
    .reference_clock_frequency("50.0 MHz"),
    .operation_mode("direct"),
    .number_of_clocks(1),
    .output_clock_frequency0("148.500000 MHz"),
    .pll_output_clk_frequency("445.499999 MHz"),
    .pll_vco_div(2),
    .n_cnt_hi_div(256),
    .n_cnt_lo_div(256),
    .n_cnt_bypass_en("true"),
    .m_cnt_hi_div(4),
    .m_cnt_lo_div(4),
    .fractional_vco_multiplier("true"),
    .pll_fractional_cout(32),
    .pll_fractional_division("3908420153"),
    .pll_dsm_out_sel("1st_order"),
    .c_cnt_hi_div0(2),
    .c_cnt_lo_div0(1),
    .c_cnt_odd_div_duty_en0("true"),
    .pll_cp_current(20),
    .pll_bwctrl(4000),
    .mimic_fbclk_type("none"),
    .pll_fbclk_mux_1("glb"),
    .pll_fbclk_mux_2("m_cnt"),
    .pll_slf_rst("true")
  ) u_pll (
    .refclk(clk_50_i),
    .fbclk(1'b0),
    .rst(reset_i),
    .outclk(clk_pix_o),
    .locked(locked_o),
    .reconfig_to_pll(reconfig_to_pll),
    .reconfig_from_pll(reconfig_from_pll),

    // No second reference, cascade or phase shift
    .refclk1(1'b0), .extswitch(1'b0), .adjpllin(1'b0), .cclk(1'b0),
    .scanclk(1'b0), .phase_en(1'b0), .updn(1'b0), .cntsel(5'd0), .num_phase_shifts(3'd0)
  );

endmodule

`default_nettype wire
