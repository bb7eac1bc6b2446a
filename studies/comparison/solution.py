"""A joint's FE solution, as a result to present."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import fejoint
from analytic.joint import Joint
from studies.inputs.joint_text import joint_to_mapping
from studies.output.document import Document, Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from fejoint.results import FEResult


@dataclass(frozen=True)
class Solution(Result):
    """A joint with its FE result, under its service load if it has one."""

    joint: Joint
    fe: "FEResult"

    def plot(self) -> "Figure":
        """The section with its axial stress and the formulas' cones, and the contact pressure."""
        from studies.comparison.documents import fe_stiffness
        from studies.comparison.section_plot import section_figure

        title = f"Member stiffness {fe_stiffness(self.fe)}"
        return section_figure(self.joint, self.fe, title=title)

    def to_json(self) -> dict[str, Any]:
        contacts = [
            {"name": each.name, "force": each.force, "lift_off_radius": each.lift_off_radius}
            for each in self.fe.contacts
        ]
        state = {
            "applied_force": self.fe.applied_force,
            "bolt_force": self.fe.bolt_force,
            "contacts": contacts,
        }
        return {"joint": joint_to_mapping(self.joint), "fe": stiffness_json(self.fe) | state}

    def to_document(self) -> Document:
        from studies.comparison.documents import solution_document

        return solution_document(self)


def solve(joint: Joint) -> Solution:
    """Solve a joint by FE, to its tolerance."""
    return Solution(joint, fejoint.solve(joint))


def stiffness_json(fe: "FEResult") -> dict[str, Any]:
    keys = ("stiffness", "error_estimate", "converged", "unknowns", "warnings")
    return {key: getattr(fe, key) for key in keys}
