"""A schedule, and the forms in which callers hand one back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from swo import validate
from swo.domains.scheduling.model.amounts import Moment, timed_rows
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.files.times import sortable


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
        return max((task.end for task in self.tasks), default=0, key=sortable)

    def by_line(self) -> dict[str, list[ScheduledTask]]:
        """The tasks of each line that has any, by starting time."""
        lines: dict[str, list[ScheduledTask]] = {}
        for task in self.tasks:
            lines.setdefault(task.line, []).append(task)
        return {line: sorted(tasks, key=_running_order) for line, tasks in lines.items()}


def _running_order(task: ScheduledTask) -> tuple[Any, Any]:
    return (task.start, task.end) if type(task.start) is int else (sortable(task.start), sortable(task.end))


def as_schedule(solution: Any) -> Schedule:
    """Takes a Schedule, or the result file's {"tasks": [{"name", "line", "start", "end"}, ...]}."""
    if isinstance(solution, Schedule):
        return solution
    if not isinstance(solution, Mapping) or not isinstance(solution.get("tasks"), list | tuple):
        validate.refuse("the solution", solution, 'a schedule: {"tasks": [{"name", "line", "start", "end"}]}')
    rejected = solution.get("rejected", ())
    if not isinstance(rejected, list | tuple):
        validate.refuse("the solution's rejected", rejected, "a list of names")
    return Schedule(
        tuple(ScheduledTask(*row) for row in timed_rows(solution["tasks"], ("name", "line"))),
        tuple(validate.name("a rejected task", name) for name in rejected),
    )
