# SPDX-License-Identifier: GPL-2.0-or-later
"""What the simulator costs, through the commands that every version has."""

import json
import resource

from vgabuild import host

PICTURES = ("bars", "noise")
SESSION = r"""
    . /usr/local/lib/hold.bash
    watch() {
        vga-capture "$1-first"; vga-stats --reset >/dev/null
        sleep 0.5
        vga-capture "$1-last"; vga-stats
    }
    modprobe fpga_vga
    hold modetest -M fpga_vga -s 31:640x480 >/dev/null
    watch bars
    release
    printf '\033[?25l' >/dev/tty1
    head -c 1200K /dev/urandom >/dev/fb0
    watch noise
"""


def _children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Version:
    """A source tree, with a cache and a build folder of its own that are empty at first."""

    def __init__(self, tree, directory):
        self.tree, self.out = tree, directory / "build"
        self.env = {"XDG_CACHE_HOME": str(directory / "cache")}

    def make_run(self):
        """CPU-seconds, of every process."""
        before = _children_seconds()
        host.run("make", "run", f"BUILD={self.out}", cwd=self.tree, env=self.env)
        return _children_seconds() - before

    def frame_rates(self):
        """Frames at 640x480 for each second on the host's clock, by picture."""
        command = [self.tree / "fpga/sim/vga-sim", "--out", self.out, "--append", "video=640x480"]
        output = host.run(*command, "--", "bash", "-ec", SESSION, env=self.env)
        rates = {}
        for name, line in zip(PICTURES, output.splitlines(), strict=True):
            first, last = (self.out / f"{name}-{end}.json" for end in ("first", "last"))
            assert json.loads(last.read_text())["hactive"] == 640
            rates[name] = json.loads(line)["frames"] / (
                last.stat().st_mtime - first.stat().st_mtime
            )
        return rates
