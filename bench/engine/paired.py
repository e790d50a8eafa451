"""This checkout against another, built in place, with method="auto" and the same seeds.

It compares the mean objective at a short time limit, and the CPU seconds of a fixed number of iterations.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from bench import harness
from bench.scheduling import instances

ITERATIONS = {"cables": 50, "table3": 20, "j120": 100}
# Of each set, cases this far apart are run, unless --only chooses.
STRIDES = {"cables": 1, "table3": 1, "j120": 6}


class Run(NamedTuple):
    objective: float  # at the time limit
    cpu_seconds: float  # of the fixed iterations
    counted_objective: float


def files(data: Path, group: str) -> Iterator[tuple[str, Path]]:
    if group == "table3":
        return ((row["name"], path) for row, path in harness.indexed(data, "", "table3/"))
    find = instances.plants if group == "cables" else instances.projects
    return ((case.name, case.path) for case in find(data, group))


def run(checkout: Path, path: Path, seed: int, seconds: float, iterations: int) -> Run:
    job = json.dumps([str(path), seed, seconds, iterations])
    command = [sys.executable, "-P", Path(__file__).with_name("paired_child.py"), job]
    source, *figures = json.loads(subprocess.check_output(command, env=os.environ | {"PYTHONPATH": str(checkout)}))
    if Path(source).resolve().parents[1] != checkout.resolve():
        raise SystemExit(f"swo came from {source}, and not from {checkout}")
    return Run(*figures)


def pair(other: Path, path: Path, seed: int, seconds: float, iterations: int) -> tuple[Run, ...]:
    """Ours and theirs. They take turns to go first, so that both see the same machine."""
    step = -1 if seed % 2 else 1
    return tuple(run(checkout, path, seed, seconds, iterations) for checkout in (harness.ROOT, other)[::step])[::step]


def summary(pairs: list[tuple[Run, ...]]) -> list[object]:
    sides = list(zip(*pairs, strict=True))
    objectives = (round(mean(each.objective for each in side), 2) for side in sides)
    ours, theirs = (sum(each.cpu_seconds for each in side) for side in sides)
    same = sum(one.counted_objective == two.counted_objective for one, two in pairs)
    return [*objectives, ours, theirs, round(ours / theirs, 3), f"{same} of {len(pairs)}"]


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=4)
    parser.add_argument("other", type=Path, help="the top folder of the other checkout")
    parser.add_argument("--seconds", type=float, default=0.5, help="the time limit")
    parser.add_argument("--iterations", type=int, help="in place of each set's own number")
    options = parser.parse_args()
    headings = "objective, this", "other", "CPU s, this", "other", "this / other", "same under iterations"
    table = harness.Table("problem", *headings)
    for group, iterations in ITERATIONS.items():
        cases = [(name, path) for name, path in files(options.data, group) if options.only in f"{group}/{name}"]
        limits, pairs = (options.seconds, options.iterations or iterations), []
        for name, path in cases[:: 1 if options.only else STRIDES[group]]:
            pairs += [pair(options.other, path, seed, *limits) for seed in range(options.seeds)]
            table.row(name, *summary(pairs[-options.seeds :]))
        if pairs:
            table.row(f"all of {group}", *summary(pairs))


if __name__ == "__main__":
    main()
