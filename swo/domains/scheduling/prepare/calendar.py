"""A plant with dates, timedeltas or shifts, restated in plain minutes. The search and the checker see only that."""

from collections.abc import Mapping
from copy import copy
from datetime import date
from fractions import Fraction
from typing import Any, TypeVar

from swo.domains.scheduling.check.exact import Exact
from swo.domains.scheduling.model import shifts
from swo.domains.scheduling.model.amounts import joined, untrimmed
from swo.domains.scheduling.model.clock import Clock
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.schedule import Schedule, ScheduledTask
from swo.domains.scheduling.model.setups import SetupMatrix
from swo.domains.scheduling.model.tasks import Line, Task
from swo.errors import InputError, show

T = TypeVar("T")

_MOST_WEEKS = 100 * 52


def for_search(problem: SchedulingProblem) -> tuple[SchedulingProblem, str | None]:
    """With shifts laid out so far that no order of the tasks runs past them; and a proof, if a task fits in none."""
    plant = _without_dates(problem)
    patterns = {line.name: shifts.weekly(line.shifts) for line in plant.lines if line.shifts}
    if not patterns:
        return plant, None
    longest = {name: _longest_stretch(pattern) for name, pattern in patterns.items()}
    until = _latest_end(plant, patterns)
    tasks, reason = [], None
    for task in plant.tasks:
        durations = plant.durations_of(task)
        fitting = {line: time for line, time in durations.items() if task.resumable or time <= longest.get(line, time)}
        if not fitting or (task.fixed and task.fixed["line"] in durations.keys() - fitting.keys()):
            task = _changed(task, deadline=-1)  # No end is valid.
            if task.reject_cost is None:
                reason = f"{task.name} is longer than any stretch of shifts on its lines, and is not resumable"
        elif len(fitting) < len(durations):
            task = _changed(task, durations=fitting, duration=None)
        tasks.append(task)
    return _with_shifts(_changed(plant, tasks=tuple(tasks)), until), reason


def for_checking(problem: SchedulingProblem, schedule: Schedule) -> tuple[SchedulingProblem, Schedule]:
    if schedule._plant is problem and problem._clock is None:
        return problem, schedule
    clock = problem._clock or Clock(None)
    names = untrimmed([task.name for task in problem.tasks] + [line.name for line in problem.lines])
    runs = (
        ScheduledTask(names.get(name, name), names.get(line, line), *clock.span(name, start, end))
        for name, line, start, end in schedule.tasks
    )
    in_minutes = Schedule(tuple(runs), tuple(names.get(name, name) for name in schedule.rejected))
    return _with_shifts(_without_dates(problem), in_minutes.makespan), in_minutes


def _changed(item: T, **fields: Any) -> T:
    """Without checking it all again."""
    twin = copy(item)
    vars(twin).update(fields)
    return twin


def _without_dates(problem: SchedulingProblem) -> SchedulingProblem:
    clock = problem._clock
    if clock is None:
        return problem
    if "_in_minutes" not in vars(problem):
        tasks = tuple(_task(task, clock) for task in problem.tasks)
        releases = [clock.minutes(task.release) for task in problem.tasks if isinstance(task.release, date)]
        free = min(releases, default=0) if problem.start is None else clock.minutes(problem.start)
        lines = tuple(_line(line, clock, free) for line in problem.lines)
        vars(problem)["_in_minutes"] = _changed(problem, tasks=tasks, lines=lines, setups=_table(problem.setups, clock))
    plant: SchedulingProblem = vars(problem)["_in_minutes"]
    return plant


def _task(task: Task, clock: Clock) -> Task:
    try:
        fixed = task.fixed and {key: clock.minutes(value) for key, value in task.fixed.items()}
        return _changed(
            task,
            durations=task.durations and {line: clock.minutes(time) for line, time in task.durations.items()},
            duration=clock.minutes(task.duration),
            release=clock.minutes(task.release),
            due=clock.minutes(task.due, ending=True),
            deadline=clock.minutes(task.deadline, ending=True),
            fixed=fixed,
        )
    except InputError as error:
        raise InputError(f"task {show(task.name)}: {error}") from None


def _line(line: Line, clock: Clock, free: Any) -> Line:
    try:
        breaks = [(clock.minutes(start), clock.minutes(end, ending=True)) for start, end in line.breaks]
        return _changed(
            line,
            available=clock.minutes(line.available) if line.available else free,
            breaks=joined((max(0, start), end) for start, end in breaks),
            setups=None if line.setups is None else _table(line.setups, clock),
        )
    except InputError as error:
        raise InputError(f"line {show(line.name)}: {error}") from None


def _table(table: Any, clock: Clock) -> Any:
    if isinstance(table, SetupMatrix):
        return table
    return {before: {after: clock.minutes(time) for after, time in row.items()} for before, row in table.items()}


def _with_shifts(plant: SchedulingProblem, until: Any) -> SchedulingProblem:
    patterns = {line.shifts for line in plant.lines if line.shifts}
    if not patterns or plant._clock is None:
        return plant
    if until > _MOST_WEEKS * shifts.WEEK:
        raise InputError(
            "with shifts, a schedule must be sure to end within 100 years; is a duration in the wrong unit?"
        )
    gaps = {pattern: tuple(shifts.breaks_between(shifts.weekly(pattern), plant._clock, until)) for pattern in patterns}
    lines = (
        _changed(line, breaks=joined([*line.breaks, *gaps[line.shifts]]) if line.breaks else gaps[line.shifts])
        if line.shifts
        else line
        for line in plant.lines
    )
    return _changed(plant, lines=tuple(lines))


def _stretches(pattern: list[shifts.Shift]) -> list[int]:
    """The lengths of unbroken work, with those that run on into the next week."""
    weeks = joined(
        (start + week * shifts.WEEK, end + week * shifts.WEEK) for week in range(3) for start, end in pattern
    )
    return [end - start for start, end in weeks if shifts.WEEK <= start < 2 * shifts.WEEK]


def _longest_stretch(pattern: list[shifts.Shift]) -> float:
    return max(_stretches(pattern), default=float("inf"))


def _latest_end(plant: SchedulingProblem, patterns: Mapping[str, list[shifts.Shift]]) -> Exact:
    """Of a line with shifts that runs every task it can, each after its longest setup and its longest wait."""
    waits = [task.release for task in plant.tasks] + [task.fixed.get("start", 0) for task in plant.tasks if task.fixed]
    waits += [moment for line in plant.lines for moment in (line.available, *(end for _, end in line.breaks))]
    durations: dict[str, list[Any]] = {line.name: [] for line in plant.lines}
    for task in plant.tasks:
        for name, time in plant.durations_of(task).items():
            durations[name].append(time)
    weeks = 0.0
    for line in plant.lines:
        if stretches := _stretches(patterns.get(line.name, [])):
            setup = max((time or 0 for row in plant.setups_on(line).values() for time in row.values()), default=0)
            shortest, week = min(stretches) - 60, sum(stretches)  # A clock change takes an hour.
            work = sum(setup + time + (time if time <= shortest else week) for time in durations[line.name])
            weeks = max(weeks, 1.1 * work / week)
    return Fraction(max(waits)) + (int(weeks) + 3) * shifts.WEEK
