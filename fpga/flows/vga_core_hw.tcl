# SPDX-License-Identifier: MIT
# The core as a component of Platform Designer, which runs this file in its own directory.

package require -exact qsys 16.1

set_module_property NAME vga_core
set_module_property DISPLAY_NAME "fpga_vga display controller"
set_module_property VERSION 0.2.0
set_module_property GROUP fpga_vga
set_module_property EDITABLE false
set_module_property VALIDATION_CALLBACK validate
set_module_property ELABORATION_CALLBACK describe_to_linux

# Files

set list_file [open ../rtl/core.f]
set core_files [read $list_file]
close $list_file

foreach fileset {QUARTUS_SYNTH SIM_VERILOG} {
    add_fileset $fileset $fileset "" ""
    set_fileset_property $fileset TOP_LEVEL vga_core_axi
    foreach name $core_files {
        add_fileset_file $name SYSTEM_VERILOG PATH ../rtl/$name
    }
    add_fileset_file vga_core_axi.sv SYSTEM_VERILOG PATH vga_core_axi.sv TOP_LEVEL_FILE
}

# Parameters

proc setting {name default range description} {
    add_parameter $name INTEGER $default
    set_parameter_property $name ALLOWED_RANGES $range
    set_parameter_property $name DESCRIPTION $description
}

proc rtl_parameter {name default range description} {
    setting $name $default $range $description
    set_parameter_property $name HDL_PARAMETER true
}

proc formats {name default range description} {
    rtl_parameter $name $default $range $description
    set_parameter_property $name DISPLAY_HINT hexadecimal
}

proc feature {name default description} {
    rtl_parameter $name $default 0:1 $description
    set_parameter_property $name DISPLAY_HINT boolean
}

rtl_parameter DataWidth 128 {32 64 128} "Bits in a memory word"
rtl_parameter DacBits 8 1:8 "Bits per colour at the VGA pins"
rtl_parameter BufferLog2 14 11:16 "Log2 of the bytes buffered for primary and for overlay"
rtl_parameter ResetMode 0 {0:VGA 1:NTSC 2:PAL 3:Off} "The signal until the driver starts"
formats PrimaryFormats 1023 1:65535 "Bit n builds format n"
formats OverlayFormats 1535 0:65535 "Bit n builds format n; 0 leaves the overlay out"
feature HasCursor 1 "The cursor plane"
feature HasScaler 1 "Enlargement"
feature HasShrink 0 "Shrinking"
feature HasFilter 0 "The bilinear filter"
feature HasReflect 0 "Reflection"
feature ScalesCursor 0 "The cursor is scaled too"
feature HasLut 1 "Gamma and the palette"
feature HasCrc 1 "The frame CRC"
feature HasDdc 1 "The DDC lines"
feature HasEqualiser 1 "Equalising pulses in composite sync"

setting MaxPixelKhz 25175 1:2000000 "For Linux: the pixel clock at which the design meets timing"
setting MaxBandwidthMb 200 1:2000 "For Linux: the MB/s that memory can give the core"

# The RTL refuses these too, but only when Quartus compiles it.
proc validate {} {
    foreach name {PrimaryFormats OverlayFormats BufferLog2 HasScaler HasFilter} {
        set $name [get_parameter_value $name]
    }
    if {$OverlayFormats & 0x200} {
        send_message error "OverlayFormats cannot have C8, bit 9."
    }
    if {(($PrimaryFormats | $OverlayFormats) & 0xe000) && !$HasFilter} {
        send_message error "Formats 13 to 15 need HasFilter."
    }
    if {$HasFilter && ($BufferLog2 < 12 || $BufferLog2 > 15)} {
        send_message error "HasFilter needs a BufferLog2 of 12 to 15."
    }
    foreach name {HasShrink HasFilter ScalesCursor} {
        if {[get_parameter_value $name] && !$HasScaler} {
            send_message error "$name needs HasScaler."
        }
    }
}

# Device tree

set_module_assignment embeddedsw.dts.compatible fpga-vga,display-controller-v1
set_module_assignment embeddedsw.dts.vendor fpga-vga
set_module_assignment embeddedsw.dts.name display-controller-v1
set_module_assignment embeddedsw.dts.group display

proc describe_to_linux {} {
    set_module_assignment embeddedsw.dts.params.fpga-vga,max-pixel-clock-hz \
        [expr {[get_parameter_value MaxPixelKhz] * 1000}]
    set_module_assignment embeddedsw.dts.params.max-memory-bandwidth \
        [expr {[get_parameter_value MaxBandwidthMb] * 1000000}]
}

# Interfaces. The clocks have the names that the device tree gives them.

# Each signal is ROLE_i or ROLE_o, and a width.
proc ports {interface prefix signals} {
    foreach {signal width} $signals {
        regexp {^(.*)_(n?)([io])$} $signal -> role low direction
        if {$low ne ""} {
            append role _n
        }
        set direction [expr {$direction eq "i" ? "Input" : "Output"}]
        add_interface_port $interface $prefix$signal $role $direction $width
    }
}

proc bus_interface {name type end} {
    add_interface $name $type $end
    set_interface_property $name associatedClock bus
    set_interface_property $name associatedReset reset
}

foreach {name port} {pixel clk_pix_i bus clk_bus_i} {
    add_interface $name clock end
    add_interface_port $name $port clk Input 1
}

foreach {name port role} {reset rst_ni reset_n soft_reset soft_reset_i reset} {
    add_interface $name reset end
    set_interface_property $name associatedClock bus
    set_interface_property $name synchronousEdges BOTH
    add_interface_port $name $port $role Input 1
}

bus_interface registers axi4lite end
ports registers s_axil_ {
    awaddr_i 12  awprot_i 3  awvalid_i 1  awready_o 1
    wdata_i 32  wstrb_i 4  wvalid_i 1  wready_o 1
    bresp_o 2  bvalid_o 1  bready_i 1
    araddr_i 12  arprot_i 3  arvalid_i 1  arready_o 1
    rdata_o 32  rresp_o 2  rvalid_o 1  rready_i 1
}

bus_interface memory axi4 start
set_interface_property memory readIssuingCapability 16
set_interface_property memory combinedIssuingCapability 16
ports memory m_axi_ {
    araddr_o 32  arlen_o 8  arsize_o 3  arburst_o 2  arcache_o 4  arprot_o 3
    arvalid_o 1  arready_i 1
    rdata_i DataWidth  rresp_i 2  rlast_i 1  rvalid_i 1  rready_o 1
    awaddr_o 32  awlen_o 8  awsize_o 3  awburst_o 2  awcache_o 4  awprot_o 3
    awvalid_o 1  awready_i 1
    wdata_o DataWidth  wstrb_o DataWidth/8  wlast_o 1  wvalid_o 1  wready_i 1
    bresp_i 2  bvalid_i 1  bready_o 1
}

bus_interface interrupt interrupt end
set_interface_property interrupt associatedAddressablePoint registers
ports interrupt "" {irq_o 1}

foreach {name prefix signals} {
    vga "" {
        red_o DacBits  green_o DacBits  blue_o DacBits  hsync_o 1  vsync_o 1  blank_no 1  sync_no 1
    }
    digital digital_ {rgb_o 24  de_o 1  hsync_o 1  vsync_o 1}
    ddc ddc_ {scl_i 1  sda_i 1  scl_low_o 1  sda_low_o 1}
    status "" {underflow_o 1  stuck_o 1}
} {
    add_interface $name conduit end
    ports $name $prefix $signals
}
