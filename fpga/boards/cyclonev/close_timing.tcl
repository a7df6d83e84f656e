# SPDX-License-Identifier: MIT
# For build.tcl: compiles its project until timing is met, and makes the bitstream.

set seeds_to_try 4
set slowest_pixel_khz 25175

proc write_sdc {khz} {
    set text [list [list set max_pixel_khz $khz] [list set dac_bits $::dac_bits]]
    lappend text [list set has_hdmi $::has_hdmi]
    foreach path [list src/cyclonev/shell.sdc {*}[glob -nocomplain src/$::board/*.sdc]] {
        lappend text [read_text $path]
    }
    write_text $::top.sdc [join $text \n]
}

proc compile {seed khz} {
    write_sdc $khz
    project_open $::top
    set_global_assignment -name SEED $seed
    execute_flow -compile
    project_close
}

# Times the present fit with another pixel clock, and returns check_timing.tcl's verdict.
proc analyse {khz} {
    write_sdc $khz
    file delete timing.verdict
    set failed [catch {
        run_tool bin/quartus_sta -t src/cyclonev/check_timing.tcl $::top {*}$::forwarded_clocks
    }]
    if {![file exists timing.verdict]} {
        error "the timing check did not finish"
    }
    set verdict [read_text timing.verdict]
    if {$failed && [is_met $verdict]} {
        error "the timing check failed without naming a fault"
    }
    return $verdict
}

proc is_met {verdict} {
    expr {![llength [dict get $verdict misses]] && ![llength [dict get $verdict gaps]]}
}

# The pixel clock at which the misses should vanish, or 0 if a slower one is not their cure. A
# forwarded clock latches in mid-pixel, so its set-up and its hold each gain half of what the
# period gains.
proc cure_khz {verdict khz} {
    set extra_ps 1
    foreach miss [dict get $verdict misses] {
        lassign $miss clock check slack
        if {$clock eq "clk_pix" && $check eq "setup"} {
            set extra_ps [expr {max($extra_ps, round(-1000 * $slack))}]
        } elseif {$clock in $::forwarded_clocks && $check in {setup hold}} {
            set extra_ps [expr {max($extra_ps, round(-2000 * $slack))}]
        } else {
            return 0
        }
    }
    expr {1000000000 / (1000000000 / $khz + $extra_ps)}
}

# The pixel clock at which an analysis has found the present fit free of faults, or 0.
proc find_slower_khz {verdict khz} {
    for {set round 0} {$round < 4} {incr round} {
        set khz [cure_khz $verdict $khz]
        if {$khz < $::slowest_pixel_khz} {
            break
        }
        set verdict [analyse $khz]
        if {[is_met $verdict]} {
            return $khz
        }
    }
    return 0
}

proc worst_slack {verdict} {
    set worst 0
    foreach miss [dict get $verdict misses] {
        set worst [expr {min($worst, [lindex $miss 2])}]
    }
    return $worst
}

proc make_rbf {path} {
    run_tool bin/quartus_cpf -c --option=bitstream_compression=on output/$::top.sof $path
}

# Makes BOARD.rbf and BOARD.met, which has its pixel clock and seed. Failing that, it makes
# BOARD.timing-failed.rbf from the seed that came closest, and exits.
proc close_timing {first_seed khz may_be_slower} {
    for {set seed $first_seed} {$seed < $first_seed + $::seeds_to_try} {incr seed} {
        compile $seed $khz
        set verdict [analyse $khz]
        set paths [expr {[file exists worst_paths.rpt] ? [read_text worst_paths.rpt] : ""}]
        set gaps [dict get $verdict gaps]

        set met_khz [expr {[is_met $verdict] ? $khz : 0}]
        if {!$met_khz && $may_be_slower && ![llength $gaps]} {
            set met_khz [find_slower_khz $verdict $khz]
        }
        if {$met_khz} {
            file delete $::board.timing-failed.rbf
            make_rbf $::board.rbf
            write_text $::board.met "$met_khz $seed"
            return
        }

        set slack [worst_slack $verdict]
        if {$seed == $first_seed || $slack > $best_slack} {
            lassign [list $slack $seed $paths [cure_khz $verdict $khz]] \
                best_slack best_seed best_paths best_cure
            make_rbf $::board.timing-failed.rbf
        }
        if {[llength $gaps]} {
            post_message -type error "The constraints are incomplete, which no other seed cures."
            qexit -error
        }
    }

    puts $best_paths
    post_message -type error "No seed from $first_seed to [expr {$seed - 1}] meets timing. Above\
        are the worst paths of the closest, $best_seed. SEED=$seed tries the next ones."
    if {!$may_be_slower && $best_cure} {
        post_message -type error "Only the pixel clock misses: leave MAX_PIXEL_KHZ out or lower it."
    }
    qexit -error
}
