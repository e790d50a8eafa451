"""The scheduling problem, as users state it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo import expect
from swo.domains.scheduling.amounts import amount, by_line, entries, listed, optional_amount
from swo.domains.scheduling.setups import Setups, as_setups
from swo.errors import InputError, show, suggest

TERMS = ("tardiness", "setup", "makespan", "late_tasks", "flow_time")
DEFAULT_OBJECTIVE = {"tardiness": 1, "setup": 1}


@dataclass(frozen=True)
class Task:
    """One job. It runs once, on a line that `durations` names; `duration` stands for every line.

    `durations` may be a NumPy array, with a number for each of the plant's lines and inf where one cannot
    run the task. `fixed` is {"line": name, "start": time}, or the line alone. docs/scheduling.md has the rest.
    """

    name: str
    durations: Mapping[str, float] | None = None
    _: KW_ONLY
    duration: float | None = None
    family: str | None = None
    release: float = 0
    due: float | None = None
    weight: float = 1
    deadline: float | None = None
    reject_cost: float | None = None
    costs: Mapping[str, float] | None = None
    fixed: Mapping[str, Any] | None = None
    resumable: bool = False

    def __post_init__(self) -> None:
        name = expect.name("a task's name", self.name)
        place = f"task {show(name)}"
        if (self.durations is None) == (self.duration is None):
            raise InputError(f"{place} needs one of durations (by line) and duration (on every line)")
        vars(self).update(
            name=name,
            durations=_durations(place, self.durations),
            duration=optional_amount(f"{place}: duration", self.duration),
            family=name if self.family is None else expect.name(f"{place}: family", self.family),
            release=amount(f"{place}: release", self.release),
            due=optional_amount(f"{place}: due", self.due, -inf),
            weight=amount(f"{place}: weight", self.weight),
            deadline=optional_amount(f"{place}: deadline", self.deadline, -inf),
            reject_cost=optional_amount(f"{place}: reject_cost", self.reject_cost),
            costs=None if self.costs is None else by_line(place, "cost", self.costs),
            fixed=None if self.fixed is None else _fixed(f"{place}: fixed", self.fixed),
            resumable=expect.flag(f"{place}: resumable", self.resumable),
        )


@dataclass(frozen=True)
class Line:
    """A line with rules of its own; a plain name will do for one without.

    It is free from `available`, set up for `initial_family`, and stands still in each (from, to) of `breaks`.
    Its `setups`, if it has any, take the place of the plant's.
    """

    name: str
    _: KW_ONLY
    available: float = 0
    initial_family: str | None = None
    setups: Setups | None = None
    breaks: Sequence[tuple[float, float]] = ()

    def __post_init__(self) -> None:
        name = expect.name("a line's name", self.name)
        place, family = f"line {show(name)}", self.initial_family
        vars(self).update(
            name=name,
            available=amount(f"{place}: available", self.available),
            initial_family=None if family is None else expect.name(f"{place}: initial_family", family),
            breaks=_breaks(f"{place}: breaks", self.breaks),
        )
        if self.setups is not None and not isinstance(self.setups, np.ndarray):  # The plant names an array's rows.
            vars(self).update(setups=as_setups(f"{place}: ", "setup", self.setups))


@dataclass(frozen=True, init=False, repr=False)
class SchedulingProblem:
    """Put each task on one of its lines, at least cost.

    `setups[a][b]` is the time between a task of family a and the next of family b: 0 if missing, and
    forbidden if None. It may be a square NumPy array over `families`, by default those of the tasks in order
    of appearance. `objective` weighs "tardiness", "setup", "makespan", "late_tasks" and "flow_time"; a term
    that it leaves out counts 0. With `setup_costs`, the setup term sums those in place of the times.
    """

    lines: tuple[Line, ...]
    tasks: tuple[Task, ...]
    setups: Setups
    setup_costs: Setups | None
    setup_before_release: bool
    objective: Mapping[str, float]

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
    ) -> None:
        lines = [line if isinstance(line, Line) else Line(line) for line in listed("lines", lines)]
        names = dict.fromkeys(_distinct("lines", [line.name for line in lines]))
        tasks = [_task_on(names, number, task) for number, task in enumerate(listed("tasks", tasks))]
        _distinct("tasks", [task.name for task in tasks])
        if families is None:
            families = list(dict.fromkeys(str(task.family) for task in tasks))
        else:
            families = _distinct("families", [expect.name("a family", each) for each in listed("families", families)])
        vars(self).update(
            lines=tuple(_line_with(families, line) for line in lines),
            tasks=tuple(tasks),
            setups=as_setups("", "setup", {} if setups is None else setups, families),
            setup_costs=None if setup_costs is None else as_setups("", "setup cost", setup_costs, families),
            setup_before_release=expect.flag("setup_before_release", setup_before_release),
            objective=_objective(DEFAULT_OBJECTIVE if objective is None else objective),
        )

    def durations_of(self, task: Task) -> Mapping[str, float]:
        """The lines that can run a task, and how long each takes."""
        return task.durations or {line.name: task.duration or 0 for line in self.lines}

    def setups_on(self, line: Line) -> Setups:
        """The setup times that hold on a line: its own, or else the plant's."""
        return self.setups if line.setups is None else line.setups

    def __repr__(self) -> str:
        return f"<SchedulingProblem: {len(self.tasks):,} tasks, {len(self.lines):,} lines>"


