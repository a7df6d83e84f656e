# SPDX-License-Identifier: GPL-2.0-or-later
"""MiSTer.ini files for three kinds of monitor, as an editor on Windows saves them."""


def ini(*lines):
    return "".join(f"{line}\r\n" for line in ("[MiSTer]", *lines)).encode()


OTHER_CORE = ("", "[NES]", "forced_scandoubler=1", "vga_scaler=1", "video_mode=8")
VGA_MONITOR = ini(
    "forced_scandoubler=1   ; a PC's monitor",
    "composite_sync=0",
    "vga_mode=rgb",
    "video_mode=8",
    *OTHER_CORE,
)
SCART_SET = ini("forced_scandoubler=0", "composite_sync=1", "video_mode=8", *OTHER_CORE)
HDMI_SCREEN = ini("forced_scandoubler=0", ";video_mode=8", "video_mode=0", *OTHER_CORE)
