"""The search's calendar: dates as minutes, and weekly shifts laid out as arrays of breaks."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from functools import cache, partial
from itertools import chain, pairwise, repeat
from math import gcd, inf
from operator import floordiv, mod, sub
from typing import Any, NamedTuple

import numpy as np

from swo.domains.scheduling.model import shifts
from swo.domains.scheduling.model.clock import Clock
from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.shifts import MOST_WEEKS, WEEK
from swo.domains.scheduling.prepare.units import MICROSECONDS, Longs, Unit

# No schedule with shifts goes past this many minutes, and no break is followed beyond the week after.
LIMIT = MOST_WEEKS * WEEK
_ENDLESS = 2**63 - 1
_MINUTE = timedelta(minutes=1)


def in_minutes(clock: Clock, values: Sequence[Any], *, ending: bool = False) -> Sequence[Any]:
    kinds = set(map(type, values))
    if clock.origin is None or not any(issubclass(kind, date | timedelta) for kind in kinds):
        return values
    with suppress(TypeError):  # Only some moments have a zone.
        spans = list(map(sub, values, repeat(clock.origin))) if kinds == {datetime} and clock.has_dates else []
        if spans and not any(map(mod, spans, repeat(_MINUTE))):
            return list(map(floordiv, spans, repeat(_MINUTE)))
    convert = partial(clock.minutes, ending=ending)
    once = cache(convert)  # Not for a moment with a zone: the hour that comes twice equals itself.
    return [convert(value) if getattr(value, "tzinfo", None) else once(value) for value in values]


class Calendars:
    """When each line can work. Times are minutes until a unit is given."""

    def __init__(self, instance: Instance) -> None:
        self._lines, clock = instance.lines, instance.clock
        dated = [] if instance.start or not clock.has_dates else instance.dated_beginnings
        opening = clock.minutes(instance.start) if instance.start else min(in_minutes(clock, dated), default=0)
        self.available = [clock.minutes(line.available) if line.available else opening for line in self._lines]
        self._given = [tuple(_in_minutes(clock, line.breaks)) for line in self._lines]
        self.patterns = {line.shifts: shifts.weekly(line.shifts) for line in self._lines if line.shifts}
        if self.patterns:
            self._given = [tuple(_clipped(spans)) for spans in self._given]
        changes = _ClockChanges(clock) if self.patterns else None
        self._windows = {key: changes.windows(week) for key, week in self.patterns.items() if changes}

    @property
    def waits(self) -> list[Any]:
        return [*self.available, *(moment for spans in self._given for moment in chain(*spans))]

    @property
    def finest_step(self) -> Fraction:
        """Of the shifts' edges, which are no whole minutes if the problem starts at an odd second."""
        return Fraction(
            gcd(MICROSECONDS, *(np.gcd.reduce(each, None) for each in self._windows.values())), MICROSECONDS
        )

    @property
    def is_shut_for_good(self) -> bool:
        """Whether some line is."""
        return any(start <= LIMIT < end for spans in self._given for start, end in spans)

    def longest_stretch(self, line: int, time: Unit) -> float:
        """Of unbroken work, which the night that gains an hour may set."""
        windows = self._windows.get(self._lines[line].shifts)
        return inf if windows is None else int(np.diff(windows).max()) * time.scale // MICROSECONDS

    def latest_end(self, wait: float, setup: float, durations: Any, is_resumable: Any) -> float:
        """If a line with shifts ran every task, each after the longest setup and the longest wait for a shift."""
        weeks = 0.0
        for key, pattern in self.patterns.items():
            if stretches := _stretches(pattern):
                longest = np.diff(self._windows[key]).max() / MICROSECONDS
                if ((max(stretches) < durations) & ~is_resumable).any() and longest > max(stretches):
                    return inf  # A task may be waiting for the clocks to change.
                shortest, week = min(stretches) - 60, sum(stretches)  # A clock change takes an hour.
                work = (setup + durations + np.where(durations <= shortest, durations, week)).sum()
                weeks = max(weeks, 1.1 * work / week)
        return wait + (int(weeks) + 3) * WEEK

    def breaks(self, time: Unit, until: float) -> list[Longs]:
        """By line, with a row of from and to for each. Lines that are alike share one array."""

        @cache
        def breaks_of(key: tuple[str, ...], given: tuple[tuple[Any, Any], ...]) -> Longs:
            spans = time.counts(list(chain(*given))).reshape(-1, 2)
            if key:
                windows = self._windows[key] // (MICROSECONDS // time.scale)
                windows = windows[: np.searchsorted(windows[:, 0], (until + WEEK) * time.scale) + 1]
                spans = np.concatenate([spans, np.append(0, windows.ravel()[:-1]).reshape(-1, 2)])
            return _joined(np.maximum(0, spans))

        return [breaks_of(line.shifts, given) for line, given in zip(self._lines, self._given, strict=True)]