def _durations(place: str, table: Any) -> Any:
    if table is None or isinstance(table, np.ndarray):  # The plant names an array's lines.
        return table
    expected = "{line: time}, with at least one line"
    return by_line(place, "duration", table) or expect.refuse(f"{place}: durations", table, expected)


def _fixed(place: str, given: Any) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        given = {"line": expect.name(place, given)}
    for key in given:
        if key not in ("line", "start"):
            raise InputError(f"{place}: unknown key {show(key)}; {suggest(key, ('line', 'start'))}")
    if "line" not in given:
        raise InputError(f"{place} has no 'line'")
    start = {} if given.get("start") is None else {"start": amount(f"{place}: start", given["start"])}
    return {"line": expect.name(f"{place}: line", given["line"]), **start}


def _breaks(place: str, given: Any) -> tuple[tuple[float, float], ...]:
    """In order, and joined where they touch."""
    spans = []
    for number, pair in enumerate(listed(place, given, "a list of [from, to]")):
        ends = [amount(f"{place}[{number}]", time) for time in listed(f"{place}[{number}]", pair, "[from, to]")]
        if len(ends) != 2 or ends[0] > ends[1]:
            expect.refuse(f"{place}[{number}]", pair, "[from, to], in that order")
        spans.append(ends)
    joined: list[tuple[float, float]] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        elif start < end:
            joined.append((start, end))
    return tuple(joined)


def _objective(table: Any) -> dict[str, float]:
    weights: dict[str, float] = dict.fromkeys(TERMS, 0)
    for term, weight in entries("objective", table, "{term: weight}"):
        if term not in TERMS:
            raise InputError(f"objective: unknown term {show(term)}; {suggest(term, TERMS)}")
        weights[term] = amount(f"objective: {term}", weight)
    return weights


def _distinct(what: str, names: list[str]) -> list[str]:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"{count} {what} are named {show(name)}; each needs a name of its own")
    return names


def _line_with(families: Sequence[str], line: Line) -> Line:
    if not isinstance(line.setups, np.ndarray):
        return line
    return replace(line, setups=as_setups(f"line {show(line.name)}: ", "setup", line.setups, families))


def _task_on(lines: dict[str, None], number: int, task: Any) -> Task:
    if not isinstance(task, Task):
        expect.refuse(f"tasks[{number}]", task, "a swo.Task")
    if not lines:
        raise InputError(f"task {show(task.name)} has no line to run on: lines is empty")
    if isinstance(task.durations, np.ndarray):
        if task.durations.shape != (len(lines),):
            expect.refuse(f"task {show(task.name)}: durations", task.durations, f"{len(lines)} numbers, one a line")
        pairs = zip(lines, task.durations.tolist(), strict=True)
        task = replace(task, durations={line: time for line, time in pairs if time not in (None, inf)})
    fixed = {task.fixed["line"]: None} if task.fixed else None
    for named in filter(None, (task.durations, task.costs, fixed)):
        if not named.keys() <= lines.keys():
            line = next(line for line in named if line not in lines)
            raise InputError(f"task {show(task.name)}: unknown line {show(line)}; {suggest(line, lines)}")
    return task
