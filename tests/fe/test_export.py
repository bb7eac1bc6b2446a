import shutil
import subprocess

import meshio
import numpy as np
import pytest

import fejoint
from analytic import InputError

needs_calculix = pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")


def run_calculix(joint, folder):
    fejoint.write_calculix(joint, folder / "joint.inp")
    run = subprocess.run(["ccx", "joint"], cwd=folder, capture_output=True, text=True, timeout=600)
    assert "Job finished" in run.stdout
    assert "*ERROR" not in run.stdout
    return folder / "joint.dat"


@needs_calculix
@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("dsv-steel-aluminium", {}),
        ("esv-aluminium-on-iron", {}),
        ("esv-aluminium-on-iron", {"measure": "max"}),
        ("esv-short", {"measure": "energy"}),
        ("esv-short", {"friction": 0.2}),
        ("dsv-rigid-bonded", {}),
        ("dsv-pressure", {}),
    ],
)
def test_calculix_runs_the_deck_and_agrees(reference, tmp_path, name, settings):
    joint = reference(name, **settings)
    calculix = fejoint.read_calculix(joint, run_calculix(joint, tmp_path))
    assert calculix == pytest.approx(fejoint.solve(joint).stiffness, rel=0.005)


@needs_calculix
def test_calculix_agrees_on_the_bolt_force(reference, tmp_path):
    joint = reference("dsv-load-high")
    printed = run_calculix(joint, tmp_path).read_text().split("for set CUT")[-1].split()
    wedge_force = float(printed[-2])  # CalculiX solves 2 degrees of the ring
    assert 180 * wedge_force == pytest.approx(fejoint.solve(joint).bolt_force, rel=0.005)


def test_output_of_another_deck_is_refused(reference, tmp_path):
    (tmp_path / "joint.dat").write_text("         1  0.000000E+00 -1.000000E-03  0.000000E+00\n")
    with pytest.raises(InputError, match="not a finished run"):
        fejoint.read_calculix(reference("sleeve"), tmp_path / "joint.dat")


def test_the_vtu_file_holds_the_stress_in_the_shank(reference, tmp_path):
    result = fejoint.solve(reference("esv-long"))
    fejoint.write_vtu(result, tmp_path / "joint.vtu")
    mesh = meshio.read(tmp_path / "joint.vtu")
    shank = mesh.cells[0].data[mesh.cell_data["part"][0] == result.fields.part_names.index("shank")]
    at_cut = shank[mesh.points[shank, 1] == 32]
    nominal = result.applied_force / (np.pi * 4**2)
    for name in ("axial_stress", "von_mises_stress"):
        np.testing.assert_allclose(mesh.point_data[name][at_cut], nominal, rtol=0.02)
