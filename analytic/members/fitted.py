"""Published forms whose coefficients or angle no source at hand gives."""

import math
from collections.abc import Sequence

from analytic.joint import Joint
from analytic.members.conditions import THROUGH_BOLT, WIDTH_RATIO, Between
from analytic.members.cones import TAN_30, Area, Cones, cones_through
from analytic.members.model import cone_formula
from analytic.members.stack import mean_modulus, plate_boundary


@cone_formula(
    "nassar",
    source="Nassar and Abboud (2009), as given by Bruzzone et al. (2019), eqs. 10–11",
    equation="1 / K = ∫ dz / (E A), A = π/8 (D − d)(D + 3 d), D = min(d_w + 2 z t, D_A)",
    conditions=(THROUGH_BOLT, Between(WIDTH_RATIO, low=1)),
    caveat="No source at hand gives the angle; 30° is taken.",
)
def nassar(joint: Joint, tangent: float = TAN_30) -> Cones:
    d, d_w = joint.bolt.diameter, joint.bolt.bearing_diameter
    area = Area(math.pi / 8, d, 3 * d)
    return cones_through(joint.layers, d_w, tangent, lambda _: area, plate_boundary(joint))


@cone_formula(
    "haidar",
    source="Haidar et al. (2011), as given by Bruzzone et al. (2019), eqs. 12–13",
    equation="1 / K = ∫ dz / (E A), A = π/20 (D − d)(3 D + 7 d), D = min(d_w + 2 z t, D_A)",
    conditions=(THROUGH_BOLT, Between(WIDTH_RATIO, low=1)),
    caveat="No source at hand gives the angle; 30° is taken.",
)
def haidar(joint: Joint, tangent: float = TAN_30) -> Cones:
    d, d_w = joint.bolt.diameter, joint.bolt.bearing_diameter
    area = Area(3 * math.pi / 20, d, 7 * d / 3)
    return cones_through(joint.layers, d_w, tangent, lambda _: area)


def musto(joint: Joint, coefficients: Sequence[float]) -> float:
    m, b = coefficients
    d = joint.bolt.diameter
    return mean_modulus(joint) * d * (m * d / joint.grip + b)


def lehnhoff(joint: Joint, coefficients: Sequence[float]) -> float:
    a, b, c = coefficients
    d = joint.bolt.diameter
    x = d / joint.grip
    return mean_modulus(joint) * d * (a * x**2 + b * x + c)
