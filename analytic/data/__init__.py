"""Tables of standard values. Each file names its units and sources in its opening comment."""

import csv
from pathlib import Path


def read_rows(name: str) -> list[dict[str, str]]:
    lines = Path(__file__).with_name(f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