class _ClockChanges:
    """A zone's offsets over the years that shifts are laid out for. Times are microseconds from the origin."""

    def __init__(self, clock: Clock) -> None:
        clock.moment(timedelta(weeks=MOST_WEEKS + 5))  # Refuses what lies past the calendar.

        def offset(minute: int) -> timedelta:
            moment = clock.moment(timedelta(minutes=minute, seconds=-clock.origin.second))
            return moment.utcoffset() or timedelta(0)

        weeks = range(-2 * WEEK, LIMIT + 4 * WEEK, WEEK) if clock.zone else [0]
        changes, offsets = [weeks[0] - 2 * WEEK], [offset(weeks[0])]
        for before, after in pairwise(weeks):
            if offset(after) != offsets[-1]:
                changes.append(
                    before + bisect_left(range(before, after), True, key=lambda at: offset(at) != offsets[-1])
                )
                offsets.append(offset(after))
        tick, origin = timedelta.resolution, clock.origin.replace(tzinfo=None)
        self._since = np.array(changes, np.int64) * MICROSECONDS - (origin.second * 10**6 + origin.microsecond)
        self._offsets = np.array([each // tick for each in offsets], np.int64)
        today = clock.moment(timedelta(0)).date()
        self._monday = (datetime.combine(today - timedelta(today.weekday()), time()) - origin) // tick

    def windows(self, pattern: list[shifts.Shift]) -> Longs:
        """The working hours. A shift's edge falls when the clock first shows that reading or a later one."""
        weeks = np.arange(-1, MOST_WEEKS + 3, dtype=np.int64)[:, None, None] * WEEK
        readings = self._monday + (weeks + pattern).reshape(-1, 2) * MICROSECONDS
        era = np.searchsorted(self._since[1:] + self._offsets[:-1], readings, "right")
        return _joined(np.maximum(readings - self._offsets[era], self._since[era]))


class Indexed(NamedTuple):
    """As a compiled Calendar has them."""

    breaks: Longs
    paused: Longs
    shift: int
    cells: Any


def indexed(breaks: Longs) -> Indexed:
    last = int(breaks.max(initial=0))
    shift = (last // (4 * len(breaks) + 1)).bit_length()
    cells = np.searchsorted(breaks[:, 1], np.arange((last >> shift) + 2, dtype=np.int64) << shift, "right")
    return Indexed(
        np.append(breaks, [_ENDLESS] * 2), np.append(0, np.cumsum(np.diff(breaks))), shift, cells.astype(np.int32)
    )


def _in_minutes(clock: Clock, breaks: Iterable[tuple[Any, Any]]) -> Iterable[tuple[Any, Any]]:
    return ((max(0, clock.minutes(start)), max(0, clock.minutes(end, ending=True))) for start, end in breaks)


def _clipped(spans: Iterable[tuple[Any, Any]]) -> Iterable[tuple[Any, Any]]:
    return ((start, min(end, LIMIT + WEEK)) for start, end in spans if start <= LIMIT)


def _joined(spans: Longs) -> Longs:
    """In order, as one where they touch, and without the empty ones."""
    spans = spans[spans[:, 0] < spans[:, 1]]
    starts, ends = spans[np.argsort(spans[:, 0], kind="stable")].T
    ends = np.maximum.accumulate(ends)
    is_apart = starts[1:] > ends[:-1]
    return (
        np.column_stack([starts[np.append(True, is_apart)], ends[np.append(is_apart, True)]]) if len(spans) else spans
    )


def _stretches(pattern: list[shifts.Shift]) -> list[int]:
    """The lengths of unbroken work as written, with those that run on into the next week."""
    weeks = _joined((np.arange(3)[:, None, None] * WEEK + pattern).reshape(-1, 2))
    return [end - start for start, end in weeks.tolist() if WEEK <= start < 2 * WEEK]
