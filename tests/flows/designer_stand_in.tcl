# SPDX-License-Identifier: GPL-2.0-or-later
# Runs a component's file as Platform Designer does, and prints each command as tab-separated words.
#
#   tclsh designer_stand_in.tcl FILE [PARAMETER VALUE]...

package provide qsys 16.1
array set values [lrange $argv 1 end]

foreach {command arguments body} {
    set_module_property {name value} {set ::module($name) $value}
    set_module_assignment {name value} {}
    add_fileset {name kind callback title} {}
    set_fileset_property {fileset name value} {}
    add_fileset_file {name kind source path {attribute ""}} {}
    add_parameter {name type default} {
        if {![info exists ::values($name)]} {set ::values($name) $default}
    }
    set_parameter_property {parameter name value} {}
    add_interface {name type end} {}
    set_interface_property {interface name value} {}
    add_interface_port {interface name role direction width} {}
    send_message {level text} {}
} {
    proc $command $arguments "puts \[join \[info level 0\] \\t\]\n$body"
}

proc get_parameter_value {name} {
    return $::values($name)
}

cd [file dirname [lindex $argv 0]]
source [file tail [lindex $argv 0]]
$module(VALIDATION_CALLBACK)
$module(ELABORATION_CALLBACK)
