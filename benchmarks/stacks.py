"""Has each stack write its programs, distributes them, and compares counts with its simulator.

Each stack runs in its own environment, whose Python is given. Two samples agree unless an outcome's
counts are more than five standard deviations apart.
"""

import argparse
import json
import math
import re
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from common import verdict

import inquir

ROOT = Path(__file__).parents[1]
GENERATORS = {"quake": "quake.py", "mqt": "mqt_core.py", "catalyst": "pennylane_catalyst.py"}
FEWEST_PROGRAMS, DEVIATIONS, SHOTS = 30, 5, 40_000


def as_numbers(counts: dict[str, int]) -> dict[int, int]:
    return {int(key.replace(" ", ""), 2): count for key, count in counts.items()}


def deviations(ours: dict[int, int], theirs: dict[int, int]) -> float:
    """The widest gap, after the arcsine transform, which makes the variance of a share constant."""
    m, n = sum(ours.values()), sum(theirs.values())
    gaps = (
        math.asin(math.sqrt(ours.get(key, 0) / m)) - math.asin(math.sqrt(theirs.get(key, 0) / n))
        for key in ours | theirs
    )
    return 2 * max(map(abs, gaps)) / math.sqrt(1 / m + 1 / n)


def compare(stack: str, folder: Path) -> bool:
    expected, agreeing = json.loads((folder / "counts.json").read_text()), 0
    values = json.loads((folder / "values.json").read_text())
    for name, theirs in expected.items():
        try:
            program = inquir.distribute(folder / f"{name}.mlir", "linear:3")
            program = inquir.bind(program, values.get(name, {}))
        except inquir.InquirError as error:
            print(f"{stack:9}{name:28}REFUSED {error}")
            continue
        gap = deviations(as_numbers(inquir.run(program, shots=SHOTS).counts), as_numbers(theirs))
        pairs, checked = inquir.cost(program).epr_pairs, inquir.check(program).verdict
        agreeing += (agrees := gap <= DEVIATIONS and checked == "safe")
        print(
            f"{stack:9}{name:28}{pairs:4} pairs {gap:5.1f} deviations{'' if agrees else ' WRONG'}"
        )
    programs = len({name.partition(".")[0] for name in expected})
    met = agreeing == len(expected) and programs >= FEWEST_PROGRAMS
    print(
        f"{stack}: {programs} programs; {agreeing} of {len(expected)} texts agree: {verdict(met)}"
    )
    return met


def recipe_runs(stack: str, python: str, folder: Path) -> bool:
    """The manual's recipe, which finds inquir where this Python does."""
    manual = (ROOT / "docs" / "embedding.md").read_text()
    recipe = re.findall(r"```py\n(.*?)```", manual, re.DOTALL)[list(GENERATORS).index(stack)]
    (folder / "recipe.py").write_text(recipe)
    (folder / "examples").symlink_to(ROOT / "examples")
    places = [str(ROOT), sysconfig.get_path("purelib")]
    start = f"import sys, runpy; sys.path += {places}; runpy.run_path('recipe.py')"
    ran = subprocess.run([python, "-c", start], cwd=folder).returncode == 0
    if (written := folder / "bell.mlir").exists():
        ran &= set(inquir.run(written).counts) == {"00", "11"}
    print(f"{stack}: the manual's recipe runs: {verdict(ran)}")
    return ran


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for stack in GENERATORS:
        parser.add_argument(f"--{stack}", metavar="PYTHON")
    results = []
    for stack, python in vars(parser.parse_args()).items():
        with tempfile.TemporaryDirectory() as folder:
            if python:
                script = Path(__file__).with_name("stack_programs") / GENERATORS[stack]
                subprocess.run([python, script, folder], check=True)
                results += compare(stack, Path(folder)), recipe_runs(stack, python, Path(folder))
    return int(not (results and all(results)))


if __name__ == "__main__":
    raise SystemExit(main())
