# SPDX-License-Identifier: GPL-2.0-or-later
"""Cards with MiSTer's layout: data on exFAT or FAT32, and the boot loader."""

import random
import subprocess
from pathlib import Path

import card
import volumes
from card import SECTOR

from vgabuild import host
from vgacard import BOARDS, MIB, uboot

HERE = Path(__file__).parent
START, LOADER_SIZE = 4 * MIB, 3 * MIB
GAMES = {
    "menu.rbf": random.Random(1).randbytes(70_001),
    "linux/u-boot.txt": b"ethaddr=02:aa:bb:cc:dd:ee\n",
    "linux/linux.img": random.Random(2).randbytes(3 * MIB),
    "games/NES/Zoë's Quest (Europe).nes": random.Random(3).randbytes(262_160),
    "saves/NES/Zoë's Quest (Europe).sav": random.Random(4).randbytes(8192),
}
# Written after the archive, so that root.img cannot simply go on where it ends.
LATER_GAMES = {"games/Amiga/disk 1.adf": random.Random(5).randbytes(901_120)}


def loader():
    return uboot.build(BOARDS["de10-nano"], HERE / "u-boot")


def blank(image, kind, megabytes):
    data, volume = image.with_suffix(".data"), volumes.KINDS[kind]
    with data.open("wb") as file:
        file.truncate(megabytes * MIB)
    host.run(*volume.FORMAT, data)
    with image.open("wb") as file:
        file.seek(MIB)
        file.write(loader().read_bytes())
    host.run("dd", f"if={data}", f"of={image}", f"seek={START // MIB}", "bs=1M", "conv=sparse")
    data.unlink()
    table = f"start={START // SECTOR}, type={volume.TYPE:02x}\n"
    table += f"start={MIB // SECTOR}, size={LOADER_SIZE // SECTOR}, type=a2\n"
    command = ["sfdisk", "--quiet", "--no-tell-kernel", "--wipe-partitions=never", image]
    subprocess.run(command, input=table, text=True, check=True, env=host.environment())


def put(image, files):
    for name, content in files.items():
        volumes.of(image).write(name, content)


def make(image, files, kind="exfat", megabytes=300):
    blank(image, kind, megabytes)
    for batch in (GAMES, files, LATER_GAMES):
        put(image, batch)
    return image


def fill(image):
    put(image, {"games/large.iso": bytes(volumes.of(image).free_bytes())})


def read(image, name):
    return volumes.of(image).read(name)


def all_but_ours(image):
    """The owner's files, and under "" the partition table and the boot loader."""
    ours = ("fpga_vga", "fpga_vga.rbf", "fpga_vga.txt")
    names = (name for name in volumes.of(image).names() if name.split("/")[0] not in ours)
    return {name: read(image, name) for name in names} | {"": card.read(image, 0, START)}


def boot_files(image):
    """Those of ours that U-Boot could want."""
    names = [name for name in volumes.of(image).names() if name.startswith("fpga_vga")]
    return {name: read(image, name) for name in names if name != "fpga_vga/root.img"}


def log(image):
    return read(image, "fpga_vga/boot.log").decode().rstrip()


def files_under(top):
    return {str(path.relative_to(top)): path for path in sorted(top.rglob("*")) if path.is_file()}


def is_marked_dirty(image):
    volume = volumes.of(image)
    return bool(card.read(image, START + volume.DIRTY_BYTE, 1)[0] & volume.DIRTY_BIT)


def check(image):
    """The status and the messages of fsck, which changes nothing."""
    data = image.with_suffix(".data")
    host.run("dd", f"if={image}", f"of={data}", f"skip={START // MIB}", "bs=1M", "conv=sparse")
    command = [volumes.of(image).CHECK, "-n", data]
    done = subprocess.run(command, capture_output=True, text=True, env=host.environment())
    data.unlink()
    return done.returncode, done.stdout + done.stderr
