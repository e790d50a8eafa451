"""Iterations that method="paper" needs to reach a hard threshold: fixed cutoffs against restarts="auto"."""

from itertools import count

import swo
from bench import harness
from bench.scheduling import instances

CUTOFFS = (10, 30, 100, 300, 1000)
THRESHOLDS = {
    "cables-40": 951,
    "cables-60": 225,
    "cables-70": 1075,
    "DSJC125.5": 18,
    "DSJC250.5": 32,
    "queen8_8": 9,
    "r250.5": 65,
    "DSJR500.5": 123,
    "le450_15a": 15,
    "r1000.5": 240,
    "DSJC500.5": 57,
    "flat300_28_0": 35,
}


def mean_cost(problem: object, threshold: int, restarts: object, iterations: int) -> float:
    """Seeds run until they have used `iterations` together; the last, cut short, counts as no success."""
    left, successes = iterations, 0
    for seed in count():
        result = swo.solve(problem, method="paper", target=threshold, restarts=restarts, iterations=left, seed=seed)
        successes += not result.violations and result.objective <= threshold
        left -= result.iterations
        if not left:
            break
    return round(iterations / successes) if successes else float("inf")


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=1)
    parser.add_argument("--iterations", type=int, default=30_000, help="for each cutoff on a plant; graphs get more")
    options = parser.parse_args()
    problems = {case.name: case.problem for case in instances.plants(options.data, "cables")}
    for row, path in harness.indexed(options.data, "", "table3/", "more/"):
        problems[row["name"]] = lambda path=path: harness.read(path)
    table = harness.Table("problem", "threshold", *map(str, CUTOFFS), "auto", "auto / best")
    for name, threshold in THRESHOLDS.items():
        if options.only in name:
            problem = problems[name]()
            iterations = options.iterations * (10 if isinstance(problem, swo.ColoringProblem) else 1)
            *fixed, auto = (mean_cost(problem, threshold, restarts, iterations) for restarts in (*CUTOFFS, "auto"))
            table.row(name, threshold, *fixed, auto, round(auto / min(fixed), 2))


if __name__ == "__main__":
    main()
