"""Tasks, as users state them."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cache, partial
from math import inf
from typing import Any

import numpy as np

from swo import validate
from swo.domains.scheduling.model.amounts import Length, Moment, amount, by_name, length, moment
from swo.errors import InputError, show, suggest

MOST_TASKS = 200_000
MOST_PROJECT_TASKS = 100_000


@dataclass(frozen=True)
class Task:
    """A job that runs once, on one line. Give either `durations` or `duration`.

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

    def __post_init__(self) -> None:
        name = validate.name("a task's name", self.name)
        if (self.durations is None) == (self.duration is None):
            raise InputError(f"task {show(name)} needs one of durations (by line) and duration (on every line)")
        vars(self).update(family=name if self.family is None else self.family)
        _check_fields(self, name)


@dataclass(frozen=True)
class ProjectTask:
    """An activity that runs once, without a pause.

    Attributes:
        name: A unique name.
        duration: A task of duration 0 is a milestone. It may have demands, but holds nothing.
        demands: `{resource: amount}`, which it holds from its start to its end.
        predecessors: Names, or `{name: lag}`. It starts at least that long after each of them has ended.
        release: The earliest start.
        due: Its tardiness is `weight` times the time by which it ends after this.
    """

    __module__ = "swo"

    name: str
    duration: Length
    _: KW_ONLY
    demands: Mapping[str, float] | None = None
    predecessors: Collection[str] | Mapping[str, Length] | None = None
    release: Moment = 0
    due: Moment | None = None
    weight: float = 1

    def __post_init__(self) -> None:
        _check_fields(self, validate.name("a task's name", self.name))


def _check_fields(task: Any, name: str) -> None:
    values = vars(task)
    values["name"] = name
    try:
        for field, check, default in _checks_of(task.__class__):
            if values[field] is not default:
                values[field] = check(field, values[field])
    except InputError as error:
        raise InputError(f"task {show(name)}: {error}") from None


@cache
def _checks_of(kind: Any) -> list[tuple[str, Callable[[str, Any], Any], Any]]:
    """Each field, what checks it, and its default, which needs no check."""
    fields = kind.__dataclass_fields__
    return [(field, check, fields[field].default) for field, check in _CHECKS.items() if field in fields]


def _durations(place: str, table: Any) -> Any:
    if isinstance(table, np.ndarray):  # The plant names an array's lines.
        return table
    expected = "{line: time}, with at least one line"
    return by_name("duration", "line", table, length) or validate.refuse(place, table, expected)


def _fixed(place: str, given: Any) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        given = {"line": validate.name(place, given)}
    for key in given:
        if key not in ("line", "start"):
            raise InputError(f"{place}: unknown key {show(key)}; {suggest(key, ('line', 'start'))}")
    if "line" not in given:
        raise InputError(f"{place} has no 'line'")
    start = {} if given.get("start") is None else {"start": moment(f"{place}: start", given["start"])}
    return {"line": validate.name(f"{place}: line", given["line"]), **start}


def _lags(place: str, given: Any) -> dict[str, Length] | None:
    if isinstance(given, Mapping):
        return by_name("lag", "predecessor", given, length) or None
    names = validate.listed(place, given, "a list of names, or {name: lag}")
    return {validate.name("a predecessor", name): 0 for name in names} or None


_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "durations": _durations,
    "duration": length,
    "family": validate.name,
    "demands": lambda _, demands: by_name("demand", "resource", demands, amount) or None,
    "predecessors": _lags,
    "release": moment,
    "due": partial(moment, least=-inf),
    "weight": amount,
    "deadline": partial(moment, least=-inf),
    "reject_cost": amount,
    "costs": lambda _, costs: by_name("cost", "line", costs, amount),
    "fixed": _fixed,
    "resumable": validate.flag,
}
