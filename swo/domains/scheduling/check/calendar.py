"""The checker's own calendar. It follows the clock from one shift to the next, and shares nothing with the search's."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from itertools import count, repeat
from operator import floordiv, sub
from types import NoneType
from typing import Any, cast

import numpy as np

from swo.domains.scheduling.check.exact import Ticks, column_of, exact
from swo.domains.scheduling.model import shifts
from swo.domains.scheduling.model.clock import Clock
from swo.errors import InputError, show
from swo.files.times import as_text, in_zone

_TICK = timedelta(microseconds=1)


class Spans:
    """Stretches of time, one after another."""

    def __init__(self, starts: Ticks, ends: Ticks) -> None:
        self.starts, self.ends = starts, ends
        self._covered = np.append(0, np.cumsum(ends - starts))  # before each

    @classmethod
    def joining(cls, spans: Iterable[tuple[int, int]]) -> "Spans":
        starts: list[int] = []
        ends: list[int] = []
        for start, end in sorted(spans):
            if ends and start <= ends[-1]:
                ends[-1] = max(ends[-1], end)
            elif start < end:
                starts.append(start)
                ends.append(end)
        return cls(column_of(starts), column_of(ends))

    def before(self, moments: Any) -> Any:
        """How much of the time before each moment they cover."""
        begun = np.searchsorted(self.starts, moments, "right")
        return self._covered[begun] - np.maximum(0, np.append(0, self.ends)[begun] - moments) * (begun > 0)

    def around(self, begins: Any, work: Any) -> Ticks:
        """When work that begins then is done, if it pauses over each of them."""
        if not len(self.starts):
            return cast(Ticks, np.maximum(begins, begins + work))
        worked = begins - self.before(begins) + work
        pauses = np.searchsorted(self.starts - self._covered[:-1], worked)
        ends: Ticks = np.maximum(begins, worked + self._covered[pauses])
        return ends


def ticks(clock: Clock, value: Any, ending: bool = False) -> int:
    """A length, or the time from the origin to a moment. As an `ending`, a date alone is that day's end."""
    if isinstance(value, timedelta):
        return value // _TICK
    if not isinstance(value, date):
        return exact(value or 0)
    if not clock.has_dates:
        raise InputError(f"{show(str(value))} is a date, but the problem has none")
    if not isinstance(value, datetime):
        return _when_the_clock_shows(clock, datetime.combine(value, time()) + timedelta(ending and value < date.max))
    if value.tzinfo and not clock.zone:
        raise InputError(f"{show(as_text(value))} has a time zone, but the problem has none")
    span: timedelta = (in_zone(value, clock.zone) if clock.zone and not value.tzinfo else value) - clock.origin
    return span // _TICK


def ticks_of(clock: Clock, values: Sequence[Any], ending: bool = False) -> Ticks:
    """None counts 0."""
    kinds = set(map(type, values))
    if kinds <= {NoneType}:
        return np.zeros(len(values), np.int64)
    with suppress(OverflowError, TypeError):  # A number is huge, or only some moments have a zone.
        if kinds == {int} and abs(numbers := np.fromiter(values, np.int64, len(values))).max() < 2**34:
            return numbers * exact(1)
        if kinds == {datetime} and clock.has_dates:
            spans = map(floordiv, map(sub, values, repeat(clock.origin)), repeat(_TICK))
            return np.fromiter(spans, np.int64, len(values))
    once = cache(
        lambda value: ticks(clock, value, ending)
    )  # Not for datetimes: the hour that comes twice equals itself.
    return column_of([ticks(clock, value) if isinstance(value, datetime) else once(value) for value in values])


def off_shift(clock: Clock, patterns: Sequence[str], until: int) -> Iterator[tuple[int, int]]:
    """The times between shifts, from the origin to a fortnight past `until`."""
    week, today = shifts.weekly(patterns), clock.moment(timedelta(0)).date()
    monday, closed_since = datetime.combine(today, time()) - timedelta(days=today.weekday()), 0
    for number in count(-1):
        for shift in week:
            opens, closes = (_when_the_clock_shows(clock, monday + timedelta(7 * number, 60 * each)) for each in shift)
            yield closed_since, opens
            closed_since = max(closed_since, closes)
        if closed_since > until + exact(2 * shifts.WEEK):
            return


def _when_the_clock_shows(clock: Clock, reading: datetime) -> int:
    """The first time that it does or, where the clocks skip that reading, when they pass it."""
    if clock.zone:
        reading = datetime.combine(reading, reading.time(), clock.zone)
        while reading.year < date.max.year and reading.astimezone(UTC).astimezone(clock.zone) != reading:
            reading += timedelta(minutes=1)
    span: timedelta = reading - clock.origin
    return span // _TICK
