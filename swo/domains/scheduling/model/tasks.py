"""Tasks and jobs, as users state them."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cache, partial
from math import inf
from typing import Any

import numpy as np

from swo import validate
from swo.domains.scheduling.model.amounts import Length, Moment, amount, as_object, by_name, length, moment
from swo.domains.scheduling.model.windows import as_windows
from swo.domains.scheduling.model.working_days import length_in_days
from swo.errors import InputError, show

MOST_TASKS = 200_000
MOST_PROJECT_TASKS = 100_000
LINK_TYPES = ("FS", "SS", "FF", "SF")  # the predecessor's start or finish, and then the task's


@dataclass(frozen=True)
class Task:
    """Work that runs once, on one line. Give one of `durations`, `duration` and `modes`.

    Attributes:
        name: A unique name.
        durations: `{line: time}` for the lines that can run it, or a NumPy array by line, with `inf` for the others.
        duration: One time that holds on every line.
        family: The key to the setups. By default it is the task's name.
        release: The earliest start.
        due: The task is late if it ends after this.
        weight: Multiplies its tardiness and its flow time, and is its price in the term `late_tasks`.
        deadline: The latest end. A schedule that misses it is not valid.
        reject_cost: It may be left out at this price, even if it is fixed. It then adds to no other term.
        costs: `{line: cost}` of running it there.
        fixed: `{"line": "L1", "start": 60}` pins its line and start. A line's name alone pins the line.
        resumable: Whether it may pause over a break. Otherwise it must fit between two breaks.
        job: The name of the job that it belongs to. That says nothing of its order.
        predecessors: Names, `{name: lag}`, or `{name: {"type": "SS", "lag": 5}}`. A lag is a least gap, and may be
            negative. The types are `FS`, the default, `SS`, `FF` and `SF`: their start or finish, then this task's.
        demands: `{resource: amount}`, which it holds while it is worked, but not over a pause or during its setup.
        modes: The ways to run it, each with a `line`, a `duration` and perhaps `demands`, which add to the task's own.
        windows: `[(from, to), ...]`. It starts and ends within one of them. `{line: [(from, to), ...]}` gives each
            line its own, and a line that is left out has no limit.
        early_weight: Multiplies the time by which it ends before `due`, in the term `earliness`. By default `weight`.
    """

    __module__ = "swo"

    name: str
    durations: Mapping[str, Length] | None = None
    _: KW_ONLY
    duration: Length | None = None
    family: str | None = None
    release: Moment = 0
    due: Moment | None = None
    weight: float = 1
    deadline: Moment | None = None
    reject_cost: float | None = None
    costs: Mapping[str, float] | None = None
    fixed: Mapping[str, Any] | None = None
    resumable: bool = False
    job: str | None = None
    predecessors: Collection[str] | Mapping[str, Any] | None = None
    demands: Mapping[str, float] | None = None
    modes: Sequence[Mapping[str, Any]] | None = None
    windows: Sequence[Sequence[Moment]] | Mapping[str, Sequence[Sequence[Moment]]] | None = None
    early_weight: float | None = None

    def __post_init__(self) -> None:
        name = validate.name("a task's name", self.name)
        if (self.durations is None) + (self.duration is None) + (self.modes is None) != 2:
            raise InputError(
                f"task {show(name)} needs one of durations (by line) and duration (on every line), or modes"
            )
        vars(self).update(family=name if self.family is None else self.family)
        _check_fields(self, name)


@dataclass(frozen=True)
class ProjectTask:
    """An activity that runs once, and pauses only outside working time. Give either `duration` or `modes`.

    Attributes:
        name: A unique name.
        duration: A task of duration 0 is a milestone. It may have demands, but holds nothing.
        demands: `{resource: amount}`, which it holds from its start to its end. A demand on a budget is used up.
        predecessors: Names, `{name: lag}`, or `{name: {"type": "SS", "lag": 5}}`, as a `Task` has them.
        release: The earliest start.
        due: Its tardiness is `weight` times the time by which it ends after this.
        modes: The ways to run it, each with a `duration` and perhaps `demands`, which add to the task's own.
        deadline: The latest end. A schedule that misses it is not valid.
        fixed: `{"start": 60}` pins its start. Outside working time, that means the next working moment.
    """

    __module__ = "swo"

    name: str
    duration: Length | None = None
    _: KW_ONLY
    demands: Mapping[str, float] | None = None
    predecessors: Collection[str] | Mapping[str, Any] | None = None
    release: Moment = 0
    due: Moment | None = None
    weight: float = 1
    modes: Sequence[Mapping[str, Any]] | None = None
    deadline: Moment | None = None
    fixed: Mapping[str, Any] | None = None

    def __post_init__(self) -> None:
        name = validate.name("a task's name", self.name)
        if (self.duration is None) == (self.modes is None):
            raise InputError(f"task {show(name)} needs either a duration or modes")
        _check_fields(self, name)


@dataclass(frozen=True)
class Job:
    """Tasks that belong together, such as the operations of one order. It ends with the last of them.

    It is costed as a task is. Its tasks all run or are all left out, and add no flow time of their own.

    Attributes:
        name: A unique name.
        steps: Tasks that run in this order. The plant takes them in under names such as `Door/cut`.
        release: None of its tasks starts earlier.
        due: The job is late if it ends after this.
        weight: Multiplies its tardiness and its flow time, and is its price in the term `late_tasks`.
        deadline: The latest end.
        reject_cost: It may be left out at this price.
        early_weight: Multiplies the time by which it ends before `due`, in the term `earliness`. By default `weight`.
    """

    __module__ = "swo"

    name: str
    steps: Sequence[Task] = ()
    _: KW_ONLY
    release: Moment = 0
    due: Moment | None = None
    weight: float = 1
    deadline: Moment | None = None
    reject_cost: float | None = None
    early_weight: float | None = None

    def __post_init__(self) -> None:
        _check_fields(self, validate.name("a job's name", self.name))

    def _tasks(self) -> list[Task]:
        """A step that names an earlier one as its predecessor sets the terms of that link."""
        names, tasks = {step.name: f"{self.name}/{step.name}" for step in self.steps}, list[Task]()
        for step in self.steps:
            given: Any = step.predecessors or {}
            links = {task.name: 0 for task in tasks[-1:]} | {
                names.get(name, name): link for name, link in given.items()
            }
            tasks.append(changed(step, name=names[step.name], job=self.name, predecessors=links or None))
        return tasks


def changed(item: Any, **values: Any) -> Any:
    """As dataclasses.replace, for values that need no check."""
    return unchecked(type(item), vars(item) | values)


def unchecked(kind: type, values: dict[str, Any]) -> Any:
    """A field that the values leave out has its default, and takes no memory."""
    item: Any = object.__new__(kind)
    object.__setattr__(item, "__dict__", values)
    return item


def link_of(given: Any) -> tuple[str, Length]:
    """The type and the lag of an entry among the predecessors."""
    return (given["type"], given["lag"]) if type(given) is dict else ("FS", given)


def _check_fields(task: Any, name: str) -> None:
    values = vars(task)
    values["name"] = name
    try:
        for field, check, default in _checks_of(task.__class__):
            if values[field] is not default:
                values[field] = check(field, values[field])
    except InputError as error:
        raise InputError(f"{'job' if isinstance(task, Job) else 'task'} {show(name)}: {error}") from None


@cache
def _checks_of(kind: Any) -> list[tuple[str, Callable[[str, Any], Any], Any]]:
    """Each field, what checks it, and its default, which needs no check."""
    fields = kind.__dataclass_fields__
    checks = _CHECKS | _PROJECT_CHECKS if issubclass(kind, ProjectTask) else _CHECKS
    return [(field, check, fields[field].default) for field, check in checks.items() if field in fields]


def _durations(place: str, table: Any) -> Any:
    if isinstance(table, np.ndarray):  # The plant names an array's lines.
        return table
    expected = "{line: time}, with at least one line"
    return by_name("duration", "line", table, length) or validate.refuse(place, table, expected)


def _demands(place: str, given: Any) -> dict[str, float] | None:
    return by_name("demand", "resource", given, amount) or None


def _fixed(place: str, given: Any) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        return {"line": validate.name(place, given)}
    as_object(place, given, ("line", "start"), ("line",))
    start = {} if given.get("start") is None else {"start": moment(f"{place}: start", given["start"])}
    return {"line": validate.name(f"{place}: line", given["line"])} | start


def _fixed_start(place: str, given: Any) -> dict[str, Any]:
    return {"start": moment(f"{place}: start", as_object(place, given, ("start",), ("start",))["start"])}


def _modes(checks: Mapping[str, Callable[[str, Any], Any]], place: str, given: Any) -> tuple[dict[str, Any], ...]:
    modes: list[dict[str, Any]] = []
    for number, mode in enumerate(validate.listed(place, given, "a list of modes")):
        where = f"{place}[{number}]"
        as_object(where, mode, (*checks, "demands"), checks)
        modes.append({key: check(f"{where}: {key}", mode[key]) for key, check in checks.items()})
        if mode.get("demands") is not None and (demands := _demands(where, mode["demands"])):
            modes[-1]["demands"] = demands
    return tuple(modes) or validate.refuse(place, given, "at least one mode")


def _steps(place: str, given: Any) -> tuple[Task, ...]:
    steps = validate.listed(place, given, "a list of swo.Task")
    for number, step in enumerate(steps):
        if not isinstance(step, Task):
            validate.refuse(f"{place}[{number}]", step, "a swo.Task")
    return steps


def _links(check: Callable[[str, Any], Any], place: str, given: Any) -> dict[str, Any] | None:
    if isinstance(given, Mapping):
        return by_name("lag", "predecessor", given, check) or None
    names = validate.listed(place, given, "a list of names, or {name: lag}")
    return {validate.name("a predecessor", name): 0 for name in names} or None


def _link(lag: Callable[[str, Any, float], Any], place: str, given: Any) -> Any:
    """A link from finish to start is just its lag."""
    if not isinstance(given, Mapping):
        return lag(place, given, -inf)
    as_object(place, given, ("type", "lag"))
    link = {"type": str(given.get("type", "FS")).upper(), "lag": lag(place, given.get("lag", 0), -inf)}
    if link["type"] not in LINK_TYPES:
        validate.refuse(f"{place}: type", given["type"], "FS, SS, FF or SF")
    return link["lag"] if link["type"] == "FS" else link


_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "durations": _durations,
    "duration": length,
    "family": validate.name,
    "job": validate.name,
    "steps": _steps,
    "demands": _demands,
    "fixed": _fixed,
    "modes": partial(_modes, {"line": validate.name, "duration": length}),
    "predecessors": partial(_links, partial(_link, length)),
    "release": moment,
    "due": partial(moment, least=-inf),
    "weight": amount,
    "deadline": partial(moment, least=-inf),
    "reject_cost": amount,
    "costs": lambda _, costs: by_name("cost", "line", costs, amount),
    "resumable": validate.flag,
    "windows": as_windows,
    "early_weight": amount,
}
_PROJECT_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "duration": length_in_days,
    "fixed": _fixed_start,
    "modes": partial(_modes, {"duration": length_in_days}),
    "predecessors": partial(_links, partial(_link, length_in_days)),
}
