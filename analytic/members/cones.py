"""Pressure cones through a stack of layers: one routine, with the area law as its argument."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from analytic.parts import Layer

TAN_30 = math.tan(math.radians(30))


class NotApplicableError(ArithmeticError):
    """A formula has no value for this joint; the message says why."""


class Area(NamedTuple):
    """The area that carries the load at a cone's diameter D: factor (D - bore) (D + offset)."""

    factor: float
    bore: float
    offset: float

    def at(self, diameter: float) -> float:
        return self.factor * (diameter - self.bore) * (diameter + self.offset)


AreaLaw = Callable[[Layer], Area]


def ring(bore: float) -> Area:
    """The plain ring, π/4 (D² - bore²)."""
    return Area(math.pi / 4, bore, bore)


def own_hole(layer: Layer) -> Area:
    return ring(layer.hole_diameter)


class Frustum(NamedTuple):
    """A piece of a cone, or of a sleeve, inside one layer."""

    layer_index: int
    height: float
    top_diameter: float
    bottom_diameter: float


@dataclass(frozen=True)
class Cones:
    """The body that a cone model puts in place of the members, from the head down."""

    frusta: tuple[Frustum, ...]
    tangent: float
    stiffness: float


def cut_frusta(
    layers: Sequence[Layer],
    start_diameter: float,
    tangent: float,
    meeting_depth: float | None = None,
    *,
    cut_off: bool = True,
) -> tuple[Frustum, ...]:
    """Two cones, one from each face of the stack, cut at every layer boundary.

    They meet at `meeting_depth` below the head, mid-grip unless given. With `cut_off`, a cone
    goes on as a sleeve where it reaches a layer's outer diameter.
    """
    grip = math.fsum(layer.thickness for layer in layers)
    meeting = grip / 2 if meeting_depth is None else meeting_depth
    upper: list[Frustum] = []
    lower: list[Frustum] = []
    top = 0.0
    for index, layer in enumerate(layers):
        limit = layer.outer_diameter if cut_off else math.inf
        above = min(max(meeting - top, 0.0), layer.thickness)
        if min(above, layer.thickness - above) < 1e-12 * grip:  # a sliver left by rounding
            above = layer.thickness if 2 * above > layer.thickness else 0.0
        diameter = start_diameter + 2 * tangent * top
        upper += _widening(index, above, diameter, tangent, limit)
        top += layer.thickness
        diameter = start_diameter + 2 * tangent * (grip - top)
        for piece in reversed(_widening(index, layer.thickness - above, diameter, tangent, limit)):
            lower.append(Frustum(index, piece.height, piece.bottom_diameter, piece.top_diameter))
    return (*upper, *lower)


def _widening(index: int, height: float, start: float, t: float, limit: float) -> list[Frustum]:
    if height <= 0:
        return []
    end = start + 2 * t * height
    if end <= limit:
        return [Frustum(index, height, start, end)]
    if start >= limit:
        return [Frustum(index, height, limit, limit)]
    cone = (limit - start) / (2 * t)
    return [Frustum(index, cone, start, limit), Frustum(index, height - cone, limit, limit)]


def series_stiffness(
    frusta: Sequence[Frustum], layers: Sequence[Layer], area_law: AreaLaw = own_hole
) -> float:
    """The frusta as springs in series: 1 / K = Σ ∫ dz / (E A), integrated in closed form."""
    compliance = 0.0
    for index, height, top, bottom in frusta:
        layer = layers[index]
        factor, bore, offset = area_law(layer)
        small, large = (top, bottom) if top < bottom else (bottom, top)
        if small <= bore:
            raise NotApplicableError(f"its cone lies inside the hole of layer {index + 1}")
        # Written with log1p(x) / x, so that a sleeve (x = 0) needs no formula of its own.
        span = (small - bore) * (large + offset)
        x = (bore + offset) * (large - small) / span
        compliance += height * (math.log1p(x) / x if x else 1) / (layer.material.E * factor * span)
    return 1 / compliance


def cones_through(
    layers: Sequence[Layer],
    start_diameter: float,
    tangent: float,
    area_law: AreaLaw = own_hole,
    meeting_depth: float | None = None,
    *,
    cut_off: bool = True,
) -> Cones:
    """The cones of `cut_frusta`, with their stiffness under an area law."""
    frusta = cut_frusta(layers, start_diameter, tangent, meeting_depth, cut_off=cut_off)
    return Cones(frusta, tangent, series_stiffness(frusta, layers, area_law))
