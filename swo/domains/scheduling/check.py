"""Tests and costs a schedule from the model alone, in exact arithmetic. It shares nothing with the search."""

from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import chain, pairwise
from typing import Any

from swo.domains.scheduling.model import DECIMALS, SchedulingProblem, Task
from swo.domains.scheduling.solution import Schedule, ScheduledTask, as_schedule
from swo.result import Check

Exact = int | Fraction


def check(problem: SchedulingProblem, solution: Any) -> Check:
    schedule = as_schedule(solution)
    tasks = {task.name: task for task in problem.tasks}
    lines = Schedule(tuple(run for run in schedule.tasks if run.name in tasks)).by_line().values()
    violations = chain(
        *(_task_faults(problem, tasks, runs) for runs in lines),
        *(_sequence_faults(problem, tasks, runs) for runs in lines),
        _roll_call(tasks, schedule),
    )
    return Check._of(_plain(sum(_cost(problem, tasks, runs) for runs in lines)), violations)


def _exact(number: float) -> Exact:
    return number if type(number) is int else round(Fraction(str(number)), DECIMALS)


def _plain(number: Exact) -> float:
    return int(number) if number.denominator == 1 else float(number)


def _setup(problem: SchedulingProblem, before: Task, after: Task) -> float | None:
    return problem.setups.get(str(before.family), {}).get(str(after.family), 0)


def _cost(problem: SchedulingProblem, tasks: Mapping[str, Task], runs: list[ScheduledTask]) -> Exact:
    tardiness: Exact = 0
    for run in runs:
        task = tasks[run.name]
        if task.due is not None and run.end > task.due:
            tardiness += _exact(task.weight) * (_exact(run.end) - _exact(task.due))
    setup = sum(_exact(_setup(problem, tasks[one.name], tasks[two.name]) or 0) for one, two in pairwise(runs))
    return _exact(problem.objective["tardiness"]) * tardiness + _exact(problem.objective["setup"]) * setup


def _roll_call(tasks: Mapping[str, Task], schedule: Schedule) -> Iterator[str]:
    counts = Counter(run.name for run in schedule.tasks)
    yield from (f"{name} is missing" for name in tasks if name not in counts and name not in schedule.rejected)
    yield from (f"{name} is rejected, but has to run" for name in schedule.rejected if name in tasks)
    yield from (f"{name} is scheduled {count} times" for name, count in counts.items() if count > 1)
    yield from (f"{name} is not a task" for name in chain(counts, schedule.rejected) if name not in tasks)


def _task_faults(problem: SchedulingProblem, tasks: Mapping[str, Task], runs: list[ScheduledTask]) -> Iterator[str]:
    line_exists = runs[0].line in problem.lines
    for name, line, start, end in runs:
        task = tasks[name]
        duration = task.durations.get(line) if task.durations else task.duration
        if duration is None or not line_exists:
            yield f"{name} cannot run on {line}"
        elif _exact(end) - _exact(start) != _exact(duration):
            yield f"{name} runs {start}-{end}, but takes {duration} on {line}"
        if _exact(start) < _exact(task.release):
            yield f"{name} starts at {start}, before its release at {task.release}"


def _sequence_faults(problem: SchedulingProblem, tasks: Mapping[str, Task], runs: list[ScheduledTask]) -> Iterator[str]:
    longest = runs[0]  # of those so far, the one that ends last
    for before, run in pairwise(runs):
        task, setup = tasks[run.name], _setup(problem, tasks[before.name], tasks[run.name])
        longest = before if before.end >= longest.end else longest
        if _exact(run.start) < _exact(longest.end):
            shared = f"{run.start}-{min(longest.end, run.end)}"
            yield f"{longest.name} and {run.name} overlap on {shared} ({run.line})"
        elif setup:
            begins = before.end if problem.setup_before_release else max(before.end, task.release)
            ready = _exact(begins) + _exact(setup)
            if _exact(run.start) < ready:
                cause = f"its setup after {before.name} ends at {_plain(ready)}"
                yield f"{run.name} starts at {run.start}, but {cause}"
        if setup is None:
            families = f"{tasks[before.name].family} to {task.family}"
            yield f"{run.name} follows {before.name} on {run.line}, but {families} is forbidden"
