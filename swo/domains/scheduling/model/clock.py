"""Where a problem's time begins, and its moments as minutes from there."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from fractions import Fraction
from typing import Any, NamedTuple

from swo.errors import InputError, show
from swo.files import times

WINDOW_OPENS = "a window's start"
_BEGINNINGS = ("start", "release", "available", "fixed start", WINDOW_OPENS)


@dataclass(frozen=True)
class Clock:
    """`origin` is a datetime, a timedelta for a problem that has those and no dates, or None for plain numbers.

    Where there is a `zone`, minutes are those that really pass, whatever the clocks do.
    """

    origin: Any
    zone: tzinfo | None = None

    @property
    def has_dates(self) -> bool:
        return isinstance(self.origin, datetime)

    def minutes(self, moment: Any, *, ending: bool = False) -> Any:
        """A number is minutes already. A date is its day's start or, as an `ending`, its day's end."""
        if isinstance(moment, date):
            moment = _instant(moment, self.zone, ending=ending) - self.origin
        return times.minutes_in(moment) if isinstance(moment, timedelta) else moment

    def moment(self, span: timedelta) -> Any:
        try:
            return (self.origin + span).astimezone(self.zone) if self.zone else self.origin + span
        except OverflowError:
            raise too_late() from None

    def text(self, minutes: float | Fraction) -> str:
        if self.origin is None:
            return str(int(minutes) if minutes == int(minutes) else float(minutes))
        try:
            moment = self.moment(times.span_of(minutes))
        except OverflowError:
            raise too_late() from None
        return times.as_text(moment.replace(tzinfo=None)) if self.has_dates else str(moment)


class Dated(NamedTuple):
    """A moment, and where it stands in a problem."""

    noun: str
    name: str | None
    field: str
    moment: Any

    @property
    def place(self) -> str:
        return f"{self.noun}{'' if self.name is None else f' {show(self.name)}'}: {self.field}"

    def instant(self, zone: tzinfo | None) -> datetime:
        try:
            return _instant(self.moment, zone)
        except InputError as error:
            raise InputError(f"{self.place}: {error}") from None


def too_late() -> InputError:
    return InputError("the schedule would run past the year 9999; is a duration in the wrong unit?")


def clock_for(moments: list[Dated], start: date | None, zone: tzinfo | None) -> Clock | None:
    """None if there is no date among the moments."""
    moments = [Dated("the problem", None, "start", start), *moments] if start is not None else moments
    if not any(isinstance(each.moment, date) for each in moments):
        return None
    for each in moments:
        if not isinstance(each.moment, date):
            raise InputError(f"{each.place} is {show(each.moment)}; expected a date, as the problem has elsewhere")
    zone = _zone_of(moments, zone)
    begins = [each.instant(zone) for each in moments if each.field in _BEGINNINGS]
    if not begins:
        advice = "give a release date or --start (in Python and JSON, start)"
        raise InputError(f"the problem has dates, but none says when work can begin; {advice}")
    return Clock(min(begins), zone)


def _instant(moment: date, zone: tzinfo | None, *, ending: bool = False) -> datetime:
    """In UTC if there is a zone, so that subtraction counts the time that passes."""
    try:
        if not isinstance(moment, datetime):
            days = timedelta(days=ending and moment < date.max)
            moment = datetime.combine(moment + days, time(), zone)
        if zone is None:
            return moment
        return (moment if moment.tzinfo else times.in_zone(moment, zone)).astimezone(UTC)
    except OverflowError:
        raise InputError(f"{show(str(moment))} is too near the end of the calendar") from None


def _zone_of(moments: list[Dated], given: tzinfo | None) -> tzinfo | None:
    stamps = [each for each in moments if isinstance(each.moment, datetime)]
    zoned = {id(each.moment.tzinfo): each for each in reversed(stamps) if each.moment.tzinfo}
    for each in zoned.values():
        if each.moment.tzname() == "LMT" and each.moment.year > 1972:
            raise InputError(f"{each.place} is in local mean time; with pytz, write zone.localize(moment)")
    if given or not zoned:
        return given
    for each in stamps:
        if each.moment.tzinfo is None:
            advice = "give --timezone (in Python and JSON, timezone)"
            raise InputError(f"{each.place} is {times.as_text(each.moment)} in no time zone, unlike others; {advice}")
    return times.zone_named("the time zone", stamps[0].moment.tzinfo)
