"""Signorini contact and Coulomb friction by a primal-dual active set method.

Each iteration guesses which nodes are closed and which of those stick, solves that linear
problem exactly, and corrects the guess. It ends when no condition is violated, so the answer has
no penalty parameter in it.
"""

from dataclasses import dataclass

import numpy as np

from fejoint.contact.interior_point import closed_nodes
from fejoint.contact.system import Mask, ReducedSystem
from fejoint.results import Floats, Indices

_NOISE = 1e-10  # forces below this share of the load are round-off
_PATIENCE = 30  # iterations before a frictionless guess is replaced by the interior point's
_MOST_ITERATIONS = 150


@dataclass(frozen=True)
class Constraints:
    gaps: Indices  # may open
    slips: Indices  # one for each of those gaps, or none without friction
    tied: Mask
    friction: float


@dataclass(frozen=True)
class Guess:
    closed: Mask
    direction: Floats  # of each node's slip: -1, 1, or 0 where it sticks


@dataclass(frozen=True)
class ContactState:
    displacement: Floats
    reactions: Floats
    guess: Guess
    iterations: int
    unsettled: float  # what the conditions are still violated by, as a share of the load


def solve_contact(
    system: ReducedSystem,
    constraints: Constraints,
    loads: Floats,
    force: float,
    guess: Guess | None = None,
    before: Floats | None = None,
) -> ContactState:
    """The state under `loads`, whose size is about `force`. Slip is counted from `before`."""
    gaps, slips = constraints.gaps, constraints.slips
    origin = np.zeros(len(loads))
    if before is not None:
        origin[slips] = before[slips]
    if guess is None:
        guess = Guess(np.ones(len(gaps), dtype=bool), np.zeros(len(slips)))
    seen: set[bytes] = set()
    best: ContactState | None = None
    restarted = False
    for iteration in range(1, _MOST_ITERATIONS + 1):
        x = _solve_guess(system, constraints, loads, guess, origin)
        reactions = system.matrix @ x - loads
        violation, corrected = _correct(system, constraints, guess, x - origin, reactions, force)
        unsettled = float(violation.sum()) / force
        if best is None or unsettled < best.unsettled:
            best = ContactState(x, reactions, guess, iteration, unsettled)
        if not unsettled:
            break
        key = guess.closed.tobytes() + guess.direction.tobytes()
        cycling = key in seen
        seen.add(key)
        if not restarted and not len(slips) and (cycling or iteration == _PATIENCE):
            restarted = True
            guess = Guess(
                closed_nodes(system, gaps, constraints.tied, loads, force), guess.direction
            )
        elif cycling:
            # Changing all violated nodes at once can go round in circles; changing a few cannot
            # retrace the same circle. The choice is seeded, so results repeat.
            change = np.random.default_rng(iteration).random(len(gaps)) < 0.5
            change[np.argmax(violation)] = True
            guess = Guess(
                np.where(change, corrected.closed, guess.closed),
                np.where(change[: len(slips)], corrected.direction, guess.direction),
            )
        else:
            guess = corrected
    assert best
    return ContactState(best.displacement, best.reactions, best.guess, iteration, best.unsettled)


def _solve_guess(
    system: ReducedSystem, constraints: Constraints, loads: Floats, guess: Guess, origin: Floats
) -> Floats:
    gaps, slips = constraints.gaps, constraints.slips
    held = constraints.tied.copy()
    held[gaps] = guess.closed
    if len(slips):
        held[slips] = guess.closed & (guess.direction == 0)
        sliding = guess.closed & ~held[slips]
        if sliding.any():
            factors = constraints.friction * guess.direction[sliding]
            return system.solve_sliding(
                loads, held, origin, (slips[sliding], gaps[sliding], factors)
            )
    return system.solve(loads, held, origin)


def _correct(
    system: ReducedSystem,
    constraints: Constraints,
    guess: Guess,
    x: Floats,
    reactions: Floats,
    force: float,
) -> tuple[Floats, Guess]:
    """Each node's violation of the contact conditions, as a force, and the guess that mends it."""
    gaps, slips, noise = constraints.gaps, constraints.slips, _NOISE * force
    normal = reactions[gaps]
    violation = np.where(guess.closed, -normal, -x[gaps] * system.diagonal[gaps])
    flips = violation > noise
    closed, direction = guess.closed ^ flips, guess.direction
    violation = np.where(flips, violation, 0.0)
    if len(slips):
        shear, slip = reactions[slips], x[slips] * system.diagonal[slips]
        excess = np.where(
            direction == 0, np.abs(shear) - constraints.friction * normal, -slip * direction
        )
        turns = guess.closed & closed & (excess > noise)
        violation += np.where(turns, excess, 0.0)
        direction = np.where(turns, np.where(direction == 0, -np.sign(shear), 0.0), direction)
        # A node that lands keeps sliding if it has moved sideways far more than it has sunk in.
        lands = closed & ~guess.closed
        slides = np.abs(slip) > constraints.friction * violation
        direction = np.where(lands, np.sign(slip) * slides, direction) * closed
    return violation, Guess(closed, direction + 0.0)
