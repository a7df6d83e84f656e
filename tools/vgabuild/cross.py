# SPDX-License-Identifier: GPL-2.0-or-later
"""Cross-compiles C programs for the guest."""

import shlex
from collections.abc import Sequence
from pathlib import Path

from . import apt, cache
from .host import ROOT, run
from .kernel import CROSS_COMPILE

_TRIPLET = CROSS_COMPILE[:-1]
_PACKAGES = ("libc6-dev", "libdrm-dev", "libpng-dev", "libxcvt-dev", "zlib1g-dev")


def sysroot() -> Path:
    """Headers and libraries of the guest's Debian."""

    def unpack(root: Path) -> None:
        apt.merge_usr(root)
        apt.BOOKWORM.unpack(apt.BOOKWORM.closure(_PACKAGES), root)
        apt.confine_links(root)

    return cache.entry("sysroot", _PACKAGES, unpack, "fetching the armhf libraries")


def program(
    name: str,
    sources: Sequence[Path],
    libraries: Sequence[str] = (),
    flags: Sequence[str] = (),
    includes: Sequence[Path] = (),
) -> Path:
    """Build the .c files among SOURCES; list headers too, so that a change to them is noticed.

    LIBRARIES are pkg-config names: libdrm, libpng, libxcvt, zlib.
    """
    root = sysroot()
    include, lib = root / "usr/include", root / "usr/lib" / _TRIPLET

    def compile_program(directory: Path) -> None:
        # The compiler would look in the host's own cross C library before the sysroot.
        command = [f"{CROSS_COMPILE}gcc", f"--sysroot={root}", f"-B{lib}", f"-L{lib}"]
        command += ["-isystem", f"{include}/{_TRIPLET}", "-isystem", str(include)]
        command += [f"-Wl,-rpath-link,{lib}", "-O2", "-Wall", "-D_FILE_OFFSET_BITS=64", *flags]
        command += [f"-I{path}" for path in includes]
        command += [str(source) for source in sources if source.suffix == ".c"]
        if libraries:
            search = f"{lib}/pkgconfig:{root}/usr/share/pkgconfig"
            env = {"PKG_CONFIG_SYSROOT_DIR": str(root), "PKG_CONFIG_LIBDIR": search}
            command += shlex.split(run("pkgconf", "--cflags", "--libs", *libraries, env=env))
        run(*command, "-lm", "-o", directory / name)

    inputs: list[cache.Input] = [str(root), *sources, *libraries, *flags]
    return cache.entry(f"armhf-{name}", inputs, compile_program, f"building {name}") / name


def vgactl() -> Path:
    top = ROOT / "userspace"
    libraries = ["libdrm", "libpng", "libxcvt", "zlib"]
    return program("vgactl", sorted(top.rglob("*.[ch]")), libraries, includes=[top])
