# SPDX-License-Identifier: MIT
# Usage: quartus_sta -t check_timing.tcl PROJECT [FORWARDED_CLOCK]...
# Fails unless everything is constrained and every check is met at every corner. Quartus itself
# only warns. It leaves its findings in timing.verdict for close_timing.tcl, and the paths that
# miss in worst_paths.rpt.

set forwarded_clocks [lassign $quartus(args) project]
file delete timing.verdict worst_paths.rpt unconstrained.rpt

project_open $project
create_timing_netlist
read_sdc

set misses {}
foreach_in_collection corner [get_available_operating_conditions] {
    set_operating_conditions $corner
    update_timing_netlist

    foreach check {setup hold recovery removal mpw} {
        foreach domain [get_clock_domain_info -$check] {
            lassign $domain clock slack
            set analysed($check,$clock) 1
            if {$slack >= 0} {
                continue
            }
            lappend misses [list $clock $check $slack]
            post_message -type error "$clock misses $check by [expr {-$slack}] ns at $corner"
            if {$check eq "mpw"} {
                report_min_pulse_width -nworst 5 -file worst_paths.rpt -append
            } else {
                report_timing -$check -to_clock [get_clocks $clock] -npaths 5 -detail summary \
                    -file worst_paths.rpt -append
            }
        }
    }
}

# A constraint that matches nothing is also only a warning, and leaves nothing to miss.
set gaps {}
foreach clock [list clk_bus clk_pix clk1_50 {*}$forwarded_clocks] {
    foreach check {setup hold} {
        if {![info exists analysed($check,$clock)]} {
            lappend gaps "$clock was not analysed for $check: the SDC did not find its nodes"
        }
    }
}

# Its rows read "; Unconstrained Input Ports ; SETUP ; HOLD ;". False paths count as constrained.
report_ucp -summary -file unconstrained.rpt
set file [open unconstrained.rpt]
set row {; *((?:Illegal|Unconstrained)[A-Za-z ]*[a-z]) *; *(\d+) *; *(\d+) *;}
set rows [regexp -all -inline $row [read $file]]
close $file
if {![llength $rows]} {
    lappend gaps "unconstrained.rpt has no summary, so unconstrained paths cannot be ruled out"
}
foreach {- what setup hold} $rows {
    if {$setup || $hold} {
        lappend gaps "$what: $setup for setup, $hold for hold"
    }
}

project_close
foreach gap $gaps {
    post_message -type error $gap
}
set file [open timing.verdict w]
puts $file [list misses $misses gaps $gaps]
close $file
if {[llength $misses] || [llength $gaps]} {
    qexit -error
}
