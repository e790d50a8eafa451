"""A plan as a run for each name, whether or not the problem still has that task or its line."""

from collections import Counter
from collections.abc import Iterable
from datetime import timedelta
from fractions import Fraction
from typing import Any, NamedTuple

from swo.domains.scheduling.check.calendar import ticks_of
from swo.domains.scheduling.check.exact import TICKS, plain
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.model.clock import Clock
from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.schedule import ProjectSchedule, Schedule, ScheduledTask, TimedTask, in_mode
from swo.errors import InputError, show


class Run(NamedTuple):
    """Its times are the checker's ticks."""

    name: str
    line: str | None  # None in a project
    mode: int | None
    start: int
    end: int


Runs = dict[str, Run]  # in the order of their starts


def runs_of(instance: Instance, schedule: Schedule | ProjectSchedule) -> Runs:
    timetable, rows = Timetable(instance, schedule), schedule.tasks
    numbers, line_names = timetable.facts.task_numbers, timetable.facts.line_names
    names = [instance.tasks.name[numbers[row.name]] if row.name in numbers else row.name for row in rows]
    for name, count in Counter(names).most_common(1):
        if count > 1:
            raise InputError(f"task {show(name)} has {count} rows; a task runs once")
    lines = [line_names.get(row.line, row.line) if isinstance(row, ScheduledTask) else None for row in rows]
    modes = dict(zip(timetable.of_tasks(instance.tasks.name), timetable.mode.tolist(), strict=True))
    found = (modes[name] if modes.get(name, -1) >= 0 else None for name in names)
    starts, ends = (ticks_of(instance.clock, [row[index] for row in rows]).tolist() for index in (-2, -1))
    return in_order(map(Run, names, lines, found, starts, ends))


def in_order(runs: Iterable[Run]) -> Runs:
    return {run.name: run for run in sorted(runs, key=lambda run: (run.start, run.end))}


def schedule_of(instance: Instance, runs: Iterable[Run]) -> Schedule | ProjectSchedule:
    rows = tuple(row_of(instance.clock, run) for run in runs)
    return Schedule(rows) if instance.has_lines else ProjectSchedule(rows)


def row_of(clock: Clock, run: Run) -> Any:
    times = moment_of(clock, run.start), moment_of(clock, run.end)
    row = TimedTask(run.name, *times) if run.line is None else ScheduledTask(run.name, run.line, *times)
    return in_mode(row, run.mode)


def moment_of(clock: Clock, ticks: int) -> Any:
    """In the form that the problem's times have."""
    return plain(ticks) if clock.origin is None else clock.moment(timedelta(microseconds=ticks))


def minutes_of(ticks: int) -> int | Fraction:
    return Fraction(ticks, TICKS) if ticks % TICKS else ticks // TICKS
