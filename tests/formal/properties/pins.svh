// SPDX-License-Identifier: GPL-2.0-or-later
//
// In vga_core_digital: the pins carry vga_timing's separate syncs and vga_equaliser's composite
// sync after a fixed delay, with the programmed polarity, whatever the planes do. RGB is zero in
// blanking. With the display off all are inactive.

(* hierconn *) wire [7:0] \u_compositor.clocks ;

logic                 powered, running_q;
logic [64*5-1:0]      history_q;
vga_pkg::sync_t       due, digital_due;
logic                 cut_due, csync_due;
vga_regs_pkg::mode_t  mode_q;

power_up u_power_up (.clk_i(clk_pix_i), .done_o(powered));

always_ff @(posedge clk_pix_i) begin
  history_q <= running_pix ? {history_q, equalised_sync.cut, equalised_sync.csync, vsync, hsync, de}
                           : '0;
  running_q <= running_pix;
  mode_q    <= timing_pix.mode;
end

wire [7:0] clocks = \u_compositor.clocks + (DacBits < 8 ? 2 : 0);

assign digital_due          = history_q[5*\u_compositor.clocks +:3];
assign due                  = history_q[5*clocks+:3];
assign {cut_due, csync_due} = history_q[5*(clocks - vga_pkg::EqualiserClocks)+3+:2];

// The pixel side may see its reset at any time, but does see one first.
(* hierconn *) wire \u_run.rst_pix_nq ;

always_comb begin
  if ($initstate) assume (!\u_run.rst_pix_nq );

  if (powered) begin
    hsync_pin: assert (hsync_o == ((mode_q.csync ? csync_due : due.hsync) ^ !mode_q.hsync_high));
    vsync_pin: assert (vsync_o == (due.vsync ^ !mode_q.vsync_high));
    blank_pin: assert (blank_no == due.de);
    sync_pin: assert (sync_no == (running_q && mode_q.sync_on_green && !csync_due));
    if (!blank_no || cut_due) blanking_is_black: assert ({red_o, green_o, blue_o} == 0);

    digital_hsync_pin: assert (digital_hsync_o == (digital_due.hsync ^ !mode_q.hsync_high));
    digital_vsync_pin: assert (digital_vsync_o == (digital_due.vsync ^ !mode_q.vsync_high));
    digital_de_pin: assert (digital_de_o == digital_due.de);
    if (!digital_de_o) digital_blanking_is_black: assert (digital_rgb_o == 0);

    white_pixel: cover (&{red_o, green_o, blue_o});
    both_syncs: cover (due.hsync && due.vsync);
  end
end
