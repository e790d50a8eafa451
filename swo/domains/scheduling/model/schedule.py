"""Schedules, and the forms in which callers hand one back."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from math import inf
from typing import Any, NamedTuple

from swo import validate
from swo.domains.scheduling.model.amounts import Moment, moment
from swo.errors import InputError
from swo.files.times import sortable

Begun = tuple[tuple[str, str], ...]  # the tasks that a replan found "done" or "running"


class ScheduledTask(NamedTuple):
    """The `name`, `line`, `start` and `end` of a task in a `Schedule`."""

    name: str
    line: str
    start: Moment
    end: Moment

    @property
    def mode(self) -> int | None:
        """For a task with modes, the one that it runs in, from 0."""
        return getattr(self, "_mode", None)


@dataclass(frozen=True)
class Schedule:
    """A plant's solution. `tasks` holds each line's tasks in running order, and `rejected` names those left out."""

    __module__ = "swo"

    tasks: tuple[ScheduledTask, ...]
    rejected: tuple[str, ...] = ()
    _problem: Any = field(default=None, repr=False, compare=False, kw_only=True)
    _begun: Begun = field(default=(), repr=False, compare=False, kw_only=True)

    @property
    def makespan(self) -> Moment:
        """The last end."""
        return max((task.end for task in self.tasks), default=0, key=sortable)

    def by_line(self) -> dict[str, list[ScheduledTask]]:
        """The tasks of each line that has any, by starting time."""
        lines: dict[str, list[ScheduledTask]] = {}
        for task in self.tasks:
            lines.setdefault(task.line, []).append(task)
        return {line: sorted(tasks, key=_running_order) for line, tasks in lines.items()}


class TimedTask(NamedTuple):
    """The `name`, `start` and `end` of a task in a `ProjectSchedule`."""

    name: str
    start: Moment
    end: Moment

    @property
    def mode(self) -> int | None:
        """For a task with modes, the one that it runs in, from 0."""
        return getattr(self, "_mode", None)


@dataclass(frozen=True)
class ProjectSchedule:
    """A project's solution. `tasks` is in the project's order, and its times are of the same type as the project's."""

    __module__ = "swo"

    tasks: tuple[TimedTask, ...]
    _problem: Any = field(default=None, repr=False, compare=False, kw_only=True)
    _begun: Begun = field(default=(), repr=False, compare=False, kw_only=True)

    @property
    def makespan(self) -> Moment:
        """The last end."""
        return max((task.end for task in self.tasks), default=0, key=sortable)


ScheduledTask.__module__ = TimedTask.__module__ = "swo"


class _InMode:
    """A row unpacks as any other, and holds its mode beside its fields."""

    _mode: int

    def _replace(self, **values: Any) -> Any:
        mode = values.pop("mode", self._mode)
        return in_mode(self._plain()._replace(**values), mode)

    def _asdict(self) -> Any:
        return self._plain()._asdict() | {"mode": self._mode}

    def _plain(self: Any) -> Any:
        return (ScheduledTask if isinstance(self, ScheduledTask) else TimedTask)(*self)

    def __repr__(self) -> str:
        return f"{repr(self._plain())[:-1]}, mode={self._mode})"


class _ScheduledInMode(_InMode, ScheduledTask):
    pass


class _TimedInMode(_InMode, TimedTask):
    pass


def in_mode(row: Any, mode: int | None) -> Any:
    if mode is None:
        return row
    row = (_ScheduledInMode if isinstance(row, ScheduledTask) else _TimedInMode)(*row)
    row._mode = mode
    return row


def as_schedule(solution: Any, has_lines: bool) -> Schedule | ProjectSchedule:
    """Takes a schedule, or the result file's {"tasks": [{"name", "line", "start", "end"}, ...]}."""
    if isinstance(solution, Schedule | ProjectSchedule) and isinstance(solution, Schedule) == has_lines:
        return solution
    keys = (ScheduledTask if has_lines else TimedTask)._fields
    if not isinstance(solution, Mapping) or not isinstance(solution.get("tasks"), list | tuple):
        row = ", ".join(f'"{key}"' for key in keys)
        noun = "a schedule" if has_lines else "a project's schedule"
        validate.refuse("the solution", solution, f'{noun}: {{"tasks": [{{{row}}}]}}')
    rows, rejected = _rows(solution["tasks"], ScheduledTask if has_lines else TimedTask), solution.get("rejected", ())
    begun = solution.get("begun", {})
    if not isinstance(begun, Mapping) or not all(state in ("done", "running") for state in begun.values()):
        validate.refuse("the solution's begun", begun, '{task: "done" or "running"}')
    if not has_lines:
        if rejected:
            validate.refuse("the solution's rejected", rejected, "none, since all of a project's tasks run")
        return ProjectSchedule(tuple(rows), _begun=tuple(begun.items()))
    if not isinstance(rejected, list | tuple):
        validate.refuse("the solution's rejected", rejected, "a list of names")
    return Schedule(
        tuple(rows), tuple(validate.name("a rejected task", name) for name in rejected), _begun=tuple(begun.items())
    )


def _rows(tasks: Iterable[Any], row_type: Any) -> Iterator[Any]:
    names = row_type._fields[:-2]
    for number, row in enumerate(tasks):
        place = f"the solution's tasks[{number}]"
        if not isinstance(row, Mapping):
            validate.refuse(place, row, f"an object with {', '.join(names)}, start and end")
        for key in (*names, "start", "end"):
            if key not in row:
                raise InputError(f"{place} has no {key}")
        span = (moment(f"{place}: {key}", row[key], -inf) for key in ("start", "end"))
        mode = None if row.get("mode") is None else validate.whole(f"{place}: mode", row["mode"], 0, 2**31)
        yield in_mode(row_type(*(validate.name(f"{place}: {key}", row[key]) for key in names), *span), mode)


def _running_order(task: ScheduledTask) -> tuple[Any, Any]:
    return (task.start, task.end) if type(task.start) is int else (sortable(task.start), sortable(task.end))
