#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Makes each kind of write that the card can get, for the power cuts. It runs in place of systemd,
# which is slow to simulate, and ends as systemd does. phases=A,B is a kernel argument.
set -eu
export PATH=/run/bin:/usr/local/sbin:/usr/sbin:/usr/bin

begin() {
	[[ ,${phases:?}, = *,$1,* ]] && echo "phase $1"
}

write_files() {
	for number in {1..6}; do
		cp /usr/bin/bash "/root/file-$number"
		"$@"
	done
}

mount -o remount,rw /
mount /boot/firmware
# Listing the initramfs takes ten times as long as writing it.
mkdir /run/bin
mount -t tmpfs bin /run/bin
printf '#!/bin/sh\necho /fpga_vga.ko\n' >/run/bin/lsinitramfs
chmod +x /run/bin/lsinitramfs

if begin files; then
	write_files sync
fi
if begin growing; then
	grow-root $((($(stat -c %s /boot/firmware/root.img) >> 20) + 8))M
fi
if begin kernel; then
	# Zeros after an archive are padding.
	truncate --size +512 "/boot/initrd.img-$(uname -r)"
	sync
	update-kernel
fi
write_files true
begin shutdown
exec /lib/systemd/systemd-shutdown poweroff
