"""What a check found, in words: why it fails, what it could not check, and what to look at."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from analytic.design.loads import HARD_JOINT_RATIO, separation_load, slackening_load
from analytic.design.strength import proof_load, yield_load
from analytic.parts import Load
from studies.design.margins import Margins, greatest_load
from studies.output.quantities import fixed, force

if TYPE_CHECKING:
    from fejoint.results import LoadCurve
    from studies.design.checking import DesignCheck

_SLACK = 1e-6  # of the preload: an FE bolt force this small is none


def factor(value: float | None, required: float = 0) -> str:
    """A safety factor to two decimals, or rounded down where it would seem to be enough.

    >>> factor(1.816), factor(1.499, required=1.5)
    ('1.82', '1.49')
    """
    if value is not None and value < required <= round(value, 2):
        value = math.floor(100 * value) / 100
    return fixed(value, 2)


def failure_reasons(margins: Margins, load: Load) -> Iterator[str]:
    if "separation" in margins.failures:
        reserve = factor(margins.reserve_factor, load.reserve_factor)
        yield f"reserve factor {reserve} is below {load.reserve_factor:g}"
    if "yield" in margins.failures:
        yield f"the bolt yields (safety {factor(margins.yield_safety, 1)})"
    if "fatigue" in margins.failures:
        safety = factor(margins.fatigue_safety, load.fatigue_safety)
        yield f"fatigue safety {safety} is below {load.fatigue_safety:g}"


def unchecked(margins: Margins, load: Load) -> dict[str, str]:
    missing = {}
    if margins.yield_safety is None:
        missing["yield"] = "give a grade or yield_strength under [bolt]"
    if load.endurance_amplitude is None and load.axial != load.axial_min:
        missing["fatigue"] = "give endurance_amplitude under [load]"
    return missing


def design_warnings(check: "DesignCheck") -> Iterator[str]:
    yield from _input_warnings(check)
    load = check.load
    if greatest_load(load) >= check.separation_load:
        yield (
            f"The joint separates at {force(check.separation_load)}, under a load of "
            f"{force(greatest_load(load))}: the bolts carry all of it, and the clamp force is zero."
        )
    if check.least_bolt_force <= _SLACK * load.preload:
        slack = (
            None if check.curve else slackening_load(load.preload, check.load_factor, load.bolts)
        )
        yield (
            f"The compression{f' passes {force(-slack)} and' if slack else ''} leaves the bolt "
            "slack, free to work loose. Raise the preload."
        )
    if check.proof_safety is not None and check.proof_safety < 1:
        yield (
            f"The bolt force, {force(check.peak_bolt_force)}, is past the proof load, "
            f"{force(proof_load(check.joint.bolt))}: the bolt may stretch and lose preload."
        )
    if not check.hard_joint:
        ratio = factor(check.member_stiffness / check.bolt_stiffness, HARD_JOINT_RATIO)
        yield (
            f"Soft joint: k_m / k_b is {ratio}, not above {HARD_JOINT_RATIO:g}. A longer or necked "
            "bolt, or stiffer members, would leave the bolt less of the load."
        )
    yield from _prying(check)
    models = [model for model in check.models if model.in_range]
    if others := [model.name for model in models if model.passed != check.passed]:
        yield (
            f"The verdict depends on the member model: the joint "
            f"{'fails' if check.passed else 'passes'} by {', '.join(others)}."
        )


def _prying(check: "DesignCheck") -> Iterator[str]:
    """Plates that dish keep touching at the bore, so the FE separation load can flatter them."""
    load, curve = check.load, check.curve
    if curve is None or greatest_load(load) <= 0:
        return
    classical = separation_load(load.preload, check.classical_load_factor, load.bolts)
    if check.separation_load <= classical:
        return
    until = f"until {force(check.separation_load)}" if check.reserve_factor else "under any load"
    warning = (
        f"The plates dish and pry on the bolt. They keep touching {until}, but gape much sooner "
        "at the rim, so do not rely on the reserve against separation."
    )
    limit = yield_load(check.joint.bolt)
    if limit and curve.preload < limit < min(curve.bolt_force[-1], curve.opening_load):
        at = load.bolts * _load_at(curve, limit)
        warning += f" The bolt yields first, at a load of {force(at, 3)}."
    yield warning


def _load_at(curve: "LoadCurve", bolt_force: float) -> float:
    """The least pull that gives this bolt force, which the curve passes above its preload."""
    points = zip(curve.axial, curve.bolt_force, strict=True)
    return next(
        float(P + (next_P - P) * (bolt_force - F) / (next_F - F))
        for (P, F), (next_P, next_F) in pairwise(points)
        if next_P > 0 and F < bolt_force <= next_F
    )


def _input_warnings(check: "DesignCheck") -> Iterator[str]:
    load, bolt = check.load, check.joint.bolt
    if load.axial == load.axial_min == 0:
        yield "There is no service load, so only the preload is checked; give axial under [load]."
    if load.axial_min > load.axial and load.axial_min != 0:
        yield (
            f"axial_min, {force(load.axial_min)}, is above axial, {force(load.axial)}. "
            "The margins hold for the whole cycle between the two."
        )
    if check.curve and bolt.shank_diameter:
        yield "The FE bolt has no neck, so it is too stiff: the separation load may be too high."
    if check.yield_safety is None:
        yield f"Yield is not checked, since the bolt has no strength; {check.not_checked['yield']}."
    elif bolt.yield_strength is None:
        yield "The yield strength is estimated as the proof strength / 0.85; give yield_strength."
