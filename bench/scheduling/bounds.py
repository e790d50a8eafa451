"""The lower bound under the default budget, as a share of the best known cost, and proofs on plants of 12 tasks."""

from dataclasses import replace
from itertools import product
from statistics import mean

import swo
from bench import harness
from bench.scheduling import instances, synthetic

OBJECTIVES = "tardiness=1,setup=1", "makespan", "flow_time=1,makespan=3", "earliness=1,tardiness=2,setup=1"


def main() -> None:
    options = harness.argument_parser(__doc__, seeds=2).parse_args()
    table = harness.Table("set", "plants", "bound, % of the best known", "each")
    for name, every in ("cables", 1), ("parallel_wt", 20), ("wtsds", 10):
        cases = [case for case in instances.plants(options.data, name, options.only) if case.best][::every]
        problems = [(case.problem(), case.best) for case in cases]
        shares = [100 * swo.solve(plant).lower_bound / best for plant, best in problems if len(plant.tasks) < 1000]
        table.row(name, len(shares), mean(shares or [0]), ", ".join(f"{share:.0f}" for share in shares))

    results = []
    for seed, lines, objective, shifts in product(range(options.seeds), (1, 3, 13), OBJECTIVES, (False, True)):
        plant = synthetic.dated(synthetic.plant(12, seed, lines=lines, busy=1.5), shifts)
        results.append(swo.solve(replace(plant, objective=objective)))
    proven = sum(result.status in ("optimal", "infeasible") for result in results)
    seconds = [result.seconds for result in results]
    table = harness.Table("plants of 12 tasks", "proven", "mean seconds", "most seconds")
    table.row(len(results), proven, mean(seconds), max(seconds))


if __name__ == "__main__":
    main()
