# SPDX-License-Identifier: GPL-2.0-or-later
"""A kernel that can be booted, and that modules can be built for."""

from dataclasses import dataclass
from pathlib import Path

CROSS_COMPILE = "arm-linux-gnueabihf-"


@dataclass(frozen=True)
class Kernel:
    release: str  # as "uname -r" prints it
    image: Path
    device_tree: Path  # of the DE10-Nano's HPS, which is the DE0-Nano-SoC's
    root: Path  # holds lib/modules/RELEASE, after depmod
    headers: Path  # KDIR
    cross_compile: str = CROSS_COMPILE

    @property
    def modules(self) -> Path:
        return self.root / "lib/modules" / self.release

    @property
    def make_arguments(self) -> list[str]:
        """What 'make -C HEADERS' needs to build for this kernel."""
        return [
            "ARCH=arm",
            f"CROSS_COMPILE={self.cross_compile}",
            f"CC={self.cross_compile}gcc",
            "CONFIG_DEBUG_INFO_BTF_MODULES=",
        ]
