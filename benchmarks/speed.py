"""Time fejoint's commands against CalculiX and against bare imports, as ratios within one run.

python -m benchmarks.speed [--calculix-joints 40]

Needs `ccx` on the PATH, the `test` extra, two cores, and a machine that does nothing else.
"""

import argparse
import csv
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from scipy.stats import qmc

import fejoint
from studies import make_joint

_EXAMPLE = Path(__file__).parents[1] / "examples" / "through-bolt.toml"
_FEJOINT = [sys.executable, "-m", "studies.cli"]
_IMPORTS = [sys.executable, "-c", "import numpy, scipy, skfem, gmsh"]
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
_D, _D_W = 10, 14.63  # an M10 hexagon bolt


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float  # of the largest process


def run(command: list[str], folder: Path, cores: int = 1) -> Run:
    """Time a whole process and its children, confined to some cores where the system can."""
    me = psutil.Process()
    everywhere = me.cpu_affinity() if hasattr(me, "cpu_affinity") else []
    if everywhere:
        me.cpu_affinity(everywhere[:cores])  # children inherit it
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(
        command, cwd=folder, env=os.environ | _ONE_THREAD, stdout=subprocess.DEVNULL
    )
    if everywhere:
        me.cpu_affinity(everywhere[cores:] or everywhere)
    family, looks = [process], 0
    while process.poll() is None:
        with suppress(psutil.Error):
            if looks % 100 == 99:
                family = [process, *process.children(recursive=True)]
            peak = max(peak, *(member.memory_info().rss for member in family))
        looks += 1
        time.sleep(0.004)
    seconds = time.perf_counter() - start
    if everywhere:
        me.cpu_affinity(everywhere)
    if process.returncode:
        raise RuntimeError(f"{command} ended with status {process.returncode}")
    return Run(seconds, peak / 1e6)


def sample(count: int) -> list[dict[str, object]]:
    """Half ESV and half DSV, with grip / d from 1 to 12 and D_A / d_w from 0.96 to 6."""
    points = qmc.scale(qmc.Halton(2, rng=0).random(count // 2), [1, 0.96], [12, 6])
    return [
        {
            "kind": kind,
            "size": "M10",
            "grip": round(grip * _D, 4),
            "outer_diameter": round(width * _D_W, 4),
            "material": "steel",
        }
        for grip, width in points.tolist()
        for kind in ("ESV", "DSV")
    ]


def sweep(count: int, cores: int, folder: Path) -> Run:
    table, results = folder / "joints.csv", f"results-{count}-{cores}.csv"
    with table.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(sample(2)[0]))
        writer.writeheader()
        writer.writerows(sample(count))
    command = [*_FEJOINT, "sweep", str(table), "--out", results, "--jobs", str(cores), "--json"]
    return run(command, folder, cores)


def calculix(count: int, folder: Path) -> tuple[float, float]:
    """CalculiX's mean seconds on the exported decks, and its largest disagreement."""
    seconds, differences = [], []
    for row in sample(count):
        plates = 2 if row["kind"] == "DSV" else 1
        joint = make_joint(
            {
                "kind": row["kind"],
                "outer_diameter": row["outer_diameter"],
                "bolt": {"size": row["size"]},
                "layers": [{"thickness": row["grip"] / plates, "material": "steel"}] * plates,
            }
        )
        fejoint.write_calculix(joint, folder / "deck.inp")
        seconds.append(run(["ccx", "deck"], folder).seconds)
        theirs = fejoint.read_calculix(joint, folder / "deck.dat")
        differences.append(abs(theirs / fejoint.solve(joint).stiffness - 1))
    return statistics.mean(seconds), max(differences)


def fifty_layers(folder: Path) -> Run:
    layers = [f'{{thickness = 1, material = "{name}"}}' for name in ("steel", "aluminium")] * 25
    text = f'kind = "DSV"\nouter_diameter = 40\nbolt.size = "M10"\nlayers = [{", ".join(layers)}]'
    (folder / "stack.toml").write_text(text, encoding="utf-8")
    return run([*_FEJOINT, "solve", "stack.toml"], folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calculix-joints", type=int, default=40)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        compare = [*_FEJOINT, "compare", str(_EXAMPLE)]
        pairs = [(run(_IMPORTS, folder), run(compare, folder)) for _ in range(15)]
        imports, whole = (
            statistics.median(r.seconds for r in runs) for runs in zip(*pairs, strict=True)
        )
        print(f"compare: {whole:.2f} s, {whole / imports:.2f} times the imports", end=", ")
        print(f"{max(pair[1].megabytes for pair in pairs):.0f} MB")
        print(f"50 layers: {fifty_layers(folder).seconds:.1f} s")

        small, large, both = sweep(500, 1, folder), sweep(5000, 1, folder), sweep(5000, 2, folder)
        for count, each in ((500, small), (5000, large)):
            print(
                f"{count} joints: {each.seconds / count * 1e3:.1f} ms each, {each.megabytes:.0f} MB"
            )
        print(f"5000 joints take {large.seconds / small.seconds:.1f} times as long as 500")
        print(f"two cores are {large.seconds / both.seconds:.2f} times as fast as one")
        seconds, difference = calculix(options.calculix_joints, folder)
        print(f"CalculiX: {seconds:.2f} s a joint, within {difference:.2%} of fejoint")
        print(f"the sweep of 500 is {seconds / (small.seconds / 500):.0f} times as fast per joint")


if __name__ == "__main__":
    main()
