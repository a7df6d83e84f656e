# SPDX-License-Identifier: GPL-2.0-or-later
"""What "make sdcard" runs."""

import shlex
import signal
import sys
from pathlib import Path

from vgabuild import host
from vgabuild.host import Error

from . import Settings, image, variables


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


def main() -> None:
    host.program = "sdcard"
    built = Path(sys.argv[1], f"{variables.board().name}.rbf")
    rbf = variables.path("RBF") or (built if built.exists() else None)
    output = variables.path("IMAGE") or built.with_suffix(".img")
    settings = variables.settings(rbf)
    _check_output(output, rbf)
    output.parent.mkdir(parents=True, exist_ok=True)

    host.setup("sim", "root-extra", "sdcard-extra")
    image.build(output.resolve(), settings)
    _report(output, settings, rbf)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        main()
    except (Error, OSError) as error:
        sys.exit(f"sdcard: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
