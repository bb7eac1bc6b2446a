from .errors import MesherUnavailableError, SolverError
from .export.calculix_deck import write_calculix
from .export.calculix_results import read_calculix
from .export.vtu import write_vtu
from .load_curves import load_curve
from .results import Contact, FEResult, Fields, LoadCurve
from .solver import solve, solve_alike

__all__ = [
    "Contact",
    "FEResult",
    "Fields",
    "LoadCurve",
    "MesherUnavailableError",
    "SolverError",
    "load_curve",
    "read_calculix",
    "solve",
    "solve_alike",
    "write_calculix",
    "write_vtu",
]
