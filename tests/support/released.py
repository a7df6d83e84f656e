# SPDX-License-Identifier: GPL-2.0-or-later
"""The source of version 0.1.0, from the history."""

import subprocess

from vgabuild.host import ROOT, Error

COMMIT = "dfa716e"


def unpack(tree):
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise Error(
            f"this needs commit {COMMIT}: use a clone with the whole history"
            f" ('git fetch --unshallow'). git says: {archive.stderr.decode().strip()}"
        )
    tree.mkdir(exist_ok=True)
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=tree, check=True)
    return tree
