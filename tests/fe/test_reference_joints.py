"""Against an independent solver; see tests/data/reference/README.md."""

import csv
from pathlib import Path

import pytest

import fejoint
from fejoint import refinement

EXPECTED = Path(__file__).parents[1] / "data" / "reference" / "expected.csv"
CASES = list(csv.DictReader(EXPECTED.read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_stiffness_and_bolt_force(reference, case):
    joint = reference(case["case"])
    result = fejoint.solve(joint)
    error = abs(result.stiffness / float(case["stiffness"]) - 1)
    assert result.converged
    assert error <= (0.005 if joint.fe.friction else 0.003)
    assert error <= 2 * result.error_estimate + 0.001
    if case["bolt_force"]:
        assert result.bolt_force == pytest.approx(float(case["bolt_force"]), rel=0.005)
    else:
        assert result.bolt_force is None


def test_a_tighter_tolerance_refines(reference):
    default = fejoint.solve(reference("dsv-rigid-bonded"))
    tight = fejoint.solve(reference("dsv-rigid-bonded", tolerance=1e-4))
    assert tight.converged
    assert tight.error_estimate <= 1e-4
    assert tight.unknowns > default.unknowns
    assert abs(default.stiffness / tight.stiffness - 1) <= default.error_estimate


def test_an_unreachable_tolerance_is_reported(reference, monkeypatch):
    monkeypatch.setattr(refinement, "_MOST_UNKNOWNS", 20_000)  # to give up sooner
    result = fejoint.solve(reference("dsv-pressure", tolerance=1e-9))
    assert not result.converged
    assert "missed its tolerance" in result.warnings[0]
    assert result.stiffness == pytest.approx(1892949, rel=0.001)
