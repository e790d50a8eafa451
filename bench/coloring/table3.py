"""The paper's Table 3: method="paper" for 1,000 iterations, beside its figures and one DSATUR pass."""

import sys
from copy import copy
from importlib.util import find_spec
from statistics import mean, median

import swo
from bench import harness

ITERATIONS = 1000


def timed_run(problem: swo.ColoringProblem, seed: int) -> tuple[swo.Result, float]:
    """A copy has no flat form yet, so each run pays for its set-up, its search and its check."""
    return harness.timed(swo.solve, copy(problem), method="paper", iterations=ITERATIONS, seed=seed)


def main() -> None:
    options = harness.argument_parser(__doc__, seeds=10).parse_args()
    has_peer = find_spec("rustworkx") is not None
    if has_peer:
        from bench.coloring.peers import dsatur
    table = harness.Table("graph", "colours", "paper", "seconds", "DSATUR colours", "DSATUR seconds")
    figures = []
    for row, problem in harness.table3(options.data, options.only):
        runs = [timed_run(problem, seed) for seed in range(options.seeds)]
        colors = float(mean(result.objective for result, _ in runs))
        peer = dsatur(problem, repeats=3) if has_peer else (0, 0)
        figures.append((colors, float(row["SWO"]), median(seconds for _, seconds in runs), *peer))
        table.row(row["graph"], *(figure or None for figure in figures[-1]))
    sums = [sum(column) for column in zip(*figures, strict=True)]
    table.row("sum", *(figure or None for figure in sums))
    if has_peer:
        print(f"\n{ITERATIONS:,} iterations take {sums[2] / sums[4]:.2f} of the time of one DSATUR pass.")
    else:
        print('\nrustworkx is not installed (pip install -e ".[bench]"), so DSATUR was skipped.')
    largest = harness.table3_file(options.data, "C4000.5")
    if options.only in largest.name and sys.platform == "linux":
        *_, megabytes = harness.command(largest, "--method", "paper", "--iterations", str(ITERATIONS))
        print(f"swo solve {largest.name} peaks at {megabytes:.0f} MB.")


if __name__ == "__main__":
    main()
