"""In a project with shifts, a day is a working day and a week a working week.

A task is stated before its project is, so a length in days keeps its text until the project can say how long it is.
"""

import re
from collections.abc import Sequence
from datetime import timedelta
from math import inf
from typing import Any

from swo.domains.scheduling.model import shifts
from swo.domains.scheduling.model.amounts import length
from swo.errors import warn
from swo.files import times

_MENTIONS_DAYS = re.compile(r"\d ?[dw]", re.I)


class _Days:
    text: str


class _WholeMinutes(_Days, int):
    pass


class _Minutes(_Days, float):
    pass


def length_in_days(place: str, value: Any, least: float = 0) -> Any:
    """As `length`."""
    if isinstance(value, _Days) and length(place, value.text, least) is not None:
        return value
    found = length(place, value, least)
    if not isinstance(value, str) or not _MENTIONS_DAYS.search(value):
        return found
    minutes = times.minutes_in(found) if isinstance(found, timedelta) else found
    days = _WholeMinutes(minutes) if isinstance(minutes, int) else _Minutes(minutes)
    days.text = value
    return days


class WorkingDays:
    def __init__(self, patterns: Sequence[str]) -> None:
        self._days = shifts.day_and_week(patterns) if patterns else None
        self._spans: list[timedelta] = []

    def counted(self, value: Any) -> Any:
        """A length, or the links or modes that hold some, in working time."""
        if isinstance(value, _Days) and self._days:  # An ISO duration, such as 'P2DT4H', is spelt out first.
            text = re.sub(r"^\s*(-?)P(?=\d)", r"\1", value.text).replace("DT", "D ").replace("WT", "W ")
            return length("a duration", text, -inf, self._days)
        if isinstance(value, _Days):
            return length("a duration", value.text, -inf)
        if isinstance(value, timedelta) and value:
            self._spans.append(value)
        if type(value) is dict:
            return {key: self.counted(each) for key, each in value.items()}
        return tuple(map(self.counted, value)) if type(value) is tuple else value

    def warn_of_whole_days(self) -> None:
        if self._days and self._spans and not any(span % timedelta(days=1) for span in self._spans):
            advice = "for working days, write the lengths as text, such as '2 d'"
            warn(f"a timedelta of one day counts as 24 working hours; {advice}")
