#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Plays a MiSTer's owner, from inside root.img. visit=NAME among the kernel's arguments says how.
set -eu
trap 'report "done" "$?"; systemctl "$ending"' EXIT
# shellcheck source=tests/sdcard/owner.bash
. /usr/local/bin/owner.bash

ending=poweroff
image=/boot/firmware/root.img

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
		report "modprobe" "$(modprobe fpga_vga 2>&1)"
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
	report "root-size" "$(findmnt --bytes --noheadings --output SIZE /)"
}

meddle() {
	report "games" "$(ls /media/fat/games)"
	report "delete" "$(rm /media/fat/menu.rbf 2>&1)"
}

phase() {
	echo "phase $1" >/dev/ttyS0
}

# Each kind of write that the card can get.
work() {
	phase files
	for number in {1..8}; do
		cp /usr/bin/bash "/root/file-$number"
		sync
	done
	phase growing
	grow-root $((($(stat -c %s $image) >> 20) + 6))M
	phase kernel
	# Zeros after an archive are padding.
	initrd=/boot/initrd.img-$(uname -r)
	truncate --size +512 "$initrd"
	sync
	update-kernel
	phase shutdown
}

read -r arguments </proc/cmdline
case ${arguments##*visit=} in
login) log_in ;;
poweroff) log_in; grow; meddle ;;
reboot) log_in; grow; meddle; ending=reboot ;;
work) work ;;
esac
