# SPDX-License-Identifier: GPL-2.0-or-later
"""Compiles overlays, and reads and edits device tree blobs."""

from collections.abc import Mapping
from pathlib import Path

from .host import run


def children(tree: Path, node: str) -> list[str]:
    return [f"{node.rstrip('/')}/{name}" for name in run("fdtget", "-l", tree, node).split()]


def compile_overlay(
    overlay: Path, blob: Path, macros: Mapping[str, object] | None = None, labels: bool = False
) -> None:
    """With LABELS, later overlays can refer to this one's."""
    source = blob.with_suffix(".dtso")
    flags = ["-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp"]
    flags += [f"-D{name}={value}" for name, value in (macros or {}).items()]
    run("cpp", *flags, overlay.resolve(), source)
    run("dtc", "-q", *["-@"] * labels, "-I", "dts", "-O", "dtb", "-o", blob, source)
    source.unlink()


def apply_overlay(tree: Path, overlay: Path, macros: Mapping[str, object] | None = None) -> None:
    blob = tree.with_suffix(".dtbo")
    compile_overlay(overlay, blob, macros, labels=True)
    run("fdtoverlay", "-i", tree, "-o", tree, blob)
    blob.unlink()
