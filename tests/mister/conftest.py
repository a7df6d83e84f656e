# SPDX-License-Identifier: GPL-2.0-or-later
"""The archive, which is built once, and the boot loader's run on it."""

import zipfile

import card
import menu
import mister_card
import pytest
import visits


@pytest.fixture(scope="session")
def archive(tmp_path_factory):
    directory = tmp_path_factory.mktemp("archive")
    (directory / "it's $(a) core.rbf").write_bytes(card.BITSTREAM)
    (directory / "it's $(a) core.record").write_bytes(card.record(RESET_MODE="off"))
    variables = [f"BUILD={directory}", f"RBF={directory}/it's $(a) core.rbf", "ROOT_MB=768"]
    done = card.make("mister", *variables, "DAC=6")
    assert done.returncode == 0, done.stderr
    return directory / "fpga_vga-mister.zip"


@pytest.fixture(scope="session")
def unpacked(archive):
    with zipfile.ZipFile(archive) as files:
        files.extractall(archive.parent / "unpacked")
    return mister_card.files_under(archive.parent / "unpacked")


@pytest.fixture(scope="session")
def boot_files(unpacked):
    return {name: path for name, path in unpacked.items() if name != "fpga_vga/root.img"}


@pytest.fixture(scope="session")
def loaded(boot_files, tmp_path_factory):
    return menu.choose(tmp_path_factory.mktemp("loaded"), boot_files)


@pytest.fixture(scope="session")
def files(unpacked, tmp_path_factory):
    """The archive's, with a script in root.img that plays the owner."""
    root = visits.with_owner(unpacked[visits.ROOT_IMAGE], tmp_path_factory.mktemp("root"))
    return unpacked | {visits.ROOT_IMAGE: root}
