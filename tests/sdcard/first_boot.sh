#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Plays the owner of a new card, from inside it.
set -eu
trap 'report "done" "$?"; sync; reboot -ff' EXIT
# shellcheck source=tests/sdcard/owner.bash
. /usr/local/bin/owner.bash

report "system" "$(systemctl is-system-running --wait; systemctl --failed --no-legend)"
udevadm settle
report "locked" "$(getent shadow | cut -d: -f2 | sort -u)"
report "listeners" "$(ss -Hltun)"
report "modules" "$(cut -d' ' -f1 /proc/modules)"
report "zones" "$(grep -E '^Node|^ *cma ' /proc/zoneinfo)"
report "led-trigger" "$(cat /sys/class/leds/hps_led0/trigger)"
report "led-registers" "$(watch_gpio "$GPIO_PAGE" | sort -u)"
report "apt-sources" "$(apt-get indextargets --no-release-info --format "\$(RELEASE) \$(REPO_URI)")"
report "root-size" "$(findmnt --bytes --noheadings --output SIZE /)"
report "boot-files" "$(ls /boot/firmware)"
report "packages" "$(dpkg-query -W -f '${db:Status-Abbrev}\n' | sort -u)"
until_true shows "New password:"
until_true is_asking ttyS0

password="it's a \$ecret: \\n"
if [ -e /dev/fb0 ]; then
	report "vgactl" "$(vgactl info)"
	report "font" "$(console_font)"
	report "fb-size" "$(cat /sys/class/graphics/fb0/virtual_size)"
	vga-capture first
	answer "New password:" ""
	answer "must not be empty. *New password:" one
	answer "Once more:" other
	answer "Try again. *New password:" "$password"
	answer "Once more:" "$password"
else
	type_on /dev/ttyS0 "$password"
	sleep 0.5
	type_on /dev/ttyS0 "$password"
fi

until_true shows "login:"
until_true has_getty ttyS0
[ ! -e /dev/fb0 ] || vga-capture login
answer "login:" root
answer "Password:" "$password"
answer "~#" "id -un >/run/user-name"
until_true test -s /run/user-name
report "user" "$(cat /run/user-name)"
report "pins" "$(vga-stats)"
