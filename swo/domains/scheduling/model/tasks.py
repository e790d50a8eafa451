"""Tasks and lines, as users state them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date, datetime, time, timedelta
from functools import partial
from math import inf
from typing import Any, ClassVar

import numpy as np

from swo import validate
from swo.domains.scheduling.model.amounts import Length, Moment, amount, by_name, joined, length, listed, moment
from swo.domains.scheduling.model.setups import as_setups
from swo.domains.scheduling.model.shifts import as_shifts
from swo.errors import InputError, show, suggest

TERMS = ("tardiness", "setup", "makespan", "late_tasks", "flow_time")
MOST_TASKS = 200_000
MOST_LINES = 2_000


@dataclass(frozen=True)
class Task:
    """One job. It runs once, on a line that `durations` names; `duration` stands for every line.

    `durations` may be a NumPy array, with a number for each of the plant's lines and inf where one cannot
    run the task. `fixed` is {"line": name, "start": time}, or the line alone. docs/scheduling.md has the rest.
    """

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
    _noun: ClassVar[str] = "task"

    def __post_init__(self) -> None:
        name = validate.name("a task's name", self.name)
        if (self.durations is None) == (self.duration is None):
            raise InputError(f"task {show(name)} needs one of durations (by line) and duration (on every line)")
        fields = vars(self)
        fields.update(name=name, family=name if self.family is None else self.family)
        try:
            for field, check, default in _TASK_CHECKS:
                if fields[field] is not default:
                    fields[field] = check(field, fields[field])
        except InputError as error:
            raise InputError(f"task {show(name)}: {error}") from None


@dataclass(frozen=True)
class Line:
    """A line with rules of its own; a plain name will do for one without.

    It is free from `available`, set up for `initial_family`, and stands still in each (from, to) of `breaks`.
    Its `setups`, if it has any, take the place of the plant's. With `shifts`, such as "Mon-Fri 06:00-22:00",
    it works only in those hours.
    """

    name: str
    _: KW_ONLY
    available: Moment = 0
    initial_family: str | None = None
    setups: Any = None
    breaks: Sequence[tuple[Moment, Moment]] = ()
    shifts: Sequence[str] = ()
    _noun: ClassVar[str] = "line"

    def __post_init__(self) -> None:
        name = validate.name("a line's name", self.name)
        place, family = f"line {show(name)}", self.initial_family
        vars(self).update(
            name=name,
            available=moment(f"{place}: available", self.available),
            initial_family=None if family is None else validate.name(f"{place}: initial_family", family),
            breaks=_breaks(f"{place}: breaks", self.breaks),
            shifts=as_shifts(f"{place}: shifts", self.shifts),
        )
        if self.setups is not None and not isinstance(self.setups, np.ndarray):  # The plant names an array's rows.
            vars(self).update(setups=as_setups(f"{place}: ", "setup", self.setups))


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


def _breaks(place: str, given: Any) -> tuple[tuple[Moment, Moment], ...]:
    """Numbers come back in order, and joined where they touch; dates have to wait for the plant's time zone."""
    spans = []
    for number, pair in enumerate(listed(place, given, "a list of [from, to]")):
        ends = tuple(moment(f"{place}[{number}]", each) for each in listed(f"{place}[{number}]", pair, "[from, to]"))
        if len(ends) != 2 or _is_reversed(*ends):
            validate.refuse(f"{place}[{number}]", pair, "[from, to], in that order")
        spans.append(ends)
    are_numbers = not any(isinstance(each, date | timedelta) for span in spans for each in span)
    return joined(spans) if are_numbers else tuple(spans)


def _is_reversed(start: Moment, end: Moment) -> bool:
    if type(start) is date:
        start = datetime.combine(start, time.min)
    if type(end) is date:
        end = datetime.combine(end, time.max)
    try:
        return bool(start > end)
    except TypeError:  # The plant refuses a mix of dates and numbers.
        return False


# Each field of a task, what checks it, and the value that needs no check.
_TASK_CHECKS: tuple[tuple[str, Callable[[str, Any], Any], Any], ...] = (
    ("durations", _durations, None),
    ("duration", length, None),
    ("family", validate.name, None),
    ("release", moment, 0),
    ("due", partial(moment, least=-inf), None),
    ("weight", amount, 1),
    ("deadline", partial(moment, least=-inf), None),
    ("reject_cost", amount, None),
    ("costs", lambda _, costs: by_name("cost", "line", costs, amount), None),
    ("fixed", _fixed, None),
    ("resumable", validate.flag, False),
)
