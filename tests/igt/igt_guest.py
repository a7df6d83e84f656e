# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs IGT's programs on the simulated board."""

import shlex
import subprocess
from collections import defaultdict
from pathlib import Path

from igt_list import MODES

from vgabuild import cache, host, kernels
from vgasim import guest, library, run

_SCRIPTS = Path(__file__).with_name("guest")
_LIBRARIES = (
    *("libatomic1", "libcairo2", "libdw1", "libglib2.0-0", "libpci3", "libpciaccess0"),
    *("libproc2-0", "libunwind8", "libudev1"),
)


def read_binaries(folder, programs):
    """The programs and any libraries beside them, by their paths in the guest."""
    files = {}
    libraries = [path for path in sorted(folder.glob("*.so*")) if not path.is_dir()]
    for path in [*(folder / program for program in programs), *libraries]:
        if not path.is_file():
            raise host.Error(f"{folder} has no {path.name}.")
        data = path.read_bytes()
        # ELFCLASS32 and EM_ARM.
        if data[:5] != b"\x7fELF\x01" or data[18:20] != b"\x28\x00":
            raise host.Error(f"{path} is not an armhf binary.")
        files[f"igt/{path.name}"] = data
    return files


def subtest_names(binaries, programs):
    """Map each program to its subtests. It takes a boot, so the answer is cached."""

    def ask(out):
        script = 'cd /igt; for p; do s=$(LD_LIBRARY_PATH=. "./$p" --list-subtests); echo $s; done'
        command = ["sh", "-ec", script, "-", *programs]
        layers = [guest.package_layer(_LIBRARIES)]
        options = run.Options(command, core="model", layers=layers, files=binaries, out=out)
        with (out / "subtests").open("wb") as listing:
            if run.boot(options, stdin=subprocess.DEVNULL, stdout=listing):
                raise host.Error("the guest cannot run these programs; see above.")

    inputs = [*programs, *binaries.values()]
    entry = cache.entry("igt-subtests", inputs, ask, "listing the subtests")
    rows = (entry / "subtests").read_text().splitlines()
    return {program: row.split() for program, row in zip(programs, rows, strict=True)}


def fingerprint(setting, binaries):
    """Changes with the setting, the kernel, the driver, the board and IGT."""
    kernel = kernels.get(setting.kernel)
    built = [kernel.image, library.build(setting.core), *kernels.build_modules(kernel)]
    return cache.key([str(setting), MODES[setting.mode], *built, *binaries.values()])


def _script(subtests):
    names = defaultdict(list)
    for subtest in subtests:
        names[subtest.program].append(subtest.name)
    commands = [["load-driver", subtests[0].setting.mode.partition("@")[0]]]
    commands += [["run-program", program, ",".join(names[program])] for program in names]
    return "\n".join(map(shlex.join, commands))


def boot(subtests, binaries, directory, timeout):
    """Run subtests that have one setting. Return the log, and why the boot failed if it did."""
    setting = subtests[0].setting
    edid, log = directory / "edid", directory / "igt.log"
    host.run(host.ROOT / "build/vgactl", "edid", MODES[setting.mode], "-o", edid)
    scripts = {f"usr/local/bin/{path.name}": path.read_bytes() for path in _SCRIPTS.iterdir()}
    options = run.Options(
        command=["sh", "-ec", _script(subtests)],
        core=setting.core,
        kernel=setting.kernel,
        append="drm.edid_firmware=igt.edid log_buf_len=1M",
        # The debug kernel cannot load an EDID from a file. The others are spared the slow wire.
        edid=edid if setting.kernel == "debug" else None,
        layers=[guest.package_layer(_LIBRARIES)],
        files={**binaries, **scripts, "lib/firmware/igt.edid": edid.read_bytes()},
        out=directory,
        console=directory / "console.log",
        timeout=timeout,
        qemu_arguments=["-icount", f"shift={setting.instruction_ns.bit_length() - 1}"],
    )
    trouble = ""
    with log.open("wb") as output:
        try:
            run.boot(options, stdin=subprocess.DEVNULL, stdout=output)
        except host.Error as error:
            host.note(str(error))
            trouble = str(error).splitlines()[0]
    return log.read_text(errors="replace"), trouble
