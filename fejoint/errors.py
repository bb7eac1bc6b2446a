"""Failures of a solve that are no fault of the joint."""


class SolverError(RuntimeError):
    """The FE solver found no answer."""


class MesherUnavailableError(SolverError):
    """gmsh cannot be loaded; the message says what to install."""
