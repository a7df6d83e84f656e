# SPDX-License-Identifier: GPL-2.0-or-later
"""tools/lint-layers, on small checkouts that have the project's own table of parts."""

import subprocess

import pytest

from vgabuild.host import ROOT

RIGHT = {
    "tools/vgabuild/__init__.py": "",
    "tools/vgabuild/host.py": "import os\n",
    "tools/vgabuild/cache.py": "from . import host\n",
    "fpga/sim/vgasim/__init__.py": "",
    "fpga/sim/vgasim/run.py": "from vgabuild import cache\n",
    "fpga/sim/monitor/monitor.h": "",
    "fpga/sim/model/core.h": '#include "../../../driver/fpga_vga_regs.h"\n#include "monitor.h"\n',
    "driver/fpga_vga_regs.h": "",
    "driver/fpga_vga_a.h": "",
    "driver/fpga_vga_a.c": '#include "fpga_vga_a.h"\n#include "fpga_vga_b.h"\n',
    "driver/fpga_vga_b.h": "",
    "userspace/display/device.h": "",
    "tests/test_any.py": "from vgasim import run\n",
}
WRONG = [
    ("tools/vgabuild/apt.py", "import vgasim.run", "may not use fpga/sim/vgasim/run.py"),
    ("packaging/a.py", "def f():\n from vgasim import run", "a.py:2: packaging/ may not use"),
    ("tools/script", "#!/usr/bin/python3\nfrom vgasim import SIM", "vgasim/__init__.py"),
    ("tools/vgabuild/host.py", "from .cache import entry", "a circle"),
    ("fpga/sim/monitor/a.c", '#include "../model/core.h"', "may not use fpga/sim/model/core.h"),
    ("fpga/sim/monitor/a.c", "#include <fpga_vga_regs.h>", "may not use driver/fpga_vga_regs.h"),
    ("fpga/sim/model/a.c", '#include "fpga_vga_a.h"', "may not use driver/fpga_vga_a.h"),
    ("userspace/syntax/a.c", '#include "display/device.h"', "may not use userspace/display/"),
    ("driver/fpga_vga_b.c", '#include "fpga_vga_a.h"', "a circle"),
    ("elsewhere/a.py", "import vgabuild", "in no part"),
]


def lint(directory, files):
    page = "docs/architecture.md"
    for name, text in {page: (ROOT / page).read_text(), **files}.items():
        (directory / name).parent.mkdir(parents=True, exist_ok=True)
        (directory / name).write_text(text)
    subprocess.run(["git", "init", "-q", directory], check=True)
    return subprocess.run([ROOT / "tools/lint-layers", directory], capture_output=True, text=True)


def test_uses_in_order_pass(tmp_path):
    done = lint(tmp_path, RIGHT)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(("name", "text", "message"), WRONG)
def test_a_use_against_the_order_fails(tmp_path, name, text, message):
    done = lint(tmp_path, {**RIGHT, name: text + "\n"})
    assert done.returncode == 1
    assert message in done.stderr
