"""Bruzzone et al. (2019): the equations of its review, with their misprints mended, and its own."""

from math import exp, log, pi, radians, tan

import pytest

from analytic import Material
from analytic.materials import material
from analytic.members.registry import member_model
from tests.members.joints import ALUMINIUM, STEEL, joint_of, predict, stiffness

E, d, gamma, t = STEEL.E, 10, 1.5, tan(radians(30))


def at_30_degrees(name, joint):
    return member_model(name).with_cone_angle(30).predict(joint).stiffness


@pytest.mark.parametrize(
    ("D_A", "l", "area"),
    [
        (14, 30, pi / 4 * (14**2 - 11**2)),
        (30, 30, pi / 4 * (15**2 - 11**2) + pi / 8 * (0.2 * 15 * 30 + 3**2)),
        (60, 30, pi / 4 * (18**2 - 11**2)),
        (60, 150, pi / 4 * (27**2 - 11**2)),  # l* = 8 d_w
    ],
)
def test_equations_3_to_5(D_A, l, area):
    assert stiffness("classical", joint_of(l, D_A=D_A)) == pytest.approx(E * area / l)


@pytest.mark.parametrize(
    ("name", "A", "B"),
    [
        ("steel", 0.78715, 0.62873),
        ("aluminium", 0.79670, 0.63816),
        ("copper", 0.79568, 0.63553),
        ("cast iron", 0.77871, 0.61616),
        ("titanium", 0.78952, 0.62914),
    ],
)
def test_equation_6(name, A, B):
    metal = material(name)
    expected = metal.E * d * A * exp(B / 3)
    assert stiffness("wileman", joint_of((30, metal))) == pytest.approx(expected)


def test_equation_7_is_flagged_as_twice_wilemans_value():
    expected = pi / 2 / (1 - 0.75**8) * d * E * exp((pi / 5 - 0.1 / 3) / 3)
    assert stiffness("filiz", joint_of(24, 6)) == pytest.approx(expected)
    filiz = predict("filiz", joint_of(30))
    assert filiz.stiffness / stiffness("wileman", joint_of(30)) == pytest.approx(2, rel=0.02)
    assert not filiz.in_range
    assert "misprint" in filiz.note


def test_equations_10_and_11():
    E1, E2, l1, l2 = E, ALUMINIUM.E, 12, 20

    def end(l):
        return log((gamma * d + 2 * l * t - d) / (gamma * d + 2 * l * t + 3 * d))

    below = (E1 + E2) * log((gamma + 3) / (gamma - 1)) + E1 * end(l2) + E2 * end(l1)
    joint = joint_of(l1, (l2, ALUMINIUM))
    assert at_30_degrees("nassar", joint) == pytest.approx(E1 * E2 * d * pi * t / below)

    D_A = 24
    below = (E1 + E2) / d * log((gamma + 3) / (D_A + 3 * d) * (D_A - d) / (gamma - 1))
    sleeves = 4 * E1 * (2 * l2 * t - D_A + gamma * d) + 4 * E2 * (2 * l1 * t - D_A + gamma * d)
    below += sleeves / ((D_A + 3 * d) * (D_A - d))
    joint = joint_of(l1, (l2, ALUMINIUM), D_A=D_A)
    assert at_30_degrees("nassar", joint) == pytest.approx(E1 * E2 * pi * t / below)


def test_equations_12_and_13():
    l, D_A = 30, 24
    below = log((3 * gamma + 7) * (D_A - d) / ((3 * D_A + 7 * d) * (gamma - 1))) / d
    below += 10 * (gamma * d - D_A + l * t) / ((3 * D_A + 7 * d) * (D_A - d))
    assert at_30_degrees("haidar", joint_of(l, D_A=D_A)) == pytest.approx(E * pi * t / 2 / below)

    D = gamma * d + l * t
    below = log((3 * gamma + 7) * (D - d) / ((gamma - 1) * (3 * D + 7 * d)))
    assert at_30_degrees("haidar", joint_of(l)) == pytest.approx(pi * E * d * t / 2 / below)


def test_equation_14_is_flagged_as_dimensional():
    yildirim = predict("yildirim", joint_of(20, 10))
    expected = 0.86 * pi / 4 * d * E * 0.5 ** (0.045 * 0.5) * 3 ** (-0.0075 * 30)
    assert yildirim.stiffness == pytest.approx(expected)
    assert "mm" in yildirim.note


def papers_joint(l, D_A, metal=STEEL, kind="ESV", size=1):
    sizes = {"d": 8 * size, "d_w": 10.4 * size, "d_h": 8 * size, "D_A": D_A * size}
    return joint_of((l * size, metal), kind=kind, **sizes)


# Table 2, N/mm: D_A in mm, by l / d = 1, 2, 4, 6, 8, 10 and 12.
TABLE_2 = {
    10: (740045, 371159, 185841, 123952, 92986, 74399, 62005),
    10.4: (915950, 453591, 227476, 151802, 113909, 91155, 75978),
    12: (1372328, 750583, 393186, 266360, 201398, 161910, 135367),
    20: (1871058, 1399276, 1000760, 776462, 634309, 536151, 464303),
    28: (1906086, 1492744, 1216762, 1047598, 918058, 817008, 736004),
    31.2: (1912782, 1503268, 1247923, 1104153, 988064, 893852, 816049),
    36: (1909725, 1508126, 1268636, 1154222, 1058968, 977496, 907635),
}


@pytest.mark.parametrize(
    ("name", "worst"),
    [("bruzzone-material", 0.202), ("bruzzone", 0.256)],
    ids=["table 3", "table 4"],
)
def test_its_formulas_miss_its_own_table(name, worst):
    errors = []
    for D_A, row in TABLE_2.items():
        for ratio, published in zip((1, 2, 4, 6, 8, 10, 12), row, strict=True):
            prediction = predict(name, papers_joint(8 * ratio, D_A))
            assert prediction.in_range
            errors.append(abs(prediction.stiffness / published - 1))
    assert max(errors) == pytest.approx(worst, abs=5e-4)


def test_table_5_for_brass_and_the_scaling_with_size():
    printed = 1e6 * (1.097 - 0.634 * 0.5**3.51) * 0.94 * 0.25 ** (0.91 * 0.5)
    joint = papers_joint(32, 20.8, material("brass"), "DSV", size=2)
    assert stiffness("bruzzone-material", joint) == pytest.approx(2 * printed)


def test_a_listed_material_is_known_by_its_name_or_its_modulus():
    def value(metal):
        return stiffness("bruzzone-material", papers_joint(32, 20, metal))

    assert value(Material(206e3, 0.3)) == value(STEEL)
    assert value(Material(160e3, 0.3)) is None
    assert value(Material(110e3, 0.3, "titanium")) is None  # cast iron's E


def test_the_unified_formula_gives_no_number_for_a_through_bolt():
    prediction = predict("bruzzone", papers_joint(32, 20, kind="DSV"))
    assert (prediction.stiffness, prediction.in_range) == (None, False)
    assert "tapped" in prediction.note
