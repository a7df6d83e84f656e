# SPDX-License-Identifier: MIT

# Static once the add-on is plugged in.
set_false_path -from [get_ports vga_present_ni]

# Software times the DDC wires.
set_false_path -from [get_ports {ddc_scl_io ddc_sda_io}]
set_false_path -to [get_ports {ddc_scl_io ddc_sda_io}]

# The HDMI sequencer leaves 2.5 us between edges.
set_false_path -from [get_ports {hdmi_scl_io hdmi_sda_io}]
set_false_path -to [get_ports {hdmi_scl_io hdmi_sda_io hdmi_clk_o}]

set hdmi_inputs [get_ports {hdmi_rgb_o[*] hdmi_de_o hdmi_hsync_o hdmi_vsync_o}]
if {$has_hdmi} {
    # The ADV7513 needs 1.8 ns of set-up and 1.3 ns of hold; 0.1 ns is for the board. It is not
    # used above 165 MHz, so a faster design gets back what its shorter half-period loses.
    set spare [expr {max(0, 6.060 - $pixel_period) / 2}]
    create_generated_clock -name clk_hdmi -source $pixel_source -invert [get_ports hdmi_clk_o]
    set_output_delay -clock clk_hdmi -max [format %.3f [expr {1.900 - $spare}]] $hdmi_inputs
    set_output_delay -clock clk_hdmi -min [format %.3f [expr {$spare - 1.400}]] $hdmi_inputs
} else {
    set_false_path -to $hdmi_inputs
}
