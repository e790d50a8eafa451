"""How time and memory grow from 10,000 to 100,000 tasks, on synthetic plants with dates. Linux only."""

import argparse
import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from typing import Any, NamedTuple

import swo
from bench import harness
from bench.scheduling import synthetic

LINES = (3, 10, 100)
FAMILIES = 20
MINUTES = (10, 100)
TIME_LIMIT = 1
# Above the cost of any schedule, so that the first valid one ends the run.
ANY_COST = 1e18


class Case(NamedTuple):
    lines: int
    shifts: bool
    method: str

    def __str__(self) -> str:
        return f"{self.lines} lines, {'with' if self.shifts else 'no'} shifts, {self.method}"

    def plant(self, size: int) -> swo.SchedulingProblem:
        plain = synthetic.plant(size, lines=self.lines, families=FAMILIES, lengths=MINUTES, identical_lines=True)
        return synthetic.dated(plain, self.shifts)


CASES = [Case(*each) for each in product(LINES, (False, True), ("auto", "paper"))]


def run(case: Case, size: int, **limits: Any) -> tuple[float, float, bool]:
    """The seconds inside solve, the peak MB of the process, and whether the schedule is valid."""
    result, seconds = harness.timed(swo.solve, case.plant(size), method=case.method, **limits)
    return seconds, harness.peak_megabytes(), result.solution is not None and not result.violations


def alone(case: Case, size: int, **limits: Any) -> tuple[float, float, bool]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(run, case, size, **limits).result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=100_000, help="of the larger plant; the smaller has a tenth")
    parser.add_argument("--only", default="", help='run the cases whose names contain this, such as "3 lines, with"')
    options = parser.parse_args()
    small, large = sizes = options.tasks // 10, options.tasks
    table = harness.Table(
        *("plant", f"first valid of {small:,}, s", f"of {large:,}, s", "ratio"),
        *(f"MB, {small:,}", f"MB, {large:,}", "ratio"),
        *(f"limit {TIME_LIMIT} s: {small:,} took", f"{large:,} took"),
    )
    for case in CASES:
        if options.only in str(case):
            firsts = [alone(case, size, target=ANY_COST, time_limit=600) for size in sizes]
            seconds = [seconds if is_valid else math.inf for seconds, _, is_valid in firsts]
            megabytes = [round(megabytes) for _, megabytes, _ in firsts]
            limited = (alone(case, size, time_limit=TIME_LIMIT) for size in sizes)
            took = [took if is_valid else f"{took:.3f}, none valid" for took, _, is_valid in limited]
            table.row(case, *with_ratio(*seconds), *with_ratio(*megabytes), *took)


def with_ratio(small: float, large: float) -> tuple[float, float, float]:
    return small, large, round(large / small, 1)


if __name__ == "__main__":
    main()
