# SPDX-License-Identifier: GPL-2.0-or-later
"""A copy of the RTL in which parts can be left out of a clock cycle; see rtl/resting/."""

import re
from collections.abc import Sequence
from pathlib import Path

from vgabuild.host import Error

from . import SIM

DIRECTORY = SIM / "rtl/resting"
OPTIONS = ("-DRESTING", "-Wno-ASSIGNIN")

_TABLE = DIRECTORY / "loose_clocks.txt"


def _left_open(text: str, instance: str, port: str) -> str | None:
    connection = rf"(\b{instance}\s*\([^;]*?\.{port})\b(\s*\(\w+\))?"
    changed, count = re.subn(connection, r"\1()", text)
    return changed if count else None


def sources(originals: Sequence[Path], directory: Path) -> list[Path]:
    """Write the files that differ to the directory, and return the whole design."""
    by_module = {path.stem: path for path in originals}
    for line in _TABLE.read_text().splitlines():
        if not line or line.startswith("#"):
            continue
        module, port, *instances = line.split()
        copy = directory / by_module[module].name
        for instance in instances:
            text = _left_open(by_module[module].read_text(), instance, port)
            if text is None:
                raise Error(f"{_TABLE}: {module} has no instance {instance} with a port {port}.")
            copy.write_text(text)
            by_module[module] = copy
    return [*by_module.values(), *sorted(DIRECTORY.glob("*.sv"))]
