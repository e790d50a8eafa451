"""The scheduling problem, as users state it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from math import inf
from typing import Any

from swo import expect
from swo.errors import InputError, show, suggest

DECIMALS = 6
TERMS = ("tardiness", "setup")

Setups = Mapping[str, Mapping[str, float | None]]


@dataclass(frozen=True)
class Task:
    """One job. It runs once, on a line that `durations` names; `duration` stands for every line."""

    name: str
    durations: Mapping[str, float] | None = None
    _: KW_ONLY
    duration: float | None = None
    family: str | None = None
    release: float = 0
    due: float | None = None
    weight: float = 1

    def __post_init__(self) -> None:
        name = expect.name("a task's name", self.name)
        place = f"task {show(name)}"
        if (self.durations is None) == (self.duration is None):
            raise InputError(f"{place} needs one of durations (by line) and duration (on every line)")
        vars(self).update(
            name=name,
            durations=None if self.durations is None else _durations(place, self.durations),
            duration=None if self.duration is None else _amount(f"{place}: duration", self.duration),
            family=name if self.family is None else expect.name(f"{place}: family", self.family),
            release=_amount(f"{place}: release", self.release),
            due=None if self.due is None else _amount(f"{place}: due", self.due, -inf),
            weight=_amount(f"{place}: weight", self.weight),
        )


@dataclass(frozen=True, init=False, repr=False)
class SchedulingProblem:
    """Put each task on one of its lines, at least cost in weighted tardiness and setup time.

    `setups[a][b]` is the time between a task of family a and the next of family b: 0 if missing, and
    forbidden if None. `objective` weighs the terms "tardiness" and "setup"; one that it leaves out counts 0.
    """

    lines: tuple[str, ...]
    tasks: tuple[Task, ...]
    setups: Setups
    setup_before_release: bool
    objective: Mapping[str, float]

    def __init__(
        self,
        lines: Iterable[str],
        tasks: Iterable[Task],
        setups: Setups | None = None,
        *,
        setup_before_release: bool = True,
        objective: Mapping[str, float] | None = None,
    ) -> None:
        vars(self).update(
            lines=tuple(expect.name("a line's name", line) for line in _listed("lines", lines)),
            tasks=_listed("tasks", tasks),
            setups=_setups({} if setups is None else setups),
            setup_before_release=expect.flag("setup_before_release", setup_before_release),
            objective=dict.fromkeys(TERMS, 1) if objective is None else _objective(objective),
        )
        _check_lines_of_tasks(self.lines, self.tasks)
        _check_distinct("lines", self.lines)
        _check_distinct("tasks", (task.name for task in self.tasks))

    def durations_of(self, task: Task) -> Mapping[str, float]:
        """The lines that can run a task, and how long each takes."""
        return task.durations or dict.fromkeys(self.lines, task.duration or 0)

    def __repr__(self) -> str:
        return f"<SchedulingProblem: {len(self.tasks):,} tasks, {len(self.lines):,} lines>"


def _amount(place: str, value: Any, least: float = 0) -> float:
    if type(value) is int and least <= value < 2**63:
        return value
    return expect.number(place, round(expect.number(place, value, least), DECIMALS), least)


def _listed(place: str, values: Any) -> tuple[Any, ...]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        expect.refuse(place, values, "a list")
    return tuple(values)


def _entries(place: str, table: Any, expected: str) -> Iterable[tuple[str, Any]]:
    if not isinstance(table, Mapping):
        expect.refuse(place, table, expected)
    return ((expect.name(f"{place}: a key", key), value) for key, value in table.items())


def _durations(place: str, table: Any) -> dict[str, float]:
    expected = "{line: time}, with at least one line"
    durations = {
        line: _amount(f"{place}: the duration on line {line!r}", time)
        for line, time in _entries(f"{place}: durations", table, expected)
    }
    return durations or expect.refuse(f"{place}: durations", table, expected)


def _setups(table: Any) -> Setups:
    return {
        before: {
            after: None if time is None else _amount(f"the setup from {before!r} to {after!r}", time)
            for after, time in _entries(f"setups from {show(before)}", row, "{family: time}")
        }
        for before, row in _entries("setups", table, "{family: {family: time}}")
    }


def _objective(table: Any) -> dict[str, float]:
    weights: dict[str, float] = dict.fromkeys(TERMS, 0)
    for term, weight in _entries("objective", table, "{term: weight}"):
        if term not in TERMS:
            raise InputError(f"objective: unknown term {show(term)}; {suggest(term, TERMS)}")
        weights[term] = _amount(f"objective: {term}", weight)
    return weights


def _check_distinct(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"{count} {what} are named {show(name)}; each needs a name of its own")


def _check_lines_of_tasks(lines: tuple[str, ...], tasks: tuple[Any, ...]) -> None:
    known = set(lines)
    for number, task in enumerate(tasks):
        if not isinstance(task, Task):
            expect.refuse(f"tasks[{number}]", task, "a swo.Task")
        if not known:
            raise InputError(f"task {show(task.name)} has no line to run on: lines is empty")
        for line in task.durations or ():
            if line not in known:
                raise InputError(f"task {show(task.name)}: unknown line {show(line)}; {suggest(line, lines)}")
