"""How much preload to use, from H. Ou's lecture, Design and analysis of bolted joints."""

from typing import Literal

from analytic.design.loads import HARD_JOINT_RATIO
from analytic.design.strength import proof_load
from analytic.errors import InputError, unknown_name
from analytic.parts import Bolt

SHARE_OF_PROOF_LOAD = {"reusable": 0.75, "permanent": 0.9}


def recommended_preload(bolt: Bolt, use: Literal["reusable", "permanent"] = "reusable") -> float:
    """F_i = 0.75 A σ_p for a joint that will be taken apart, and 0.9 A σ_p otherwise, in N.

    >>> from analytic.parts import Material
    >>> bolt = Bolt(16, 2, 24, 10, 20, Material(200e3, 0.3), yield_strength=640)
    >>> round(recommended_preload(bolt, "reusable"), -2)
    63900.0
    """
    if use not in SHARE_OF_PROOF_LOAD:
        raise unknown_name("preload", use, SHARE_OF_PROOF_LOAD, "load.preload")
    if (load := proof_load(bolt)) is None:
        raise InputError(
            f'"{use}" is a share of the proof load, and the bolt has no strength; '
            "give a force, or a grade, proof_strength or yield_strength under [bolt]",
            "load.preload",
        )
    return SHARE_OF_PROOF_LOAD[use] * load


def estimated_preload(axial: float, bolts: int) -> float:
    """F_i = K_c / (K_b + K_c) · P / N with K_c = 3 K_b: what just keeps a hard joint closed.

    It needs no stiffness, so it suggests the first size to try. It holds no reserve.

    >>> estimated_preload(6500, 4)
    1218.75
    """
    return HARD_JOINT_RATIO / (1 + HARD_JOINT_RATIO) * max(axial, 0.0) / bolts
