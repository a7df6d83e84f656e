#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-or-later
# Starts the initramfs's own init, looks at the screen once that has a prompt, and switches off.
PATH=/owner:/usr/bin

owner() {
	tries=0
	until case $(cat /dev/vcs1 2>/dev/null) in *"(initramfs) "*) ;; *) false ;; esac do
		tries=$((tries + 1))
		[ $tries -lt 30 ] || reboot
		sleep 1
	done
	vga-capture vga
	echo "counters: $(vga-stats)" >/dev/ttyS0
	sleep 1
	reboot
}

# A background job reads /dev/null, and /dev is not mounted yet.
mknod /dev/null c 1 3
owner &
exec /init
