"""How a comparison and a solution read."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

from analytic.joint import Joint
from studies.comparison.catalogue import equation_blocks
from studies.comparison.error_plot import error_figure
from studies.output.document import Block, Details, Document, Facts, Heading, Plot, Table, Text
from studies.output.joint_blocks import fe_assumptions, joint_blocks, joint_title
from studies.output.quantities import column, fixed, force, length, number, percent, stiffness

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from fejoint.results import Contact, FEResult
    from studies.comparison.comparing import Comparison, ModelComparison
    from studies.comparison.solution import Solution


def comparison_document(comparison: "Comparison") -> Document:
    joint, fe = comparison.joint, comparison.fe
    numbered = [model for model in comparison.models if model.stiffness is not None]
    groups = {
        "Formulas in range": [model for model in numbered if model.in_range],
        "Formulas out of range: do not rely on these": [m for m in numbered if not m.in_range],
    }
    blocks: list[Block] = [*joint_blocks(joint, fe=fe is not None), Heading("Member stiffness")]
    if fe:
        factor = fixed(comparison.fe_load_factor, 3)
        blocks.append(Text(f"FE: {fe_stiffness(fe)}, load factor {factor}", _tone(fe)))
    blocks += [Text(warning, "warning") for warning in comparison.warnings]
    if not groups["Formulas in range"]:
        blocks.append(Text("No formula is in its range for this joint."))
    blocks += [_table(title, group, fe is not None) for title, group in groups.items() if group]
    if silent := [(m.name, m.note) for m in comparison.models if m.stiffness is None]:
        blocks.append(Table(("Model", "Why"), silent, "ll", "Formulas that do not apply"))
    blocks.append(Text(_key(comparison), "quiet"))
    details: list[Block] = [
        Plot(
            lambda: error_figure(comparison),
            "Each formula's error against FE." if fe else "Each formula's member stiffness.",
        )
    ]
    if fe:
        details += [_section(joint, fe), Heading("Assumptions"), *fe_assumptions(joint)]
    blocks.append(Details([*details, *equation_blocks(comparison.formulas)]))
    return Document(f"{joint_title(joint)}: the formulas{' against FE' * bool(fe)}", blocks)


def solution_document(solution: "Solution") -> Document:
    joint, fe = solution.joint, solution.fe
    facts = [("Mesh", f"{fe.unknowns} unknowns, elements of order {fe.order}")]
    if fe.bolt_force is not None:
        added = force(round(fe.bolt_force - fe.applied_force))
        facts.append(("Bolt force", f"{force(fe.bolt_force)} in service: the preload and {added}"))
    rows = [(each.name, force(round(each.force)), _lift_off(each)) for each in fe.contacts]
    blocks = [
        *joint_blocks(joint),
        Heading("Member stiffness"),
        Text(f"FE: {fe_stiffness(fe)}", _tone(fe)),
        *(Text(warning, "warning") for warning in fe.warnings),
        Facts(facts),
    ]
    if rows:
        title = f"Interfaces {state_of(joint, fe)}"
        blocks.append(Table(("Interface", "Force", "Contact"), rows, "lrl", title))
    blocks.append(Details([_section(joint, fe), Heading("Assumptions"), *fe_assumptions(joint)]))
    return Document(f"{joint_title(joint)}: the FE solution", blocks)


def fe_stiffness(fe: "FEResult") -> str:
    """The stiffness with its estimated error, which is never rounded to nothing."""
    return f"{stiffness(fe.stiffness)} ± {number(100 * max(fe.error_estimate, 1e-6), 2)} %"


def state_of(joint: Joint, fe: "FEResult") -> str:
    """The forces behind a result's fields and contacts."""
    if joint.load and joint.load.axial and fe.bolt_force is not None:
        share = force(joint.load.axial / joint.load.bolts)
        return f"at a preload of {force(fe.applied_force)} and a load of {share} per bolt"
    return f"at a clamping force of {force(fe.applied_force)}"


def _tone(fe: "FEResult") -> Literal["result", "fail"]:
    return "result" if fe.converged else "fail"


def _section(joint: Joint, fe: "FEResult") -> Plot:
    def draw() -> "Figure":
        from studies.comparison.section_plot import section_figure

        return section_figure(joint, fe)

    caption = "Axial stress with the formulas' cones, and contact pressure"
    return Plot(draw, f"{caption}, {state_of(joint, fe)}.")


def _lift_off(contact: "Contact") -> str:
    if contact.force == 0:
        return "open"
    if contact.lift_off_radius is None:
        return "closed at its outer edge"
    return f"lifts off near a radius of {length(contact.lift_off_radius, 2)}"


def _table(title: str, models: Sequence["ModelComparison"], with_error: bool) -> Table:
    in_range = models[0].in_range
    columns = {
        "Model": [model.name for model in models],
        "K [kN/mm]": column([(model.stiffness or 0) / 1000 for model in models]),
        "Error": [percent(model.error, signed=True) for model in models],
        "Φ": [fixed(model.load_factor, 3) for model in models],
        "Note" if in_range else "Why": [model.note for model in models],
    }
    if not with_error:
        del columns["Error"]
    if in_range and not any(columns["Note"]):
        del columns["Note"]
    align = "".join("l" if name in ("Model", "Note", "Why") else "r" for name in columns)
    return Table(list(columns), list(zip(*columns.values(), strict=True)), align, title)


def _key(comparison: "Comparison") -> str:
    n, load = comparison.introduction_factor, comparison.joint.load
    return (
        "Error = formula / FE − 1. "
        * (comparison.fe is not None)
        + f"The load factor Φ = {f'{n:g} ' * (n != 1)}k_b / (k_b + K) is the bolt's share of a "
        f"service load, with k_b = {stiffness(comparison.bolt_stiffness)} by VDI 2230."
        + " It assumes a load at the head: `fejoint check` gives that of this load at the rim."
        * bool(load and load.applied_at == "rim")
    )
