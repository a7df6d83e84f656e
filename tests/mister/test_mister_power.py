# SPDX-License-Identifier: GPL-2.0-or-later
"""One card, twenty power cuts. After each, the owner saves a game under MiSTer."""

import random
import re
import struct
import zlib
from unittest import mock

import menu
import mister_card
import pytest
import visits
from ini_files import VGA_MONITOR
from owner import screen
from power import PHASES, PowerCutError, Switch

from vgacard import MIB
from vgasim import run

pytestmark = pytest.mark.long

CUTS = 20


def is_whole(data):
    """U-Boot's legacy header has the size and the CRC of what follows its 64 bytes."""

    def holds_image(start):
        magic, size, crc = struct.unpack_from(">I8xI8xI", data, start)
        return magic == 0x27051956 and zlib.crc32(data[start + 64 : start + 64 + size]) == crc

    return holds_image(0) and holds_image(12 * MIB)


def kernel_that_starts(image):
    whole = (
        name
        for name in ("linux", "spare")
        if is_whole(mister_card.read(image, f"fpga_vga/{name}.img"))
    )
    return next(whole, None)


def assert_consistent(image, was_cut_growing):
    """exFAT has no journal, so a file can have been given a cluster that its size lacks."""
    status, messages = mister_card.check(image)
    errors = re.findall(r"^ERROR: (.*?)\. ", messages, re.M)
    is_spare_cluster = errors == ["/fpga_vga/root.img: more clusters are allocated"]
    is_spare_cluster &= messages.count("ERROR") == 1 and "files corrupted 1," in messages
    assert status == 0 or (was_cut_growing and is_spare_cluster), messages


def work(boot, image, directory, switch):
    """Return the phase in which the power was cut, if it was. Less memory simulates faster."""
    phases = ",".join(PHASES[PHASES.index(switch.phase or "boot") :])
    arguments = f"mister_kernel={kernel_that_starts(image)} mem=256M cma=16M init_on_alloc=0"
    arguments += f" init=/usr/local/bin/work phases={phases}"
    try:
        with mock.patch.object(run, "_wait", switch):
            report = visits.start(boot, image, directory, arguments, early_fpga=False)
    except PowerCutError as cut:
        return str(cut)
    assert "MiSTer's partition is unmounted." in report["console"]
    return None


def test_power_cuts_harm_no_file_of_the_owners(loaded, files, tmp_path):
    image = tmp_path / "card.img"
    mister_card.make(image, files | {"MiSTer.ini": VGA_MONITOR}, megabytes=visits.MEGABYTES)
    expected = mister_card.all_but_ours(image)
    assert expected.items() >= mister_card.GAMES.items()
    whole_run, chance, cuts = Switch(), random.Random(15), []
    work(loaded, image, tmp_path, whole_run)

    while len(cuts) < CUTS:
        phase = PHASES[len(cuts) % len(PHASES)]
        delay = chance.uniform(0, whole_run.lengths[phase])
        if cut := work(loaded, image, tmp_path, Switch(phase, delay)):
            cuts.append(cut)
        print(f"{delay:.2f} s into {phase}: cut in {cut}, {kernel_that_starts(image)}.img starts")
        assert mister_card.all_but_ours(image) == expected
        assert_consistent(image, "growing" in cuts)
        assert kernel_that_starts(image)

        # This would get a cluster of root.img's that is marked free, and the next run spoil it.
        save = {f"saves/NES/{len(expected)}.sav": chance.randbytes(MIB)}
        mister_card.put(image, save)
        expected |= save
    assert set(cuts) == set(PHASES)

    # Growing once more takes up any such cluster.
    work(loaded, image, tmp_path, Switch())
    boot = menu.choose(tmp_path, mister_card.boot_files(image))
    linux = visits.visit(boot, image, tmp_path, "login")
    assert_consistent(image, was_cut_growing=False)
    assert screen(linux, "vga").endswith("\nde10-nano login:")
    assert mister_card.all_but_ours(image) == expected
