# SPDX-License-Identifier: GPL-2.0-or-later
"""Each proof holds for ever, reaches its covers, and fails when the RTL has a fault."""

import pytest
from proofs import FAULTS, PROOFS
from prover import Model, NotProved

from support.rtl_sources import Fault


def marks(name):
    """The other parameter sets, and the slowest proofs, are long."""
    return pytest.mark.long if "-" in name or name in ("commit", "mode", "sdram_adapter") else ()


@pytest.mark.parametrize("name", [pytest.param(name, marks=marks(name)) for name in PROOFS])
def test_proof(tmp_path, name):
    model = Model(PROOFS[name], tmp_path)
    model.prove()
    assert not model.unreached_covers()


@pytest.mark.long
@pytest.mark.parametrize(("name", "assertion"), FAULTS)
def test_a_fault_breaks_the_assertion(tmp_path, name, assertion):
    assert Model(PROOFS[name], tmp_path, FAULTS[name, assertion], assertion).can_fail()


@pytest.mark.parametrize(
    ("name", "assertion"),
    [("pll_sequencer", "progresses"), ("pll_port", "axil.r_follows_read")],
    ids=["induction", "pdr"],
)
def test_a_fault_fails_the_proof(tmp_path, name, assertion):
    model = Model(PROOFS[name], tmp_path, FAULTS[name, assertion])
    with pytest.raises(NotProved, match=f"Assert failed .*{assertion}"):
        model.prove()


def test_a_design_that_does_nothing_misses_its_cover(tmp_path):
    fault = Fault("cv_pll_sequencer", "pace_q == 9'd0 && step_q <= Start", "1'b0")
    assert Model(PROOFS["pll_sequencer"], tmp_path, fault).unreached_covers() == {"stalled"}


def test_every_proof_has_a_fault():
    assert {name.split("-")[0] for name in PROOFS} == {name.split("-")[0] for name, _ in FAULTS}
