"""A problem's dates as minutes from its start, and back."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from fractions import Fraction
from typing import Any

from swo.errors import InputError, show
from swo.files import times


@dataclass(frozen=True)
class Clock:
    """`origin` is a datetime, or a timedelta for a problem that has those and no dates.

    Where there is a `zone`, minutes are those that really pass, whatever the clocks do.
    """

    origin: Any
    zone: tzinfo | None = None

    def minutes(self, moment: Any, *, ending: bool = False) -> Any:
        """A number is minutes already. A date is its day's start or, as an `ending`, its day's end."""
        if isinstance(moment, timedelta):
            return times.minutes_in(moment)
        if not isinstance(moment, date):
            return moment
        if not isinstance(self.origin, datetime):
            raise InputError(f"{show(str(moment))} is a date, but the problem has none")
        return times.minutes_in(instant(moment, self.zone, ending=ending) - self.origin)

    def span(self, task: str, start: Any, end: Any) -> tuple[Any, Any]:
        """A row of a solution, in minutes."""
        try:
            return self.minutes(start), self.minutes(end)
        except InputError as error:
            raise InputError(f"the solution's task {show(task)}: {error}") from None

    def moment(self, minutes: float | Fraction) -> Any:
        try:
            moment = self.origin + times.span_of(minutes)
            return moment.astimezone(self.zone) if self.zone else moment
        except OverflowError:
            raise InputError("the schedule would run past the year 9999; is a duration in the wrong unit?") from None

    def text(self, minutes: float | Fraction) -> str:
        moment = self.moment(minutes)
        return times.as_text(moment.replace(tzinfo=None)) if isinstance(moment, datetime) else str(moment)


def instant(moment: date, zone: tzinfo | None, *, ending: bool = False) -> datetime:
    """In UTC if there is a zone, so that subtraction counts the time that passes."""
    try:
        if not isinstance(moment, datetime):
            days = timedelta(days=ending and moment < date.max)
            moment = datetime.combine(moment + days, time(), zone)
        if zone is None and moment.tzinfo is not None:
            raise InputError(f"{show(times.as_text(moment))} has a time zone, but the problem has none")
        if zone is None:
            return moment
        return (moment if moment.tzinfo else times.in_zone(moment, zone)).astimezone(UTC)
    except OverflowError:
        raise InputError(f"{show(str(moment))} is too near the end of the calendar") from None


def clock_for(moments: list[tuple[Any, str, Any]], start: Any, zone: tzinfo | None) -> Clock | None:
    """From each moment of a problem, with its owner and its field. None if there is no date among them."""
    moments = [(None, "start", start), *moments] if start is not None else moments
    if not any(isinstance(moment, date) for _, _, moment in moments):
        return None
    for owner, field, moment in moments:
        if not isinstance(moment, date):
            raise InputError(
                f"{_named(owner)}: {field} is {show(moment)}; expected a date, as the problem has elsewhere"
            )
    zone = zone or _zone_in(moments)
    begins = list(_beginnings(moments, zone))
    if not begins:
        advice = "give a release date or --start (in Python and JSON, start)"
        raise InputError(f"the problem has dates, but none says when work can begin; {advice}")
    return Clock(min(begins), zone)


def _beginnings(moments: list[tuple[Any, str, Any]], zone: tzinfo | None) -> Iterator[datetime]:
    for owner, field, moment in moments:
        try:
            if field in ("start", "release", "available", "fixed start"):
                yield instant(moment, zone)
        except InputError as error:
            raise InputError(f"{_named(owner)}: {field}: {error}") from None


def _named(owner: Any) -> str:
    return "the problem" if owner is None else f"{owner._noun} {show(owner.name)}"


def _zone_in(moments: list[tuple[Any, str, Any]]) -> tzinfo | None:
    stamps = [each for each in moments if isinstance(each[2], datetime)]
    zones = [moment.tzinfo for _, _, moment in stamps if moment.tzinfo]
    for owner, field, moment in stamps if zones else ():
        if moment.tzinfo is None:
            advice = "give --timezone (in Python and JSON, timezone)"
            place = f"{_named(owner)}: {field}"
            raise InputError(f"{place} is {times.as_text(moment)} in no time zone, unlike others; {advice}")
    return zones[0] if zones else None
