"""A result's presentation, written once for the terminal, the report and the notebook.

All strings are plain text: renderers never read markup in them.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Heading:
    text: str
    minor: bool = False


@dataclass(frozen=True)
class Text:
    text: str
    tone: Literal["plain", "quiet", "result", "warning", "pass", "fail"] = "plain"


@dataclass(frozen=True)
class Facts:
    """Labelled values, one a line."""

    items: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Table:
    """Formatted cells. `align` has an "l" or an "r" for each column."""

    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str
    title: str = ""


@dataclass(frozen=True)
class Plot:
    """A figure that is drawn only if a renderer shows it."""

    draw: Callable[[], "Figure"]
    caption: str


@dataclass(frozen=True)
class Details:
    """What a report holds and the terminal leaves out: assumptions, equations, sources."""

    blocks: Sequence["Block"]


Block = Heading | Text | Facts | Table | Plot | Details


@dataclass(frozen=True)
class Document:
    title: str
    blocks: Sequence[Block]


class Result(ABC):
    """What a command returns."""

    @abstractmethod
    def to_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""

    @abstractmethod
    def to_document(self) -> Document:
        """The tables, text and plots that present this result."""

    def write_report(self, path: str | PathLike[str]) -> None:
        """Write the self-contained page of `--report`."""
        from studies.output.html import write_report

        write_report(self.to_document(), path)

    def _repr_html_(self) -> str:
        from studies.output.html import notebook_html

        return notebook_html(self.to_document())
