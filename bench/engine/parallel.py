"""Two threads and two Dask processes against one."""

from functools import partial
from statistics import mean, median

from distributed import Client, LocalCluster

import swo
from bench import harness
from bench.scheduling import instances

THREAD_SECONDS, CLUSTER_SECONDS = 3, 20


def compare(problem: object, seconds: float, seeds: int, client: Client | None, method: str = "auto") -> list[float]:
    """Runs alternate, so that both see the same machine."""
    solve = partial(swo.solve, problem, time_limit=seconds, method=method)
    pairs = [(solve(seed=seed), solve(seed=seed, workers=2, executor=client)) for seed in range(seeds)]
    ratios = [round(two.iterations / one.iterations, 2) for one, two in pairs]
    objectives = (round(mean(run.objective for run in runs), 1) for runs in zip(*pairs, strict=True))
    return [seconds, median(ratios), min(ratios), *objectives]


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=15)
    parser.add_argument("parts", nargs="*", default=["threads", "dask"])
    parser.add_argument("--cluster-seeds", type=int, default=7, help="for Dask, whose runs are longer")
    options = parser.parse_args()
    problems = {
        "DSJC500.5": swo.read(harness.table3_file(options.data, "DSJC500.5")),
        "cables-148": next(instances.plants(options.data, "cables", "cables-148")).problem(),
        "j12011_1": next(instances.projects(options.data, "j120", "j12011_")).problem(),
    }
    table = harness.Table("problem", "seconds", "work, two / one", "least", "objective, one", "objective, two")
    for name, problem in problems.items() if "threads" in options.parts else ():
        table.row(f"{name}, threads", *compare(problem, THREAD_SECONDS, options.seeds, None))
    if "dask" in options.parts:
        settings = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
        with LocalCluster(n_workers=2, **settings) as cluster, Client(cluster) as client:
            for name, problem in problems.items():
                table.row(f"{name}, Dask", *compare(problem, CLUSTER_SECONDS, options.cluster_seeds, client))
            cells = compare(problems["DSJC500.5"], CLUSTER_SECONDS, options.cluster_seeds, client, "paper")
            table.row("DSJC500.5, Dask, paper", *cells)


if __name__ == "__main__":
    main()
