# SPDX-License-Identifier: GPL-2.0-or-later
"""What 'make bitstream' leaves behind when timing is met, nearly met and missed."""

import hashlib

import pytest
from quartus_flow import Flow


@pytest.fixture
def flow(tmp_path):
    return Flow(tmp_path)


def results(flow):
    return {path.name.split(".", 1)[1] for path in flow.build.glob("*.*")}


def record(flow, name="de10-nano"):
    """The record's settings, once it is seen to be that of the bitstream beside it."""
    values = dict(line.split("=") for line in (flow.build / f"{name}.record").read_text().split())
    bitstream = (flow.build / f"{name}.rbf").read_bytes()
    assert values.pop("SHA256") == hashlib.sha256(bitstream).hexdigest()
    assert bitstream.decode() == f"seed {values['SEED']}\n"
    return values


def seeds(flow):
    return [int(call[2]) for call in flow.calls("set_global_assignment") if call[1] == "SEED"]


def test_the_record_says_what_was_built(flow):
    assert flow.make(BOARD="de1-soc", RESET_MODE="pal", SEED=7).returncode == 0
    assert results(flow) == {"rbf", "record"} and seeds(flow) == [7]
    assert record(flow, "de1-soc") == {
        "BOARD": "de1-soc",
        "DAC": "8",
        "DDC": "0",
        "HDMI": "0",
        "RESET_MODE": "pal",
        "MAX_PIXEL_KHZ": "135000",
        "SEED": "7",
    }


# Periods of 6.5 and 6.6 ns
@pytest.mark.parametrize(
    ("fault", "khz"),
    [("slow-pixels", "153846"), ("dac-hold", "151515"), ("slow-pixels dac-hold", "151515")],
)
def test_a_slow_pixel_clock_keeps_the_bitstream_and_records_its_rate(flow, fault, khz):
    done = flow.make(fault, DAC=8)
    assert (
        done.returncode == 0 and f"misses 165000 kHz, but all timing is met at {khz}" in done.stdout
    )
    assert record(flow)["MAX_PIXEL_KHZ"] == khz and seeds(flow) == [1]


def test_a_limit_that_the_user_named_is_never_lowered(flow):
    done = flow.make("slow-pixels", MAX_PIXEL_KHZ=165000)
    assert done.returncode and "leave MAX_PIXEL_KHZ out or lower it" in done.stderr
    assert results(flow) == {"timing-failed.rbf"} and seeds(flow) == [1, 2, 3, 4]


@pytest.mark.parametrize(("fault", "khz"), [("bus", "165000"), ("bus slow-pixels", "153846")])
def test_another_miss_tries_more_seeds(flow, fault, khz):
    assert flow.make(fault).returncode == 0
    assert results(flow) == {"rbf", "record"} and seeds(flow) == [1, 2, 3]
    assert (record(flow)["SEED"], record(flow)["MAX_PIXEL_KHZ"]) == ("3", khz)


def test_if_no_seed_does_the_closest_is_kept_and_its_paths_are_printed(flow):
    done = flow.make("bus-always")
    assert done.returncode and "SEED=5 tries the next" in done.stderr
    printed = [line for line in done.stdout.splitlines() if line.startswith("paths ")]
    assert printed == ["paths -setup clocks=clk_bus seed 2"]
    assert results(flow) == {"timing-failed.rbf"}
    assert (flow.build / "de10-nano.timing-failed.rbf").read_text() == "seed 2\n"


@pytest.mark.parametrize("check", ["setup", "hold", "recovery", "removal", "mpw"])
def test_a_miss_that_no_rate_cures_fails_the_build(flow, check):
    done = flow.make(check)
    assert done.returncode and f"clk_pix misses {check} by 0.004 ns at fast_cold" in done.stdout
    assert results(flow) == {"timing-failed.rbf"}
    assert flow.options("create_clock", "-period").count("6.060") == len(seeds(flow)) == 4


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("no-clocks", "clk_pix was not analysed"),
        ("no-clk1_50", "clk1_50 was not analysed"),
        ("no-clk_dac", "clk_dac was not analysed for setup"),
        ("no-dac-hold", "clk_dac was not analysed for hold"),
        ("unconstrained slow-pixels", "Unconstrained Output Port Paths: 0 for setup, 26 for hold"),
        ("no-summary", "unconstrained paths cannot be ruled out"),
    ],
)
def test_a_gap_in_the_constraints_fails_the_build_at_once(flow, fault, message):
    done = flow.make(fault, DAC=8)
    assert done.returncode and message in done.stdout
    assert results(flow) == {"timing-failed.rbf"} and seeds(flow) == [1]


@pytest.mark.parametrize(
    ("fault", "message"), [("compile", "the design does not fit"), ("sta", "did not finish")]
)
def test_a_failed_tool_gives_no_bitstream(flow, fault, message):
    done = flow.make(fault)
    assert done.returncode and message in done.stderr
    assert not list(flow.build.rglob("*.rbf"))


def test_no_earlier_result_can_be_taken_for_a_later_one(flow):
    previous = {"previous.rbf", "previous.record"}
    assert flow.make(SEED=9).returncode == 0
    assert flow.make("hold").returncode and results(flow) == previous | {"timing-failed.rbf"}
    assert flow.make("compile").returncode and results(flow) == previous
    assert flow.make().returncode == 0 and results(flow) == previous | {"rbf", "record"}
    assert (record(flow)["SEED"], record(flow, "de10-nano.previous")["SEED"]) == ("1", "9")
