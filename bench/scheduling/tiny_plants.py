"""Synthetic six-task plants that mix all the optional rules: 0.1 s of method="auto" against enumeration."""

import argparse
import sys
from collections import Counter

import swo
from bench import harness

sys.path.append(str(harness.ROOT / "tests"))
import plant_twins
import samples


def outcome(seed: int) -> str:
    problem = samples.ruled_plant(6, 1 + seed % 3, seed)
    best = plant_twins.optimum(problem)
    result = swo.solve(problem, time_limit=0.1, target=best)
    if best is None:
        return f"none is valid; status {result.status}"
    if result.violations or result.objective != best:
        return f"MISSED: seed {seed}"
    return "the optimum"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plants", type=int, default=1000)
    table = harness.Table("outcome", "plants")
    for row in Counter(map(outcome, range(10_000, 10_000 + parser.parse_args().plants))).most_common():
        table.row(*row)


if __name__ == "__main__":
    main()
