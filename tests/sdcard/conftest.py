# SPDX-License-Identifier: GPL-2.0-or-later
"""The cards, and their boot loaders' runs, that several tests look at."""

import card
import pytest
from handover import MARKS, run_uboot
from hps_devices import Design


@pytest.fixture(scope="session")
def image(tmp_path_factory):
    """Its bitstream has no record."""
    return card.make_card(tmp_path_factory.mktemp("card"), "MAX_PIXEL_KHZ=108000")


@pytest.fixture(scope="session")
def loaded(image, tmp_path_factory):
    return run_uboot(image, tmp_path_factory.mktemp("loaded"))


@pytest.fixture(scope="session")
def no_bitstream(image, tmp_path_factory):
    return run_uboot(image, tmp_path_factory.mktemp("none"), {"fpga.rbf": None}, warm=True)


@pytest.fixture(scope="session")
def de1_soc(tmp_path_factory):
    """The other board, with the other kernel. Its preloader opens no SDRAM port."""
    directory = tmp_path_factory.mktemp("de1-soc")
    image = card.make_card(directory, "BOARD=de1-soc", "KERNEL=6.12")
    return run_uboot(image, directory, board="de1-soc")


@pytest.fixture(scope="session")
def ntsc(tmp_path_factory):
    """A card that has its settings from the bitstream's record alone."""
    directory = tmp_path_factory.mktemp("ntsc")
    image = card.make_card(directory, record=card.record(RESET_MODE="ntsc"))
    return run_uboot(image, directory, design=Design(card.BITSTREAM, MARKS["ntsc"]))
