# SPDX-License-Identifier: GPL-2.0-or-later
"""Puts a U-Boot script together. A line "#include NAME" stands for a file in u-boot/, or for the
settings, so that the checks of the FPGA need know nothing of where their files come from.
"""

import hashlib
import re
import textwrap
from pathlib import Path

from vgabuild.host import run

from . import SOURCE, Settings

# The last console is /dev/console. Twice the visible height lets fbdev programs flip by panning.
_ARGUMENTS = "console=tty0 console=ttyS0,115200 drm_kms_helper.drm_fbdev_overalloc=200"
_TELEVISION = {"ntsc": "720x480@60ie", "pal": "720x576@50ie"}


def _settings(settings: Settings) -> str:
    arguments = _ARGUMENTS
    if mode := _TELEVISION.get(settings.reset_mode):
        arguments += f" video=VGA-1:{mode}"
    digest = hashlib.sha256(settings.bitstream).hexdigest() if settings.bitstream else "none"
    return (
        "# What the card was built with.\n"
        f"setenv bitstream_sha256 {digest}\n"
        f"setenv reset_mode {settings.reset_mode}\n"
        f'setenv base_bootargs "{arguments}"\n'
    )


def _assemble(script: Path, settings: Settings) -> str:
    def include(line: re.Match[str]) -> str:
        indent, name = line.groups()
        text = _settings(settings) if name == "settings" else (SOURCE / "u-boot" / name).read_text()
        return textwrap.indent(re.sub(r"\A# SPDX.*\n", "", text), indent)

    return re.sub(r"^(\t*)#include (\S+)\n", include, script.read_text(), flags=re.MULTILINE)


def write(directory: Path, source: Path, settings: Settings) -> None:
    """Write boot.cmd, and boot.scr, which U-Boot runs."""
    script = directory / "boot.cmd"
    script.write_text(_assemble(source, settings))
    run("mkimage", "-A", "arm", "-T", "script", "-C", "none", "-d", script, directory / "boot.scr")
