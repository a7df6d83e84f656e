#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-or-later
# Starts the initramfs's own init, and plays an owner who gets its prompt on the screen.
PATH=/owner:/usr/bin

owner() {
	tries=0
	until case $(cat /dev/vcs1 2>/dev/null) in *"(initramfs) "*) ;; *) false ;; esac do
		tries=$((tries + 1))
		[ $tries -lt 30 ] || reboot
		sleep 1
	done
	vga-capture rescue
	type_on /dev/tty1 "mount -r -t ext4 /dev/vda2 /root; exit"
}

# A background job reads /dev/null, and /dev is not mounted yet.
mknod /dev/null c 1 3
owner &
exec /init
