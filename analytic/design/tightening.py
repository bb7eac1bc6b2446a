"""The torque and the turn of the nut that give a preload. Torque is in N·mm."""

import math

from analytic.design.threads import pitch_diameter
from analytic.joint import Joint
from analytic.parts import Load

_COS_FLANK = math.cos(math.radians(30))


def nut_factor_torque(preload: float, diameter: float, nut_factor: float = 0.2) -> float:
    """T = K F_i d (Ou's lecture).

    >>> round(nut_factor_torque(2214, 4))
    1771
    """
    return nut_factor * preload * diameter


def thread_torque(preload: float, diameter: float, pitch: float, friction: float) -> float:
    """T = F_i d₂ (μ π d₂ + P cos 30°) / (2 (π d₂ cos 30° − μ P)): a power screw (Ou's lecture).

    Without friction, one turn does the work F_i P:

    >>> round(2 * math.pi * thread_torque(1000, 10, 1.5, 0))
    1500
    """
    d_2, P, mu = pitch_diameter(diameter, pitch), pitch, friction
    slope = (mu * math.pi * d_2 + P * _COS_FLANK) / (math.pi * d_2 * _COS_FLANK - mu * P)
    return preload * d_2 / 2 * slope


def bearing_torque(preload: float, collar_diameter: float, friction: float) -> float:
    """T = μ_c F_i d_c / 2, under the face that turns (Ou's lecture).

    >>> bearing_torque(1000, 13, 0.1)
    650.0
    """
    return friction * preload * collar_diameter / 2


def collar_diameter(joint: Joint) -> float:
    """d_c: the mean diameter of the seat under the nut, or under the head of a screw."""
    seat = joint.layers[-1 if joint.nut else 0]
    return (min(joint.bolt.bearing_diameter, seat.outer_diameter) + seat.hole_diameter) / 2


def tightening_torque(joint: Joint, load: Load) -> float:
    """The torque on one bolt: by thread and head friction if given, or else by the nut factor."""
    bolt = joint.bolt
    if load.thread_friction is None or load.head_friction is None:
        return nut_factor_torque(load.preload, bolt.diameter, load.nut_factor)
    in_thread = thread_torque(load.preload, bolt.diameter, bolt.pitch, load.thread_friction)
    return in_thread + bearing_torque(load.preload, collar_diameter(joint), load.head_friction)


def nut_travel(preload: float, bolt_stiffness: float, member_stiffness: float) -> float:
    """f = F_i / k_b + F_i / k_m in mm, from first contact (Ljubojević and Lazović, eqs. 1–2).

    >>> nut_travel(30_000, 240e3, 480e3)
    0.1875
    """
    return preload / bolt_stiffness + preload / member_stiffness


def turn_angle(travel: float, pitch: float) -> float:
    """360° f / P: the turn of the nut that makes it travel this far.

    >>> turn_angle(0.1875, 1.5)
    45.0
    """
    return 360 * travel / pitch
