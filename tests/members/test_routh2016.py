"""Routh and Das (2016): eq. 4 as printed, and the models of its introduction."""

from math import log, pi, radians, tan

import pytest

from tests.members.joints import ALUMINIUM, STEEL, joint_of, predict, stiffness


def equation_4(E, t, D=15, d_h=11):
    return pi * E * D / (2 * t) * (D / 2 + t * tan(radians(30))) - pi * E * d_h**2 / (4 * t)


def test_one_member_per_plate_for_exactly_two():
    expected = 1 / (1 / equation_4(STEEL.E, 8) + 1 / equation_4(ALUMINIUM.E, 22))
    assert stiffness("routh", joint_of(8, (22, ALUMINIUM))) == pytest.approx(expected)


def test_one_member_per_half_otherwise():
    upper = 15 / (5 / STEEL.E + 10 / ALUMINIUM.E)
    expected = 1 / (1 / equation_4(upper, 15) + 1 / equation_4(STEEL.E, 15))
    assert stiffness("routh", joint_of(5, (10, ALUMINIUM), 15)) == pytest.approx(expected)


def test_its_range_ends_at_seven_diameters():
    assert predict("routh", joint_of(70)).in_range
    assert predict("routh", joint_of(70.01)).note == "l / d = 7.001 is above 7"


def test_osmans_cylinder():
    assert stiffness("cylinder", joint_of(30)) == pytest.approx(STEEL.E * pi / 4 * 125 / 30)
    assert not predict("cylinder", joint_of(30, D_A=14.9)).in_range


def test_rotschers_cone():
    cones = 2 / 11 * log((15 + 11) * (25 - 11) / ((15 - 11) * (25 + 11)))
    expected = pi * STEEL.E / (cones + 4 * 20 / (25**2 - 11**2))
    assert stiffness("rotscher", joint_of(30, D_A=25)) == pytest.approx(expected)
