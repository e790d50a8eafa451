"""A schedule, and the forms in which callers hand one back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from math import inf
from typing import Any, NamedTuple

from swo import expect
from swo.domains.scheduling.amounts import moment
from swo.domains.scheduling.model import SchedulingProblem
from swo.domains.scheduling.parts import Moment
from swo.errors import InputError


class ScheduledTask(NamedTuple):
    name: str
    line: str
    start: Moment
    end: Moment


@dataclass(frozen=True)
class Schedule:
    """Each line's tasks in running order, one line after another. Times are of the kind that the plant's are."""

    tasks: tuple[ScheduledTask, ...]
    rejected: tuple[str, ...] = ()
    _plant: SchedulingProblem | None = field(default=None, repr=False, compare=False, kw_only=True)

    @property
    def makespan(self) -> Moment:
        """The last end."""
        return max((task.end for task in self.tasks), default=0, key=_sortable)

    def by_line(self) -> dict[str, list[ScheduledTask]]:
        """The tasks of each line that has any, by starting time."""
        lines: dict[str, list[ScheduledTask]] = {}
        for task in self.tasks:
            lines.setdefault(task.line, []).append(task)
        return {line: sorted(tasks, key=_running_order) for line, tasks in lines.items()}


def _running_order(task: ScheduledTask) -> tuple[Any, Any]:
    return (task.start, task.end) if type(task.start) is int else (_sortable(task.start), _sortable(task.end))


def _sortable(time: Moment) -> Any:
    """Python compares datetimes of one zone by the clock, which goes back in autumn."""
    return time.astimezone(UTC) if isinstance(time, datetime) and time.tzinfo else time


def as_schedule(solution: Any) -> Schedule:
    """Takes a Schedule, or the result file's {"tasks": [{"name", "line", "start", "end"}, ...]}."""
    if isinstance(solution, Schedule):
        return solution
    if not isinstance(solution, Mapping) or not isinstance(solution.get("tasks"), list | tuple):
        expect.refuse("the solution", solution, 'a schedule: {"tasks": [{"name", "line", "start", "end"}]}')
    rejected = solution.get("rejected", ())
    if not isinstance(rejected, list | tuple):
        expect.refuse("the solution's rejected", rejected, "a list of names")
    return Schedule(
        tuple(_as_task(f"the solution's tasks[{place}]", row) for place, row in enumerate(solution["tasks"])),
        tuple(expect.name("a rejected task", name) for name in rejected),
    )


def _as_task(place: str, row: Any) -> ScheduledTask:
    if not isinstance(row, Mapping):
        expect.refuse(place, row, "an object with name, line, start and end")
    for key in ScheduledTask._fields:
        if key not in row:
            raise InputError(f"{place} has no {key}")
    return ScheduledTask(
        expect.name(f"{place}: name", row["name"]),
        expect.name(f"{place}: line", row["line"]),
        moment(f"{place}: start", row["start"], -inf),
        moment(f"{place}: end", row["end"], -inf),
    )
