"""The three definitions of the stack's shortening."""

import numpy as np

from analytic.parts import Measure
from fejoint.discrete_joint import DiscreteJoint, State
from fejoint.geometry import Face
from fejoint.results import Floats

_SAMPLES_PER_ELEMENT = 16


def shortening(model: DiscreteJoint, state: State, measure: Measure) -> float:
    if measure == "mean":
        return model.mean_shortening(state)
    displacement = model.skeleton_displacement(state)
    if measure == "max":
        return _largest_approach(model, displacement)
    return _twice_layer_energy(model, displacement) / state.bolt_force


def _largest_approach(model: DiscreteJoint, displacement: Floats) -> float:
    layers = model.section.layers
    first, last = layers[0], layers[-1]
    top = model.space.trace(Face(0, "top", first.inner, first.outer))
    bottom = model.space.trace(Face(len(layers) - 1, "bottom", last.inner, last.outer))
    breaks = np.union1d(top.breaks, bottom.breaks)
    r = np.linspace(breaks[:-1], breaks[1:], _SAMPLES_PER_ELEMENT).ravel()
    # Where the two faces share no radius, their nearest edges stand in.
    r = np.clip(r, *sorted((max(first.inner, last.inner), min(first.outer, last.outer))))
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
