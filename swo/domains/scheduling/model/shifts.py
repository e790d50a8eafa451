"""Weekly working hours, such as "Mon-Fri 06:00-22:00; Sat 06:00-14:00"."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain, groupby
from typing import Any, NamedTuple

from swo import validate
from swo.domains.scheduling.model.amounts import joined

DAY, WEEK = 1440, 7 * 1440
MOST_WEEKS = 100 * 52
TOO_LONG = "with shifts, a schedule must end within 100 years; is a duration in the wrong unit?"
_DAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
_HOURS = re.compile(r"(\d\d?):([0-5]\d) ?- ?(\d\d?):([0-5]\d)", re.A)
_EXPECTED = "days and hours, such as 'Mon-Fri 06:00-22:00; Sat 06:00-14:00'"


class Shift(NamedTuple):
    start: int  # minutes of the clock from Monday 00:00
    end: int


def as_shifts(place: str, given: Any) -> tuple[str, ...]:
    patterns = (given,) if isinstance(given, str) else validate.listed(place, given, _EXPECTED)
    for pattern in patterns:
        if not isinstance(pattern, str) or not _parse(pattern):
            validate.refuse(place, pattern, _EXPECTED)
    return patterns


def weekly(patterns: Iterable[str]) -> list[Shift]:
    return [Shift(*span) for span in joined(shift for pattern in patterns for shift in _parse(pattern))]


def day_and_week(patterns: Iterable[str]) -> tuple[int, int]:
    """In working minutes. A day is the commonest among the days that shifts start on, or the longest of those."""
    by_day: Counter[int] = Counter()
    for day, group in groupby(sorted(chain(*map(_parse, patterns))), lambda shift: shift.start // DAY):
        by_day[day] = sum(end - start for start, end in joined(group))
    return max(Counter(by_day.values()).items(), key=lambda item: item[::-1])[0], by_day.total()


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
