# SPDX-License-Identifier: GPL-2.0-or-later
"""What "make sdcard" and "make mister" run: python3 -m vgacard sdcard|mister BUILD_DIRECTORY"""

import shlex
import signal
import sys
from pathlib import Path

from vgabuild import host
from vgabuild.host import Error

from . import Settings, image, mister, variables


def _check_output(path: Path, bitstream: Path | None) -> None:
    real = path.resolve()
    is_device_name = real.is_relative_to("/dev") and not real.is_relative_to("/dev/shm")
    if is_device_name or (real.exists() and not real.is_file()):
        raise Error(
            f"{path} is not a regular file. Write the image to a file and copy that with dd."
        )
    if bitstream:
        for name, file in (("bitstream", bitstream), ("record", variables.record_of(bitstream))):
            if file and real == file.resolve():
                raise Error(f"{path} is the {name}; the image needs a name of its own.")


def _prepare(output: Path, rbf: Path | None) -> None:
    _check_output(output, rbf)
    output.parent.mkdir(parents=True, exist_ok=True)
    host.setup("sim", "root-extra", "sdcard-extra")


def _report(output: Path, settings: Settings, rbf: Path | None) -> None:
    print(f"{output}: {settings.board.model}, Linux {settings.kernel}, {rbf or 'NO BITSTREAM'}")
    if not rbf:
        print("It boots to the serial console only. For a picture, run 'make bitstream' and then")
        print("'make sdcard' again, or copy a bitstream to the card's first partition as fpga.rbf.")
    elif variables.record_of(rbf):
        limit = settings.overlay["MAX_PIXEL_KHZ"]
        print(f"RESET_MODE={settings.reset_mode} and MAX_PIXEL_KHZ={limit} fit its record.")
    else:
        print("The bitstream has no record, so RESET_MODE and MAX_PIXEL_KHZ are unchecked.")
    print("To write it to a card, whose contents are lost:")
    print(f"  sudo dd if={shlex.quote(str(output))} of=/dev/CARD bs=4M conv=fsync status=progress")


def _sdcard(build: Path) -> None:
    built = build / f"{variables.board().name}.rbf"
    rbf = variables.path("RBF") or (built if built.exists() else None)
    output = variables.path("IMAGE") or built.with_suffix(".img")
    settings = variables.settings(rbf)
    _prepare(output, rbf)
    image.build(output.resolve(), settings)
    _report(output, settings, rbf)


def _mister(build: Path) -> None:
    rbf = variables.path("RBF") or build / "de10-nano.rbf"
    output = build / "fpga_vga-mister.zip"
    settings, root_megabytes = variables.mister_settings(rbf), variables.root_megabytes()
    _prepare(output, rbf)
    size = mister.build(output.resolve(), settings, root_megabytes)

    print(f"{output}: Linux {settings.kernel}, {rbf}")
    if not variables.record_of(rbf):
        print("The bitstream has no record, so DAC and MAX_PIXEL_KHZ are unchecked.")
        print("U-Boot refuses it unless it was built with RESET_MODE=off.")
    if root_megabytes > mister.FAT32_MEGABYTES:
        print(f"ROOT_MB={root_megabytes} needs a card with exFAT; FAT32 has no file of that size.")
    print(f"Unpack it at the top of MiSTer's card, where it takes {size} MiB, and choose fpga_vga")
    print("in the menu. That replaces an earlier fpga_vga/root.img, with all the files in it.")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    host.program = sys.argv[1]
    try:
        {"sdcard": _sdcard, "mister": _mister}[host.program](Path(sys.argv[2]))
    except (Error, OSError) as error:
        sys.exit(f"{host.program}: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
