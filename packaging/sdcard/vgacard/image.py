# SPDX-License-Identifier: GPL-2.0-or-later
"""Lays out the card and fills its partitions."""

import secrets
import tempfile
from dataclasses import dataclass
from pathlib import Path

from vgabuild import kernels, steps
from vgabuild.host import run

from . import CARD, MIB, Settings, bootfiles, rootfs, uboot

_SECTOR = 512


@dataclass(frozen=True)
class _Partition:
    start: int
    size: int
    attributes: str


# The root comes last, so that it can grow. U-Boot's environment lies before the first partition.
_LOADER = _Partition(1 * MIB, 3 * MIB, "type=a2")
_BOOT = _Partition(4 * MIB, 124 * MIB, "type=0e, bootable")
_ROOT = _Partition(128 * MIB, 768 * MIB, "type=83")
# Some systems show only the first partition in the table, so that is the one with the bitstream.
_TABLE = (_BOOT, _ROOT, _LOADER)


def _write_table(image: Path, disk_id: str) -> None:
    with image.open("wb") as file:
        file.truncate(_ROOT.start + _ROOT.size)
    lines = ["label: dos", f"label-id: 0x{disk_id}"]
    lines += [
        f"start={p.start // _SECTOR}, size={p.size // _SECTOR}, {p.attributes}" for p in _TABLE
    ]
    script = 'printf "%s\\n" "$@" | sfdisk --quiet --no-tell-kernel "$0"'
    run("sh", "-c", script, image, *lines)


def _write_boot(image: Path, files: Path) -> None:
    sector = _BOOT.start // _SECTOR
    options = ["-F", "16", "-n", "BOOT", "-h", str(sector), f"--offset={sector}"]
    run("mkfs.fat", *options, image, str(_BOOT.size // 1024))
    run(
        "mcopy",
        "-i",
        f"{image.name}@@{_BOOT.start}",
        *sorted(files.iterdir()),
        "::",
        cwd=image.parent,
    )


def build(output: Path, settings: Settings) -> None:
    """Write the image. OUTPUT is replaced only once the new one is complete."""
    kernel = kernels.get(settings.kernel)
    loader = uboot.build(settings.board).read_bytes()
    rootfs.initramfs(settings, CARD)
    disk_id = secrets.token_hex(4)
    fstab = (
        f"PARTUUID={disk_id}-02 / ext4 noatime,errors=remount-ro 0 1\n"
        f"PARTUUID={disk_id}-01 /boot/firmware vfat nofail,flush 0 0\n"
    )

    with tempfile.TemporaryDirectory(prefix=".sdcard-", dir=output.parent) as directory:
        scratch = Path(directory).resolve()
        image = scratch / "card.img"
        bootfiles.write(scratch / "boot", settings, kernel)
        rootfs.write_additions(scratch / "root", settings, CARD, fstab)
        with steps.announced(f"writing {output}"):
            _write_table(image, disk_id)
            with image.open("r+b") as file:
                file.seek(_LOADER.start)
                file.write(loader)
            _write_boot(image, scratch / "boot")
            rootfs.write(image, _ROOT.start, _ROOT.size, settings, scratch / "root")
        image.replace(output)
