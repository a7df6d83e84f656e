# SPDX-License-Identifier: MIT
# Clocks, crossings and the pins that every board has. close_timing.tcl sets max_pixel_khz,
# dac_bits and has_hdmi, and appends the board's own constraints.

set bus_period 10.000
set pixel_period [format %.3f [expr {floor(1e9 / $max_pixel_khz) / 1e3}]]
set bus_source [get_pins -compatibility_mode {*|u_bus_pll|*|divclk}]
set pixel_source [get_pins -compatibility_mode {*|u_pll|*|divclk}]

# clk1_50 also clocks the PLL Reconfig core.
create_clock -name clk1_50 -period 20.000 [get_ports clk1_50_i]
create_clock -name clk2_50 -period 20.000 [get_ports clk2_50_i]

# The pixel clock is timed at the most that software may set, not at its power-up value. Both
# clocks start at their PLL's output, so that their latencies cancel in the delays below.
create_clock -name clk_bus -period $bus_period $bus_source
create_clock -name clk_pix -period $pixel_period $pixel_source
derive_pll_clocks
derive_clock_uncertainty

# The jitter of the PLLs, which such clocks do not inherit.
foreach clock {clk_bus clk_pix} {
    set_clock_uncertainty -add -setup -from [get_clocks $clock] -to [get_clocks $clock] 0.200
}

# The clocks are not put in asynchronous groups: a crossing that is not listed here is to
# fail timing. vga_ram needs no entry, as block RAM has no path from one port to the other.

# Synchronizers: vga_cdc_sync and vga_cdc_run
set_false_path -to [get_registers {*vga_cdc_*|meta_q}]
set_false_path -from [get_registers {*vga_cdc_run:*|rst_pix_nq}]

# Words that are held steady for longer than a period of the clock that takes them. The limit also
# replaces that of their load enables, which come from the same clock, so it is the shorter period.
set captured [get_registers {*vga_cdc_capture:*|data_o[*]}]
set_max_delay -to $captured [expr {min($pixel_period, $bus_period)}]
set_false_path -hold -from [get_clocks clk_bus] -to [get_clocks clk_pix]
set_false_path -hold -from [get_clocks clk_pix] -to [get_clocks clk_bus]
set_false_path -hold -from [get_clocks clk_bus] -to [get_clocks clk1_50]

set_false_path -from [get_ports key_ni]
set_false_path -to [get_ports {led_o[*]}]

# Nothing latches the syncs, or a ladder's inputs.
set_false_path -to [get_ports {vga_hsync_o vga_vsync_o}]
set dac_inputs [get_ports {vga_red_o[*] vga_green_o[*] vga_blue_o[*] dac_blank_no dac_sync_no}]

if {$dac_bits == 8} {
    # The ADV7123 and ADV7125 need 0.2 ns of set-up and 1.5 ns of hold; 0.3 ns is for the board.
    create_generated_clock -name clk_dac -source $pixel_source -invert [get_ports dac_clk_o]
    set_output_delay -clock clk_dac -max 0.500 $dac_inputs
    set_output_delay -clock clk_dac -min -1.800 $dac_inputs
} else {
    set_false_path -to $dac_inputs
}
set_false_path -to [get_ports dac_clk_o]
