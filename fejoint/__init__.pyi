from .calculix import write_calculix
from .errors import MesherUnavailableError, SolverError
from .load_curves import load_curve
from .results import Contact, FEResult, Fields, LoadCurve
from .solver import solve, solve_alike
from .vtu import write_vtu

__all__ = [
    "Contact",
    "FEResult",
    "Fields",
    "LoadCurve",
    "MesherUnavailableError",
    "SolverError",
    "load_curve",
    "solve",
    "solve_alike",
    "write_calculix",
    "write_vtu",
]
