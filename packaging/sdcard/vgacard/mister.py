# SPDX-License-Identifier: GPL-2.0-or-later
"""The archive for a MiSTer's card."""

import dataclasses
import shutil
import tempfile
import zipfile
from pathlib import Path

from vgabuild import kernels, steps
from vgabuild.host import run
from vgabuild.kernel import Kernel

from . import MIB, MISTER, Settings, bootfiles, bootscript, rootfs

FAT32_MEGABYTES = 4095

# Linux only ever overwrites these, which leaves the partition's own structures alone.
_FIXED_SIZES = {"linux.img": 40 * MIB, "spare.img": 40 * MIB, "boot.log": 4096}
# make's variables that are settings of the monitor. Here they go into video.ini.
_MONITOR_KEYS = {"COMPOSITE_SYNC": "composite_sync", "SYNC_ON_GREEN": "vga_sog"}
_DATA = "/run/initramfs/data"
_FSTAB = (
    "/dev/loop0 / ext4 noatime,errors=remount-ro 0 1\n"
    f"{_DATA}/fpga_vga /boot/firmware none bind,nofail 0 0\n"
    f"{_DATA} /media/fat none bind,ro,nofail,X-mount.mkdir 0 0\n"
)


def _write_trees(folder: Path, settings: Settings, kernel: Kernel) -> None:
    """MiSTer's U-Boot cannot apply an overlay, so it chooses between two trees."""
    limits = {name: value for name, value in settings.overlay.items() if name not in _MONITOR_KEYS}
    board, overlay = folder / "board.dtb", folder / "fpga.dtbo"
    bootfiles.write_board_tree(board, settings.board, kernel)
    bootfiles.write_overlay(overlay, dataclasses.replace(settings, overlay=limits))
    run("fdtoverlay", "-i", board, "-o", folder / "display.dtb", overlay)
    overlay.unlink()


def write_boot_files(top: Path, settings: Settings, initramfs: Path) -> None:
    """All but the root file system."""
    kernel, folder = kernels.get(settings.kernel), top / "fpga_vga"
    shutil.copytree(MISTER / "files", top)
    (top / "fpga_vga.rbf").write_bytes(settings.bitstream or b"")
    bootscript.write(folder, MISTER / "boot.cmd", settings)
    _write_trees(folder, settings, kernel)
    with (folder / "video.ini").open("a") as ini:
        for name, key in _MONITOR_KEYS.items():
            if name in settings.overlay:
                ini.write(f"{key}={settings.overlay[name]}\n")

    for name, size in _FIXED_SIZES.items():
        (folder / name).write_bytes((b" " if name == "boot.log" else b"\0") * size)
    writer = MISTER / "root/usr/local/lib/write-kernel"
    run(writer, kernel.image, initramfs, folder / "linux.img", folder / "spare.img")


def _pack(top: Path, archive: Path) -> int:
    """Return the size unpacked. The menu's entry comes last, so a full card does not get one."""
    files = [*sorted(top.glob("fpga_vga/*")), top / "fpga_vga.txt", top / "fpga_vga.rbf"]
    with zipfile.ZipFile(
        archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False
    ) as output:
        for file in files:
            output.write(file, file.relative_to(top))
    return sum(file.stat().st_size for file in files)


def build(output: Path, settings: Settings, root_megabytes: int) -> int:
    """Return the MiB that it takes on the card. OUTPUT is replaced only by a whole archive."""
    initramfs = rootfs.initramfs(settings, MISTER)
    with tempfile.TemporaryDirectory(prefix=".mister-", dir=output.parent) as directory:
        scratch = Path(directory).resolve()
        write_boot_files(scratch / "card", settings, initramfs)
        rootfs.write_additions(scratch / "root", settings, MISTER, _FSTAB)
        with steps.announced(f"writing {output}"):
            image = scratch / "card/fpga_vga/root.img"
            image.touch()
            rootfs.write(image, 0, root_megabytes * MIB, settings, scratch / "root")
            size = _pack(scratch / "card", scratch / "archive")
        (scratch / "archive").replace(output)
    return -(-size // MIB)
