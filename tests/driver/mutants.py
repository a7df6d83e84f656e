# SPDX-License-Identifier: GPL-2.0-or-later
"""Puts one-line faults in a copy of the driver, and checks that a test catches each.

Usage: mutants.py [NAME...]
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
PLL = "tests/driver/test_pll_solver.py::test_"
KMS = "tests/driver/test_driver_kms.py::test_"
FAULTS = "tests/system/test_faults.py::test_"
PROBE = "tests/system/test_faults_probe.py::test_"
LIFETIME = "tests/system/test_lifetime.py::test_"
RESET = "tests/system/test_reset.py::test_"
TRAFFIC = "tests/driver/test_traffic.py::test_"
VIDEO = "tests/system/test_video.py::test_"
STRESS = "tests/system/test_lifetime_stress.py::test_"


class Mutant(NamedTuple):
    file: str
    right: str
    wrong: str
    test: str
    steps: str = ""  # the only ones that the test's boot has to run


MUTANTS = {
    "forbidden-fraction": Mutant(
        "pll_solver", "FVGA_PLL_ONE / 20 + 1", "FVGA_PLL_ONE / 25", PLL + "every_setting_is_legal"
    ),
    "odd-divider": Mutant(
        "pll_solver", "count - count / 2", "count / 2", PLL + "every_setting_is_legal"
    ),
    "pll-only-rounds-down": Mutant(
        "pll_solver", "side < 2", "side < 1", PLL + "every_khz_gets_the_nearest_setting"
    ),
    "reported-rate-truncated": Mutant(
        "pll_solver",
        "product + setting->c / 2",
        "product",
        PLL + "the_reported_rate_is_the_real_one",
    ),
    "samples-corners": Mutant(
        "axis",
        "(2LL * first + 1)",
        "(2LL * first)",
        KMS + "scaling_and_clipping_match_pixman[6.1-uneven]",
        "load+pictures",
    ),
    "int-min-unclipped": Mutant(
        "plane",
        "new->dst.x1 < 0 || new->dst.y1 < 0",
        "new->dst.y1 < 0",
        KMS + "a_plane_at_int_min_is_off_screen[6.1]",
        "load+pictures",
    ),
    "bandwidth-without-cursor": Mutant(
        "traffic",
        "return 4 * min_t",
        "return 0 * min_t",
        KMS + "refusal_names_its_reason[6.1-bandwidth]",
        "load+refuse",
    ),
    "shrinking-reads-one-line": Mutant(
        "traffic",
        "3 * FVGA_ONE)",
        "2 * FVGA_ONE)",
        TRAFFIC + "what_is_accepted_never_underflows[60]",
    ),
    "chroma-is-free": Mutant(
        "traffic",
        "(traffic, chroma,",
        "(traffic, 0,",
        TRAFFIC + "what_is_accepted_never_underflows[60]",
    ),
    "cb-for-cr": Mutant(
        "placement",
        "== DRM_FORMAT_YVU420 ? 2 : 1",
        "== DRM_FORMAT_YUV420 ? 2 : 1",
        VIDEO + "the_pins_match_pixman[6.1-YV12-overlay-odd]",
        "load+cases",
    ),
    "chroma-buffers-freed-early": Mutant(
        "gem",
        "fb && i < FVGA_BUFFERS &&",
        "fb && i < 1 &&",
        VIDEO + "each_buffer_of_a_planar_frame_lives_while_the_core_may_read_it[6.1]",
        "load+lifetime",
    ),
    "gamma-in-live-bank": Mutant(
        "commit",
        "~fvga->commit->colour & FVGA_COLOUR_BANK",
        "fvga->commit->colour & FVGA_COLOUR_BANK",
        KMS + "gamma_changes_without_tearing[6.1]",
        "load+flips",
    ),
    "cursor-waits": Mutant(
        "cursor",
        "if (state->legacy_cursor_update)",
        "if (false)",
        KMS + "the_cursor_does_not_wait_for_a_pending_flip[6.1]",
        "load+flips",
    ),
    "interrupts-when-idle": Mutant(
        "scanout",
        ".offdelay_ms = 20",
        ".offdelay_ms = 5000",
        KMS + "an_idle_screen_takes_no_interrupts_and_keeps_count[6.12]",
        "load+flips",
    ),
    "flips-not-counted": Mutant(
        "frame",
        "drm_crtc_accurate_vblank_count(crtc)",
        "drm_crtc_vblank_count(crtc)",
        KMS + "one_flip_a_frame_with_exact_timestamps[6.1]",
        "load+flips",
    ),
    "event-before-flip": Mutant(
        "frame",
        "if (!(frames->pending & FVGA_COMMIT_COLOUR))",
        "if (true)",
        FAULTS + "a_late_interrupt_does_not_report_a_flip_early[6.1]",
        "load+late",
    ),
    "reads-before-buffer": Mutant(
        "placement",
        "buffers[i] + fb->offsets[i]",
        "buffers[i]",
        STRESS + "random_commits_lose_no_event_and_leave_no_buffer[6.1-anywhere]",
        "load+anywhere",
    ),
    "freed-while-stale": Mutant(
        "gem",
        "if (status & FVGA_STATUS_STALE)",
        "if (false)",
        FAULTS + "a_buffer_lives_as_long_as_the_core_may_read_it[6.1-flip, memory dead]",
        "load+flip, memory dead",
    ),
    "freed-while-pending": Mutant(
        "gem",
        "replaced &= FIELD_GET(FVGA_STATUS_PENDING, status)",
        "replaced = 0",
        FAULTS + "a_buffer_lives_as_long_as_the_core_may_read_it[6.1-flip, clock stopped]",
        "load+flip, clock stopped",
    ),
    "async-flip-overtakes": Mutant(
        "commit",
        "possible = !(fvga_frame_pending(fvga) & FVGA_COMMIT_PRIMARY)",
        "possible = true",
        FAULTS + "an_asynchronous_flip_does_not_overtake_one_that_is_stalled[6.1]",
        "load+async",
    ),
    "no-vblank-without-clock": Mutant(
        "frame",
        "vblank->happened = true;\n\tvblank->event",
        "vblank->event",
        FAULTS + "every_event_arrives_and_no_wait_is_long[6.1-pll-no-lock]",
        "load+pll-no-lock",
    ),
    "any-version": Mutant(
        "drv",
        "fvga->version) != FVGA_KNOWN_MAJOR",
        "fvga->version) < FVGA_KNOWN_MAJOR",
        PROBE + "a_wrong_core_is_refused[6.1-core-version 0x20003]",
        "load+core-version 0x20003",
    ),
    "running-after-unbind": Mutant(
        "scanout",
        "	fvga_scanout_halt(fvga);\n",
        "",
        LIFETIME + "after_unbind_there_is_no_bus_traffic_and_no_register_access[6.1]",
        "load+unbind+closed",
    ),
    "overtakes-a-modeset": Mutant(
        "kms",
        "	if (!nonblock) {",
        "	if (false) {",
        FAULTS + "a_commit_behind_a_slow_modeset_raises_no_warning[6.12]",
        "load+behind",
    ),
    "sigbus-after-unbind": Mutant(
        "gem",
        "	.fault = fvga_gem_fault,\n",
        "",
        LIFETIME + "unbind_delivers_the_pending_flip_and_fails_later_calls[6.1]",
        "load+unbind+closed",
    ),
    "reset-hidden-by-a-commit": Mutant(
        "commit",
        "fvga_write_unless_reset(fvga, FVGA_COLOUR, colour)",
        "fvga_write(fvga, FVGA_COLOUR, colour)",
        RESET + "a_reset_in_mid_flip[6.1-hps-reset]",
        "load+hps-reset flips",
    ),
    "reset-taken-for-a-fault": Mutant(
        "watchdog",
        "(fvga->starting || fvga_was_reset(fvga))",
        "fvga->starting",
        RESET + "a_reset_in_mid_flip[6.1-key-reset]",
        "load+key-reset flips",
    ),
    "running-at-reboot": Mutant(
        "drv", "	.shutdown = fvga_shutdown,\n", "", LIFETIME + "reboot_stops_the_displays[6.1]"
    ),
}


def run_tests(tests, steps, tree):
    return subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--tb=short", *tests],
        cwd=ROOT,
        env={**os.environ, "FPGA_VGA_DRIVER": str(tree), "FPGA_VGA_STEPS": steps},
        capture_output=True,
        text=True,
    )


def check_controls(mutants):
    """A test that fails on the driver as it is would seem to catch anything."""
    for steps in sorted({mutant.steps for mutant in mutants}):
        done = run_tests(sorted({m.test for m in mutants if m.steps == steps}), steps, ROOT)
        if done.returncode:
            sys.exit(f"these tests fail without a mutant:\n{done.stdout}{done.stderr}")


def verdict(mutant, tree):
    shutil.copy(ROOT / "Kbuild", tree)
    shutil.copytree(ROOT / "driver", tree / "driver")
    path = tree / f"driver/fpga_vga_{mutant.file}.c"
    text = path.read_text()
    if text.count(mutant.right) != 1:
        return "NOT APPLIED: its line has changed"
    path.write_text(text.replace(mutant.right, mutant.wrong))

    done = run_tests([mutant.test], mutant.steps, tree)
    if done.returncode == 0:
        return "SURVIVED"
    # A mutant that does not build, or a test that is not there, shows nothing.
    reasons = re.findall(r"^E {3}(?! *\[100%])\s*(.*)", done.stdout, re.MULTILINE)
    if done.returncode != 1 or not reasons or "error:" in done.stdout + done.stderr:
        return f"NOT RUN:\n{done.stdout}{done.stderr}"
    return f"caught: {reasons[0][:100]}"


def main():
    names = sys.argv[1:] or list(MUTANTS)
    if unknown := set(names) - set(MUTANTS):
        sys.exit(f"no mutant {', '.join(unknown)}; there are {', '.join(MUTANTS)}")
    check_controls([MUTANTS[name] for name in names])
    caught = 0
    for name in names:
        with tempfile.TemporaryDirectory() as tree:
            result = verdict(MUTANTS[name], Path(tree))
        caught += result.startswith("caught")
        print(f"{name:26} {result}", flush=True)
    print(f"{caught} of {len(names)} caught")
    sys.exit(caught != len(names))


if __name__ == "__main__":
    main()
