# SPDX-License-Identifier: GPL-2.0-or-later
"""What "make deb" runs: builds the packages for the board, in a throw-away Debian 12."""

import sys
from pathlib import Path

from vgabuild import apt, cache, debroot, host

_SOURCES = ("Kbuild", "Makefile", "debian", "driver", "mk/userspace.mk", "userspace")
_TOOLS = ("build-essential", "crossbuild-essential-armhf", "debhelper", "dh-dkms")
# For the test that installs the package.
_TEST_TOOLS = ("dkms", "initramfs-tools")
_LIBRARIES = ("libc6-dev", "libdrm-dev", "libpng-dev", "libxcvt-dev", "pkgconf", "zlib1g-dev")

_BUILD = """
    unpack "$BUILDER"
    mkdir -p root/build/fpga-vga
    tar -c -C "$CHECKOUT" --owner=0 --group=0 $SOURCES | tar -x -C root/build/fpga-vga
    inside env -C /build/fpga-vga DEB_BUILD_OPTIONS=noautodbgsym \
        dpkg-buildpackage --host-arch armhf --build=binary --no-sign
    cp root/build/*.deb "$OUTPUT"
"""


def builder() -> Path:
    """A tar file of a system that cross-builds for armhf."""
    packages = [*_TOOLS, *_TEST_TOOLS, *(f"{name}:armhf" for name in _LIBRARIES)]
    return debroot.bootstrap("deb-builder", [apt.host_architecture(), "armhf"], packages)


def build(output: Path) -> list[Path]:
    host.setup("sim", "root-extra")
    system = builder()

    def package(directory: Path) -> None:
        variables = {"BUILDER": system, "CHECKOUT": host.ROOT, "OUTPUT": directory}
        debroot.run(_BUILD, {**variables, "SOURCES": " ".join(_SOURCES)})

    inputs: list[cache.Input] = [str(system), _BUILD, *(host.ROOT / name for name in _SOURCES)]
    output.mkdir(parents=True, exist_ok=True)
    copies = []
    for deb in sorted(cache.entry("debs", inputs, package, "building the packages").iterdir()):
        copies.append(output / deb.name)
        copies[-1].write_bytes(deb.read_bytes())
    return copies


if __name__ == "__main__":
    try:
        print(*build(Path(sys.argv[1])), sep="\n")
    except (host.Error, OSError) as error:
        sys.exit(f"deb: {error}")
