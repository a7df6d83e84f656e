# SPDX-License-Identifier: GPL-2.0-or-later
"""Debian's Weston and Xorg for the guest, and the commands that start them."""

import re
from collections.abc import Sequence
from pathlib import Path

from vgabuild import apt

from . import SIM, guest

_WESTON = ("weston", "udev", "fonts-dejavu-core")
_XORG = (
    *("xserver-xorg-core", "xserver-xorg-input-libinput", "xfonts-base"),
    *("x11-apps", "x11-xserver-utils", "xdotool", "xterm"),
)

# The guest runs from RAM, so it goes without what only installers, manuals, remote desktops and
# video streaming need.
_LEFT_OUT = (
    r"(lib)?perl.*|.*-perl|cpp.*|lib(isl|mpc|mpfr)\d+|man-db|groff-base|iso-codes|shared-mime-info"
    r"|lib(freerdp|winpr|gstreamer|pipewire|spa-|webrtc|asound|av(codec|util)|sw(resample|scale)).*"
    r"|lib(aom|codec2|dav1d|hwy|jxl|rav1e|rsvg|svtav1|theora|vorbis|vpx|x26[45]|xvid|zvbi).*"
)
# Mesa has one library under a name for each GPU. These two are the ones without a GPU.
_MESA_DRIVERS = ("kms_swrast_dri.so", "swrast_dri.so")


def _layer(name: str, packages: Sequence[str]) -> Path:
    def fill(root: Path) -> None:
        unwanted = [p for p in apt.BOOKWORM.closure(packages) if re.fullmatch(_LEFT_OUT, p)]
        guest.unpack_packages(root, packages, guest.PACKAGES, unwanted)
        for driver in root.glob("usr/lib/*/dri/*"):
            if driver.name not in _MESA_DRIVERS:
                driver.unlink()

    inputs = [str(guest.base_layer()), *packages, _LEFT_OUT, *_MESA_DRIVERS]
    return guest.layer(name, inputs, fill, f"fetching {name} for the guest")


def weston_layer() -> Path:
    return _layer("weston", _WESTON)


def xorg_layer() -> Path:
    return _layer("xorg", _XORG)


def commands() -> dict[str, bytes]:
    """For run.Options.files."""
    scripts = (SIM / "guest/desktop").iterdir()
    return {f"usr/local/bin/{script.name}": script.read_bytes() for script in scripts}
