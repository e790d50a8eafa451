"""Tests a project's schedule against the model alone, in exact arithmetic. It shares nothing with the search."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, NamedTuple

from swo.domains.scheduling.check.exact import Exact, exact, plain
from swo.domains.scheduling.model.links import Outline
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.model.project_schedule import Span, by_task, spans_in
from swo.result import Check

_USERS_NAMED = 8


class Level(NamedTuple):
    """How a resource stands, from a moment until the next level's."""

    since: Exact
    used: Exact
    capacity: Exact


def check(project: ProjectProblem, solution: Any) -> Check:
    rows = spans_in(project, solution)
    outline, spans = project._outline, by_task(project, rows)
    violations = chain(_roll_call(outline, rows), _timing_faults(outline, spans), _overloads(outline, spans))
    return Check._of(plain(sum(cost for _, _, cost in charges(project, spans))), violations)


def charges(project: ProjectProblem, spans: dict[int, Span]) -> Iterator[tuple[str, str, Exact]]:
    """Task, term and cost. The makespan falls on a task that ends last."""
    tasks, rates = project._outline.tasks, {term: exact(rate) for term, rate in project.objective.items()}
    if spans and rates["makespan"]:
        last = max(spans, key=lambda task: (spans[task].end, tasks[task].duration))
        yield tasks[last].name, "makespan", rates["makespan"] * spans[last].end
    for number, span in spans.items() if rates["tardiness"] else ():
        task = tasks[number]
        if task.due is not None and span.end > task.due and task.weight:
            yield task.name, "tardiness", rates["tardiness"] * task.weight * (span.end - task.due)


def levels_of(outline: Outline, spans: dict[int, Span]) -> Iterator[list[Level]]:
    """For each resource."""
    changes: list[dict[Exact, Exact]] = [defaultdict(int) for _ in outline.resources]
    for task, (start, end) in spans.items():
        for resource, demand in outline.tasks[task].demands.items() if start < end else ():
            changes[resource][start] += demand
            changes[resource][end] -= demand
    for change, steps in zip(changes, outline.capacities, strict=True):
        levels, capacities = [], dict(steps)
        used: Exact = 0
        capacity: Exact = 0
        for moment in sorted(change.keys() | capacities.keys()):
            used, capacity = used + change.get(moment, 0), capacities.get(moment, capacity)
            levels.append(Level(moment, used, capacity))
        yield levels


def _roll_call(outline: Outline, rows: list[tuple[str, Span]]) -> Iterator[str]:
    counts, names = Counter(name for name, _ in rows), dict.fromkeys(task.name for task in outline.tasks)
    yield from (f"{name} is missing" for name in names if name not in counts)
    yield from (f"{name} is scheduled {count} times" for name, count in counts.items() if count > 1)
    yield from (f"{name} is not a task" for name in counts if name not in names)


def _timing_faults(outline: Outline, spans: dict[int, Span]) -> Iterator[str]:
    say = outline.say
    for number, (start, end) in spans.items():
        task = outline.tasks[number]
        if end - start != task.duration:
            yield f"{task.name} runs from {say(start)} to {say(end)}, but takes {plain(task.duration)}"
        if start < task.release:
            yield f"{task.name} starts at {say(start)}, before its release at {say(task.release)}"
        for before, lag in task.lags.items():
            if before in spans and start < spans[before].end + lag:
                ending = f"its predecessor {outline.tasks[before].name} ends at {say(spans[before].end)}"
                yield f"{task.name} starts at {say(start)}, but {ending}" + f", and the lag is {plain(lag)}" * (lag > 0)


def _overloads(outline: Outline, spans: dict[int, Span]) -> Iterator[str]:
    for resource, levels in enumerate(levels_of(outline, spans)):
        for index, (since, used, capacity) in enumerate(levels):
            if used > capacity:
                users = (
                    outline.tasks[task].name
                    for task, (start, end) in spans.items()
                    if start <= since < end and resource in outline.tasks[task].demands
                )
                names = list(islice(users, _USERS_NAMED + 1))
                names[_USERS_NAMED:] = ["others"] * (len(names) > _USERS_NAMED)
                period = f"from {outline.say(since)} to {outline.say(levels[index + 1].since)}"
                yield (
                    f"{outline.resources[resource]} has a capacity of {plain(capacity)} {period}, "
                    f"but {plain(used)} is in use by {', '.join(names)}"
                )
