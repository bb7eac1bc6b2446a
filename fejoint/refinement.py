"""Solve on ever finer discretisations until the estimated error meets the tolerance.

Each level meshes once and solves at two successive element orders; the lower one also gives the
higher its starting contact state. Their difference estimates the error of the higher one.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from analytic import Joint
from fejoint.discrete_joint import DiscreteJoint, State
from fejoint.errors import SolverError
from fejoint.geometry import Section, build_section
from fejoint.interfaces import contacts, force_imbalance
from fejoint.measures import shortening
from fejoint.meshing.grading import Density, Grid, graded_grid
from fejoint.meshing.mesher import Mesh, mesh_section
from fejoint.service import step_to

LEVELS = (
    (Density(finest=0.03, growth=4), 4),
    (Density(finest=0.008, growth=3.3), 4),
    (Density(finest=0.002, growth=3), 5),
    (Density(finest=0.0004, growth=2.6), 6),
    (Density(finest=0.00005, growth=2.4), 7),
)
MOST_UNKNOWNS = 250_000
_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Solution:
    model: DiscreteJoint
    clamped: State  # under a unit bolt force
    stiffness: float
    loaded: State | None  # under the preload and the service load
    iterations: int


@dataclass(frozen=True)
class Refined:
    solution: Solution
    error_estimate: float
    level: int
    converged: bool
    warnings: tuple[str, ...]


def refine(joint: Joint) -> Refined:
    """The first solution that meets the tolerance, or else the best one, with a warning."""
    best: Refined | None = None
    tolerance = joint.fe.tolerance
    for level, (solution, estimate) in enumerate(_levels(joint, build_section(joint))):
        if estimate <= tolerance:
            return Refined(solution, estimate, level, True, ())
        if best is None or estimate < best.error_estimate:
            warning = missed_tolerance(estimate, tolerance)
            best = Refined(solution, estimate, level, False, (warning,))
    assert best
    return best


def missed_tolerance(estimate: float, tolerance: float) -> str:
    return (
        f"the FE result missed its tolerance of {100 * tolerance:.2g} %: "
        f"the estimated error is still {100 * estimate:.2g} %, and refining further does not help"
    )


def _levels(joint: Joint, section: Section) -> Iterator[tuple[Solution, float]]:
    lift_offs: list[tuple[float, float]] = []
    for level, (density, order) in enumerate(LEVELS):
        grid = graded_grid(section, density, lift_offs)
        if level and 2 * order**2 * grid.cell_count > MOST_UNKNOWNS:
            return
        try:
            solution, estimate = solve_with_estimate(joint, section, grid, order)
        except SolverError:
            if level:  # a finer mesh can drown in round-off where a coarser one did not
                return
            raise
        yield solution, estimate
        found = contacts(solution.model, solution.loaded or solution.clamped)
        lift_offs = [(c.lift_off_radius, c.z) for c in found if c.lift_off_radius]


def solve_with_estimate(
    joint: Joint, section: Section, grid: Grid, order: int
) -> tuple[Solution, float]:
    mesh = mesh_section(section, grid)
    coarse = _solve(joint, mesh, order - 1, None)
    fine = _solve(joint, mesh, order, coarse)
    errors = [abs(coarse.stiffness / fine.stiffness - 1), _ROUND_OFF]
    for state in filter(None, (fine.clamped, fine.loaded)):
        errors += [state.contact.unsettled]
    errors.append(force_imbalance(fine.model, fine.clamped))
    if fine.loaded and coarse.loaded and fine.loaded.service_load:
        # Against the load as well: the added bolt force is what fatigue depends on.
        change = abs(fine.loaded.bolt_force - coarse.loaded.bolt_force)
        load = abs(fine.loaded.service_load)
        errors.append(change / min(load, fine.loaded.bolt_force or load))
    return fine, max(errors)


def _solve(joint: Joint, mesh: Mesh, order: int, coarse: Solution | None) -> Solution:
    model = DiscreteJoint(mesh, order)
    clamped = model.clamp(model.guess_from(coarse.model, coarse.clamped) if coarse else None)
    distance = shortening(model, clamped, joint.fe.measure)
    if not distance > 0:
        raise SolverError(
            f'the stack does not shorten by the "{joint.fe.measure}" measure, as when thin layers '
            'dish between unequal seats; use measure = "energy"'
        )
    loaded = None
    if joint.load and mesh.section.service:
        preloaded = clamped.scaled(joint.load.preload)
        load = joint.load.axial / joint.load.bolts
        loaded = step_to(model, model.overlap(preloaded), preloaded, load)
    iterations = clamped.contact.iterations + (coarse.iterations if coarse else 0)
    return Solution(model, clamped, 1 / distance, loaded, iterations)
