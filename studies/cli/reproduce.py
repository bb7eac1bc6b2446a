"""`fejoint reproduce`."""

from typing import Annotated

from typer import Argument

from studies.cli import options
from studies.papers.reproducing import SOURCES, Reproductions, reproduce


def command(
    name: Annotated[
        str | None, Argument(metavar="[NAME]", help=f"One of {', '.join(SOURCES)}. Default: all.")
    ] = None,
    jobs: options.Jobs = None,
    as_json: options.AsJson = False,
    report: options.Report = None,
) -> None:
    """Recompute a source's tables, examples and figures, and explain where its print differs.

    The figures and the long tables are in the report.
    The exit status is 1 if a value differs for no known reason.
    """
    options.check_outputs(report)
    sources = []
    for each in SOURCES if name is None else [name]:
        with options.progress_bar("Solving") as progress:
            sources.append(reproduce(each, jobs=jobs, progress=progress))
    result = Reproductions(tuple(sources)) if name is None else sources[0]
    options.present(result, as_json=as_json, report=report, failed=not result.passed)
