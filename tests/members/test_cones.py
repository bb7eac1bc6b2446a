from math import pi, radians, tan
from random import Random

import numpy as np
import pytest
from scipy.integrate import quad

from analytic import InputError, Layer
from analytic.members.cones import cones_through
from analytic.members.registry import member_model
from tests.members.joints import ALUMINIUM, STEEL, joint_of, ordinary_joint


@pytest.mark.parametrize("seed", range(20))
def test_the_closed_form_is_the_integral(seed):
    random = Random(seed)
    joint, t = ordinary_joint(random), random.uniform(0.2, 1)
    d_w, l = joint.bolt.bearing_diameter, joint.grip
    compliance, top = 0, 0
    for layer in joint.layers:

        def integrand(z, layer=layer):
            D = min(d_w + 2 * t * min(z, l - z), layer.outer_diameter)
            return 4 / (pi * layer.material.E * (D**2 - layer.hole_diameter**2))

        compliance += quad(integrand, top, top + layer.thickness, epsabs=0, epsrel=1e-7)[0]
        top += layer.thickness
    assert cones_through(joint.layers, d_w, t).stiffness == pytest.approx(1 / compliance, rel=1e-5)


def test_the_outline_follows_a_washer_and_the_plates_edge():
    joint = joint_of(Layer(2, STEEL, 17, 10.5), (28, ALUMINIUM), D_A=35)
    expected = [(7.5, 30), (8.5, 29), (8.5, 28), (9.5, 28), (17.5, 20), (17.5, 15), (17.5, 10)]
    outline = member_model("rotscher").outline(joint)
    assert np.array(outline) == pytest.approx(np.array([*expected, (7.5, 0)]))


def test_shigleys_cones_go_on_into_a_tapped_part():
    assert member_model("shigley").outline(joint_of(20, kind="ESV"))[-1] == pytest.approx((7.5, -5))


def test_another_angle_changes_the_stiffness_the_outline_and_the_range():
    joint, usual = joint_of(30, D_A=40), member_model("shigley")
    wider = usual.with_cone_angle(50)
    assert wider.cone_angle(joint) == pytest.approx(50)
    assert max(wider.outline(joint))[0] == pytest.approx(7.5 + 15 * tan(radians(50)))
    assert wider.predict(joint).stiffness > usual.predict(joint).stiffness
    assert usual.predict(joint).in_range
    assert not wider.predict(joint).in_range


def test_a_cone_of_no_angle_is_a_sleeve():
    sleeve = member_model("rotscher").with_cone_angle(0).predict(joint_of(30))
    assert sleeve.stiffness == pytest.approx(STEEL.E * pi / 4 * (15**2 - 11**2) / 30)


@pytest.mark.parametrize(("name", "degrees"), [("wileman", 30), ("routh", 90), ("routh", np.nan)])
def test_an_impossible_angle_is_refused(name, degrees):
    with pytest.raises(InputError, match="cone angle"):
        member_model(name).with_cone_angle(degrees)
