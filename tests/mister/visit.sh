#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Plays a MiSTer's owner, from inside root.img. visit=NAME among the kernel's arguments says how.
set -eu
exec 2>/run/errors
trap 'finish $?' EXIT
# shellcheck source=tests/sdcard/owner.bash
. /usr/local/bin/owner.bash

ending=poweroff
image=/boot/firmware/root.img

finish() {
	report "errors" "$(</run/errors)"
	report "done" "$1"
	systemctl "$ending"
}

capture() {
	for socket in vga hdmi; do
		option=${socket#vga}
		vga-capture ${option:+"--$option"} "$socket" 2>/run/why || report "$socket" "$(</run/why)"
	done
}

log_in() {
	report "system" "$(systemctl is-system-running --wait; systemctl --failed --no-legend)"
	answer "New password:" secret
	answer "Once more:" secret
	until_true shows "login:"
	if [ -e /dev/fb0 ]; then
		report "font" "$(console_font)"
		report "modes" "$(cat /sys/class/drm/card*-VGA-1/modes)"
	else
		modprobe fpga_vga
	fi
	capture
	answer "login:" root
	answer "Password:" secret
	answer "~#" "echo \$USER was here >note"
	until_true test -s /root/note
	report "free" "$(stat -f -c %a $image)"
	report "release" "$(uname -r)"
	report "pins" "$(vga-stats)"
}

grow() {
	report "too-large" "$(grow-root 3G 2>&1)"
	report "too-small" "$(grow-root 700M 2>&1)"
	grow-root 800M
}

meddle() {
	report "games" "$(ls /media/fat/games)"
	report "delete" "$(rm /media/fat/menu.rbf 2>&1)"
}

read -r arguments </proc/cmdline
case ${arguments##*visit=} in
login) log_in ;;
poweroff) log_in; grow; meddle ;;
reboot) log_in; grow; meddle; ending=reboot ;;
esac
