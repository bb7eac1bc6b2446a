from .comparison.catalogue import Catalogue, models
from .comparison.comparing import Comparison, compare
from .comparison.solution import Solution, solve
from .design.checking import DesignCheck, check
from .design.shear_design import ShearDesign, shear
from .design.shear_file import make_shear_joint, read_shear_joint
from .design.sizing import Sizing, size
from .explorer.exploring import explore
from .fitting.fit import Fit
from .fitting.fit_file import read_fit, write_fit
from .fitting.refitting import refit
from .fitting.result import Refit
from .fitting.sources import refit_material, refit_table
from .inputs.joint_file import read_joint, read_joint_mapping
from .inputs.joint_text import joint_to_mapping, joint_to_toml
from .inputs.plausibility import joint_warnings
from .inputs.resolve import make_joint
from .inputs.starter import STARTER_JOINT
from .papers.reproducing import reproduce
from .papers.reproduction import Reproduction
from .ranking.ranking import Ranking, rank
from .sensitivities.analysis import Sensitivity, sensitivity
from .sweeps.outcome import Outcome
from .sweeps.pool import solve_many
from .sweeps.sweeping import Sweep, sweep

__all__ = [
    "STARTER_JOINT",
    "Catalogue",
    "Comparison",
    "DesignCheck",
    "Fit",
    "Outcome",
    "Ranking",
    "Refit",
    "Reproduction",
    "Sensitivity",
    "ShearDesign",
    "Sizing",
    "Solution",
    "Sweep",
    "check",
    "compare",
    "explore",
    "joint_to_mapping",
    "joint_to_toml",
    "joint_warnings",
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
