"""An error estimate in which the errors of different places cannot cancel.

To first order, the change in shortening between two element orders is a(Δu, Δz): the energy
product of the changes in the solution u and in the response z to a pressure on the seats (the
dual-weighted residual). A stiff head and a stiff plate err in opposite directions, so the sum can
vanish by chance; the sum of the cells' absolute shares cannot.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from fejoint.discrete_joint import DiscreteJoint, State
from fejoint.elasticity.element import element
from fejoint.meshing.mesher import Mesh
from fejoint.meshing.singularities import singularities
from fejoint.results import Floats


def uncancelled_change(
    coarse: tuple[DiscreteJoint, State], fine: tuple[DiscreteJoint, State]
) -> float:
    """The cells' absolute shares of the change in mean shortening, as an error estimate."""
    low, high = (_cell_fields(*solved) for solved in (coarse, fine))
    raised = _raising(coarse[0].space.order, fine[0].space.order) @ low
    # The fine matrices hold their interior nodes in equilibrium; what that relaxes is the rest.
    shares = (
        _products(fine[0], high - raised) + _products(coarse[0], low) - _products(fine[0], raised)
    )
    weights = np.where(_singular_cells(fine[0].space.mesh), tail_factor(fine[0].space.order), 1.0)
    return float(weights @ np.abs(shares))


def tail_factor(order: int, rate: int = 2) -> float:
    """The error left at this order over the last change, where it falls as order^-rate.

    The rate is 2 beside the strongest singularity here, the edge of a rigid punch. Smooth
    cells converge so much faster that the last change already overstates their error.
    """
    return 1 / ((order / (order - 1)) ** rate - 1)


def _singular_cells(mesh: Mesh) -> NDArray[np.bool_]:
    points = np.array([(s.r, s.z) for s in singularities(mesh.section)])[:, None]
    return np.asarray(((mesh.low == points) | (mesh.high == points)).all(axis=2).any(axis=0))


def _cell_fields(model: DiscreteJoint, state: State) -> Floats:
    """u and z on each cell's edges, as (cells, unknowns, 2), less their rigid motion."""
    both = np.column_stack([model.skeleton_displacement(state), model.seat_response(state)])
    cells = both[model.space.cell_skeleton]
    cells[:, 1::2] -= cells[:, [1]]
    return cells


def _products(model: DiscreteJoint, fields: Floats) -> Floats:
    forces = model.bodies.cell_matrices @ fields[..., 1:]
    return np.asarray(np.sum(fields[..., 0] * forces[..., 0], axis=1))


@cache
def _raising(low: int, high: int) -> Floats:
    """Interpolation from a cell's edge unknowns at one order to those at a higher one."""
    shapes, _, _ = element(low).shapes(element(high).doflocs[: 4 * high].T)
    return np.asarray(np.kron(shapes[: 4 * low].T, np.eye(2)), dtype=float)
