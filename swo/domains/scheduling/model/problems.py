"""Plants and projects, as users state them: two faces of one Instance."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import tzinfo
from functools import cached_property
from itertools import chain
from math import inf
from operator import attrgetter
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from swo import validate
from swo.domains.scheduling.formats.pyjobshop import shop_arguments
from swo.domains.scheduling.formats.tables.arguments import plant_from, project_from
from swo.domains.scheduling.model.amounts import (
    Moment,
    amount,
    at_most,
    distinct,
    entries,
    start_date,
    weights_of,
)
from swo.domains.scheduling.model.instance import DEFAULT_OBJECTIVE, PROJECT_TERMS, TERMS, Instance, Tasks, is_used
from swo.domains.scheduling.model.lines import (
    MOST_LINES,
    MOST_RESOURCES,
    Line,
    Steps,
    as_capacity,
    as_holidays,
    as_roster,
)
from swo.domains.scheduling.model.links import check_links
from swo.domains.scheduling.model.setups import Setups, as_setups, warn_of_stray_families
from swo.domains.scheduling.model.shifts import as_shifts
from swo.domains.scheduling.model.tasks import MOST_PROJECT_TASKS, MOST_TASKS, Job, ProjectTask, Task, changed
from swo.domains.scheduling.model.working_days import WorkingDays
from swo.errors import InputError, show, suggest
from swo.files import times

if TYPE_CHECKING:
    from swo.domains.scheduling.model.schedule import ProjectSchedule, Schedule


class _Face:
    tasks: tuple[Any, ...]
    resources: Mapping[str, Any]
    objective: Mapping[str, float]
    start: Moment | None
    timezone: tzinfo | None
    shifts: tuple[str, ...]
    holidays: tuple[Any, ...]

    @cached_property
    def _instance(self) -> Instance:
        raise NotImplementedError

    def _complete(self, resources: dict[str, Any], start: Any, timezone: Any) -> None:
        """Sets the fields that both faces have, and checks the whole."""
        vars(self).update(
            resources=resources,
            start=start_date(start),
            timezone=None if timezone is None else times.zone_named("timezone", timezone),
        )
        self._instance.check_dates()
        check_links(self._instance)

    def _shared_fields(self) -> dict[str, Any]:
        rostered = {name: given for name, given in self.resources.items() if isinstance(given, dict)}
        capacities = {**self.resources, **{name: given["capacity"] for name, given in rostered.items()}}
        return {
            "tasks": Tasks.of(self.tasks),
            "resources": {name: each if isinstance(each, tuple) else ((0, each),) for name, each in capacities.items()},
            "rosters": {name: Line(name, shifts=given["shifts"]) for name, given in rostered.items()},
            "objective": {**dict.fromkeys(TERMS, 0), **self.objective},
            "start": self.start,
            "timezone": self.timezone,
        }

    def _with_hours(self, line: Line) -> Line:
        days = [each if isinstance(each, tuple) else (each, each) for each in (*self.holidays, *line.holidays)]
        resolved: Line = changed(line, shifts=line.shifts or self.shifts, breaks=(*line.breaks, *days), holidays=())
        return resolved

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
        objective: Weights for `tardiness`, `setup`, `makespan`, `late_tasks`, `flow_time` and `earliness`. A term that
            is left out counts 0. The default is `{"tardiness": 1, "setup": 1}` or, with jobs or predecessors and no
            due date, the makespan. It may be text, such as `"makespan"` or `"tardiness=1,setup=2"`.
        start: With dates, when the lines become free. By default it is the earliest release or start of a window.
        timezone: The zone of datetimes that have none.
        jobs: The jobs that tasks belong to. Their steps are added to the tasks.
        resources: `{name: capacity}`, as a project has them. `{"capacity": 2, "shifts": "..."}` has none off shift.
        shifts: The working hours of each line that has none of its own.
        holidays: Days, or `(first, last)` pairs of days, on which nothing runs.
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
    jobs: tuple[Job, ...]
    resources: Mapping[str, Any]
    shifts: tuple[str, ...]
    holidays: tuple[Any, ...]

    def __init__(
        self,
        lines: Iterable[str | Line],
        tasks: Iterable[Task] = (),
        setups: Setups | NDArray[Any] | None = None,
        *,
        setup_costs: Setups | NDArray[Any] | None = None,
        families: Iterable[str] | None = None,
        setup_before_release: bool = True,
        objective: str | Mapping[str, float] | None = None,
        start: Moment | None = None,
        timezone: str | tzinfo | None = None,
        jobs: Iterable[Job] = (),
        resources: Mapping[str, Any] | None = None,
        shifts: str | Iterable[str] = (),
        holidays: Iterable[Any] = (),
    ) -> None:
        lines = [line if isinstance(line, Line) else Line(line) for line in at_most(MOST_LINES, "lines", lines)]
        names = dict.fromkeys(distinct("lines", [line.name for line in lines]))
        jobs = _all_of(Job, "jobs", at_most(MOST_TASKS, "jobs", jobs))
        tasks = [*validate.listed("tasks", tasks), *(task for job in jobs if job.steps for task in job._tasks())]
        if not _only_name_their_lines(names, at_most(MOST_TASKS, "tasks", tasks)):
            tasks = [_task_on(names, number, task) for number, task in enumerate(tasks)]
        distinct("tasks", [task.name for task in tasks])
        if objective is None and (jobs or any(task.predecessors for task in tasks)):
            objective = "makespan" if not is_used(list(map(attrgetter("due"), (*tasks, *jobs)))) else None
        if families is None:
            has_arrays = any(
                isinstance(each, np.ndarray) for each in (setups, setup_costs, *(line.setups for line in lines))
            )
            families = list(dict.fromkeys(str(task.family) for task in tasks)) if has_arrays else []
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
            objective=_plant_objective(DEFAULT_OBJECTIVE if objective is None else objective),
            jobs=tuple(changed(job, steps=()) if job.steps else job for job in jobs),
            shifts=as_shifts("shifts", shifts),
            holidays=as_holidays("holidays", holidays),
        )
        self._complete(_by_resource({} if resources is None else resources, as_roster), start, timezone)
        warn_of_stray_families(self)

    @classmethod
    def from_tables(
        cls, tasks: Any, setups: Any = None, lines: Any = None, settings: Any = None, **options: Any
    ) -> Self:
        """Build a plant or a shop from pandas or Polars frames, or lists of dicts.

        The further tables are `routings`, `jobs`, `windows`, `resources`, `holidays` and `shifts`. The manual's page
        Tables has the options.
        """
        tables = {"tasks": tasks, "setups": setups, "lines": lines, "settings": settings}
        return plant_from(cls, tables | options)

    @cached_property
    def _instance(self) -> Instance:
        return Instance(
            has_lines=True,
            jobs=Tasks.of(self.jobs),
            lines=[self._with_hours(line) for line in self.lines],
            setups=self.setups,
            setup_costs=self.setup_costs,
            setup_before_release=self.setup_before_release,
            **self._shared_fields(),
        )

    @classmethod
    def from_pyjobshop(cls, data: Any) -> Self:
        """Build a shop from what PyJobShop's `model.data()` returns. A rule that it cannot express is refused."""
        return cls(**shop_arguments(data))

    def durations_of(self, task: Task) -> Mapping[str, Any]:
        """The lines that can run a task, and how long each takes at least."""
        if task.modes:
            modes = sorted(task.modes, key=lambda mode: self._instance.clock.minutes(mode["duration"]), reverse=True)
            return {mode["line"]: mode["duration"] for mode in modes}
        return task.durations or {line.name: task.duration or 0 for line in self.lines}

    def setups_on(self, line: Line) -> Setups:
        """The setup times that hold on a line: its own, or else the plant's."""
        return self._instance.setups_on(line)

    if TYPE_CHECKING:

        def _solution(self) -> Schedule: ...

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
        budgets: `{name: amount}`. The tasks' demands on these are summed over the whole project.
        shifts: The weekly working hours. Tasks and lags then count working time, and `"2 d"` is two working days.
        holidays: Days, or `(first, last)` pairs of days, that have no working time.
    """

    __module__ = "swo"

    resources: Mapping[str, float | Steps]
    tasks: tuple[ProjectTask, ...]
    objective: Mapping[str, float]
    start: Moment | None
    timezone: tzinfo | None
    budgets: Mapping[str, float]
    shifts: tuple[str, ...]
    holidays: tuple[Any, ...]

    def __init__(
        self,
        resources: Mapping[str, Any],
        tasks: Iterable[ProjectTask],
        *,
        objective: str | Mapping[str, float] | None = None,
        start: Moment | None = None,
        timezone: str | tzinfo | None = None,
        budgets: Mapping[str, float] | None = None,
        shifts: str | Iterable[str] = (),
        holidays: Iterable[Any] = (),
    ) -> None:
        shifts = as_shifts("shifts", shifts)
        tasks = _in_working_time(_all_of(ProjectTask, "tasks", at_most(MOST_PROJECT_TASKS, "tasks", tasks)), shifts)
        named = at_most(MOST_RESOURCES, "budgets", entries("budgets", budgets or {}, "{name: amount}"))
        if objective is None:
            objective = "makespan" if all(task.due is None for task in tasks) else "tardiness"
        vars(self).update(
            tasks=tasks,
            objective=weights_of(objective, PROJECT_TERMS),
            budgets={name: amount(f"the budget {show(name)}", given) for name, given in named},
            shifts=shifts,
            holidays=as_holidays("holidays", holidays),
        )
        self._complete(_by_resource(resources, as_capacity), start, timezone)

    @classmethod
    def from_tables(cls, tasks: Any, resources: Any = None, settings: Any = None, **options: Any) -> Self:
        """Build a project from pandas or Polars frames, or lists of dicts. The options are the same as for a plant."""
        return project_from(cls, {"tasks": tasks, "resources": resources, "settings": settings} | options)

    @cached_property
    def _instance(self) -> Instance:
        hours = self._with_hours(Line("the project")) if self.shifts or self.holidays else None
        return Instance(has_lines=False, budgets=self.budgets, hours=hours, **self._shared_fields())

    if TYPE_CHECKING:

        def _solution(self) -> ProjectSchedule: ...

    def __repr__(self) -> str:
        return f"<ProjectProblem: {len(self.tasks):,} tasks, {len(self.resources):,} resources>"


Problem = SchedulingProblem | ProjectProblem


def _plant_objective(given: Any) -> dict[str, float]:
    """Version 1 of the format lists every term, and does not know earliness."""
    return {term: weight for term, weight in weights_of(given, TERMS).items() if weight or term != "earliness"}


def _by_resource(resources: Any, check: Callable[[str, Any], Any]) -> dict[str, Any]:
    named = at_most(MOST_RESOURCES, "resources", entries("resources", resources, "{name: capacity}"))
    return {name: check(name, capacity) for name, capacity in named}


def _all_of(kind: type, what: str, items: tuple[Any, ...]) -> tuple[Any, ...]:
    for number, item in enumerate(items):
        if not isinstance(item, kind):
            validate.refuse(f"{what}[{number}]", item, f"a swo.{kind.__name__}")
    distinct(what, [item.name for item in items])
    return items


def _in_working_time(tasks: tuple[ProjectTask, ...], shifts: tuple[str, ...]) -> tuple[ProjectTask, ...]:
    days = WorkingDays(shifts)

    def restated(task: Any) -> Any:
        if type(task.duration) is int and not any((task.predecessors or {}).values()):
            return task
        return changed(task, **{key: days.counted(getattr(task, key)) for key in ("duration", "predecessors", "modes")})

    tasks = tuple(map(restated, tasks))
    days.warn_of_whole_days()
    return tasks


def _line_with(families: Sequence[str], line: Line) -> Line:
    if not isinstance(line.setups, np.ndarray):
        return line
    return replace(line, setups=as_setups(f"line {show(line.name)}: ", "setup", line.setups, families))


def _only_name_their_lines(lines: dict[str, None], tasks: tuple[Any, ...]) -> bool:
    """Whether each has durations on known lines, and nothing else to check. A large shop is tested all at once."""
    if set(map(type, tasks)) != {Task} or any(map(any, map(attrgetter("costs", "fixed", "windows"), tasks))):
        return False
    tables = list(map(attrgetter("durations"), tasks))
    return set(map(type, tables)) == {dict} and lines.keys() >= set(chain.from_iterable(tables))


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
    modes = {mode["line"]: None for mode in task.modes} if task.modes else None
    windows = task.windows if isinstance(task.windows, dict) else None
    for named in filter(None, (task.durations, task.costs, fixed, modes, windows)):
        if not named.keys() <= lines.keys():
            line = next(line for line in named if line not in lines)
            raise InputError(f"task {show(task.name)}: unknown line {show(line)}; {suggest(line, lines)}")
    return task
