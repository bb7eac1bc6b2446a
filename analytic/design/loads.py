"""The classical joint diagram: how one bolt and its members share an axial load, in N.

The straight lines are those of H. Ou's lecture, Design and analysis of bolted joints. They hold
between the load that slackens the bolt and the load that separates the members.
"""

HARD_JOINT_RATIO = 3.0

# The lecture's guide to the reserve factor: the least, the most, and what it suits.
RESERVE_GUIDE = (
    (1.25, 1.5, "reliable materials, controlled conditions, loads known with certainty"),
    (1.5, 2.0, "well-known materials, fairly constant conditions, known loads"),
    (2.0, 2.5, "average materials, known loads"),
    (2.5, 3.0, "less well-known materials, average conditions and loads"),
    (3.0, 3.4, "untried materials, or uncertain conditions and loads"),
)


def load_factor(bolt_stiffness: float, member_stiffness: float, introduction: float = 1) -> float:
    """Φ = n k_b / (k_b + k_m): the share of the load that adds to the bolt force.

    The load introduction factor n (VDI 2230, second-hand) is 1 for a load that enters under the
    head and the nut, and 0 for one that enters at the interface.

    >>> load_factor(250e3, 750e3), load_factor(250e3, 750e3, 0.5)
    (0.25, 0.125)
    """
    return introduction * bolt_stiffness / (bolt_stiffness + member_stiffness)


def bolt_force(preload: float, load_factor: float, load: float) -> float:
    """F_b = F_i + Φ P; but the whole load past separation, and zero once the bolt is slack.

    >>> [bolt_force(900.0, 0.25, load) for load in (-5000.0, -400.0, 400.0, 2000.0)]
    [0.0, 800.0, 1000.0, 2000.0]
    """
    return max(preload + load_factor * load, load, 0.0)


def load_at_bolt_force(preload: float, load_factor: float, force: float) -> float:
    """The least pull that raises the bolt force to `force`: zero if the preload is there already.

    >>> [load_at_bolt_force(900.0, 0.25, force) for force in (800.0, 1000.0, 2000.0)]
    [0.0, 400.0, 2000.0]
    """
    if force <= preload:
        return 0.0
    return min((force - preload) / load_factor, force) if load_factor > 0 else force


def clamp_force(bolt_force: float, load: float) -> float:
    """F_c = F_b − P, the compression between the members, by equilibrium.

    >>> clamp_force(1000.0, 400.0), clamp_force(2000.0, 2000.0), clamp_force(0.0, -5000.0)
    (600.0, 0.0, 5000.0)
    """
    return max(bolt_force - load, 0.0)


def separation_load(preload: float, load_factor: float, bolts: int = 1) -> float:
    """P₀ = N F_i / (1 − Φ): the load over all bolts that leaves no clamp force.

    >>> separation_load(900, 0.25, bolts=4)
    4800.0
    """
    return bolts * preload / (1 - load_factor)


def slackening_load(preload: float, load_factor: float, bolts: int = 1) -> float | None:
    """−N F_i / Φ: the compression that leaves no bolt force. None if the bolt feels no load.

    >>> slackening_load(900, 0.25), slackening_load(900, 0)
    (-3600.0, None)
    """
    return -bolts * preload / load_factor if load_factor > 0 else None


def reserve_factor(separation_load: float, load: float) -> float | None:
    """n₀ = P₀ / P. None for a load that does not pull, since it cannot separate the joint.

    >>> reserve_factor(4800, 3000), reserve_factor(4800, 0), reserve_factor(4800, -3000)
    (1.6, None, None)
    """
    return separation_load / load if load > 0 else None


def reserve_suits(reserve_factor: float) -> str | None:
    """The most demanding use in the lecture's guide that this reserve is enough for, if any.

    >>> reserve_suits(2.2), reserve_suits(1.1)
    ('average materials, known loads', None)
    """
    return next((use for least, _, use in reversed(RESERVE_GUIDE) if reserve_factor >= least), None)


def is_hard_joint(bolt_stiffness: float, member_stiffness: float) -> bool:
    """K_c > 3 K_b: the members take over three quarters of a load applied at the head.

    >>> is_hard_joint(250e3, 1700e3), is_hard_joint(70.2e3, 209.4e3)
    (True, False)
    """
    return member_stiffness > HARD_JOINT_RATIO * bolt_stiffness
