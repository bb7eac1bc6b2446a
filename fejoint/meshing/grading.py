"""Where the grid lines go: geometrically closer toward each point of singular stress."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fejoint.geometry import Block, Interface, Section
from fejoint.results import Floats

# Past this many distinct radii, one shared radial grid would grow with the square of the layer
# count, so each body keeps only its neighbours' radii and the faces no longer match.
_MOST_SHARED_RADII = 12


@dataclass(frozen=True)
class Density:
    """The smallest element, as a share of the local feature, and the ratio of neighbours."""

    finest: float
    growth: float
    largest: float = math.inf  # radially, in bolt radii


@dataclass(frozen=True)
class Grid:
    """Each block's grid lines."""

    radial: tuple[Floats, ...]
    axial: tuple[Floats, ...]

    @property
    def cell_count(self) -> int:
        return sum(
            (len(r) - 1) * (len(z) - 1) for r, z in zip(self.radial, self.axial, strict=True)
        )


@dataclass(frozen=True)
class _Focus:
    """A point that wants elements of a certain size."""

    r: float
    z: float
    size: float
    bodies: tuple[int, ...]


def graded_grid(
    section: Section,
    density: Density,
    lift_offs: Sequence[tuple[float, float]] = (),
    *,
    matching: bool = False,
) -> Grid:
    """Grid lines for a section, also closer around each (r, z) where faces are known to part.

    `matching` insists on one radial grid for all bodies.
    """
    foci = list(_foci(section, density))
    foci += [_Focus(r, z, density.finest**0.5 * r, ()) for r, z in lift_offs]
    slope = math.log(density.growth)
    largest = density.largest * section.bolt_radius
    blocks = section.blocks
    bodies = {block.body for block in blocks}
    if matching or len(_radii(section, blocks)) <= _MOST_SHARED_RADII:
        shared = _lines(_radii(section, blocks), [(f.r, f.size) for f in foci], slope, largest)
        radial = dict.fromkeys(bodies, shared)
    else:
        radial = {}
        for body in bodies:
            near = [block for block in blocks if block.body in _neighbours(section, body)]
            own = next(block for block in blocks if block.body == body)
            wanted = [
                (f.r, f.size + (0 if body in f.bodies else slope * _distance(f.z, own)))
                for f in foci
            ]
            radial[body] = _lines(_radii(section, near), wanted, slope, largest)

    def axial(block: Block) -> Floats:
        # The shank inside the grip touches nothing but its head and its nut or thread.
        in_grip = block.part == "shank" and block.bottom >= 0
        wanted = [
            (f.z, f.size + (slope * (f.r - block.outer) if in_grip else 0))
            for f in foci
            if not in_grip or block.body in f.bodies
        ]
        return _lines([block.bottom, block.top], wanted, slope)

    return Grid(
        tuple(_within(radial[block.body], block.inner, block.outer) for block in blocks),
        tuple(axial(block) for block in blocks),
    )


def morphed_grid(grid: Grid, source: Section, target: Section) -> Grid:
    """Stretch a section's grid over a slightly different one with the same blocks."""
    old, new = (np.array(_all_radii(section, section.blocks)) for section in (source, target))
    keys, first = np.unique(old, return_index=True)
    moved = np.sort(new[first])
    radial, axial = [], []
    for index, block in enumerate(target.blocks):
        # Radii that coincided in the source may have parted: each needs its own line.
        needed = np.unique(new[np.isin(old, grid.radial[index])])
        needed = np.union1d(needed, [block.inner, block.outer])
        lines = np.interp(grid.radial[index], keys, moved)
        apart = np.abs(lines[:, None] - needed).min(axis=1) > 1e-9 * target.bolt_radius
        radial.append(_within(np.union1d(lines[apart], needed), block.inner, block.outer))
        z = grid.axial[index]
        axial.append(np.interp(z, z[[0, -1]], [block.bottom, block.top]))
    return Grid(tuple(radial), tuple(axial))


