"""The scheduling problem, as users state it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta, tzinfo
from math import inf
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from swo import validate
from swo.domains.scheduling.formats.tables.arguments import plant_arguments
from swo.domains.scheduling.model.amounts import Moment, at_most, distinct, listed, start_date, weights_of
from swo.domains.scheduling.model.clock import Clock, clock_for
from swo.domains.scheduling.model.setups import Setups, as_setups, warn_of_stray_families
from swo.domains.scheduling.model.tasks import MOST_LINES, MOST_TASKS, TERMS, Line, Task
from swo.errors import InputError, show, suggest
from swo.files import times

DEFAULT_OBJECTIVE = {"tardiness": 1, "setup": 1}


@dataclass(frozen=True, init=False, repr=False)
class SchedulingProblem:
    """Put each task on one of its lines, at least cost.

    `setups[a][b]` is the time between a task of family a and the next of family b: 0 if missing, and
    forbidden if None. It may be a square NumPy array over `families`, by default those of the tasks in order
    of appearance. `objective` weighs "tardiness", "setup", "makespan", "late_tasks" and "flow_time"; a term
    that it leaves out counts 0. With `setup_costs`, the setup term sums those in place of the times.

    With dates, plain numbers are minutes, and the lines are free from `start`, by default the earliest release.
    Datetimes without a zone are in `timezone`.
    """

    lines: tuple[Line, ...]
    tasks: tuple[Task, ...]
    setups: Setups
    setup_costs: Setups | None
    setup_before_release: bool
    objective: Mapping[str, float]
    start: Moment | None
    timezone: tzinfo | None

    def __init__(
        self,
        lines: Iterable[str | Line],
        tasks: Iterable[Task],
        setups: Setups | NDArray[Any] | None = None,
        *,
        setup_costs: Setups | NDArray[Any] | None = None,
        families: Iterable[str] | None = None,
        setup_before_release: bool = True,
        objective: Mapping[str, float] | None = None,
        start: Moment | None = None,
        timezone: str | tzinfo | None = None,
    ) -> None:
        lines = [line if isinstance(line, Line) else Line(line) for line in at_most(MOST_LINES, "lines", lines)]
        names = dict.fromkeys(distinct("lines", [line.name for line in lines]))
        tasks = [_task_on(names, number, task) for number, task in enumerate(at_most(MOST_TASKS, "tasks", tasks))]
        distinct("tasks", [task.name for task in tasks])
        if families is None:
            families = list(dict.fromkeys(str(task.family) for task in tasks))
        else:
            families = distinct("families", [validate.name("a family", each) for each in listed("families", families)])
        vars(self).update(
            lines=tuple(_line_with(families, line) for line in lines),
            tasks=tuple(tasks),
            setups=as_setups("", "setup", {} if setups is None else setups, families),
            setup_costs=None if setup_costs is None else as_setups("", "setup cost", setup_costs, families),
            setup_before_release=validate.flag("setup_before_release", setup_before_release),
            objective=weights_of(DEFAULT_OBJECTIVE if objective is None else objective, TERMS),
            start=start_date(start),
            timezone=None if timezone is None else times.zone_named("timezone", timezone),
        )
        vars(self).update(_found_clock=_clock_of(self))
        warn_of_stray_families(self)

    @classmethod
    def from_tables(
        cls, tasks: Any, setups: Any = None, lines: Any = None, settings: Any = None, **options: Any
    ) -> Self:
        """From pandas or Polars frames, or lists of dicts. docs/tables.md describes their columns and the options."""
        tables = {"tasks": tasks, "setups": setups, "lines": lines, "settings": settings}
        return cls(**plant_arguments(tables, options))

    @property
    def _clock(self) -> Clock | None:
        clock: Clock | None = vars(self)["_found_clock"]
        return clock

    def durations_of(self, task: Task) -> Mapping[str, Any]:
        """The lines that can run a task, and how long each takes."""
        return task.durations or {line.name: task.duration or 0 for line in self.lines}

    def setups_on(self, line: Line) -> Setups:
        """The setup times that hold on a line: its own, or else the plant's."""
        table: Setups = self.setups if line.setups is None else line.setups
        return table

    def __repr__(self) -> str:
        return f"<SchedulingProblem: {len(self.tasks):,} tasks, {len(self.lines):,} lines>"


def _clock_of(plant: SchedulingProblem) -> Clock | None:
    """None for a plant of plain numbers."""
    moments = _moments(plant)
    kinds = {type(each) for _, _, each in moments}
    if plant.start or any(issubclass(kind, date) for kind in kinds):
        return clock_for(moments, plant.start, plant.timezone)
    for line in plant.lines:
        if line.shifts:
            raise InputError(f"line {show(line.name)} has shifts, so the plant needs dates: give it a start")
    tables = [table for table in (plant.setups, *(line.setups for line in plant.lines)) if isinstance(table, dict)]
    rows = [
        *(task.durations or {"": task.duration} for task in plant.tasks),
        *(row for each in tables for row in each.values()),
    ]
    for row in rows:
        kinds.update(map(type, row.values()))
    return Clock(timedelta(0)) if any(issubclass(kind, timedelta) for kind in kinds) else None


def _moments(plant: SchedulingProblem) -> list[tuple[Any, str, Moment]]:
    """Each with its task or line, and its field. 0 stands for the start in any plant."""
    found: list[tuple[Any, str, Moment]] = []
    for field in ("release", "due", "deadline"):
        found += [(task, field, getattr(task, field)) for task in plant.tasks]
    found += [(task, "fixed start", task.fixed.get("start")) for task in plant.tasks if task.fixed]
    found += [(line, "available", line.available) for line in plant.lines]
    found += [(line, "a break", each) for line in plant.lines for span in line.breaks for each in span]
    return [entry for entry in found if entry[2]]


def _line_with(families: Sequence[str], line: Line) -> Line:
    if not isinstance(line.setups, np.ndarray):
        return line
    return replace(line, setups=as_setups(f"line {show(line.name)}: ", "setup", line.setups, families))


def _task_on(lines: dict[str, None], number: int, task: Any) -> Task:
    if not isinstance(task, Task):
        validate.refuse(f"tasks[{number}]", task, "a swo.Task")
    if not lines:
        raise InputError(f"task {show(task.name)} has no line to run on: lines is empty")
    if isinstance(task.durations, np.ndarray):
        if task.durations.shape != (len(lines),):
            validate.refuse(f"task {show(task.name)}: durations", task.durations, f"{len(lines)} numbers, one a line")
        pairs = zip(lines, task.durations.tolist(), strict=True)
        task = replace(task, durations={line: time for line, time in pairs if time not in (None, inf)})
    fixed = {task.fixed["line"]: None} if task.fixed else None
    for named in filter(None, (task.durations, task.costs, fixed)):
        if not named.keys() <= lines.keys():
            line = next(line for line in named if line not in lines)
            raise InputError(f"task {show(task.name)}: unknown line {show(line)}; {suggest(line, lines)}")
    return task
