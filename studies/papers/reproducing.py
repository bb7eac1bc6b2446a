"""Find a source by its name, and recompute it."""

from importlib import import_module

from analytic.errors import unknown_name
from studies.papers.reproduction import Reproduction

# Each is the function `reproduce` in the module of its name, imported only when it is called.
SOURCES = {
    "bruzzone2019": "FE stiffness of tapped joints, and a unified formula",
    "ljubojevic2023": "Bolt and member stiffness from M6 to M24, and fatigue",
    "ljubojevic-shear": "Fitted against clamped bolts in shear",
    "ou-lecture": "Two worked designs, and the ISO 898-1 proof loads",
    "routh2016": "A cone formula, and its claimed error of 12 to 16 %",
}
_OTHER_NAMES = {"ljubojevic2023-tension": "ljubojevic2023"}


def reproduce(name: str) -> Reproduction:
    """Recompute the tables, examples and figures of a source, named as in `SOURCES`."""
    spelling = name.strip().casefold().replace("_", "-")
    spelling = _OTHER_NAMES.get(spelling, spelling)
    if spelling not in SOURCES:
        raise unknown_name("source", name, SOURCES)
    result: Reproduction = import_module(f"studies.papers.{spelling.replace('-', '_')}").reproduce()
    return result
