# SPDX-License-Identifier: GPL-2.0-or-later
"""Tries many values of video= in one boot.

An open file keeps an unbound device's connector, and so its name. The next binding's is then VGA-2,
and so on, and each name has its own video=.
"""

from support.kms_script import DRIVER

NEXT_CONNECTOR = f"""
    sleep 1000 <"$(echo /dev/dri/card*)" &>/dev/null &
    sleep 0.01
    echo ff200000.display >{DRIVER}/unbind
    dmesg -c >/dev/null
    echo ff200000.display >{DRIVER}/bind
"""


def video_arguments(options):
    """For VGA-1 and those that follow; None leaves one out."""
    return " ".join(f"video=VGA-{n}:{text}" for n, text in enumerate(options, 1) if text)
