# SPDX-License-Identifier: GPL-2.0-or-later
"""Downloads and slow builds, kept in directories that are named after their inputs."""

import fcntl
import hashlib
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from . import steps
from .host import note

Input = str | bytes | Path


def root() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").resolve() / "fpga-vga"


def _chunks(item: Input) -> Iterator[bytes]:
    if isinstance(item, str):
        yield os.fsencode(item)
    elif isinstance(item, bytes):
        yield item
    elif item.is_dir():
        for child in sorted(item.iterdir()):
            if child.name != "__pycache__":
                yield os.fsencode(child.name)
                yield from _chunks(child)
    else:
        yield item.read_bytes()


def key(inputs: Iterable[Input]) -> str:
    """Hash the inputs. A Path stands for its contents; pass str(path) for another cache entry."""
    digest = hashlib.sha256()
    for item in inputs:
        for chunk in _chunks(item):
            digest.update(len(chunk).to_bytes(8, "little") + chunk)
    return digest.hexdigest()[:16]


@contextmanager
def lock(name: str) -> Iterator[None]:
    directory = root() / "locks"
    directory.mkdir(parents=True, exist_ok=True)
    with (directory / name).open("w") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            note(f"waiting for another process to finish {name}")
            fcntl.flock(file, fcntl.LOCK_EX)
        yield


def entry(
    name: str, inputs: Iterable[Input], build: Callable[[Path], object], message: str | None = None
) -> Path:
    """Return the directory for these inputs, calling build(directory) first if there is none.

    The build runs at the final path, so its outputs may refer to it. Only the stamp written
    afterwards makes it an entry: whatever an interrupted build leaves behind is discarded.
    """
    directory = root() / f"{name}-{key(inputs)}"
    stamp = root() / "stamps" / directory.name
    if stamp.exists() and directory.exists():
        return directory
    with lock(directory.name):
        if stamp.exists() and directory.exists():
            return directory
        stamp.unlink(missing_ok=True)
        shutil.rmtree(directory, ignore_errors=True)
        directory.mkdir()
        try:
            with steps.announced(message or f"building {name}"):
                build(directory)
        except BaseException:
            shutil.rmtree(directory, ignore_errors=True)
            raise
        stamp.parent.mkdir(exist_ok=True)
        stamp.touch()
    return directory
