"""Joints on which benchmarks/robustness.py has found faults, each held against a finer solve."""

import pytest

import fejoint
from benchmarks.random_joints import random_joint
from benchmarks.robustness import try_joint
from fejoint import refinement

EASY_TO_UNDERESTIMATE = {
    "slow convergence where the hole meets the shank": [5],
    "errors below the smallest cell": [62, 134, 157, 346, 741],
    "round-off far out on wide plates": [22, 223, 385],
    "irregular convergence on a refined mesh": [404, 5004],
    "contact fronts under foils": [472],
    "an edge that still touches as the joint opens": [528],
    "held edges and prying": [5107, 5165, 5180],
}
# Nearly singular matrices, heavy round-off or dozens of layers. They are slow to refine in full.
COSTLY = [0, 9, 18, 85, 193, 228, 237, 627, 1681, 1813, 1820, 5017, 5023, 5069]


@pytest.mark.parametrize("seed", [s for seeds in EASY_TO_UNDERESTIMATE.values() for s in seeds])
def test_the_estimate_covers_the_error(seed):
    assert try_joint(seed).verdict == "within its estimate"


@pytest.mark.parametrize("seed", COSTLY)
def test_a_costly_joint_is_right_or_says_that_it_may_not_be(seed, monkeypatch):
    monkeypatch.setattr(refinement, "_MOST_UNKNOWNS", 20_000)  # to give up sooner
    assert try_joint(seed).verdict in ("within its estimate", "said that it missed the tolerance")


def test_round_off_that_moves_a_loose_foil_is_counted():
    joint = random_joint(863)
    refined = refinement.refine(joint)
    # Regression value: the limit on meshes that are coarse enough to be free of round-off.
    error = abs(refined.solution.stiffness / 1.3568e7 - 1)
    assert 3e-4 < error < refined.round_off


def test_a_stack_that_does_not_shorten_gets_no_number():
    with pytest.raises(fejoint.SolverError, match='use measure = "energy"'):
        fejoint.solve(random_joint(269))
