# SPDX-License-Identifier: GPL-2.0-or-later
"""Run the IGT subtests in list.txt on the simulated board. See docs/igt.md."""

import argparse
import signal
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import igt_guest
import igt_list
import igt_log
from igt_results import NOT_RUN, Results

from vgabuild import host, kernels

LIST = Path(__file__).with_name("list.txt")


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="IGT's armhf programs, and libigt.so.0")
    add("--kernel", choices=kernels.NAMES, help="in place of those in the list")
    add("--only", action="append", metavar="PATTERN", help="such as 'model/kms_flip@basic-*'")
    add("--list", type=Path, default=LIST, metavar="FILE", help="in place of list.txt")
    add("--out", type=Path, default=host.ROOT / "build/igt", metavar="DIR", help="results and logs")
    add("--jobs", type=int, default=host.JOBS, metavar="N", help="boots at a time")
    add("--timeout", type=float, metavar="SECONDS", help="for each boot")
    arguments = parser.parse_args()
    if arguments.jobs < 1:
        parser.error("--jobs has to be 1 or more")
    return arguments


def run_round(subtests, binaries, results, arguments):
    """Return the subtests that a crash or a failed boot left without a verdict."""
    print(f"{len(subtests)} subtests to run", flush=True)
    left = []
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        running = {}
        for batch in igt_list.boots(subtests):
            directory = results.new_log_directory()
            job = pool.submit(igt_guest.boot, batch, binaries, directory, arguments.timeout)
            running[job] = batch, directory
        for job in as_completed(running):
            batch, directory = running[job]
            verdicts = igt_log.judge(batch, *job.result())
            for subtest, verdict in verdicts.items():
                results.add(subtest, verdict, str(directory))
            left += [subtest for subtest in batch if subtest not in verdicts]
            print(f"from {batch[0]}: {results.summary(verdicts)}", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    return left


def run_list(arguments):
    lines = igt_list.read(arguments.list, arguments.kernel)
    programs = sorted({line.program for line in lines})
    binaries = igt_guest.read_binaries(arguments.folder, programs)
    subtests = igt_list.expand(lines, igt_guest.subtest_names(binaries, programs))
    subtests = igt_list.select(subtests, arguments.only or ["*"])

    settings = {subtest.setting for subtest in subtests}
    results = Results(arguments.out, {s: igt_guest.fingerprint(s, binaries) for s in settings})
    waiting = [subtest for subtest in subtests if results.outcome(subtest) in (NOT_RUN, "fail")]
    while waiting:
        waiting = run_round(waiting, binaries, results, arguments)

    print(*results.report(subtests), sep="\n")
    outcomes = set(map(results.outcome, subtests))
    return "pass" in outcomes and "fail" not in outcomes


def main():
    try:
        return 0 if run_list(parse_arguments()) else 1
    except (host.Error, OSError) as error:
        print(f"igt: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


if __name__ == "__main__":
    sys.exit(main())
