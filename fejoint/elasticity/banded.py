"""Cholesky factors of banded stiffness matrices."""

import numpy as np
from scipy.linalg import lapack

from fejoint.errors import SolverError
from fejoint.results import Floats

# The bending stiffness of a very thin, wide sheet can drown in round-off and leave a matrix
# slightly indefinite. The least of these multiples of the round-off that mends it is added.
_SHIFTS = (0, 1, 10, 100, 1e3, 1e4)


def factorise(band: Floats, round_off: Floats) -> Floats:
    """The lower factor of a matrix whose entry (i, j), i >= j, is `band[i - j, j]`."""
    for shift in _SHIFTS:
        shifted = np.array(band, order="F")
        shifted[0] += shift * round_off
        factor, failed = lapack.dpbtrf(shifted, lower=1, overwrite_ab=1)
        if not failed:
            return np.asarray(factor)
    raise SolverError("the stiffness matrix is singular: the joint's proportions are too extreme")


def solve_factored(factor: Floats, loads: Floats) -> Floats:
    return np.asarray(lapack.dpbtrs(factor, loads, lower=1)[0])


def forward_substitute(factor: Floats, loads: Floats) -> Floats:
    return np.asarray(lapack.dtbtrs(factor, loads, uplo="L")[0])
