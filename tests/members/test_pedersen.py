"""Pedersen's formula, second-hand."""

import pytest

from tests.members.joints import STEEL, joint_of, stiffness


def test_by_hand():
    shape = 0.59 * (2.25 - 1.21) / 4 + 0.20 * 2.6
    assert stiffness("pedersen", joint_of(20, 20)) == pytest.approx(STEEL.E * 10 * shape)
