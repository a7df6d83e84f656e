# SPDX-License-Identifier: GPL-2.0-or-later
"""The newest kernel source that Debian has."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from . import apt
from .host import run

ARCHIVE = apt.Archive(("trixie", "trixie-backports"))
# Most of a gigabyte that no build here reads.
UNUSED = ("*/drivers/gpu/drm/amd/include", "*/tools/testing")


def newest() -> str:
    """The name of its package, which has the version in it."""
    ARCHIVE.refresh_if_old()
    (package,) = (p for p in ARCHIVE.depends("linux-source") if p.startswith("linux-source-"))
    return package


def unpack(directory: Path, excluded: Sequence[str] = UNUSED) -> None:
    ARCHIVE.unpack([newest()], directory / "package")
    (tarball,) = directory.glob("package/usr/src/linux-source-*.tar.*")
    options = [f"--exclude={pattern}" for pattern in excluded]
    run("tar", "-xf", tarball, "--strip-components=1", *options, cwd=directory)
    shutil.rmtree(directory / "package")
