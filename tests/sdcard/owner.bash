#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# For scripts that play a card's owner. Lines for the test go to the serial console.

report() {
	printf '\n@@ %s %s\n' "$1" "$(printf %s "$2" | base64 -w0)" >>/run/report
	[ "$1" != "done" ] || cat /run/report >/dev/ttyS0
}

until_true() {
	for _ in {1..150}; do
		"$@" && return
		sleep 0.2
	done
	report "gave-up" "$* $(cat /dev/vcs1) $(systemctl list-jobs)"
	return 1
}

# The screen's last line ends with this text.
shows() {
	[[ $(</dev/vcs1) =~ $1\ *$ ]]
}

is_asking() {
	pgrep -t "$1" first-password >/dev/null
}

has_getty() {
	pgrep -t "$1" agetty >/dev/null
}

answer() {
	until_true shows "$1"
	type_on /dev/tty1 "$2"
}
