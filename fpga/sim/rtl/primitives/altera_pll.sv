// SPDX-License-Identifier: MIT
// Model of Intel's PLL, as the fixed bus PLL or as the reconfigurable one that pll.c describes.
module altera_pll #(
    parameter pll_type = "General",
    parameter pll_subtype = "General",
    parameter reference_clock_frequency = "0 ps",
    parameter operation_mode = "internal feedback",
    parameter number_of_clocks = 1,
    parameter output_clock_frequency0 = "0 ps",
    parameter pll_output_clk_frequency = "0 MHz",
    parameter pll_vco_div = 1,
    parameter n_cnt_hi_div = 1,
    parameter n_cnt_lo_div = 1,
    parameter n_cnt_bypass_en = "false",
    parameter m_cnt_hi_div = 1,
    parameter m_cnt_lo_div = 1,
    parameter fractional_vco_multiplier = "false",
    parameter pll_fractional_cout = 24,
    parameter pll_fractional_division = "1",
    parameter pll_dsm_out_sel = "1st_order",
    parameter c_cnt_hi_div0 = 1,
    parameter c_cnt_lo_div0 = 1,
    parameter c_cnt_odd_div_duty_en0 = "false",
    parameter pll_cp_current = 0,
    parameter pll_bwctrl = 0,
    parameter mimic_fbclk_type = "gclk",
    parameter pll_fbclk_mux_1 = "glb",
    parameter pll_fbclk_mux_2 = "fb_1",
    parameter pll_slf_rst = "false"
) (
    input  logic        refclk,
    input  logic        fbclk,
    input  logic        rst,
    output logic        outclk,
    output logic        locked,
    input  logic [63:0] reconfig_to_pll,
    output logic [63:0] reconfig_from_pll,

    // Not modelled
    input logic       refclk1, extswitch, adjpllin, cclk, scanclk, phase_en, updn,
    input logic [4:0] cntsel,
    input logic [2:0] num_phase_shifts
);

`ifndef BLACKBOX
  import "DPI-C" function void dpi_pll_configure(
      input int post_divider, input int n, input int m, input string k, input int c);
  import "DPI-C" function void dpi_pll_write(input int address, input int value);
  import "DPI-C" function void dpi_pll_reset(input bit level);

  function automatic int counter(input int high, input int low, input string bypass,
                                 input string odd);
    return {14'd0, odd == "true", bypass == "true", high[7:0], low[7:0]};
  endfunction

  assign reconfig_from_pll = {47'd0, locked, 16'd0};

  generate
    if (128'(pll_subtype) == "Reconfigurable") begin : gen_pixel
      logic rst_q;

      assign outclk = sim_board.clk_pix;
      assign locked = sim_board.levels.pixel_pll_locked;

      initial begin
        dpi_pll_configure(pll_vco_div,
                          counter(n_cnt_hi_div, n_cnt_lo_div, n_cnt_bypass_en, "false"),
                          counter(m_cnt_hi_div, m_cnt_lo_div, "false", "false"),
                          pll_fractional_division,
                          counter(c_cnt_hi_div0, c_cnt_lo_div0, "false", c_cnt_odd_div_duty_en0));
      end

      always_ff @(posedge refclk) begin
        if (reconfig_to_pll[38]) dpi_pll_write(32'(reconfig_to_pll[37:32]), reconfig_to_pll[31:0]);
        if (rst != rst_q) begin
          dpi_pll_reset(rst);
          rst_q <= rst;
        end
      end
    end else begin : gen_bus
      assign outclk = sim_board.clk_bus;
      assign locked = sim_board.levels.bus_pll_locked;

      initial begin
        if (output_clock_frequency0 != "100.000000 MHz") $fatal(1, "fabric.c assumes 100 MHz");
      end
    end
  endgenerate
`endif

endmodule
