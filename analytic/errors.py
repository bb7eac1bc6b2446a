"""The one exception for input that cannot be used."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used: where it is, why, and how to fix it."""

    def __init__(self, reason: str, where: str = "") -> None:
        super().__init__(reason, where)
        self.reason = reason
        self.where = where

    def __str__(self) -> str:
        return f"{self.where}: {self.reason}" if self.where else self.reason

    def inside(self, place: str, separator: str = ": ") -> "InputError":
        """The same error, located in a file, a row or a table."""
        return InputError(self.reason, f"{place}{separator}{self.where}" if self.where else place)


def unknown_name(what: str, name: str, known: Iterable[str], where: str = "") -> InputError:
    """The error for a misspelt name, which suggests the nearest known one.

    >>> print(unknown_name("material", "stel", ["steel", "brass"]))
    unknown material 'stel'; did you mean 'steel'?
    """
    by_folded_name = {choice.casefold(): choice for choice in known}
    name = name[:60]
    if nearest := get_close_matches(name.casefold(), by_folded_name, n=1):
        fix = f"did you mean {by_folded_name[nearest[0]]!r}?"
    else:
        fix = f"use one of {', '.join(by_folded_name.values())}"
    return InputError(f"unknown {what} {name!r}; {fix}", where)
