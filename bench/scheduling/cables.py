"""The synthetic cable plants: method="auto" against an annealer (ANNEAL_BIN), CP-SAT and method="paper"."""

import os
import subprocess
from statistics import mean

import swo
from bench import harness
from bench.scheduling import instances

SMALL = 70


def mean_cost(case: instances.Case, seconds: float, seeds: int, **options: object) -> float:
    return round(mean(result.objective for result in case.runs(seconds, seeds, **options)), 1)


def annealer(case: instances.Case, seconds: float, seeds: int) -> float | None:
    if "ANNEAL_BIN" not in os.environ:
        return None
    commands = ([os.environ["ANNEAL_BIN"], str(case.path), str(seconds), str(seed)] for seed in range(seeds))
    return round(mean(int(subprocess.check_output(command).split()[0]) for command in commands), 1)


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=3)
    parser.add_argument("--cp-sat", action="store_true", help="also give CP-SAT 60 s on the plants of 70 to 297 tasks")
    options = parser.parse_args()
    headings = "auto, 0.5 s", "auto, 2 s", "auto, 20 s", "gap %", "annealer, 10 s", "paper, 5 s", "CP-SAT, 60 s"
    table = harness.Table("plant", "reference", *headings)
    for case in instances.plants(options.data, "cables", options.only):
        problem, seeds = case.problem(), options.seeds
        costs: list[float | None] = [mean_cost(case, 0.5, seeds), None, None]
        if len(problem.tasks) > SMALL:
            costs[1:] = mean_cost(case, 2, seeds), mean_cost(case, 20, seeds)
        gap = round(instances.gap(costs[2] or costs[0] or 0, case.best), 2)
        rival = annealer(case, 10, seeds) if len(problem.tasks) > SMALL else None
        paper = mean_cost(case, 5, seeds, method="paper", target=case.best)
        table.row(case.name, case.best, *costs, gap, rival, paper, cp_sat(problem) if options.cp_sat else None)


def cp_sat(problem: swo.SchedulingProblem) -> str | None:
    from bench.scheduling import peers

    if not SMALL <= len(problem.tasks) <= 1000:
        return None
    cost, seconds = harness.timed(peers.cp_sat, problem, 60)
    return f"{cost or 'none valid'} ({seconds:.0f} s)"


if __name__ == "__main__":
    main()
