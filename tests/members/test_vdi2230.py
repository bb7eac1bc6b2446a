"""VDI 2230: the guideline's examples (second-hand), and Bruzzone et al. (2019), eqs. 1 and 2."""

from math import log, pi, radians, tan

import pytest

from analytic import Material, Tapped
from analytic.members.registry import member_model
from tests.members.joints import ALUMINIUM, STEEL, joint_of, predict, stiffness


def tangent(joint):
    return tan(radians(member_model("vdi2230").cone_angle(joint)))


def test_example_b2():
    iron = Material(110e3, 0.26)
    joint = joint_of((30, iron), (30, iron), d=16, d_w=22.5, d_h=17, D_A=99)
    assert tangent(joint) == pytest.approx(0.598, abs=5e-4)
    assert 1e6 / stiffness("vdi2230", joint) == pytest.approx(0.781, abs=5e-4)


def test_example_b5():
    steel = Material(205e3, 0.3)
    tapped = Tapped(20, 40, 87.1, steel)
    # D_A is printed as 39.1, and its rounding moves the compliance by more than a last digit.
    narrow, wide = (
        joint_of((35, steel), kind="ESV", d=20, d_w=28.87, d_h=22, D_A=D_A, tapped=tapped)
        for D_A in (39.05, 39.15)
    )
    assert tangent(wide) == pytest.approx(0.564, abs=5e-4)
    assert 1e6 / stiffness("vdi2230", wide) < 0.2458 < 1e6 / stiffness("vdi2230", narrow)


@pytest.mark.parametrize(("kind", "w"), [("DSV", 1), ("ESV", 2)])
def test_equations_1_and_2(kind, w):
    E, l, d_w, d_h = STEEL.E, 30, 15, 11
    wide = joint_of(l, kind=kind)
    t = tangent(wide)
    D = d_w + w * l * t
    logarithm = log((d_w + d_h) * (D - d_h) / ((d_w - d_h) * (D + d_h)))
    assert stiffness("vdi2230", wide) == pytest.approx(w * E * pi * d_h * t / (2 * logarithm))

    D_A = 22
    narrow = joint_of(l, kind=kind, D_A=D_A)
    t = tangent(narrow)
    cones = 2 / (w * d_h * t) * log((d_w + d_h) * (D_A - d_h) / ((d_w - d_h) * (D_A + d_h)))
    sleeve = 4 / (D_A**2 - d_h**2) * (l - (D_A - d_w) / (w * t))
    assert stiffness("vdi2230", narrow) == pytest.approx(E * pi / (cones + sleeve))


def test_the_tapped_parts_modulus_does_not_enter_and_the_note_says_what_it_stands_for():
    on_steel = predict("vdi2230", joint_of(20, kind="ESV"))
    soft = Tapped(10, 20, 100, ALUMINIUM)
    assert predict("vdi2230", joint_of(20, kind="ESV", tapped=soft)) == on_steel
    assert on_steel.in_range
    assert "tapped body" in on_steel.note


def test_the_1986_edition():
    x = (30 * 15 / 30**2) ** (1 / 3)
    area = pi / 4 * (15**2 - 11**2) + pi / 8 * 15 * (30 - 15) * ((x + 1) ** 2 - 1)
    assert stiffness("vdi1986", joint_of(30, D_A=30)) == pytest.approx(STEEL.E * area / 30)
    assert stiffness("vdi1986", joint_of(30, D_A=45)) == stiffness("vdi1986", joint_of(30, D_A=90))
