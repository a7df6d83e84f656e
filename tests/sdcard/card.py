# SPDX-License-Identifier: GPL-2.0-or-later
"""Makes cards as a user does, and edits copies of them."""

import hashlib
import random
import struct
import subprocess

from vgabuild.host import ROOT, environment, run

# No Quartus here. The bench's FPGA compares what it receives with this; the length is odd.
BITSTREAM = b"\xff" * 128 + random.Random(1).randbytes(10_001)
SECTOR = 512


def make(*arguments, cwd=ROOT):
    command = ["make", *arguments]
    return subprocess.run(command, cwd=cwd, env=environment(), capture_output=True, text=True)


def record(**changes):
    """What "make bitstream" writes beside BITSTREAM. None leaves a key out."""
    values = {"BOARD": "de10-nano", "DAC": 6, "DDC": 0, "RESET_MODE": "vga"}
    values |= {"MAX_PIXEL_KHZ": 148500, "SEED": 1, "SHA256": hashlib.sha256(BITSTREAM).hexdigest()}
    lines = (f"{key}={value}\n" for key, value in (values | changes).items() if value is not None)
    return "".join(lines).encode()


def make_card(directory, *variables, record=None):
    image, bitstream = directory / "my $card@@1.img", directory / "it's $(a) core.rbf"
    bitstream.write_bytes(BITSTREAM)
    if record:
        (directory / "it's $(a) core.record").write_bytes(record)
    done = make("sdcard", f"RBF={bitstream}", f"IMAGE={image}", *variables)
    assert done.returncode == 0, done.stderr
    return image


def copy(image, directory):
    run("cp", "--sparse=always", image, directory / "copy.img")
    return directory / "copy.img"


def partitions(image):
    """(type, first sector, sectors) of each entry in the MBR."""
    with image.open("rb") as file:
        mbr = file.read(SECTOR)
    assert mbr[510:] == b"\x55\xaa"
    return [entry for entry in struct.iter_unpack("<4xB3xII", mbr[446:510]) if entry[0]]


def read(image, offset, size):
    with image.open("rb") as file:
        file.seek(offset)
        return file.read(size)


def loader_offset(image):
    (start,) = (start for kind, start, _ in partitions(image) if kind == 0xA2)
    return start * SECTOR


def offset(image, number):
    return partitions(image)[number - 1][1] * SECTOR


def change_boot_files(image, files):
    """None removes a file."""
    drive = f"{image}@@{offset(image, 1)}"
    for name, data in files.items():
        run("mdel", "-i", drive, f"::{name}")
        if data is not None:
            (image.parent / name).write_bytes(data)
            run("mcopy", "-i", drive, image.parent / name, "::")


def debugfs(image, *requests, start=None):
    """Work on the root partition, or on the file system at START."""
    (image.parent / "requests").write_text("\n".join(requests) + "\n")
    start = offset(image, 2) if start is None else start
    return run("debugfs", "-w", "-f", "requests", f"{image.name}?offset={start}", cwd=image.parent)
