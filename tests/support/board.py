# SPDX-License-Identifier: GPL-2.0-or-later
"""Boots the simulated board once for many checks.

    @pytest.fixture(scope="module", params=["6.1", "6.12"])
    def board(request, tmp_path_factory):
        steps = {"load": "modprobe fpga_vga", "bars": "show bars modetest -s ..."}
        return boot(tmp_path_factory.mktemp("board"), steps, kernel=request.param, core="model")

    def test_bars(board):
        assert board.picture("bars").shape == (480, 640, 3)

Each step is a bash script, run with -e and pipefail. A step that fails does not stop the later
ones, and fails only the tests that ask for its output. Besides hold and release (see
fpga/sim/guest/hold.bash), steps have "show NAME COMMAND...", which captures what COMMAND shows.
"""

import json
import subprocess
import tarfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image

from vgabuild import cross
from vgasim import SIM, run

VGA_SIM = SIM / "vga-sim"

# Generous, because it only has to end a hang.
TIMEOUT_SECONDS = 1200

_RUNNER = r"""
. /usr/local/lib/hold.bash
show() { hold "${@:2}"; vga-capture "$1"; release; }
for ((step = 0; step < $1; step++)); do
    (set -eo pipefail; . /steps/$step) >/tmp/$step.out 2>/tmp/$step.err
    echo $? >/tmp/$step.status
    results+=" /tmp/$step.status /tmp/$step.out /tmp/$step.err"
done
tar -c $results 2>/dev/null
"""


@dataclass
class Step:
    status: int
    stdout: str
    stderr: str


@dataclass
class Board:
    """What one boot left behind."""

    options: run.Options
    steps: dict[str, Step]

    def output(self, name: str) -> str:
        """The standard output of a step that has to have succeeded."""
        step = self.steps[name]
        assert step.status == 0, f"step '{name}' failed: {step}"
        return step.stdout

    def file(self, name: str) -> Path:
        path = self.options.out / name
        failed = {name: step for name, step in self.steps.items() if step.status}
        assert path.exists(), f"no step wrote {name}; these failed: {failed}"
        return path

    def picture(self, name: str) -> np.ndarray:
        """A capture as [row, column, RGB]."""
        with Image.open(self.file(f"{name}.png")) as image:
            assert image.mode == "RGB"
            return np.array(image)

    def timing(self, name: str) -> dict:
        return json.loads(self.file(f"{name}.json").read_text())

    def frames(self, name: str) -> list[dict]:
        """The log that vga-record wrote."""
        return [json.loads(line) for line in self.file(f"{name}.jsonl").read_text().splitlines()]

    @property
    def console(self) -> str:
        return self.options.console.read_text(errors="replace")


def guest_program(source: Path, *more: Path, libraries=("libdrm",)) -> dict[str, bytes]:
    """Cross-compile a C file into a command of the same name, for boot()'s 'files'."""
    program = cross.program(source.stem, [source, *more], libraries)
    return {f"usr/local/bin/{source.stem}": program.read_bytes()}


def boot(out: Path, steps: dict[str, str], **settings) -> Board:
    """Run the steps in one boot. SETTINGS are fields of vgasim.run.Options.

    Raises vgabuild.host.Error after a kernel warning, a bus protocol violation or a hang.
    """
    files = {f"steps/{i}": script.encode() for i, script in enumerate(steps.values())}
    options = run.Options(
        command=["bash", "-c", _RUNNER, "steps", str(len(steps))],
        out=out,
        console=out / "console.log",
        files=files | settings.pop("files", {}),
        **{"timeout": TIMEOUT_SECONDS, **settings},
    )
    out.mkdir(parents=True, exist_ok=True)
    archive = out / "steps.tar"
    with archive.open("wb") as stdout:
        run.boot(options, stdin=subprocess.DEVNULL, stdout=stdout)
    # A step that shuts the guest down takes every result with it; the console remains.
    if not archive.stat().st_size:
        return Board(options, {})
    with tarfile.open(archive) as tar:
        parts = [tar.extractfile(member).read().decode(errors="replace") for member in tar]
    results = [Step(int(parts[i]), *parts[i + 1 : i + 3]) for i in range(0, len(parts), 3)]
    return Board(options, dict(zip(steps, results, strict=True)))
