"""Users' domains: the engine's own cost, Cython against Python, and each prioritizer on each domain.

It needs the example package: pip install --no-build-isolation examples/cython-packing
"""

import runpy
from statistics import mean, median

from cython_packing.domain import BinPacking

import swo
from bench import harness
from bench.scheduling import instances
from swo import prioritizers

FAMILY = [getattr(prioritizers, name)() for name in ("Sticky", "Sort", "Grasp", "LocalSearch", "Genetic")]
SECONDS = 0.5


class Idle(swo.Domain):
    """Does nothing, and blames every element, which is the most work for the prioritizer."""

    size = 100
    blame = tuple(range(1, 101))

    def construct(self, order: list[int], rng: object) -> None:
        pass

    def score(self, solution: None) -> int:
        return 1

    def analyze(self, solution: None) -> tuple[int, ...]:
        return self.blame


def example(name: str) -> swo.Domain:
    return runpy.run_path(str(harness.ROOT / "examples" / f"{name}.py"))["synthetic"]()


def costs() -> None:
    packing = example("bin_packing")
    domains = {
        "bin packing, Python": packing,
        "idle, Python": Idle(),
        "bin packing, Cython": BinPacking(packing.sizes, 150),
    }
    runs = [[swo.solve(domain, time_limit=0.3) for domain in domains.values()] for _ in range(7)]
    seconds = [median(run.seconds / run.iterations for run in each) for each in zip(*runs, strict=True)]
    table = harness.Table("domain", "microseconds an iteration", "times quicker")
    for name, each in zip(domains, seconds, strict=True):
        table.row(name, round(1e6 * each, 1), round(seconds[0] / each, 1))


def family(problems: dict[str, object], seeds: int) -> None:
    table = harness.Table("domain", "one pass", *(type(each).__name__ for each in FAMILY), "the method's own")
    for name, problem in problems.items():
        settings = [{"iterations": 1}, *({"time_limit": SECONDS, "prioritizer": each} for each in [*FAMILY, None])]
        runs = [[swo.solve(problem, method="paper", seed=seed, **each) for seed in range(seeds)] for each in settings]
        means = (
            round(mean(run.objective for run in each), 1) if all(not run.violations for run in each) else "invalid"
            for each in runs
        )
        table.row(name, *means)


def main() -> None:
    options = harness.argument_parser(__doc__, seeds=3).parse_args()
    costs()
    problems = {
        "r1000.5": swo.read(harness.table3_file(options.data, "r1000.5")),
        "cables-70": next(instances.plants(options.data, "cables", "cables-70")).problem(),
        "j12011_1": next(instances.projects(options.data, "j120", "j12011_")).problem(),
        "bin packing": example("bin_packing"),
        "satellite": example("satellite"),
    }
    family(problems, options.seeds)


if __name__ == "__main__":
    main()
