# SPDX-License-Identifier: GPL-2.0-or-later
"""Debian's stock armhf kernels, unpacked, and cross-building modules for them."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import apt, cache, debug_kernel, steps
from .host import JOBS, ROOT, Error, note, run
from .kernel import CROSS_COMPILE, Kernel


@dataclass(frozen=True)
class _Origin:
    suites: tuple[str, ...]
    series: str  # a regular expression
    own_compiler: bool = False  # its build tools need a newer host than Debian 12


_ORIGINS = {
    "6.1": _Origin(("bookworm",), r"6\.1"),
    "6.12": _Origin(("bookworm-security",), r"6\.12"),
    "latest": _Origin(("trixie", "trixie-backports"), r"[0-9]+\.[0-9]+", own_compiler=True),
}
NAMES = (*_ORIGINS, "debug")


def _relocate_programs(root: Path) -> None:
    """Have the host programs of an unpacked tree use that tree's loader and libraries."""
    (loader,) = root.glob("usr/lib/*/ld-linux-*.so.?")
    for pattern in ("usr/bin/*", "usr/libexec/gcc-cross/**/*", "usr/lib/linux-kbuild-*/**/*"):
        for path in root.glob(pattern):
            if path.is_file() and not path.is_symlink():
                with path.open("rb") as file:
                    start = file.read(4096)
                if start.startswith(b"\x7fELF") and loader.name.encode() in start:
                    run("patchelf", "--set-interpreter", loader, path)
                    run("patchelf", "--force-rpath", "--set-rpath", loader.parent, path)


def _use_target_modpost(archive: apt.Archive, kbuild: str, root: Path) -> None:
    """The host's modpost has a 64-bit layout for device tables, and rejects those of armhf."""
    target = root / "armhf"
    apt.merge_usr(target)
    # Security and backports archives need not have a C library.
    apt.Archive((archive.suites[0].split("-")[0],)).unpack(["libc6"], target)
    archive.unpack([kbuild], target)
    apt.confine_links(target)
    path = f"usr/lib/{kbuild}/scripts/mod/modpost"
    command = ["qemu-arm", "-L", str(target), f"{target / path}.real-lsb-32"]
    (root / path).write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')


def _releases(archive: apt.Archive, series: str) -> list[str]:
    """The newest first."""
    images = archive.search(rf"^linux-image-{series}\.[^-]*(-[0-9]+)?-armmp$")
    images.sort(key=lambda name: [int(n) for n in re.findall(r"\d+", name)], reverse=True)
    return [image.removeprefix("linux-image-") for image in images]


def _unpack_release(archive: apt.Archive, release: str, root: Path) -> str:
    """Unpack the kernel and its headers, and return the name of its build tools' package."""
    packages = [f"linux-headers-{release}", f"linux-image-{release}"]
    parts = sorted({name for package in packages for name in archive.depends(package)})
    pattern = r"linux-(base|binary|modules)-\d.*|linux-headers-.*-common"
    archive.unpack(packages + [name for name in parts if re.fullmatch(pattern, name)], root)
    return next(name for name in parts if name.startswith("linux-kbuild-"))


def _unpack(origin: _Origin, root: Path) -> None:
    target = apt.Archive(origin.suites)
    host = apt.Archive(origin.suites, apt.host_architecture())
    # The packages are named after their version, which has to be one that the mirror still has.
    target.refresh_if_old()
    host.refresh_if_old()

    apt.merge_usr(root)
    for release in _releases(target, origin.series):
        try:
            kbuild = _unpack_release(target, release, root)
            break
        except apt.NotOnMirror:
            note(f"the mirror lists Linux {release} but does not have it; trying the one before")
    else:
        raise Error(f"the mirror has no armhf kernel in {origin.suites[-1]}; try another mirror.")
    compiler = f"gcc-{CROSS_COMPILE[:-1]}"
    host.unpack(host.closure([kbuild, compiler]) if origin.own_compiler else [kbuild], root)
    apt.confine_links(root)
    if origin.own_compiler:
        _relocate_programs(root)
    _use_target_modpost(target, kbuild, root)
    for makefile in root.glob("usr/src/*-armmp/Makefile"):
        makefile.write_text(makefile.read_text().replace("/usr/src/", f"{root}/usr/src/"))
    (modules,) = root.glob("lib/modules/*")
    run("depmod", "--basedir", root, modules.name)


def get(name: str) -> Kernel:
    """Return one of NAMES, fetching it the first time."""
    if name == "debug":
        return debug_kernel.get()
    origin = _ORIGINS[name]
    root = cache.entry(
        f"linux-{name}",
        [*origin.suites],
        lambda directory: _unpack(origin, directory),
        f"fetching Debian's {name} kernel",
    )
    (modules,) = root.glob("lib/modules/*")

    def find(*patterns: str) -> Path:
        for pattern in patterns:
            for path in root.glob(pattern):
                return path
        raise Error(f"Debian's {modules.name} kernel has no {patterns[0]}.")

    tree = "socfpga_cyclone5_de0_nano_soc.dtb"
    return Kernel(
        release=modules.name,
        image=find("boot/vmlinuz-*", "lib/modules/*/vmlinuz*"),
        device_tree=find(f"usr/lib/linux-image-*/{tree}", f"lib/modules/*/dtb/{tree}"),
        root=root,
        headers=find("usr/src/*-armmp"),
        cross_compile=f"{root}/usr/bin/{CROSS_COMPILE}" if origin.own_compiler else CROSS_COMPILE,
    )


def _sources(root: Path) -> dict[Path, bytes]:
    return {
        path.relative_to(root): path.read_bytes()
        for path in sorted([*root.glob("Kbuild"), *root.glob("driver/**/*")])
        if path.name in ("Kbuild", "Kbuild.compat", "Makefile")
        or (path.suffix in (".c", ".h") and not path.name.endswith(".mod.c"))
    }


def _mirror_sources(sources: dict[Path, bytes], work: Path) -> None:
    """Touch only the files that differ, so that make rebuilds no more than it has to."""
    present = _sources(work)
    for name in present.keys() - sources.keys():
        (work / name).unlink()
    for name, data in sources.items() - present.items():
        (work / name).parent.mkdir(parents=True, exist_ok=True)
        (work / name).write_bytes(data)


def build_modules(
    kernel: Kernel, source: Path = ROOT, make_arguments: Sequence[str] = ()
) -> list[Path]:
    """Cross-build a copy of SOURCE/Kbuild and SOURCE/driver, and return the .ko files."""
    sources = _sources(source)
    # Debugging information would only be stripped again.
    arguments = [*kernel.make_arguments, "CFLAGS_MODULE=-g0", *make_arguments]
    toolchain: list[cache.Input] = [str(kernel.headers), kernel.release, *arguments]

    def compile_modules(directory: Path) -> None:
        work = cache.root() / f"modules-tree-{cache.key(toolchain)}"
        with cache.lock(work.name):
            _mirror_sources(sources, work)
            apt.remove(work, "**/*.ko")
            total = sum(name.suffix == ".c" for name in sources)
            with steps.counting(steps.files(work, "*.o"), f"about {total}", "files"):
                run("make", f"-j{JOBS}", "-C", kernel.headers, f"M={work}", *arguments, "modules")
            for module in work.rglob("*.ko"):
                output = directory / module.name
                run(f"{kernel.cross_compile}strip", "--strip-debug", "-o", output, module)

    inputs = [*toolchain, *map(str, sources), *sources.values()]
    message = f"building the driver for {kernel.release}"
    return sorted(cache.entry("modules", inputs, compile_modules, message).glob("*.ko"))
