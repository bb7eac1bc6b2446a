"""Ljubojević and Lazović (2023), eqs. 10 to 12, as printed."""

from math import log10, pi

import pytest

from tests.members.joints import STEEL, joint_of, stiffness


@pytest.mark.parametrize(
    ("bolt", "s"),
    [
        ({"width_across_flats": 16}, 16),
        ({"width_across_flats": 16, "head": "socket"}, 15),
        ({}, 15),
    ],
)
def test_equation_10(bolt, s):
    l, d_h, t = 30, 11, 0.45
    logarithm = log10((s + d_h) * (s + l * t - d_h) / ((s - d_h) * (s + l * t + d_h)))
    printed = STEEL.E * pi * d_h * t / (4.6 * logarithm)
    assert stiffness("ljubojevic", joint_of(l, **bolt)) == pytest.approx(printed)


def test_equations_11_and_12_below_a_grip_of_one_hole():
    area = pi / 4 * ((15 + 10 / 2 * 0.45) ** 2 - 11**2)
    assert stiffness("ljubojevic", joint_of(5, 5)) == pytest.approx(STEEL.E * area / 10)


def test_the_source_jumps_between_them():
    assert stiffness("ljubojevic", joint_of(11 - 1e-6)) > 1.05 * stiffness(
        "ljubojevic", joint_of(11)
    )
