"""What scripts rely on."""

import subprocess
import sys
from pathlib import Path

import pytest

import analytic
import fejoint
import studies

EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.mark.parametrize("package", [analytic, fejoint, studies], ids=lambda each: each.__name__)
def test_every_public_name_is_documented(package):
    undocumented = [name for name in package.__all__ if not getattr(package, name).__doc__]
    assert undocumented == []


def test_every_public_name_loads_without_gmsh_and_the_extras():
    script = """
import sys
sys.modules.update(dict.fromkeys(["gmsh", "marimo", "uvicorn", "starlette", "dask", "distributed"]))
from analytic import *
from fejoint import *
from studies import *
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")


def test_a_report_from_python_keeps_the_warnings_about_its_input(tmp_path, capsys):
    mapping = studies.read_joint_mapping(EXAMPLES / "through-bolt.toml")
    mapping["layers"][1]["material"] = {"E": 210, "nu": 0.3}
    studies.compare(studies.make_joint(mapping), fe=False).write_report(tmp_path / "report.html")
    assert "GPa?" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert capsys.readouterr() == ("", "")
