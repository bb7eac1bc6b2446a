from .comparison.catalogue import Catalogue, models
from .comparison.comparing import Comparison, compare
from .comparison.solution import Solution, solve
from .design.checking import DesignCheck, check
from .design.shear_design import ShearDesign, shear
from .design.shear_file import make_shear_joint, read_shear_joint
from .design.sizing import Sizing, size
from .fitting.fit import Fit
from .fitting.fit_file import read_fit, write_fit
from .fitting.grid import Grid
from .fitting.refitting import refit
from .fitting.result import Refit
from .fitting.sources import refit_material, refit_table
from .inputs.joint_file import read_joint, read_joint_mapping
from .inputs.joint_text import joint_to_mapping, joint_to_toml
from .inputs.resolve import make_joint
from .inputs.starter import STARTER_JOINT
from .papers.reproducing import Reproductions, reproduce
from .ranking.ranking import Ranking, rank
from .sensitivities.analysis import Sensitivity, sensitivity
from .sweeps.pool import solve_many
from .sweeps.sweeping import Sweep, sweep

__all__ = [
    "STARTER_JOINT",
    "Catalogue",
    "Comparison",
    "DesignCheck",
    "Fit",
    "Grid",
    "Ranking",
    "Refit",
    "Reproductions",
    "Sensitivity",
    "ShearDesign",
    "Sizing",
    "Solution",
    "Sweep",
    "check",
    "compare",
    "joint_to_mapping",
    "joint_to_toml",
    "make_joint",
    "make_shear_joint",
    "models",
    "rank",
    "read_fit",
    "read_joint",
    "read_joint_mapping",
    "read_shear_joint",
    "refit",
    "refit_material",
    "refit_table",
    "reproduce",
    "sensitivity",
    "shear",
    "size",
    "solve",
    "solve_many",
    "sweep",
    "write_fit",
]
