"""Shigley's cones: the book's examples (second-hand), and those of Ou's lecture."""

from math import log, pi

import pytest

from analytic import Material, Tapped
from tests.members.joints import STEEL, joint_of, predict, stiffness

INCH, MPSI = 25.4, 6894.757
MLBF_PER_INCH = 4.448222e6 / INCH


def inch_joint(d, *layers, **others):
    layers = [(t * INCH, Material(E * MPSI, 0.3)) for t, E in layers]
    d *= INCH
    return joint_of(*layers, d=d, d_w=1.4 * d, d_h=1.1 * d, **others)


@pytest.mark.parametrize(
    ("joint", "published"),
    [
        (inch_joint(0.5, (0.595, 30), (0.75, 14.5)), 9.378),
        (inch_joint(0.625, (1.5, 14)), 8.95),
        (
            inch_joint(
                0.625,
                (0.6875, 30),
                kind="ESV",
                tapped=Tapped(0.625 * INCH, 0.625 * INCH, 100, Material(16 * MPSI, 0.3)),
            ),
            17.40,
        ),
    ],
)
def test_the_books_examples(joint, published):
    # The book rounds tan 30° and each frustum's stiffness.
    assert stiffness("shigley", joint) / MLBF_PER_INCH == pytest.approx(published, rel=2e-3)


def test_the_lectures_closed_form():
    d, l = 10, 35
    printed = 0.5774 * pi * STEEL.E * d
    printed /= 2 * log(5 * (0.5774 * l + 0.5 * d) / (0.5774 * l + 2.5 * d))
    assert stiffness("shigley", joint_of(l)) == pytest.approx(printed, rel=1e-4)


def test_it_ignores_the_outer_diameter_and_says_when_its_cone_does_not_fit():
    wide, narrow = (predict("shigley", joint_of(15, 15, D_A=D_A)) for D_A in (32.4, 32.3))
    assert wide.stiffness == narrow.stiffness
    assert wide.in_range
    assert not narrow.in_range
    assert "32.32 mm" in narrow.note  # 15 + 30 tan 30°
