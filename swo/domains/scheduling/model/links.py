"""A project in plain, exact numbers, with its cross-references resolved. Making one finds what does not fit."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any, NamedTuple, Self

from swo.domains.scheduling.check.exact import Exact, exact, plain
from swo.domains.scheduling.model.clock import Clock
from swo.domains.scheduling.model.project_tasks import ProjectTask, Steps
from swo.errors import InputError, show, suggest

_TASKS_NAMED = 20


class Step(NamedTuple):
    since: Exact
    capacity: Exact


class Work(NamedTuple):
    """A task. Tasks and resources are known by their numbers."""

    name: str
    duration: Exact
    demands: dict[int, Exact]  # those above 0
    lags: dict[int, Exact]  # by predecessor
    release: Exact
    due: Exact | None
    weight: Exact


@dataclass(frozen=True)
class Outline:
    """Times are minutes from the start, if there is a clock."""

    tasks: list[Work]
    resources: list[str]
    capacities: list[list[Step]]  # in order, the first at 0
    sequence: list[int]  # the tasks, each after its predecessors
    clock: Clock | None

    @classmethod
    def of(cls, resources: Mapping[str, float | Steps], tasks: Sequence[ProjectTask], clock: Clock | None) -> Self:
        resource_numbers = {name: number for number, name in enumerate(resources)}
        task_numbers = {task.name: number for number, task in enumerate(tasks)}
        works = [_work(task, task_numbers, resource_numbers, clock or Clock(None)) for task in tasks]
        capacities = [_steps(name, capacity, clock or Clock(None)) for name, capacity in resources.items()]
        _check_demands(works, list(resources), capacities)
        return cls(works, list(resources), capacities, _sequence(works), clock)

    def say(self, moment: Exact) -> str:
        return self.clock.text(moment) if self.clock else str(plain(moment))


def _work(task: ProjectTask, tasks: dict[str, int], resources: dict[str, int], clock: Clock) -> Work:
    try:
        demands = _numbered("resource", task.demands or {}, resources)
        return Work(
            task.name,
            exact(clock.minutes(task.duration)),
            {resource: exact(demand) for resource, demand in demands if demand},
            {before: exact(clock.minutes(lag)) for before, lag in _numbered("predecessor", task._lags, tasks)},
            max(0, exact(clock.minutes(task.release))),
            None if task.due is None else exact(clock.minutes(task.due, ending=True)),
            exact(task.weight),
        )
    except InputError as error:
        raise InputError(f"task {show(task.name)}: {error}") from None


def _numbered(what: str, table: Mapping[str, Any], numbers: dict[str, int]) -> Iterable[tuple[int, Any]]:
    if not table.keys() <= numbers.keys():
        name = next(name for name in table if name not in numbers)
        advice = suggest(name, numbers) if numbers else f"the project has no {what}s"
        raise InputError(f"unknown {what} {show(name)}; {advice}")
    return zip(map(numbers.__getitem__, table), table.values(), strict=True)


def _steps(resource: str, capacity: float | Steps, clock: Clock) -> list[Step]:
    given = capacity if isinstance(capacity, tuple) else [(0, capacity)]
    steps = sorted(Step(exact(clock.minutes(since)), exact(level)) for since, level in given)
    for one, other in pairwise(steps):
        if one.since == other.since:
            when = clock.text(one.since) if clock.origin is not None else plain(one.since)
            raise InputError(f"the capacity of {show(resource)} has two steps at {when}")
    levels: dict[Exact, Exact] = {0: 0} | {max(0, since): level for since, level in steps}
    return [Step(*step) for step in levels.items()]


def _check_demands(tasks: list[Work], resources: list[str], capacities: list[list[Step]]) -> None:
    peaks = [max(step.capacity for step in steps) for steps in capacities]
    faults = [
        f"task {show(task.name)} needs {plain(demand)} of {show(resources[resource])}, "
        f"whose capacity is at most {plain(peaks[resource])}"
        for task in tasks
        for resource, demand in task.demands.items()
        if demand > peaks[resource]
    ]
    if faults:
        more = [f"and {len(faults) - _TASKS_NAMED:,} more"] * (len(faults) > _TASKS_NAMED)
        raise InputError("\n  ".join(faults[:_TASKS_NAMED] + more))


def _sequence(tasks: list[Work]) -> list[int]:
    if all(max(task.lags, default=-1) < number for number, task in enumerate(tasks)):
        return list(range(len(tasks)))
    try:
        return list(TopologicalSorter({number: task.lags for number, task in enumerate(tasks)}).static_order())
    except CycleError as error:
        names = [show(tasks[number].name) for number in error.args[1]]
        if len(names) > _TASKS_NAMED:
            names[_TASKS_NAMED - 1 : -1] = [f"({len(names) - _TASKS_NAMED:,} more)"]
        raise InputError(f"the predecessors form a cycle: {' -> '.join(names)}") from None
