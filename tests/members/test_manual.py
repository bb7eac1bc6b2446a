"""The manual's tables are current, and its printed formula is the one in the code."""

import math
import re
from pathlib import Path

import pytest

from analytic.members.spreading import fejoint
from studies.calibration import samples
from studies.calibration.manual import PAGES, refreshed

DOCS = Path(__file__).parents[2] / "docs"
SPREADSHEET = {
    "SQRT": math.sqrt,
    "EXP": math.exp,
    "LN": math.log,
    "MIN": min,
    "PI": lambda: math.pi,
}


@pytest.mark.parametrize("page", PAGES)
def test_the_tables_are_current(page):
    text = (DOCS / page).read_text(encoding="utf-8")
    assert "<!-- generated" in text
    assert text == refreshed(text), "run: python -m studies.calibration.manual"


@pytest.mark.parametrize(("kind", "column"), [("DSV", 1), ("ESV", 2)])
def test_the_printed_formula_and_coefficients_give_the_codes_numbers(kind, column):
    page = (DOCS / "fejoint-formula.md").read_text(encoding="utf-8")
    lines = page.split("```text\n")[1].split("```")[0].replace("^", "**")
    rows = re.findall(r"\| (C\d+) \| (\S+) \| (\S+) ", page)
    coefficients = {row[0]: float(row[column]) for row in rows}
    for spread in ("even", "corners"):
        for joint in samples.sample(samples.plain, kind, spread, 128, 11):
            bolt, plate = joint.bolt, joint.layers[0].material
            cells = SPREADSHEET | coefficients
            cells |= {"d": bolt.diameter, "d_w": bolt.bearing_diameter, "head": bolt.head_height}
            cells |= {"d_h": joint.hole_diameter, "D_A": joint.outer_diameter, "grip": joint.grip}
            cells |= {"E_p": plate.E, "nu": plate.nu, "E_b": bolt.material.E}
            exec(lines, cells)
            assert cells["K"] == pytest.approx(fejoint(joint), rel=1e-10)
