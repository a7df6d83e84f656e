# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# For programs that, like modetest, show a picture until Enter is pressed:
#
#   . /usr/local/lib/hold.bash
#   hold modetest -M fpga_vga -s VGA-1:640x480
#   vga-capture bars
#   release

# Starts the command, and returns once it waits for input. Fails if it ends before that.
hold() {
	local call argument
	exec {held_input}> >(exec "$@")
	held=$!
	# System call 3 is read().
	while read -r call argument _ 2>/dev/null <"/proc/$held/syscall"; do
		[ "$call $argument" != "3 0x0" ] || return 0
		pause 0.005
	done
	echo "hold: $1 ended without waiting for input" >&2
	return 1
}

# Presses Enter, and returns the command's status.
release() {
	echo >&"$held_input"
	exec {held_input}>&-
	wait "$held"
}

# Sleeps for $1 seconds, or 20 ms. Starting "sleep" would be costly to simulate.
pause() {
	[ -p /tmp/never ] || mkfifo -m 666 /tmp/never
	read -r -t "${1:-0.02}" <>/tmp/never || :
}

# For a program that does not wait for Enter: returns once nothing has wanted the CPU for 80 ms.
settle() {
	local quiet running
	for ((quiet = 0; quiet < 4; quiet = ${running%/*} > 1 ? 0 : quiet + 1)); do
		pause
		read -r _ _ _ running _ </proc/loadavg
	done
}
