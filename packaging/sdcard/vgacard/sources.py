# SPDX-License-Identifier: GPL-2.0-or-later
"""Where apt on the card gets its packages. The build host's mirror may be out of its reach."""

import re
from pathlib import Path

from vgabuild import apt, cache, debroot
from vgabuild.host import Error

from . import Settings

_EXAMPLE = "usr/share/doc/apt/examples/sources.list"


def _public_mirror(suite: str) -> str:
    """Debian's own choice, from the example in its apt package."""

    def unpack(directory: Path) -> None:
        apt.BOOKWORM.unpack(["apt"], directory)

    example = cache.entry("apt-package", [], unpack, "fetching apt's example sources") / _EXAMPLE
    if line := re.search(rf"^deb (\S+) {suite} ", example.read_text(), re.MULTILINE):
        return line[1]
    raise Error(f"{example} names no mirror for {suite}. Set APT_MIRROR and APT_SECURITY_MIRROR.")


def sources_list(settings: Settings) -> str:
    chosen = zip(debroot.SUITES, (settings.mirror, settings.security_mirror), strict=True)
    return "".join(f"deb {url or _public_mirror(suite)} {suite} main\n" for suite, url in chosen)
