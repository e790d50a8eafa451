"""Star colouring beside ColPack's best order, and the columns and rows of Jacobians beside their best known values.

COLPACK_BIN names the program built from colpack.cpp. Without it, ColPack is skipped.
"""

import argparse
import os
import subprocess
from copy import copy
from pathlib import Path

import numpy as np
import scipy.sparse

import swo
from bench import harness

REPEATS = 5


def colpack(problem: swo.ColoringProblem) -> tuple[int, float]:
    """The colours of its best order, and the least seconds of that order, from a pattern in memory."""
    edges = np.unique(np.sort(problem._pairs, axis=1), axis=0).tolist()
    text = "\n".join([str(len(problem.vertices)), *(f"{one} {other}" for one, other in edges)])
    runs = (subprocess.check_output(os.environ["COLPACK_BIN"], input=text, text=True) for _ in range(REPEATS))
    return min((int(colors), float(seconds)) for run in runs for colors, seconds in map(str.split, run.splitlines()))


def first_answer(problem: swo.ColoringProblem) -> tuple[float, float]:
    """A copy has no flat form yet, so each run pays for its set-up, its first pass and its check."""
    runs = [harness.timed(swo.solve, copy(problem), iterations=1) for _ in range(REPEATS)]
    return runs[0][0].objective, min(seconds for _, seconds in runs)


def stars(folder: Path, options: argparse.Namespace) -> None:
    table, rows = harness.Table("matrix", "swo", "first", "first, ms", "ColPack", "ColPack, ms"), []
    for path in sorted(folder.glob("*.mtx*")):
        if options.only not in path.name or harness.read(path).elements == "columns":  # It is not square.
            continue
        problem = harness.read(path, star=True)
        first, seconds = first_answer(problem)
        peer, its_seconds = colpack(problem) if "COLPACK_BIN" in os.environ else (0, 0)
        colors = max(swo.solve(problem, seed=seed).objective for seed in range(options.seeds))
        rows.append((colors, first, 1000 * seconds, peer, 1000 * its_seconds))
        table.row(path.name.partition(".")[0], *rows[-1])
    table.row("sum", *map(sum, zip(*rows, strict=True)))


def jacobians(folder: Path, options: argparse.Namespace) -> None:
    table = harness.Table("matrix", "groups of", "best known", "swo", "seconds")
    for row in harness.read_rows(folder / "best.csv"):
        if row["problem"] not in ("columns", "rows") or options.only not in row["file"]:
            continue
        starts, members = harness.read(folder / row["file"], elements="columns")._groups
        pattern = scipy.sparse.csr_array((np.ones(len(members)), members, starts))
        problem = swo.ColoringProblem(pattern if row["problem"] == "columns" else pattern.T, elements="columns")
        result = swo.solve(problem, target=int(row["best"]))
        table.row(row["file"].partition(".")[0], row["problem"], row["best"], result.objective, result.seconds)


def main() -> None:
    options = harness.argument_parser(__doc__, seeds=1).parse_args()
    folder = harness.subfolder(options.data, "coloring/hessians")
    stars(folder, options)
    jacobians(folder, options)


if __name__ == "__main__":
    main()
