# SPDX-License-Identifier: GPL-2.0-or-later
"""The checkout, and running the host's tools with errors that say what to do."""

import os
import shlex
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
JOBS = len(os.sched_getaffinity(0))

# An outer make must not steer the builds started here, nor the locale change what tools print.
_DROPPED = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "LANGUAGE")
_ERROR_LINES = 40

# What notes begin with. A command sets its own name.
program = "build"


class Error(Exception):
    """A failure whose message is all that the user needs to see."""


def note(message: str) -> None:
    print(f"{program}: {message}", file=sys.stderr, flush=True)


def environment(extra: Mapping[str, str] | None = None) -> dict[str, str]:
    env = {name: value for name, value in os.environ.items() if name not in _DROPPED}
    env["PATH"] = env.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    return {**env, "LC_ALL": "C", **(extra or {})}


def run(*command: str | Path, cwd: Path | None = None, env: Mapping[str, str] | None = None) -> str:
    """Run a command and return its standard output. Its messages are shown only if it fails."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(
            words,
            cwd=cwd,
            env=environment(env),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            errors="replace",
        )
    except FileNotFoundError as error:
        raise Error(f"{error.filename} is missing. Run 'tools/setup all' to install it.") from None
    if done.returncode:
        output = "\n".join((done.stdout + done.stderr).splitlines()[-_ERROR_LINES:])
        raise Error(f"{shlex.join(words)[:300]} failed:\n{output}")
    return done.stdout


def setup(*groups: str) -> None:
    """Install what is missing of these package groups."""
    script = ROOT / "tools/setup"
    if subprocess.call([script, *groups], stdin=subprocess.DEVNULL, stdout=sys.stderr):
        raise Error("the host is not ready; see above.")
