"""Public shops in the layouts and under the rules that the data's FORMAT.md describes."""

import lzma
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count
from pathlib import Path

import swo


def read(path: Path, format: str) -> swo.SchedulingProblem | None:
    """None if it has a rule that swo does not offer. Flow shops with setups are read without the rule of one order."""
    layout, _, rule = format.replace("setups+permutation", "setups").partition("+")
    if layout not in _LAYOUTS or (rule and not rule.startswith(("due", "operators"))):
        return None
    shop = _LAYOUTS[layout](path)
    if rule.startswith("operators"):
        tasks = [replace(task, demands={"operators": 1}) for task in shop.tasks]
        return replace(shop, tasks=tasks, resources={"operators": int(rule.removeprefix("operators"))})
    return _with_due_dates(shop, Fraction(rule.removeprefix("due"))) if rule else shop


def _with_due_dates(shop: swo.SchedulingProblem, factor: Fraction) -> swo.SchedulingProblem:
    jobs, count = [], len(shop.jobs)
    for number, job in enumerate(shop.jobs):
        work = sum(sum(task.durations.values()) for task in shop.tasks if task.job == job.name)
        weight = 4 if 5 * number < count else 1 if 5 * number >= 4 * count else 2
        jobs.append(replace(job, due=int(factor * work), weight=weight))
    return replace(shop, jobs=jobs, objective="tardiness")


def _numbers(path: Path) -> Iterator[int]:
    text = (lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()).decode()
    return (int(float(word)) for line in text.splitlines() if not line.startswith("#") for word in line.split())


def _of_routes(routes: list[list[dict]], **more: object) -> swo.SchedulingProblem:
    """Each step is the keywords of a task."""
    steps = [[swo.Task(str(number), **step) for number, step in enumerate(route)] for route in routes]
    ways = (task.durations or [mode["line"] for mode in task.modes] for route in steps for task in route)
    jobs = [swo.Job(f"J{number}", route) for number, route in enumerate(steps)]
    return swo.SchedulingProblem(sorted(set().union(*ways)), jobs=jobs, **more)


def _stages(path: Path, has_sizes: bool) -> swo.SchedulingProblem:
    numbers = _numbers(path)
    jobs, stages = next(numbers), next(numbers)
    lines = [[f"S{stage}.{each}" for each in range(next(numbers) if has_sizes else 1)] for stage in range(stages)]
    return _of_routes([[{"durations": dict.fromkeys(some, next(numbers))} for some in lines] for _ in range(jobs)])


def _with_setups(path: Path, is_flow: bool) -> swo.SchedulingProblem:
    """The setups are between jobs in a flow shop, and otherwise between operations."""
    numbers = _numbers(path)
    jobs, machines = next(numbers), next(numbers)
    if is_flow:
        routes = [[{line: next(numbers)} for line in range(1, machines + 1)] for _ in range(jobs)]
    else:
        next(numbers)
        routes = [
            [{next(numbers): next(numbers) for _ in range(next(numbers))} for _ in range(next(numbers))]
            for _ in range(jobs)
        ]
    serials = count()
    steps = [
        [
            swo.Task(
                str(step),
                {f"M{line}": time for line, time in ways.items()},
                family=str(job if is_flow else next(serials)),
            )
            for step, ways in enumerate(route)
        ]
        for job, route in enumerate(routes)
    ]
    families = list(dict.fromkeys(task.family for route in steps for task in route))
    lines = [
        swo.Line(f"M{line}", setups={one: {other: next(numbers) for other in families} for one in families})
        for line in range(1, machines + 1)
    ]
    return swo.SchedulingProblem(lines, jobs=[swo.Job(f"J{number}", route) for number, route in enumerate(steps)])


def _workers(path: Path) -> swo.SchedulingProblem:
    numbers = _numbers(path)
    jobs, _, workers = next(numbers), next(numbers), next(numbers)

    def modes() -> Iterator[dict]:
        for _ in range(next(numbers)):
            line = f"M{next(numbers)}"
            for _ in range(next(numbers)):
                yield {"line": line, "demands": {f"W{next(numbers)}": 1}, "duration": next(numbers)}

    routes = [[{"modes": list(modes())} for _ in range(next(numbers))] for _ in range(jobs)]
    return _of_routes(routes, resources={f"W{number + 1}": 1 for number in range(workers)})


def _assembly(path: Path) -> swo.SchedulingProblem:
    numbers = _numbers(path)
    size, arc_count, machines = next(numbers), next(numbers), next(numbers)
    arcs, tasks = [(next(numbers), next(numbers)) for _ in range(arc_count)], []
    for task in range(size):
        durations = {f"M{next(numbers)}": next(numbers) for _ in range(next(numbers))}
        tasks.append(swo.Task(str(task), durations, predecessors=[str(one) for one, other in arcs if other == task]))
    return swo.SchedulingProblem([f"M{number}" for number in range(machines)], tasks)


_LAYOUTS = {
    "jsp": swo.read,
    "fjs": swo.read,
    "flow": lambda path: _stages(path, has_sizes=False),
    "hybrid": lambda path: _stages(path, has_sizes=True),
    "fjsw": _workers,
    "fjs-setups": lambda path: _with_setups(path, is_flow=False),
    "flow-setups": lambda path: _with_setups(path, is_flow=True),
    "mm": swo.read,
    "dag": _assembly,
}
