"""The project, as users state it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta, tzinfo
from typing import Any, ClassVar, Self

from swo import validate
from swo.domains.scheduling.formats.tables.project import project_arguments
from swo.domains.scheduling.model.amounts import Moment, at_most, distinct, entries, start_date, weights_of
from swo.domains.scheduling.model.clock import Clock, clock_for
from swo.domains.scheduling.model.links import Outline
from swo.domains.scheduling.model.project_tasks import (
    MOST_RESOURCES,
    MOST_TASKS,
    TERMS,
    ProjectTask,
    Steps,
    as_capacity,
)
from swo.files import times


@dataclass(frozen=True, init=False, repr=False)
class ProjectProblem:
    """Give each task a start, after its predecessors and within the capacity of every resource.

    `resources` is {name: capacity}. A capacity that varies is {from: capacity}, and 0 before its first step.
    `objective` is "makespan", "tardiness" or {term: weight}: by default tardiness if any task has a due date,
    and else the makespan.

    With dates, plain numbers are minutes, and work can begin at `start`, by default the earliest release.
    """

    resources: Mapping[str, float | Steps]
    tasks: tuple[ProjectTask, ...]
    objective: Mapping[str, float]
    start: Moment | None
    timezone: tzinfo | None

    def __init__(
        self,
        resources: Mapping[str, Any],
        tasks: Iterable[ProjectTask],
        *,
        objective: str | Mapping[str, float] | None = None,
        start: Moment | None = None,
        timezone: str | tzinfo | None = None,
    ) -> None:
        named = at_most(MOST_RESOURCES, "resources", entries("resources", resources, "{name: capacity}"))
        tasks = at_most(MOST_TASKS, "tasks", tasks)
        for number, task in enumerate(tasks):
            if not isinstance(task, ProjectTask):
                validate.refuse(f"tasks[{number}]", task, "a swo.ProjectTask")
        distinct("tasks", [task.name for task in tasks])
        if objective is None:
            objective = "makespan" if all(task.due is None for task in tasks) else "tardiness"
        vars(self).update(
            resources={name: as_capacity(name, capacity) for name, capacity in named},
            tasks=tasks,
            objective=weights_of({objective: 1} if isinstance(objective, str) else objective, TERMS),
            start=start_date(start),
            timezone=None if timezone is None else times.zone_named("timezone", timezone),
        )
        vars(self).update(_found_outline=Outline.of(self.resources, tasks, _clock_of(self)))

    @classmethod
    def from_tables(cls, tasks: Any, resources: Any = None, settings: Any = None, **options: Any) -> Self:
        """From pandas or Polars frames, or lists of dicts. docs/projects.md describes their columns."""
        return cls(**project_arguments({"tasks": tasks, "resources": resources, "settings": settings}, options))

    @property
    def _outline(self) -> Outline:
        outline: Outline = vars(self)["_found_outline"]
        return outline

    @property
    def _clock(self) -> Clock | None:
        return self._outline.clock

    def __repr__(self) -> str:
        return f"<ProjectProblem: {len(self.tasks):,} tasks, {len(self.resources):,} resources>"


def _clock_of(project: ProjectProblem) -> Clock | None:
    """None for a project of plain numbers."""
    moments = [entry for entry in _moments(project) if entry[2]]
    clock = clock_for(moments, project.start, project.timezone)
    if clock:  # No task starts before the project does, however early its release.
        return clock_for([], project.start, clock.zone) or clock
    lengths = [each for task in project.tasks for each in (task.duration, *task._lags.values())]
    has_spans = any(isinstance(each, timedelta) for each in lengths + [each for _, _, each in moments])
    return Clock(timedelta(0)) if has_spans else None


@dataclass(frozen=True)
class _Resource:
    name: str
    _noun: ClassVar[str] = "resource"


def _moments(project: ProjectProblem) -> Iterator[tuple[Any, str, Moment]]:
    for task in project.tasks:
        yield from ((task, "release", task.release), (task, "due", task.due))
    for name, capacity in project.resources.items():
        if isinstance(capacity, tuple):
            yield from ((_Resource(name), "a step", since) for since, _ in capacity)