def _foci(section: Section, density: Density) -> Iterator[_Focus]:
    blocks, r_bearing, r_bolt = section.blocks, section.bearing_radius, section.bolt_radius
    for interface in section.interfaces:
        yield from _interface_foci(section, interface, density.finest)
    if len(blocks) == section.layer_count:  # no bolt: the seats' edges are singular
        for seat in section.seats:
            block = blocks[seat.block]
            z = block.top if seat.side == "top" else block.bottom
            feature = min(seat.end - seat.start, block.height)
            yield _Focus(seat.end, z, density.finest * feature, (block.body,))
            yield _Focus(seat.start, z, 8 * density.finest * feature, (block.body,))
    for block in blocks:
        # The shank's corners are singular too, but only bend the faces that load the layers.
        if block.part in ("head", "nut"):
            z = block.bottom if block.part == "head" else block.top
            feature = min(r_bearing - r_bolt, block.height, r_bolt)
            yield _Focus(r_bolt, z, CORNER * density.finest * feature, (block.body,))
        elif block.part == "shank" and block.bottom < 0:
            feature = min(block.height, r_bolt)
            yield _Focus(r_bolt, block.top, THREAD * density.finest * feature, (block.body,))
            yield _Focus(r_bolt, block.bottom, TIP * density.finest * feature, (block.body,))


CORNER, THREAD, TIP, INNER, FOOT = 4, 4, 16, 3, 2


def _interface_foci(section: Section, interface: Interface, finest: float) -> Iterator[_Focus]:
    face = interface.faces[0]
    pair = [section.blocks[face.block] for face in interface.faces]
    bodies = tuple(block.body for block in pair)
    feature = min(face.end - face.start, section.bearing_radius, *(b.height for b in pair))
    rubs = interface.bonded or section.friction > 0
    mismatched = rubs and pair[0].material != pair[-1].material
    for r, edges, factor in (
        (face.start, {block.inner for block in pair}, INNER),
        (face.end, {block.outer for block in pair}, FOOT if pair[-1].part == "tapped part" else 1),
    ):
        # A face that overhangs the other makes the edge singular; far out, little load gets there.
        remoteness = max(1.0, r / section.bearing_radius) ** 2
        if len(edges) > 1:
            yield _Focus(r, interface.z, factor * finest * feature * remoteness, bodies)
        elif mismatched:
            yield _Focus(r, interface.z, 8 * finest * feature * remoteness, bodies)
    # Flush edges are regular, but load still spreads from the bearing radius.
    yield _Focus(
        section.bearing_radius,
        interface.z,
        16 * finest * max(feature, min(interface.z, section.layers[0].top - interface.z)),
        bodies,
    )


def _lines(
    keys: Sequence[float],
    wanted: Sequence[tuple[float, float]],
    slope: float,
    largest: float = math.inf,
) -> Floats:
    """Lines through `keys`, spaced by the least of size + slope * distance over `wanted`."""
    at, size = np.array(wanted).T
    sizes = (size + slope * np.abs(np.array(keys)[:, None] - at)).min(axis=1).tolist()
    lines = [keys[0]]
    for (a, b), (size_a, size_b) in zip(pairwise(keys), pairwise(sizes), strict=True):
        # Sizes rise linearly from both ends to a peak; equal steps in ∫ dx / size are geometric.
        peak = (size_a + size_b + slope * (b - a)) / 2
        rise, fall = math.log(peak / size_a) / slope, math.log(peak / size_b) / slope
        count = max(1, math.ceil(rise + fall - 0.2))
        for index in range(1, count + 1):
            step = (rise + fall) * index / count
            if step <= rise and index < count:
                line = a + size_a * math.expm1(slope * step) / slope
            else:
                line = b - size_b * math.expm1(slope * (rise + fall) * (1 - index / count)) / slope
            start = lines[-1]
            pieces = math.ceil((line - start) / largest)
            lines += [start + (line - start) * piece / pieces for piece in range(1, pieces)]
            lines.append(line)
    return np.array(lines)


def _all_radii(section: Section, blocks: Sequence[Block]) -> list[float]:
    edges = [r for block in blocks for r in (block.inner, block.outer)]
    return [section.bearing_radius, section.bolt_radius, *edges]


def _radii(section: Section, blocks: Sequence[Block]) -> list[float]:
    return sorted(set(_all_radii(section, blocks)))


def _neighbours(section: Section, body: int) -> set[int]:
    pairs = [{section.blocks[face.block].body for face in i.faces} for i in section.interfaces]
    return {body}.union(*(pair for pair in pairs if body in pair))


def _distance(z: float, block: Block) -> float:
    return max(block.bottom - z, z - block.top, 0.0)


def _within(lines: Floats, low: float, high: float) -> Floats:
    return lines[(lines >= low) & (lines <= high)]
