# SPDX-License-Identifier: MIT
# Usage: quartus_sh -t src/cyclonev/build.tcl BOARD DAC DDC HDMI RESET_MODE KHZ MAY_BE_SLOWER SEED
# Makes a project in the current directory, where ../bitstream has put the sources, and has
# close_timing.tcl build it.

load_package flow
source src/cyclonev/close_timing.tcl

lassign $quartus(args) board dac_bits has_ddc has_hdmi reset_mode max_pixel_khz may_be_slower seed
set top [string map {- _} $board]

proc read_text {path} {
    set file [open $path]
    set text [read $file]
    close $file
    return $text
}

proc write_text {path text} {
    set file [open $path w]
    puts $file $text
    close $file
}

proc run_tool {path args} {
    set failed [catch {exec [file join $::quartus(quartus_rootpath) $path] {*}$args 2>@1} output]
    puts $output
    if {$failed} {
        error "[file tail $path] failed"
    }
}

# For board.tcl. A list of several pins is a vector, from bit 0.
proc pins {port locations args} {
    set bit 0
    foreach location $locations {
        set name [expr {[llength $locations] > 1 ? "$port\[$bit\]" : $port}]
        set_location_assignment PIN_$location -to $name
        foreach {setting value} [list IO_STANDARD "3.3-V LVTTL" {*}$args] {
            set_instance_assignment -name $setting $value -to $name
        }
        incr bit
    }
}

# Intel's licence allows generating the PLL Reconfig core, but not shipping it.
proc add_reconfig_core {device} {
    run_tool sopc_builder/bin/ip-generate --component-name=altera_pll_reconfig \
        --output-name=cv_pll_reconfig --output-directory=ip --file-set=QUARTUS_SYNTH \
        --language=verilog --remove-qsys-generate-warning --part=$device \
        "--system-info=DEVICE_FAMILY=Cyclone V"
    foreach path [glob ip/*.v ip/submodules/*.v] {
        set_global_assignment -name VERILOG_FILE $path
    }
}

proc add_file_list {list_path} {
    foreach name [read_text $list_path] {
        set_global_assignment -name SYSTEMVERILOG_FILE [file dirname $list_path]/$name
    }
}

project_new $top -overwrite
set_global_assignment -name FAMILY "Cyclone V"
set_global_assignment -name TOP_LEVEL_ENTITY $top
set_global_assignment -name PROJECT_OUTPUT_DIRECTORY output
set_global_assignment -name NUM_PARALLEL_PROCESSORS ALL
set_global_assignment -name OPTIMIZATION_MODE "HIGH PERFORMANCE EFFORT"
# A clocked DAC's hold time needs the I/O cells' delays set for the fast corners too.
set_global_assignment -name OPTIMIZE_HOLD_TIMING "ALL PATHS"
set_global_assignment -name OPTIMIZE_MULTI_CORNER_TIMING ON
# Add-ons have buttons and grounds on pins that this design does not name.
set_global_assignment -name RESERVE_ALL_UNUSED_PINS_WEAK_PULLUP \
    "AS INPUT TRI-STATED WITH WEAK PULL-UP"
# The core's delay lines are short, and slower in block RAM.
set_global_assignment -name AUTO_SHIFT_REGISTER_RECOGNITION OFF

# As Intel's generator assigns them for a reconfigurable PLL.
set_instance_assignment -name PLL_COMPENSATION_MODE DIRECT -to "*altera_pll:u_pll*|*"
set_instance_assignment -name UNFORCE_MERGE_PLL_OUTPUT_COUNTER ON -to "*altera_pll:u_pll*|*"
# A PLL that loses lock restarts. The pixel PLL has this from its pll_slf_rst.
set_instance_assignment -name PLL_AUTO_RESET ON -to "*altera_pll:u_bus_pll*|*"

# Registers in the I/O cells keep the skew between the pins small and the same in every build.
set video {CURRENT_STRENGTH_NEW 8MA FAST_OUTPUT_REGISTER ON}
# The pixel clock's copies on pins, as the SDC names them. A board.tcl appends its own.
set forwarded_clocks [expr {$dac_bits == 8 ? "clk_dac" : ""}]
source src/$board/board.tcl
set_global_assignment -name DEVICE $device
set_parameter -name ResetMode [lsearch {vga ntsc pal off} $reset_mode]

add_file_list src/rtl/core.f
add_file_list src/cyclonev/shell.f
set_global_assignment -name SYSTEMVERILOG_FILE src/$board/$top.sv
add_reconfig_core $device

write_sdc $max_pixel_khz
set_global_assignment -name SDC_FILE $top.sdc
project_close

close_timing $seed $max_pixel_khz $may_be_slower
