"""The bolt force from zero service load to full opening."""

from dataclasses import replace

import numpy as np

from analytic import InputError, Joint
from fejoint.discrete_joint import DiscreteJoint, State
from fejoint.errors import SolverError
from fejoint.geometry import build_section
from fejoint.refinement import refine, tolerance_warnings
from fejoint.results import LoadCurve
from fejoint.service import load_path, service_warnings, step_to

_POINTS_TO_OPENING = 40
_POINTS_IN_CYCLE = 16
_PAST_OPENING = 1.2
_SMALL_LOAD = 0.01  # of the preload, for the initial slope
_OPEN = 1e-6  # a clamp force below this share of the load counts as none


def load_curve(joint: Joint) -> LoadCurve:
    """One bolt's force against its share of the load, with `applied_at` "head" or "rim"."""
    load = joint.load
    if load is None or not build_section(joint).service:
        raise InputError(
            'the FE bolt force needs a load with applied_at = "head" or "rim", '
            'and bearing = "elastic"',
            "load",
        )
    high, low = load.axial / load.bolts, load.axial_min / load.bolts
    probe = high or low or _SMALL_LOAD * load.preload
    refined = refine(replace(joint, load=replace(load, axial=probe * load.bolts)))
    solution = refined.solution
    model, preloaded = solution.model, solution.clamped.scaled(load.preload)
    assert solution.loaded

    opening = _opening_load(model, preloaded)
    axial = np.linspace(0, opening, _POINTS_TO_OPENING + 1)
    states = list(load_path(model, preloaded, axial))
    # Once open, the bolt carries the load and nothing else.
    end = max(_PAST_OPENING * opening, high, low)
    forces = np.array([*(state.bolt_force for state in states), end])
    axial = np.append(axial, end)
    # The bolt force need not be monotonic, so its extremes can lie inside the cycle.
    cycle = list(load_path(model, preloaded, np.linspace(low, high, _POINTS_IN_CYCLE + 1)))
    at_load = solution.loaded.bolt_force if high else load.preload
    in_cycle = [at_load, *(state.bolt_force for state in cycle[:-1])]

    bolt_stiffness = 1 / (model.overlap(solution.clamped) - model.mean_shortening(solution.clamped))
    load_factor = (solution.loaded.bolt_force - load.preload) / probe
    estimate = max(refined.error_estimate, *(state.contact.unsettled for state in states + cycle))
    return LoadCurve(
        axial=axial,
        bolt_force=forces,
        clamp_force=np.maximum(forces - axial, 0.0),
        preload=load.preload,
        opening_load=opening,
        bolt_force_at_load=at_load,
        bolt_force_at_min_load=cycle[0].bolt_force,
        bolt_force_range=(min(in_cycle), max(in_cycle)),
        member_stiffness=solution.stiffness,
        bolt_stiffness=bolt_stiffness,
        load_factor=load_factor,
        introduction_factor=load_factor * (1 + solution.stiffness / bolt_stiffness),
        error_estimate=estimate,
        converged=estimate <= joint.fe.tolerance,
        warnings=(*tolerance_warnings(estimate, joint), *service_warnings(model, solution.loaded)),
    )


def _opening_load(model: DiscreteJoint, preloaded: State) -> float:
    """The least load that the bolt carries alone, by bisection from the closed side."""
    overlap = model.overlap(preloaded)
    closed, step, bracketed = preloaded, preloaded.bolt_force / 2, False
    for _ in range(200):
        trial = step_to(model, overlap, closed, closed.service_load + step)
        if trial.bolt_force > trial.service_load * (1 + _OPEN):
            closed = trial
            step *= 0.5 if bracketed else 1.5
        else:
            bracketed, step = True, step / 2
        if step < 1e-5 * closed.service_load:
            return closed.service_load + step
    raise SolverError("the joint does not open under any load")
