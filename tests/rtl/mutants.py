# SPDX-License-Identifier: GPL-2.0-or-later
"""Puts each fault of mutants.toml into a copy of the RTL, and names the test that catches it.

Arguments, if any, pick the faults whose names contain one of them.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
RTL = ROOT / "fpga/rtl"
SUITES = (
    "smoke",
    "registers",
    "commits",
    "pixels",
    "faults",
    "timing",
    "against_model",
    "figures",
    "television",
    "video",
)
# A fault is tried on one build, which keeps it to one compilation.
SELECTIONS = {
    "FULL": "not jittery and not one-plane and not default",
    "JITTERY": "jittery",
    "DEFAULT": "default",
}


def first_failure(scratch, build, likely=()):
    """Runs the likely tests, or all. A fault that does not compile has not been caught."""
    environment = os.environ | {
        "VGA_RTL_DIR": str(scratch / "rtl"),
        "VGA_BENCH_OPTIMIZE": "-O0" if len(likely) == 1 else "-O1",
        "XDG_CACHE_HOME": str(scratch / "cache"),
        "PYTHONPATH": os.pathsep.join(str(ROOT / path) for path in ("tests", "fpga/sim", "tools")),
    }

    def python(*arguments, statuses=(0,)):
        command = [sys.executable, *arguments]
        done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
        if done.returncode not in statuses:
            sys.exit(done.stdout + done.stderr)
        return done

    python("-c", f"from support.core_builds import {build}, library; library({build})")
    suites = [HERE / f"test_core_{suite}.py" for suite in SUITES]
    selection = SELECTIONS[build] + (f" and ({' or '.join(likely)})" if likely else "")
    options = ["-qx", "--tb=no", "-p", "no:cacheprovider", "-m", "not long", "-k", selection]
    done = python("-m", "pytest", *options, *suites, statuses=(0, 1))
    if not done.returncode:
        return None
    return re.search(r"^FAILED tests/rtl/(.*?)( - |$)", done.stdout, re.MULTILINE)[1]


def require_passing(scratch, build, likely=()):
    if failure := first_failure(scratch, build, likely):
        sys.exit(f"{failure} fails without any fault")


def try_fault(scratch, mutant):
    source = scratch / "rtl" / mutant["in"]
    original = source.read_text()
    source.write_text(original.replace(mutant["was"], mutant["now"]))
    failure = first_failure(scratch, mutant["build"], [mutant["try"]])
    unexpected = None if failure else first_failure(scratch, mutant["build"])
    source.write_text(original)
    if unexpected:
        require_passing(scratch, mutant["build"], [unexpected.split("::")[-1].split("[")[0]])
    return failure or unexpected


def main(patterns):
    mutants = {
        name: {"build": "FULL"} | mutant
        for name, mutant in tomllib.loads((HERE / "mutants.toml").read_text()).items()
        if not patterns or any(pattern in name for pattern in patterns)
    }
    if not mutants:
        sys.exit("no fault has such a name")
    outdated = [n for n, m in mutants.items() if (RTL / m["in"]).read_text().count(m["was"]) != 1]
    if outdated:
        sys.exit(f"the text to replace must occur exactly once: {', '.join(outdated)}")

    caught = 0
    with tempfile.TemporaryDirectory() as directory:
        scratch = Path(directory)
        shutil.copytree(RTL, scratch / "rtl")
        for build in SELECTIONS:
            if likely := sorted({m["try"] for m in mutants.values() if m["build"] == build}):
                require_passing(scratch, build, likely)
        for name, mutant in mutants.items():
            failure = try_fault(scratch, mutant)
            caught += failure is not None
            print(f"{name:30} {failure or 'SURVIVED'}", flush=True)

    print(f"{caught} of {len(mutants)} faults caught")
    return caught != len(mutants)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
