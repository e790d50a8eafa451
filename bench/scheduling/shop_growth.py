"""Time and memory to the first valid schedule of synthetic job shops, at 10,000 and 100,000 operations. Linux only."""

import multiprocessing
import random
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median

import swo
from bench import harness
from bench.scheduling.growth import ANY_COST, with_ratio

SIZES = (10_000, 100_000)
STEPS = 10  # of a job
RUNS = 3


def run(machines: int, size: int) -> tuple[float, float, float]:
    """The seconds to read it and to solve it, and the peak MB of the process."""
    rng = random.Random(size)
    routes = (rng.sample(range(machines), STEPS) for _ in range(size // STEPS))
    jobs = [" ".join(f"{machine} {rng.randint(1, 99)}" for machine in route) for route in routes]
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "shop.jsp")).write_text("\n".join([f"{len(jobs)} {machines}", *jobs]))
        shop, reading = harness.timed(swo.read, path)
    result, solving = harness.timed(swo.solve, shop, target=ANY_COST, time_limit=600)
    if result.violations:
        raise SystemExit(f"the schedule is invalid: {result.violations[0]}")
    return reading, solving, harness.peak_megabytes()


def main() -> None:
    table = harness.Table("machines", "of", *(f"{size:,}" for size in SIZES), "ratio")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        for machines in (10, 1000):
            small, large = (zip(*pool.map(run, [machines] * RUNS, [size] * RUNS), strict=True) for size in SIZES)
            for what, *runs in zip(("reading, s", "solving, s", "MB"), small, large, strict=True):
                table.row(machines, what, *with_ratio(*map(median, runs)))


if __name__ == "__main__":
    main()
