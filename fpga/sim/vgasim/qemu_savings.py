# SPDX-License-Identifier: GPL-2.0-or-later
"""Makes QEMU quicker to build, where it has no option for that. What the board uses is the same."""

import re
import shlex
from pathlib import Path

from vgabuild.host import Error, run


def _any_of(names: str) -> str:
    return f"(?:{'|'.join(names.split())})"


_TRACED = _any_of(
    "hw/9pfs hw/block hw/block/dataplane hw/char hw/core hw/display hw/input hw/intc hw/nvram"
    " hw/timer hw/virtio target/arm"
)
_KEYBOARDS = _any_of("atset2 atset3 sun usb win32 x11 xorg[a-z]+ osx")
_DISK_DRIVERS = _any_of(
    "blkdebug blklogwrites blkverify filter-compress null preallocate quorum snapshot-access"
    " throttle vhdx[a-z-]* vmdk vpc"
)
_STUBS = _any_of(
    "fw_cfg qmp_memory_device target-get-monitor-def target-monitor-defs usb-dev-stub vmgenid"
)
_JOINED = ("types", "visit", "events")

# A file, a pattern and what replaces it
_EDITS = (
    ("meson.build", r"^subdir\('tests.*\n", ""),
    ("meson.build", rf"^ +'(?!{_TRACED}')(hw|target)/[\w/-]+',\n", ""),
    ("trace/meson.build", r"(trace_h), trace_c\)", r"\1, item in ['.', 'monitor'] ? trace_c : [])"),
    ("scripts/qapi/main.py", r"not args\.suppress_tracing", "False"),
    ("qapi/meson.build", r"^ +'qapi-commands-@0@\.trace-events'.*\n", ""),
    (
        "qapi/meson.build",
        r"(util_ss\.add\()(qapi_files\[i\])",
        r"\1output.endswith('.c') and output.split('-')[1] in " + rf"{list(_JOINED)} ? [] : \2",
    ),
    ("qapi/meson.build", r"\Z", "util_ss.add(files('joined.c'))\n"),
    ("ui/meson.build", rf"^ +\[.*'{_KEYBOARDS}'.*\],\n", ""),
    ("ui/meson.build", r"^ +'input-(barrier|linux)\.c',\n", ""),
    ("stubs/meson.build", rf"stub_ss\.add\(files\('(?!{_STUBS}\.c)[\w-]+\.c'\)\)", ""),
    ("ui/input-keymap.c", rf"^#include .*-{_KEYBOARDS}[-.].*\n", ""),
    ("block/meson.build", rf"^ +'{_DISK_DRIVERS}\.c',\n|^.*'nvme\.c'.*\n", ""),
)

# For the files that do not depend on the target and for those that do: one of them, and the
# headers that they spend the most time on.
_COMMON_HEADERS = {
    "libqemuutil.a.p/util_id.c.o": "block/block_int.h hw/qdev-core.h qapi/error.h qapi/visitor.h",
    "libqemu-arm-softmmu.fa.p/softmmu_ioport.c.o": "cpu.h exec/exec-all.h qapi/error.h",
}


def _includes(names: list[str]) -> str:
    return "".join(f'#include "{name}"\n' for name in names)


def leave_out_unused(source: Path) -> None:
    """Tests, tracing, stubs, key maps and disk formats. Most generated code becomes one file."""
    for name, pattern, replacement in _EDITS:
        text, count = re.subn(pattern, replacement, (source / name).read_text(), flags=re.M)
        if not count:
            raise Error(f"QEMU's {name} has changed, and no longer matches {pattern}")
        (source / name).write_text(text)

    modules = sorted(path.stem for path in source.glob("qapi/*.json"))
    shared = [name for name in modules if not name.endswith(("-target", "-schema"))]
    files = [f"qapi/qapi-{kind}-{name}.c" for kind in _JOINED for name in shared]
    (source / "qapi/joined.c").write_text(_includes(files))


def precompile_headers(source: Path, build: Path) -> None:
    """Every file starts with osdep.h, and most are much shorter than what they include."""
    versions = source / "include/qemu/osdep.h.gch"
    versions.mkdir()
    for example, headers in _COMMON_HEADERS.items():
        run("ninja", example, cwd=build)  # which generates the headers
        header = build / "common.h"
        header.write_text(_includes(["qemu/osdep.h", *headers.split()]))
        flags, _, _ = run("ninja", "-t", "commands", "-s", example, cwd=build).partition(" -MD ")
        run(*shlex.split(flags), "-o", build / "common.gch", "-c", header, cwd=build)
        (build / "common.gch").rename(versions / Path(example).name)
