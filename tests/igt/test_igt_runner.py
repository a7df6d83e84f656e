# SPDX-License-Identifier: GPL-2.0-or-later
"""The parts of 'make igt' that need neither IGT nor a boot."""

import igt_guest
import igt_list
import pytest
from igt_list import Setting, Subtest
from igt_log import Verdict, judge
from igt_results import Results
from run_igt import LIST

from vgabuild import host

SETTING = Setting("model", "6.12", "320x240@60", 8)
A, B, C = (Subtest(SETTING, "kms_x", name) for name in "abc")
PASS = Verdict("pass")


def read(tmp_path, text):
    (tmp_path / "list").write_text(text)
    return igt_list.read(tmp_path / "list")


def ran(name, result="SUCCESS", said=""):
    return f"Starting subtest: {name}\n{said}Subtest {name}: {result} (0.1s)\n"


def log(*parts, status=0):
    return "".join(["@@ program kms_x\n", *parts, f"@@ status {status}\n"])


def test_the_list_has_all_of_18_programs_on_the_model_and_some_of_each_on_the_rtl():
    lines = igt_list.read(LIST)
    whole = {line.program for line in lines if line.patterns == ("*",)}
    assert len(whole) == 18
    on_the_rtl = {line.program for line in lines if line.setting.core == "rtl"}
    assert on_the_rtl == whole - {"kms_plane_scaling"}


def test_a_subtest_takes_the_first_line_for_its_back_end(tmp_path):
    text = """model 6.1 320x240@60 1 kms_x b  # a comment
              model 6.12 320x240@60 8 kms_x *
              rtl 6.1 320x240@60 2 kms_x b"""
    subtests = igt_list.expand(read(tmp_path, text), {"kms_x": ["a", "b"]})
    assert {str(subtest): subtest.setting.instruction_ns for subtest in subtests} == {
        "model/kms_x@a": 8,
        "model/kms_x@b": 1,
        "rtl/kms_x@b": 2,
    }
    assert len(list(igt_list.boots(subtests))) == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# nothing", "lists nothing"),
        ("\nmodel 6.1 320x240@60 1 kms_x", "list:2: not CORE KERNEL"),
        ("model 6.1 320x240@60 3 kms_x a", "'3' is none of 1, 2, 4"),
        ("model 6.1 320x240@60 1 kms_x z*", r"kms_x has no subtest 'z\*'"),
    ],
)
def test_a_bad_list_is_refused(tmp_path, text, message):
    with pytest.raises(host.Error, match=message):
        igt_list.expand(read(tmp_path, text), {"kms_x": ["a"]})


def test_each_pattern_of_only_has_to_match():
    assert igt_list.select([A, B, C], ["*@c", "model/kms_x@a"]) == [A, C]
    with pytest.raises(host.Error, match="'b' matches nothing"):
        igt_list.select([A, B, C], ["*@c", "b"])


def test_a_missing_or_foreign_binary_is_named(tmp_path):
    with pytest.raises(host.Error, match="has no kms_x"):
        igt_guest.read_binaries(tmp_path, ["kms_x"])
    (tmp_path / "kms_x").write_bytes(b"\x7fELF\x02".ljust(18) + b"\x3e\x00")
    with pytest.raises(host.Error, match="kms_x is not an armhf binary"):
        igt_guest.read_binaries(tmp_path, ["kms_x"])


def test_outcomes_come_with_reasons():
    unmet = "Test requirement not met in function f, file x.c:1:\nTest requirement: two_pipes\n"
    failed = "(kms_x:9) CRITICAL: Failed assertion: x == 1\nDynamic subtest c: SUCCESS (0s)\n"
    text = log(ran("a"), ran("b", "SKIP", unmet), ran("c", "FAIL", failed), status=98)
    assert judge([A, B, C], text) == {
        A: PASS,
        B: ("skip", "f: two_pipes"),
        C: ("fail", "Failed assertion: x == 1"),
    }


def test_a_kernel_warning_fails_the_subtest_that_was_running():
    kernel = (
        "@@ kernel <4>[1.0] fpga_vga: loading out-of-tree module taints kernel.\n"
        "@@ kernel <14>[2.0] [IGT] kms_x: starting subtest a\n"
        "@@ kernel <3>[3.0] flip_done timed out\n"
        "@@ kernel <14>[4.0] [IGT] kms_x: starting subtest b\n"
    )
    assert judge([A, B], log(ran("a"), ran("b"), kernel)) == {
        A: ("fail", "kernel: <3>[3.0] flip_done timed out"),
        B: PASS,
    }


def test_a_warning_while_loading_fails_every_subtest():
    verdicts = judge([A, B], log(ran("a"), ran("b"), "@@ kernel <4>odd\n"))
    assert verdicts == dict.fromkeys([A, B], ("fail", "kernel: <4>odd"))


def test_a_crash_leaves_the_later_subtests_to_be_run():
    text = log(ran("a"), "Starting subtest: b\n", status=137)
    assert judge([A, B, C], text) == {A: PASS, B: ("fail", "did not finish")}


def test_a_bad_exit_after_the_last_subtest_fails_it():
    verdicts = judge([A, B], log(ran("a"), ran("b"), status=139))
    assert verdicts == {A: PASS, B: ("fail", "the program ended badly")}


def test_nothing_passes_in_a_failed_boot():
    assert judge([A], log(ran("a")), "broke a rule") == {A: ("fail", "broke a rule")}
    hung = f"@@ program kms_x\n{ran('a')}Starting subtest: b\n"
    assert judge([A, B], hung, "timed out") == {B: ("fail", "did not finish")}
    assert judge([A], "") == {A: ("fail", "no program started")}


def test_results_last_until_their_inputs_change(tmp_path):
    results = Results(tmp_path, {SETTING: "old"})
    results.add(A, PASS, "log")
    results.add(B, Verdict("skip", "why"), "log")
    summary = Results(tmp_path, {SETTING: "old"}).summary([A, B, C])
    assert summary == "1 passed, 0 failed, 1 skipped, 1 not run"
    assert Results(tmp_path, {SETTING: "new"}).outcome(A) == "not run"
