"""The sources' own tables. Each file in `data/` names its source in its opening comment."""

import csv
from pathlib import Path


def published_rows(name: str) -> list[dict[str, str]]:
    """The cells as printed, since their digits say how closely a value can be matched."""
    text = (Path(__file__).with_name("data") / f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))
