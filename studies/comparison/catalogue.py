"""The list of member-stiffness formulas."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from analytic.members.model import MemberModel
from analytic.members.registry import member_model, member_models
from studies.output.document import Block, Document, Facts, Heading, Result, Table, Text

SYMBOLS = (
    "d is the bolt's diameter, d_h the hole's, d_w the bearing face's and D_A the parts'; "
    'l is the grip. Conditions after "ours" are set by this project, not by the source.'
)


@dataclass(frozen=True)
class Catalogue(Result):
    """Member-stiffness formulas, each with its source, equation, range and caveat."""

    models: tuple[MemberModel, ...]

    def to_json(self) -> dict[str, Any]:
        keys = ("name", "source", "range", "equation", "caveat")
        return {"models": [{key: getattr(model, key) for key in keys} for model in self.models]}

    def to_document(self) -> Document:
        if len(self.models) == 1:
            blocks = model_blocks(self.models)
        else:
            rows = [(model.name, model.source, model.range) for model in self.models]
            hint = Text("`fejoint models NAME` gives a model's equation and caveat.", "quiet")
            blocks = [Table(("Model", "Source", "Range"), rows, "lll"), hint]
        return Document("Member stiffness models", [*blocks, Text(SYMBOLS, "quiet")])


def models(name: str | None = None) -> Catalogue:
    """All the built-in formulas, or the one of this name."""
    return Catalogue(member_models() if name is None else (member_model(name),))


def equation_blocks(formulas: Sequence[MemberModel]) -> list[Block]:
    """A report's last section."""
    return [Heading("Equations and sources"), Text(SYMBOLS, "quiet"), *model_blocks(formulas)]


def model_blocks(formulas: Sequence[MemberModel]) -> list[Block]:
    """All that is known of each formula."""
    blocks: list[Block] = []
    for model in formulas:
        facts = {
            "Source": model.source,
            "Equation": model.equation,
            "Range": model.range,
            "Caveat": model.caveat,
        }
        blocks += [Heading(model.name, minor=True), Facts([f for f in facts.items() if f[1]])]
    return blocks
