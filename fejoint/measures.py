"""The three definitions of the stack's shortening."""

import numpy as np

from analytic.parts import Measure
from fejoint.discrete_joint import DiscreteJoint, State
from fejoint.elasticity.space import Space
from fejoint.results import Floats

_SAMPLES_PER_ELEMENT = 16


def shortening(model: DiscreteJoint, state: State, measure: Measure) -> float:
    if measure == "mean":
        return model.mean_shortening(state)
    displacement = model.skeleton_displacement(state)
    if measure == "max":
        return largest_approach(model.space, displacement)
    return _twice_layer_energy(model, displacement) / state.bolt_force


def largest_approach(space: Space, displacement: Floats) -> float:
    """The most that the stack's two faces approach each other at any one radius."""
    faces = space.mesh.section.outer_faces
    top, bottom = map(space.trace, faces)
    breaks = np.union1d(top.breaks, bottom.breaks)
    r = np.linspace(breaks[:-1], breaks[1:], _SAMPLES_PER_ELEMENT).ravel()
    # Where the two faces share no radius, their nearest edges stand in.
    start, end = max(face.start for face in faces), min(face.end for face in faces)
    r = np.clip(r, min(start, end), max(start, end))
    upper, lower = (
        face.interpolation(np.clip(r, *face.position[[0, -1]])) @ displacement[2 * face.nodes + 1]
        for face in (top, bottom)
    )
    return float((lower - upper).max())


def _twice_layer_energy(model: DiscreteJoint, displacement: Floats) -> float:
    count = np.searchsorted(model.space.mesh.cell_blocks, model.section.layer_count)
    u = displacement[model.space.cell_skeleton[:count]]
    u[:, 1::2] -= u[:, [1]]  # rigid motion stores no energy, but adds round-off
    return float(np.sum(u[..., None] * (model.bodies.cell_matrices[:count] @ u[..., None])))
