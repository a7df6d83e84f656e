#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-or-later
# Runs the initramfs's choice of a signal on the host, and prints its log and its result.
#
#   choose_signal.sh SCRIPTS CARD INI_NUMBER HAS_VGA DAC_BITS MAX_KHZ
# shellcheck disable=SC2034

# shellcheck source=packaging/mister/initramfs/scripts/mister-ini
. "$1/mister-ini"
# shellcheck source=packaging/mister/initramfs/scripts/mister-signal
. "$1/mister-signal"

say() {
	printf 'log %s\n' "$*"
}

has_vga=$4 dac_bits=$5 max_khz=$6
if read_settings "$2" "$3" && choose_signal; then
	printf 'mode %s\n' "$(printf '%s\n' "$modes" | head -n 1)"
	printf 'options %s\n' "$driver_options"
else
	printf 'refusal %s\n' "$refusal"
fi
