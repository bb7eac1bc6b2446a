"""Load a preloaded joint in service."""

from collections.abc import Iterable, Iterator

import numpy as np

from fejoint.discrete_joint import DiscreteJoint, State

# Friction remembers its path, so the load grows in steps of this share of the bolt force.
_FRICTION_STEP = 1 / 16


def load_path(model: DiscreteJoint, preloaded: State, loads: Iterable[float]) -> Iterator[State]:
    """The state at each of `loads`, applied one after the other."""
    overlap, state = model.overlap(preloaded), preloaded
    for load in loads:
        state = step_to(model, overlap, state, load)
        yield state


def step_to(model: DiscreteJoint, overlap: float, state: State, load: float) -> State:
    while state.service_load != load:
        at, target = state.service_load, load
        if model.section.friction:
            step = _FRICTION_STEP * max(state.bolt_force, abs(at))
            target = float(np.clip(load, at - step, at + step))
        state = model.under_service(overlap, target, state)
    return state


def service_warnings(model: DiscreteJoint, state: State) -> list[str]:
    """A pulled plate that dishes by half its thickness has left small-deflection theory."""
    displacement = model.skeleton_displacement(state)
    for face, _ in model.section.service:
        if face.side == "outer":
            plate = model.section.blocks[face.block]
            nodes = model.space.cell_skeleton[model.space.mesh.block_cells[face.block]]
            dish = float(np.ptp(displacement[nodes[..., 1::2]]))
            if dish > plate.height / 2:
                return [
                    f"{plate.part} deflects by {dish:.3g} mm, over half its thickness: the linear "
                    "FE model leaves out membrane action, so do not rely on its bolt force"
                ]
    return []
