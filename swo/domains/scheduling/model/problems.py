"""Plants and projects, as users state them: two faces of one Instance."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from datetime import tzinfo
from functools import cached_property
from math import inf
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from swo import validate
from swo.domains.scheduling.formats.tables.arguments import plant_arguments, project_arguments
from swo.domains.scheduling.model.amounts import Moment, at_most, distinct, entries, start_date, weights_of
from swo.domains.scheduling.model.instance import PROJECT_TERMS, TERMS, Instance, Tasks
from swo.domains.scheduling.model.lines import MOST_LINES, MOST_RESOURCES, Line, Steps, as_capacity
from swo.domains.scheduling.model.links import check_links
from swo.domains.scheduling.model.setups import Setups, as_setups, warn_of_stray_families
from swo.domains.scheduling.model.tasks import MOST_PROJECT_TASKS, MOST_TASKS, ProjectTask, Task
from swo.errors import InputError, show, suggest
from swo.files import times

_DEFAULT_OBJECTIVE = {"tardiness": 1, "setup": 1}


class _Face:
    @cached_property
    def _instance(self) -> Instance:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_instance"}


@dataclass(frozen=True, init=False, repr=False)
class SchedulingProblem(_Face):
    """A plant: put each of the `tasks` on one of the `lines`, at the least cost.

    Args:
        setups: `setups[a][b]` is the time between a task of family a and the next task, of family b. A missing pair
            takes no time, and `None` forbids the pair. In a square NumPy array, `inf` forbids it.
        setup_costs: A table of the same shape. The term `setup` then sums these costs in place of the times.
        families: The rows and columns of such arrays. By default they are the tasks' families, as they first appear.
        setup_before_release: If true, a task can start at `max(release, previous end + setup)`. If false, it can
            start at `max(release, previous end) + setup`.
        objective: Weights for `tardiness`, `setup`, `makespan`, `late_tasks` and `flow_time`. A term that is left out
            counts 0. The default is `{"tardiness": 1, "setup": 1}`.
        start: With dates, when the lines become free. By default it is the earliest release.
        timezone: The zone of datetimes that have none.
    """

    __module__ = "swo"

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
            families = distinct(
                "families", [validate.name("a family", each) for each in validate.listed("families", families)]
            )
        vars(self).update(
            lines=tuple(_line_with(families, line) for line in lines),
            tasks=tuple(tasks),
            setups=as_setups("", "setup", {} if setups is None else setups, families),
            setup_costs=None if setup_costs is None else as_setups("", "setup cost", setup_costs, families),
            setup_before_release=validate.flag("setup_before_release", setup_before_release),
            objective=weights_of(_DEFAULT_OBJECTIVE if objective is None else objective, TERMS),
            start=start_date(start),
            timezone=None if timezone is None else times.zone_named("timezone", timezone),
        )
        self._instance.check_dates()
        warn_of_stray_families(self)

    @classmethod
    def from_tables(
        cls, tasks: Any, setups: Any = None, lines: Any = None, settings: Any = None, **options: Any
    ) -> Self:
        """Build a plant from pandas or Polars frames, or lists of dicts. The manual's page Tables has the options."""
        tables = {"tasks": tasks, "setups": setups, "lines": lines, "settings": settings}
        return cls(**plant_arguments(tables, options))

    @cached_property
    def _instance(self) -> Instance:
        stated = {field.name: getattr(self, field.name) for field in fields(SchedulingProblem)}
        stated["tasks"] = Tasks.of(self.tasks)
        return Instance(**stated, has_lines=True)

    def durations_of(self, task: Task) -> Mapping[str, Any]:
        """The lines that can run a task, and how long each takes."""
        return task.durations or {line.name: task.duration or 0 for line in self.lines}

    def setups_on(self, line: Line) -> Setups:
        """The setup times that hold on a line: its own, or else the plant's."""
        return self._instance.setups_on(line)

    def __repr__(self) -> str:
        return f"<SchedulingProblem: {len(self.tasks):,} tasks, {len(self.lines):,} lines>"


@dataclass(frozen=True, init=False, repr=False)
class ProjectProblem(_Face):
    """A project: give each of the `tasks` a start, after its predecessors and within the capacity of every resource.

    Args:
        resources: `{name: capacity}`. A capacity that varies is `{from: capacity}` or a list of such pairs, and is 0
            before its first step.
        objective: `"makespan"`, `"tardiness"` or a weight for each. The default is tardiness if any task has a due
            date, and otherwise the makespan.
        start: With dates, when work can begin. By default it is the earliest release.
        timezone: The zone of datetimes that have none.
    """

    __module__ = "swo"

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
        tasks = at_most(MOST_PROJECT_TASKS, "tasks", tasks)
        for number, task in enumerate(tasks):
            if not isinstance(task, ProjectTask):
                validate.refuse(f"tasks[{number}]", task, "a swo.ProjectTask")
        distinct("tasks", [task.name for task in tasks])
        if objective is None:
            objective = "makespan" if all(task.due is None for task in tasks) else "tardiness"
        vars(self).update(
            resources={name: as_capacity(name, capacity) for name, capacity in named},
            tasks=tasks,
            objective=weights_of({objective: 1} if isinstance(objective, str) else objective, PROJECT_TERMS),
            start=start_date(start),
            timezone=None if timezone is None else times.zone_named("timezone", timezone),
        )
        self._instance.check_dates()
        check_links(self._instance)

    @classmethod
    def from_tables(cls, tasks: Any, resources: Any = None, settings: Any = None, **options: Any) -> Self:
        """Build a project from pandas or Polars frames, or lists of dicts. The options are the same as for a plant."""
        return cls(**project_arguments({"tasks": tasks, "resources": resources, "settings": settings}, options))

    @cached_property
    def _instance(self) -> Instance:
        return Instance(
            tasks=Tasks.of(self.tasks),
            has_lines=False,
            resources={
                name: given if isinstance(given, tuple) else ((0, given),) for name, given in self.resources.items()
            },
            objective={**dict.fromkeys(TERMS, 0), **self.objective},
            start=self.start,
            timezone=self.timezone,
        )

    def __repr__(self) -> str:
        return f"<ProjectProblem: {len(self.tasks):,} tasks, {len(self.resources):,} resources>"


Problem = SchedulingProblem | ProjectProblem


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
