"""The sets of plants and of projects, each case with its best known value."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import swo
from bench import harness

PROJECT_SETS = ("j30", "j60", "j120", "rg300", "patterson")


class Case(NamedTuple):
    name: str
    path: Path
    best: int
    machines: int | None = None

    def problem(self) -> Any:
        if self.machines is None:
            return harness.read(self.path)
        # A parallel_wt file names no machines, and holds the due dates for one.
        numbers = [int(word) for word in self.path.read_text().split()]
        rows = zip(numbers[1::3], numbers[2::3], numbers[3::3], strict=True)
        tasks = [
            swo.Task(str(job), duration=duration, due=due // self.machines, weight=weight)
            for job, (duration, due, weight) in enumerate(rows)
        ]
        return swo.SchedulingProblem(map(str, range(self.machines)), tasks, objective={"tardiness": 1})

    def runs(self, seconds: float, seeds: int, **options: Any) -> list[swo.Result]:
        problem = self.problem()
        results = [swo.solve(problem, time_limit=seconds, seed=seed, **options) for seed in range(seeds)]
        if any(result.violations for result in results):
            raise SystemExit(f"no valid schedule for {self.name} in {seconds} s")
        return results


def plants(data: Path, name: str, only: str = "") -> Iterator[Case]:
    folder = harness.subfolder(data, f"scheduling/{name}")
    for row in harness.read_rows(folder / "best.csv"):
        machines = int(row["machines"]) if "machines" in row else None
        label = row["file"].split(".")[0] + (f"/{machines}" if machines else "")
        if only in label:
            yield Case(label, folder / row["file"], int(row["best"]), machines)


def projects(data: Path, name: str, only: str = "") -> Iterator[Case]:
    folder = harness.subfolder(data, "projects")
    for row in harness.read_rows(folder / "best.csv"):
        if row["file"].startswith(f"{name}/") and only in row["file"]:
            yield Case(Path(row["file"]).stem, folder / row["file"], int(row["best"]))


def gap(cost: float, best: float) -> float:
    """In percent."""
    return 100 * (cost - best) / max(best, 1)
