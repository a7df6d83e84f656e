# SPDX-License-Identifier: GPL-2.0-or-later
"""The count of logic levels, on a netlist that can be counted by hand."""

from bench import depth


def cell(kind, outputs, **inputs):
    nets = {**inputs, **outputs}
    return {
        "type": f"MISTRAL_{kind}",
        "connections": {port: [bit] for port, bit in nets.items()},
        "port_directions": {port: "output" if port in outputs else "input" for port in nets},
    }


def test_a_chain_counts_once_and_an_inverter_not_at_all():
    cells = [
        cell("CLKBUF", {"Q": 3}, A=1),
        cell("ALUT2", {"Q": 11}, A=10, B="1"),
        cell("NOT", {"Q": 12}, A=11),
        cell("ALUT_ARITH", {"CO": 13}, A=12, CI="0"),
        cell("ALUT_ARITH", {"CO": 14}, A=10, CI=13),
        cell("ALUT_ARITH", {"SO": 15}, A=10, CI=14),
        cell("ALUT2", {"Q": 16}, A=15, B=10),
        cell("FF", {"Q": 10}, CLK=3, DATAIN=10, ENA=16),
        cell("FF", {"Q": 20}, CLK=2, DATAIN=12),
    ]
    ports = {"fast": {"bits": [1]}, "slow": {"bits": [2]}}
    assert depth.deepest({"cells": dict(enumerate(cells)), "ports": ports}) == {
        "fast": 3,
        "slow": 1,
    }
