# SPDX-License-Identifier: GPL-2.0-or-later
"""QEMU with the de10-nano machine, built from Debian 12's source on either host."""

import shutil
from pathlib import Path

from vgabuild import apt, cache, steps
from vgabuild.host import JOBS, run

from . import SIM, qemu_savings

_MACHINE = SIM / "qemu"
_PATCH = _MACHINE / "icount-turns.patch"
_COMPILER = _MACHINE / "cc"
_BINARY = "qemu-system-arm"
_CONFIGURE = (
    "--target-list=arm-softmmu",
    "--without-default-features",
    "--without-default-devices",
    "--with-devices-arm=de10-nano",
    "--with-git-submodules=ignore",
    "--meson=meson",
    "--disable-debug-info",
    "--disable-install-blobs",
    "--disable-stack-protector",
    "--disable-werror",
    "--cxx=false",
    "--disable-qom-cast-debug",
    "--enable-trace-backends=nop",
    "--enable-fdt=system",
    "--enable-attr",
    "--enable-cap-ng",
    "--enable-virtfs",
    "--enable-vnc",
)


def _configure(tree: Path) -> None:
    source = tree / "source"
    apt.BOOKWORM_SOURCE.unpack_source("qemu", source)
    run("patch", "-p1", "-i", _PATCH, cwd=source)
    with (source / "hw/arm/Kconfig").open("a") as kconfig:
        kconfig.write("\n" + (_MACHINE / "Kconfig").read_text())
    with (source / "hw/arm/meson.build").open("a") as meson:
        meson.write("arm_ss.add(when: 'CONFIG_DE10_NANO', if_true: files('de10-nano.c'))\n")
    (source / "hw/arm/de10-nano.c").touch()
    (source / "configs/devices/arm-softmmu/de10-nano.mak").write_text("CONFIG_DE10_NANO=y\n")
    qemu_savings.leave_out_unused(source)
    (tree / "build").mkdir()
    # The build starts this tool a hundred times, and would have Python compile it afresh for each.
    run("/usr/bin/python3", "-m", "compileall", "-q", source / "scripts/tracetool")
    shutil.copy(_COMPILER, tree)
    options = [*_CONFIGURE, f"--cc={tree / _COMPILER.name}"]
    run(source / "configure", *options, cwd=tree / "build", env={"PATH": "/usr/bin:/bin"})
    qemu_savings.precompile_headers(source, tree / "build")


def _ninja(directory: Path) -> None:
    total = run("ninja", "-t", "commands", _BINARY, cwd=directory).count(" -c ")
    with steps.counting(steps.files(directory, "*.o"), total, "files"):
        run("ninja", f"-j{JOBS}", _BINARY, cwd=directory)


def build() -> Path:
    """Return the program. Its directory also holds the key map that the VNC server needs."""
    tree_inputs: list[cache.Input] = [*_CONFIGURE, _MACHINE / "Kconfig", _PATCH, _COMPILER]
    tree_inputs.append(Path(qemu_savings.__file__))
    sources = [_MACHINE / "de10-nano.c", _MACHINE / "user-domain.h", SIM / "board/board.h"]

    def compile_machine(directory: Path) -> None:
        # One tree serves every version of the machine, so editing it recompiles one file.
        tree = cache.entry("qemu-tree", tree_inputs, _configure, "fetching and configuring QEMU")
        with cache.lock(tree.name):
            for source in sources:
                shutil.copyfile(source, tree / "source/hw/arm" / source.name)
            _ninja(tree / "build")
            shutil.copy(tree / "build" / _BINARY, directory)
        (directory / "keymaps").mkdir()
        shutil.copy(tree / "source/pc-bios/keymaps/en-us", directory / "keymaps")

    message = "building QEMU, which takes about 2 CPU-minutes the first time"
    return cache.entry("qemu", [*tree_inputs, *sources], compile_machine, message) / _BINARY
