# SPDX-License-Identifier: MIT
# The DE10-Nano. The VGA pins are on GPIO-1, where the MiSTer analog boards have them.

set device 5CSEBA6U23I7
set_parameter -name DacBits $dac_bits
set_parameter -name HasDdc $has_ddc
set_parameter -name HasHdmi $has_hdmi

pins clk1_50_i V11
pins clk2_50_i Y13
pins key_ni    AH17
pins led_o     {W15 AA24 V16 V15 AF26 AE26 Y16 AA23}

pins vga_present_ni AH27 WEAK_PULL_UP_RESISTOR ON
pins vga_red_o      {AD26 AF28 AE17 AE20 AF20 AH18 AH19 AF21} {*}$video
pins vga_green_o    {AF27 AH26 AE19 AG15 AF18 AG18 AG19 AG20} {*}$video
pins vga_blue_o     {AF25 AF23 AG21 AA20 AE22 AF22 AH23 AH21} {*}$video
pins vga_hsync_o    AH22 {*}$video
pins vga_vsync_o    AG24 {*}$video
pins dac_blank_no   AG28 {*}$video
pins dac_sync_no    AA15 {*}$video
pins dac_clk_o      Y15 CURRENT_STRENGTH_NEW 8MA

# MiSTer's buttons short these to ground, which cannot harm an open-drain pin.
pins ddc_scl_io AG25 WEAK_PULL_UP_RESISTOR ON
pins ddc_sda_io AH24 WEAK_PULL_UP_RESISTOR ON

# The ADV7513. Its data pins run from blue's bit 0 to red's bit 7.
set hdmi_video {}
if {$has_hdmi} {
    set hdmi_video {FAST_OUTPUT_REGISTER ON}
    lappend forwarded_clocks clk_hdmi
}
pins hdmi_rgb_o {
    AD12 AE12 W8 Y8 AD11 AD10 AE11 Y5
    AF10 Y4 AE9 AB4 AE7 AF6 AF8 AF5
    AE4 AH2 AH4 AH5 AH6 AG6 AF9 AE8
} {*}$hdmi_video
pins hdmi_de_o    AD19 {*}$hdmi_video
pins hdmi_hsync_o T8 {*}$hdmi_video
pins hdmi_vsync_o V13 {*}$hdmi_video
pins hdmi_clk_o   AG5
pins hdmi_scl_io  U10
pins hdmi_sda_io  AA4
