"""A project's schedule, and the forms in which callers hand one back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from swo import validate
from swo.domains.scheduling.check.exact import Exact, exact
from swo.domains.scheduling.model.amounts import Moment, timed_rows, untrimmed
from swo.domains.scheduling.model.clock import Clock
from swo.domains.scheduling.model.project import ProjectProblem
from swo.files.times import sortable


class TimedTask(NamedTuple):
    name: str
    start: Moment
    end: Moment


@dataclass(frozen=True)
class ProjectSchedule:
    """In the project's order of tasks. Times are of the kind that the project's are."""

    tasks: tuple[TimedTask, ...]
    _project: ProjectProblem | None = field(default=None, repr=False, compare=False, kw_only=True)

    @property
    def makespan(self) -> Moment:
        """The last end."""
        return max((task.end for task in self.tasks), default=0, key=sortable)


class Span(NamedTuple):
    start: Exact
    end: Exact


def as_project_schedule(solution: Any) -> ProjectSchedule:
    """Takes a ProjectSchedule, or the result file's {"tasks": [{"name", "start", "end"}, ...]}."""
    if isinstance(solution, ProjectSchedule):
        return solution
    if isinstance(solution, Mapping) and solution.get("rejected"):
        validate.refuse("the solution's rejected", solution["rejected"], "none, since all of a project's tasks run")
    if not isinstance(solution, Mapping) or not isinstance(solution.get("tasks"), list | tuple):
        validate.refuse("the solution", solution, 'a project\'s schedule: {"tasks": [{"name", "start", "end"}]}')
    return ProjectSchedule(tuple(TimedTask(*row) for row in timed_rows(solution["tasks"], ("name",))))


def spans_in(project: ProjectProblem, solution: Any) -> list[tuple[str, Span]]:
    """Each row of a solution, in the numbers of the project's outline."""
    clock, names = project._clock or Clock(None), untrimmed([task.name for task in project.tasks])
    return [
        (names.get(task.name, task.name), Span(*map(exact, clock.span(*task))))
        for task in as_project_schedule(solution).tasks
    ]


def by_task(project: ProjectProblem, rows: list[tuple[str, Span]]) -> dict[int, Span]:
    """Without the tasks that are unknown or missing."""
    spans = dict(rows)
    return {number: spans[task.name] for number, task in enumerate(project.tasks) if task.name in spans}
