"""The reduced stiffness matrix in band form, solved with any of its unknowns held."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import lapack

from fejoint.elasticity.banded import factorise, solve_factored
from fejoint.errors import SolverError
from fejoint.results import Floats, Indices

Mask = NDArray[np.bool_]

# Springs across every gap, as a share of the stiffness there. They hold a part that has lifted
# off everywhere, and are too weak to carry load.
_TETHER = 1e-15


class ReducedSystem:
    def __init__(self, matrix: sparse.csr_array, gaps: Indices, *, ring: bool = False) -> None:
        """`ring` says that the bolt couples the first unknowns to the last."""
        self.matrix = matrix
        self.diagonal: Floats = matrix.diagonal()
        size = len(self.diagonal)
        self._order = np.arange(size)
        if ring:  # folding the ring in two keeps the band narrow
            self._order = np.argsort(np.minimum(self._order, size - 0.5 - self._order))
        self._place = np.argsort(self._order)
        rows = self._place[np.repeat(np.arange(size), np.diff(matrix.indptr))]
        columns = self._place[matrix.indices]
        lower = rows >= columns
        offsets = (rows - columns)[lower]
        self._band = np.zeros((offsets.max(initial=0) + 1, size), order="F")
        self._band[offsets, columns[lower]] = matrix.data[lower]
        self._tether = np.zeros(size)
        self._tether[gaps] = _TETHER * self.diagonal[gaps]
        self._band[0] += self._tether[self._order]

    def factorise(self, held: Mask, springs: Floats | None = None) -> Floats:
        """The factor with `held` unknowns decoupled, and extra springs to the ground."""
        width, size = self._band.shape
        free = np.concatenate([~held[self._order], np.zeros(width - 1)])
        band = self._band * np.lib.stride_tricks.as_strided(free, (size, width), free.strides * 2).T
        band *= free[:size]
        band[0] += (held if springs is None else held + springs)[self._order]
        return factorise(band)

    def solve_factored(self, factor: Floats, loads: Floats) -> Floats:
        return solve_factored(factor, loads[self._order])[self._place]

    def solve(self, loads: Floats, held: Mask, values: Floats) -> Floats:
        """Displacements under `loads`, with the `held` unknowns at their `values`."""
        known = np.where(held, values, 0.0)
        right = np.where(held, known, loads - self.matrix @ known if known.any() else loads)
        return self.solve_factored(self.factorise(held), right)

    def solve_sliding(
        self, loads: Floats, held: Mask, values: Floats, drag: tuple[Indices, Indices, Floats]
    ) -> Floats:
        """As `solve`, where the reaction at each slip is -factor times that at its gap.

        `drag` is (slips, gaps, factors). The matrix is no longer symmetric.
        """
        slips, gaps, factors = drag
        size, free = len(loads), np.flatnonzero(~held)
        combine = sparse.csr_array(
            (np.r_[np.ones(len(free)), factors], (np.r_[free, slips], np.r_[free, gaps])),
            shape=(size, size),
        )
        known = np.where(held, values, 0.0)
        right = np.where(held, known, combine @ (loads - self.matrix @ known))
        entries = (combine @ self.matrix).tocoo()
        keep = ~held[entries.col]
        rows, columns = self._place[entries.row[keep]], self._place[entries.col[keep]]
        width = int(np.abs(rows - columns).max())
        band = np.zeros((3 * width + 1, size), order="F")
        band[2 * width + rows - columns, columns] = entries.data[keep]
        band[2 * width] += np.where(held, 1.0, self._tether)[self._order]
        *_, solution, failed = lapack.dgbsv(width, width, band, right[self._order], overwrite_ab=1)
        if failed:
            raise SolverError("the friction equations are singular")
        return np.asarray(solution)[self._place]
