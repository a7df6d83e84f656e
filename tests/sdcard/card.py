# SPDX-License-Identifier: GPL-2.0-or-later
"""Makes cards as a user does, and edits copies of them."""

import random
import subprocess

from hps_bench import SECTOR, partitions

from vgabuild.host import ROOT, environment, run

# No Quartus here. The bench's FPGA compares what it receives with this; the length is odd.
BITSTREAM = b"\xff" * 128 + random.Random(1).randbytes(10_001)


def make(*arguments, cwd=ROOT):
    command = ["make", *arguments]
    return subprocess.run(command, cwd=cwd, env=environment(), capture_output=True, text=True)


def make_card(directory, *variables):
    image, bitstream = directory / "my $card@@1.img", directory / "it's $(a) core.rbf"
    bitstream.write_bytes(BITSTREAM)
    done = make("sdcard", f"RBF={bitstream}", f"IMAGE={image}", *variables)
    assert done.returncode == 0, done.stderr
    return image


def copy(image, directory):
    run("cp", "--sparse=always", image, directory / "copy.img")
    return directory / "copy.img"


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


def debugfs(image, *requests):
    """Work on the root partition."""
    (image.parent / "requests").write_text("\n".join(requests) + "\n")
    return run(
        "debugfs",
        "-w",
        "-f",
        "requests",
        f"{image.name}?offset={offset(image, 2)}",
        cwd=image.parent,
    )
