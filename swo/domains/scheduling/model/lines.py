"""Lines and resources, as users state them."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date, datetime, time, timedelta
from typing import Any

import numpy as np

from swo import validate
from swo.domains.scheduling.model.amounts import Moment, amount, as_object, joined, moment
from swo.domains.scheduling.model.setups import as_setups
from swo.domains.scheduling.model.shifts import as_shifts
from swo.errors import show
from swo.files.times import sortable

MOST_LINES = 2_000
MOST_RESOURCES = 1_000

Steps = tuple[tuple[Moment, float], ...]


@dataclass(frozen=True)
class Line:
    """A machine or production line with rules of its own. For one without any, a plain name is enough.

    Attributes:
        available: When it becomes free.
        initial_family: What it is set up for at first. Without one, its first task needs no setup.
        setups: Its own setup times, which replace the plant's.
        breaks: `(from, to)` pairs. A setup pauses over a break, and a task may end just as one begins.
        shifts: Its weekly working hours, such as `"Mon-Fri 06:00-22:00"`. By default it always works.
        holidays: Days, or `(first, last)` pairs of days, on which it does not work, besides the plant's.
    """

    __module__ = "swo"

    name: str
    _: KW_ONLY
    available: Moment = 0
    initial_family: str | None = None
    setups: Any = None
    breaks: Sequence[tuple[Moment, Moment]] = ()
    shifts: Sequence[str] = ()
    holidays: Sequence[Any] = ()

    def __post_init__(self) -> None:
        name = validate.name("a line's name", self.name)
        place, family = f"line {show(name)}", self.initial_family
        vars(self).update(
            name=name,
            available=moment(f"{place}: available", self.available),
            initial_family=None if family is None else validate.name(f"{place}: initial_family", family),
            breaks=_breaks(f"{place}: breaks", self.breaks),
            shifts=as_shifts(f"{place}: shifts", self.shifts),
            holidays=as_holidays(f"{place}: holidays", self.holidays),
        )
        if self.setups is not None and not isinstance(self.setups, np.ndarray):  # The plant names an array's rows.
            vars(self).update(setups=as_setups(f"{place}: ", "setup", self.setups))


def as_holidays(place: str, given: Any) -> tuple[Any, ...]:
    def day(value: Any) -> date:
        found = moment(place, value)
        found = found.date() if isinstance(found, datetime) and found.time() == time() else found
        return (
            found if type(found) is date else validate.refuse(f"one of {place}", value, "a day, such as '2027-12-24'")
        )

    entries = [given] if isinstance(given, str | date) else validate.listed(place, given, "a list of days")
    days = [tuple(map(day, each)) if isinstance(each, list | tuple) else day(each) for each in entries]
    for each in days:
        if isinstance(each, tuple) and (len(each) != 2 or each[0] > each[1]):
            validate.refuse(f"one of {place}", each, "[first, last], in that order")
    return tuple(days)


def as_roster(resource: str, given: Any) -> Any:
    """A capacity, which may come with `shifts`."""
    if not isinstance(given, Mapping) or {"capacity", "shifts"}.isdisjoint(given):
        return as_capacity(resource, given)
    place = f"resource {show(resource)}"
    capacity = as_capacity(resource, as_object(place, given, ("capacity", "shifts"), ("capacity",))["capacity"])
    shifts = as_shifts(f"{place}: shifts", given.get("shifts", ()))
    return {"capacity": capacity, "shifts": shifts} if shifts else capacity


def as_capacity(resource: str, given: Any) -> float | Steps:
    """A number, or steps: {from: capacity}, or a list of such pairs."""
    place = f"the capacity of {show(resource)}"
    if not isinstance(given, Mapping | list | tuple):
        return amount(place, given)
    steps = []
    for pair in given.items() if isinstance(given, Mapping) else given:
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            validate.refuse(f"a step of {place}", pair, "[from, capacity]")
        steps.append((moment(f"the time of a step of {place}", pair[0]), amount(f"{place} from {pair[0]}", pair[1])))
    return tuple(steps) or validate.refuse(place, given, "a number, or at least one step [from, capacity]")


def as_spans(place: str, given: Any, least: float = 0) -> tuple[tuple[Moment, Moment], ...]:
    spans = []
    for number, pair in enumerate(validate.listed(place, given, "a list of [from, to]")):
        where = f"{place}[{number}]"
        ends = tuple(moment(where, each, least) for each in validate.listed(where, pair, "[from, to]"))
        if len(ends) != 2 or is_reversed(*ends):
            validate.refuse(where, pair, "[from, to], in that order")
        spans.append(ends)
    return tuple(spans)


def _breaks(place: str, given: Any) -> tuple[tuple[Moment, Moment], ...]:
    """Numbers come back in order, and joined where they touch; dates have to wait for the plant's time zone."""
    spans = as_spans(place, given)
    are_numbers = not any(isinstance(each, date | timedelta) for span in spans for each in span)
    return joined(spans) if are_numbers else spans


def is_reversed(start: Moment, end: Moment) -> bool:
    if type(start) is date:
        start = datetime.combine(start, time.min)
    if type(end) is date:
        end = datetime.combine(end, time.max)
    try:
        return bool(sortable(start) > sortable(end))
    except TypeError:  # The plant refuses a mix of dates and numbers.
        return False
