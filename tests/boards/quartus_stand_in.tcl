#!/usr/bin/env tclsh
# SPDX-License-Identifier: GPL-2.0-or-later
# Stands in for whichever Quartus program it is named after. Each command is appended to
# $STAND_IN_LOG as a line of tab-separated words; an unknown command or option is an error.
#
# $STAND_IN_FAULT is a list of these. Misses show only at the last corner.
#   compile, sta      That program fails.
#   CHECK             clk_pix misses that check, whatever the period and the seed.
#   slow-pixels       clk_pix needs a period of 6.5 ns.
#   dac-hold          clk_dac needs 3.3 ns from the middle of a pixel to its end.
#   bus, bus-always   clk_bus misses set-up: until seed 3, or always, and by least with seed 2.
#   no-CLOCK          That clock does not exist; no-clocks is both of the PLLs'.
#   no-dac-hold       clk_dac has no hold check.
#   unconstrained     Some outputs have no hold constraint.
#   no-summary        The report of unconstrained paths is in an unknown form.

proc has_fault {name} {
    expr {$name in $::env(STAND_IN_FAULT)}
}

proc record {args} {
    if {[info exists ::reading_sdc]} {
        return
    }
    set log [open $::env(STAND_IN_LOG) a]
    puts $log [join $args \t]
    close $log
}

proc stand_in {command options {body {}}} {
    proc $command {args} "check_options $command [list $options] \$args
        record $command {*}\$args
        $body"
}

proc check_options {command options words} {
    foreach word $words {
        if {[regexp {^-[a-z]} $word] && $word ni $options} {
            error "$command has no option $word"
        }
    }
}

proc write_file {path {text "from the stand-in"} {mode w}} {
    file mkdir [file dirname $path]
    set file [open $path $mode]
    puts $file $text
    close $file
}

proc read_file {path} {
    set file [open $path]
    set text [read -nonewline $file]
    close $file
    return $text
}

proc option {words name} {
    lindex $words [lsearch -exact $words $name]+1
}

proc need_file {path} {
    if {![file isfile $path]} {
        error "$path does not exist"
    }
}

# A collection is written as kind=pattern,pattern.
foreach kind {ports pins registers clocks} {
    proc get_$kind {args} "check_options get_$kind -compatibility_mode \$args
        return $kind=\[join \[split \[lindex \$args end\]\] ,\]"
}

proc foreach_in_collection {variable collection body} {
    uplevel [list foreach $variable [split [lindex [split $collection =] 1] ,] $body]
}

stand_in load_package {}
stand_in post_message -type {puts stderr [lindex $args end]}
stand_in qexit -error {exit 3}
stand_in project_new -overwrite
stand_in project_open {} {set ::project $args}
stand_in project_close {}
stand_in set_parameter -name
stand_in set_location_assignment -to
stand_in set_instance_assignment {-name -to}
stand_in set_global_assignment -name {
    lassign $args - name value
    if {[string match *_FILE $name]} {
        need_file $value
    }
    set ::assigned($name) $value
}
stand_in execute_flow -compile {
    if {[has_fault compile]} {
        error "the design does not fit"
    }
    uplevel #0 [list source $::assigned(SDC_FILE)]
    write_file $::assigned(PROJECT_OUTPUT_DIRECTORY)/$::assigned(TOP_LEVEL_ENTITY).sof \
        "seed $::assigned(SEED)"
}

stand_in create_clock {-name -period} {set ::period([option $args -name]) [option $args -period]}
stand_in create_generated_clock {-name -source -invert} {lappend ::generated [option $args -name]}
stand_in derive_pll_clocks {}
stand_in derive_clock_uncertainty {}
stand_in set_clock_uncertainty {-add -setup -from -to}
stand_in set_false_path {-from -to -hold}
stand_in set_max_delay -to
stand_in set_output_delay {-clock -max -min}

stand_in create_timing_netlist {} {
    if {[has_fault sta]} {
        error "out of memory"
    }
    set ::seed [lindex [read_file output/$::project.sof] 1]
}
stand_in read_sdc {} {
    set ::reading_sdc 1
    set ::generated {}
    uplevel #0 [list source $::project.sdc]
    unset ::reading_sdc
}
stand_in update_timing_netlist {}
stand_in get_available_operating_conditions {} {return corners=slow_hot,slow_cold,fast_cold}
stand_in set_operating_conditions {} {set ::corner $args}
stand_in get_clock_domain_info {-setup -hold -recovery -removal -mpw} {
    set check [string range $args 1 end]
    set domains {}
    foreach clock [list clk1_50 clk_bus clk_pix {*}$::generated] {
        if {[is_analysed $clock $check]} {
            lappend domains [list $clock [format %.3f [slack $clock $check]] 0 0]
        }
    }
    return $domains
}
stand_in report_timing {-setup -hold -recovery -removal -to_clock -npaths -detail -file -append} {
    write_file [option $args -file] "paths [lindex $args 0] [option $args -to_clock] seed $::seed" a
}
stand_in report_min_pulse_width {-nworst -file -append} {
    write_file [option $args -file] "pulses seed $::seed" a
}
stand_in report_ucp {-summary -file} {
    set rows [list "Property ; Setup ; Hold" "Illegal Clocks ; 0 ; 0" "Unconstrained Clocks ; 0 ; 0"]
    lappend rows "Unconstrained Output Port Paths ; 0     ; [expr {26 * [has_fault unconstrained]}]"
    write_file [option $args -file] [expr {[has_fault no-summary] ? "" : "; [join $rows " ;\n; "] ;"}]
}

proc is_analysed {clock check} {
    expr {!([has_fault no-$clock] || ([has_fault no-clocks] && $clock in {clk_bus clk_pix}) ||
            ([has_fault no-dac-hold] && "$clock $check" eq "clk_dac hold"))}
}

proc slack {clock check} {
    set which "$clock $check"
    if {$::corner ne "fast_cold"} {
        return 0.3
    } elseif {$clock eq "clk_pix" && [has_fault $check]} {
        return -0.004
    } elseif {$which eq "clk_pix setup" && [has_fault slow-pixels]} {
        return [expr {$::period(clk_pix) - 6.5}]
    } elseif {$which eq "clk_dac hold" && [has_fault dac-hold]} {
        return [expr {$::period(clk_pix) / 2 - 3.3}]
    } elseif {$which eq "clk_bus setup" && [has_fault bus-always]} {
        return [expr {$::seed == 2 ? -0.1 : -0.2}]
    } elseif {$which eq "clk_bus setup" && [has_fault bus] && $::seed < 3} {
        return -0.2
    }
    return 0
}

set program [file tail $argv0]
record $program {*}$argv

switch $program {
    quartus_sh - quartus_sta {
        set quartus(quartus_rootpath) [file dirname [file dirname $argv0]]
        set quartus(args) [lrange $argv 2 end]
        source [lindex $argv 1]
    }
    quartus_cpf {
        need_file [lindex $argv end-1]
        write_file [lindex $argv end] [read_file [lindex $argv end-1]]
    }
    ip-generate {
        set directory [lindex [split [lsearch -inline $argv --output-directory=*] =] 1]
        write_file $directory/[lindex [split [lsearch -inline $argv --output-name=*] =] 1].v
        write_file $directory/submodules/altera_pll_reconfig_core.v
    }
}
