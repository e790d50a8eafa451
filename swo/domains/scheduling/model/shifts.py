"""Weekly working hours, such as "Mon-Fri 06:00-22:00; Sat 06:00-14:00", and the breaks between them."""

import re
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, time, timedelta
from typing import Any, NamedTuple

from swo import validate
from swo.domains.scheduling.check.exact import Exact
from swo.domains.scheduling.model.amounts import joined, listed
from swo.domains.scheduling.model.clock import Clock

DAY, WEEK = 1440, 7 * 1440
_DAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
_HOURS = re.compile(r"(\d\d?):([0-5]\d) ?- ?(\d\d?):([0-5]\d)", re.A)
_EXPECTED = "days and hours, such as 'Mon-Fri 06:00-22:00; Sat 06:00-14:00'"


class Shift(NamedTuple):
    start: int  # minutes of the clock from Monday 00:00
    end: int


def as_shifts(place: str, given: Any) -> tuple[str, ...]:
    patterns = (given,) if isinstance(given, str) else listed(place, given, _EXPECTED)
    for pattern in patterns:
        if not isinstance(pattern, str) or not _parse(pattern):
            validate.refuse(place, pattern, _EXPECTED)
    return patterns


def weekly(patterns: Iterable[str]) -> list[Shift]:
    return [Shift(*span) for span in joined(shift for pattern in patterns for shift in _parse(pattern))]


def breaks_between(shifts: list[Shift], clock: Clock, until: Exact) -> list[tuple[Exact, Exact]]:
    """From the plant's start to a week past `until`."""
    windows = joined(_windows(shifts, clock, int(until // WEEK) + 3))
    gaps = zip([0, *(end for _, end in windows)], (start for start, _ in windows), strict=False)
    return [(max(0, start), end) for start, end in gaps if end > max(0, start)]


def _windows(shifts: list[Shift], clock: Clock, weeks: int) -> Iterator[tuple[Exact, Exact]]:
    clock.moment(WEEK * (weeks + 1))  # Refuses what lies past the calendar.
    day = clock.moment(0).date()
    monday = datetime.combine(day - timedelta(days=day.weekday()), time(), clock.zone)

    def minutes(week: int, reading: int) -> Exact:
        moment = monday + timedelta(weeks=week, minutes=reading)  # by the clock, not by the time that passes
        count: Exact = clock.minutes(moment.astimezone(UTC) if clock.zone else moment)
        return count

    return ((minutes(week, start), minutes(week, end)) for week in range(-1, weeks) for start, end in shifts)


def _parse(pattern: str) -> list[Shift]:
    """Empty if any part is not understood. A shift that ends no later than it starts runs past midnight."""
    shifts = []
    for part in filter(str.strip, pattern.lower().replace("\u2013", "-").split(";")):
        words = re.match(r"\D*", part)
        days, rest = _days(words[0] if words else ""), part[words.end() if words else 0 :]
        spans = [(int(a) * 60 + int(b), int(c) * 60 + int(d)) for a, b, c, d in _HOURS.findall(rest)]
        if not days or not spans or _HOURS.sub("", rest).strip(" ,") or max(map(max, spans)) > DAY:
            return []
        shifts += [Shift(day * DAY + start, (day + (end <= start)) * DAY + end) for day in days for start, end in spans]
    return shifts


def _days(text: str) -> list[int]:
    if text.strip(" :") in ("", "daily"):
        return list(range(7))
    days = []
    for span in re.split(r"[ ,]+", re.sub(r" ?- ?", "-", text.strip(" :,"))):
        ends = [[day for day, name in enumerate(_DAYS) if name.startswith(word)] for word in span.split("-")]
        if len(ends) > 2 or any(len(matches) != 1 for matches in ends):
            return []
        days += [(ends[0][0] + step) % 7 for step in range((ends[-1][0] - ends[0][0]) % 7 + 1)]
    return days
