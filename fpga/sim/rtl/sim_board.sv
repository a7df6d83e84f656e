// SPDX-License-Identifier: MIT
// The DE10-Nano's top level with its HDMI chip's inputs, any VGA add-on, a pull-up on each I2C wire
// and a finger on the key.
// The vendor primitives' models reach up to this module, by name, for clocks and C-side state.
module sim_board
  import sim_clocks_pkg::*;
#(
    parameter int DacBits   = 8,
    parameter int ResetMode = 0
) (
    input  logic [    Clocks-1:0] clocks_i,
    output logic [   Pixel-1:Bus] bus_awake_o,    // Those that the next cycle needs
    output logic [Glance-1:Pixel] pixel_awake_o,
    output logic                  tick_o,         // The next bus cycle needs Hdmi too
    output logic [           2:0] derived_o,      // The clocks and resets that the design makes

    input  logic [9:0] levels_i,  // enum design_level in design.h
    output logic [9:0] levels_o,  // As last taken

    output logic [27:0] sample_o,  // As in monitor.h
    output logic [26:0] hdmi_sample_o,
    output logic [ 7:0] leds_o
);

  import "DPI-C" function void dpi_ddc_changed(input bit scl_low, input bit sda_low);
  import "DPI-C" function void dpi_hdmi_bus_changed(input bit scl_low, input bit sda_low);
  import "DPI-C" function void dpi_irq_changed(input bit level);
  import "DPI-C" function void dpi_sequencer_changed(input bit busy);

  logic clk_bus, clk_pix, clk_50;

  assign clk_bus = clocks_i[Control];
  assign clk_pix = clocks_i[Pixel];
  assign clk_50  = clocks_i[Oscillator];

`ifdef RESTING
  sim_bus_rest u_bus_rest (.clocks_i, .awake_o(bus_awake_o));
  sim_pixel_rest u_pixel_rest (.clocks_i, .awake_o(pixel_awake_o));
  sim_pixel_clocks u_pixel_clocks (.clocks_i);
`else
  assign {bus_awake_o, pixel_awake_o} = '1;
`endif

  // Registered because Verilator re-evaluates whatever follows an input, on either clock.
  struct packed {
    logic hdmi_sda_held;
    logic hdmi_scl_held;
    logic bare;
    logic bridge_busy;
    logic hps_reset;
    logic key_pressed;
    logic pixel_pll_locked;
    logic bus_pll_locked;
    logic sda_held;
    logic scl_held;
  } levels;

  always_ff @(posedge clk_bus) levels <= levels_i;

  assign levels_o = levels;
  assign tick_o   = u_fpga.u_shell.gen_hdmi.u_hdmi.tick_q;

  wire [7:0] red, green, blue, leds;
  wire hsync, vsync, dac_clk, dac_blank_n, dac_sync_n;
  wire [26:0] hdmi_video;
  wire hdmi_clk;
  tri1 scl, sda, hdmi_scl, hdmi_sda;

  assign scl = levels.scl_held ? 1'b0 : 1'bz;
  assign sda = levels.sda_held ? 1'b0 : 1'bz;
  assign hdmi_scl = levels.hdmi_scl_held ? 1'b0 : 1'bz;
  assign hdmi_sda = levels.hdmi_sda_held ? 1'b0 : 1'bz;

  // The PLLs' models make their own edges, and the second oscillator feeds nothing else.
  de10_nano #(
      .DacBits  (DacBits),
      .HasDdc   (1),
      .ResetMode(ResetMode)
  ) u_fpga (
      .clk1_50_i(clk_50),
      .clk2_50_i(1'b0),
      .key_ni(!levels.key_pressed),
      .led_o(leds),
      .vga_present_ni(levels.bare),
      .vga_red_o(red),
      .vga_green_o(green),
      .vga_blue_o(blue),
      .vga_hsync_o(hsync),
      .vga_vsync_o(vsync),
      .dac_clk_o(dac_clk),
      .dac_blank_no(dac_blank_n),
      .dac_sync_no(dac_sync_n),
      .ddc_scl_io(scl),
      .ddc_sda_io(sda),
      .hdmi_clk_o(hdmi_clk),
      .hdmi_rgb_o(hdmi_video[23:0]),
      .hdmi_hsync_o(hdmi_video[24]),
      .hdmi_vsync_o(hdmi_video[25]),
      .hdmi_de_o(hdmi_video[26]),
      .hdmi_scl_io(hdmi_scl),
      .hdmi_sda_io(hdmi_sda)
  );

`ifdef SIM_CORE_PARAMETERS
  assign derived_o = {dac_clk, hdmi_clk, u_fpga.u_shell.u_core.u_core.u_run.rst_pix_nq};
`else
  assign derived_o = {dac_clk, hdmi_clk, u_fpga.u_shell.u_core.u_run.rst_pix_nq};
`endif

  always_ff @(posedge clocks_i[Glance]) leds_o <= leds;
  always_ff @(posedge hdmi_clk) hdmi_sample_o <= hdmi_video;

  generate
    if (DacBits == 8) begin : gen_dac
      logic [25:0] dac_q;

      always_ff @(posedge dac_clk) dac_q <= {dac_sync_n, dac_blank_n, red, green, blue};

      assign sample_o = {dac_q[25:24], vsync, hsync, dac_q[23:0]};
    end else begin : gen_ladder
      logic unused_dac;

      // A ladder has no blank pin, so display enable is a probe.
      assign sample_o = {1'b0, u_fpga.blank_n, vsync, hsync, red, green, blue};
      assign unused_dac = ^{dac_clk, dac_blank_n, dac_sync_n};
    end
  endgenerate

  logic [5:0] watched, watched_q;

  assign watched = {
    u_fpga.hdmi_scl_low,
    u_fpga.hdmi_sda_low,
    u_fpga.u_shell.u_pixel_clock.u_sequencer.step_q != '0,
    u_fpga.u_shell.u_hps.u_interrupts.irq[0],
    u_fpga.scl_low,
    u_fpga.sda_low
  };

  always_ff @(posedge clocks_i[Hdmi]) begin
    if (watched != watched_q) begin
      if (watched[5:4] != watched_q[5:4]) dpi_hdmi_bus_changed(watched[5], watched[4]);
      if (watched[3] != watched_q[3]) dpi_sequencer_changed(watched[3]);
      if (watched[2] != watched_q[2]) dpi_irq_changed(watched[2]);
      if (watched[1:0] != watched_q[1:0]) dpi_ddc_changed(watched[1], watched[0]);
      watched_q <= watched;
    end
  end

endmodule
