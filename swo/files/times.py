"""Dates, times and durations, as people write them."""

import re
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from fractions import Fraction
from typing import Any, Literal

from swo import validate
from swo.errors import InputError, show

DateOrder = Literal["dmy", "mdy"]

MINUTE = timedelta(minutes=1)
MINUTES_IN: dict[str, int | Fraction] = {
    **dict.fromkeys(["s", "sec", "secs", "second", "seconds"], Fraction(1, 60)),
    **dict.fromkeys(["m", "min", "mins", "minute", "minutes"], 1),
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours"], 60),
    **dict.fromkeys(["d", "day", "days"], 1440),
}
_DAYS, _WEEKS = ("d", "day", "days"), ("w", "wk", "wks", "week", "weeks")
_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]

_CLOCK_DURATION = re.compile(r"(?:(\d{1,6}) days?,? )?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,9})?))?(?: ?h)?", re.A)
_QUANTITY = re.compile(r"(\d[\d.,' ]{0,30}?) ?([a-z]{1,7})\.?(?![a-z]),? ?", re.A)
_MOMENT = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
    r"(?P<a>\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(?P<mark>[-/. ]) ?(?P<b>\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ] ?"
    r"(?P<c>\d{1,4})\.?"
    r"(?:(?:t|,? )(?P<hour>\d{1,2})[:.](?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<part>\d{1,9}))?)?"
    r" ?(?P<half>[ap]\.?m\.?)? ?(?P<offset>z|utc|[-+]\d\d(?::?\d\d)?)?)?",
    re.A | re.I,
)
_PLAIN_ISO = re.compile(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d)?")
_ISO_DURATION = re.compile(
    r"(-)?P(?:#W)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?".replace("#", r"(\d{1,15}(?:\.\d{1,9})?)"), re.A
)
_ISO_UNITS: tuple[int | Fraction, ...] = 7 * 1440, 1440, 60, 1, Fraction(1, 60)
_NAMED_ZONE = re.compile(r"(.*?\d[zZ]?) ?\[?([A-Za-z]+/[\w/+-]+)\]?")


class AmbiguousDateError(ValueError):
    """Its day and month could be read either way round."""


def minutes_in(span: timedelta) -> int | Fraction:
    minutes, rest = divmod(span, MINUTE)
    return minutes + Fraction(rest // timedelta.resolution, 60_000_000) if rest else minutes


def span_of(minutes: float | Fraction) -> timedelta:
    return timedelta(microseconds=round(minutes * 60_000_000))


def parse_duration(text: str, number: Any = Fraction, days: tuple[int, int] = (1440, 10_080)) -> Fraction | None:
    """In minutes, from '1:30', '1.5 h' or '1h 30min'. `number` reads digits, and `days` has a day and a week."""
    text = " ".join(text.lower().split())
    if clock := _CLOCK_DURATION.fullmatch(text):
        count, hours, minutes, seconds = (Fraction(part or 0) for part in clock.groups())
        return days[0] * count + 60 * hours + minutes + seconds / 60
    total, position = Fraction(0), 0
    while part := _QUANTITY.match(text, position):
        try:
            unit = days[0] if part[2] in _DAYS else days[1] if part[2] in _WEEKS else MINUTES_IN[part[2]]
            total += number(part[1].strip()) * unit
        except (KeyError, TypeError, ValueError):
            return None
        position = part.end()
    return total if text and position == len(text) else None


def order_shown_by(text: str) -> DateOrder | None:
    """Whether the day or the month comes first, if this date can only be read one way."""
    found = _MOMENT.fullmatch(text)
    if not found or not (found["a"].isdigit() and found["b"].isdigit() and len(found["a"]) <= 2):
        return None
    first, second = int(found["a"]), int(found["b"])
    return "dmy" if second <= 12 < first else "mdy" if first <= 12 < second else None


def parse_plain_iso(text: str) -> datetime | None:
    """The quick way, for the usual '2027-03-15 06:00'."""
    try:
        return datetime.fromisoformat(text) if _PLAIN_ISO.fullmatch(text) else None
    except ValueError:
        return None


def parse_moment(text: str, order: DateOrder | None = None) -> date | None:
    """A date or a datetime; None if it is neither."""
    text = " ".join(text.split())
    zoned = _NAMED_ZONE.fullmatch(text) if "/" in text[10:] and len(text) < 100 else None
    found = _MOMENT.fullmatch(zoned[1] if zoned else text)
    if not found:
        return None
    try:
        day = _day_of(found, order)
        moment = day if found["hour"] is None else _moment_on(day, found)
    except AmbiguousDateError:
        raise
    except (ValueError, OverflowError):
        return None
    if not zoned or not isinstance(moment, datetime):
        return None if zoned else moment
    zone = zone_named("the time zone", zoned[2])
    return moment.astimezone(zone) if moment.tzinfo else in_zone(moment, zone)


def zone_named(place: str, zone: Any) -> tzinfo:
    """A zone of pytz or dateutil becomes the standard one of its name. One of pytz's holds a single offset."""
    import zoneinfo

    name = zone
    if isinstance(zone, tzinfo):
        _, is_named, name = str(getattr(zone, "_filename", "")).rpartition("zoneinfo/")
        name = getattr(zone, "zone", None) or (is_named and name)
        if not name:
            return zone
    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, TypeError, OSError):
        if not zoneinfo.available_timezones():
            raise InputError(f"{place} is {show(name)}, but Python finds no time zones: pip install tzdata") from None
        validate.refuse(place, name, "a time zone, such as 'Europe/Berlin'")


def in_zone(wall: datetime, zone: tzinfo) -> datetime:
    """A clock's reading as a moment. It must occur exactly once."""
    first, second = (wall.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
    if first.utcoffset() == second.utcoffset():
        return first
    if first.astimezone(UTC) > second.astimezone(UTC):
        raise InputError(f"{show(as_text(wall))} does not exist in {zone}: the clocks skip it")
    raise InputError(f"{show(as_text(wall))} comes twice in {zone}; write {as_text(first)} or {as_text(second)}")


def sortable(moment: Any) -> Any:
    """Python compares datetimes of one zone by the clock, which goes back in autumn."""
    return moment.astimezone(UTC) if isinstance(moment, datetime) and moment.tzinfo else moment


def as_text(moment: datetime) -> str:
    return moment.isoformat(" ", "auto" if moment.second or moment.microsecond else "minutes")


def as_iso_duration(span: timedelta) -> str:
    """Such as 'PT2H30M'. It has no days, whose length ISO 8601 leaves open."""
    minutes, rest = divmod(abs(span), MINUTE)
    seconds = f"{rest.total_seconds():f}".rstrip("0").rstrip(".")
    parts = [
        f"{count}{unit}"
        for count, unit in zip((*map(str, divmod(minutes, 60)), seconds), "HMS", strict=True)
        if float(count)
    ]
    return f"{'-' * (span < timedelta(0))}PT{''.join(parts) or '0S'}"


def parse_iso_duration(text: str) -> timedelta | None:
    found = _ISO_DURATION.fullmatch(text.strip())
    if not found or not any(found.groups()[1:]):
        return None
    minutes = sum(Fraction(count or 0) * unit for count, unit in zip(found.groups()[1:], _ISO_UNITS, strict=True))
    return span_of(-minutes if found[1] else minutes) if minutes < timedelta.max // MINUTE else None


def as_json(value: date | timedelta) -> str | int:
    """ISO 8601 for a date, and minutes for a timedelta, as text where they are not whole."""
    if isinstance(value, date):
        return value.isoformat()
    minutes = minutes_in(value)
    return minutes if isinstance(minutes, int) else str(value)


def _day_of(found: re.Match[str], order: DateOrder | None) -> date:
    first, second, last = found["a"], found["b"], found["c"]
    if first.isdigit() and len(first) == 4:
        return date(int(first), _month(second), int(last))
    if len(last) not in (2, 4):
        raise ValueError(last)
    if first.isdigit() and second.isdigit():
        order = order or order_shown_by(found[0]) or ("dmy" if found["mark"] == "." or first == second else None)
        if order is None and int(first) != int(second):
            raise AmbiguousDateError(found[0])
    else:
        order = "dmy" if first.isdigit() else "mdy"
    day, month = (second, first) if order == "mdy" else (first, second)
    return date(int(last) + 2000 * (len(last) == 2), _month(month), int(day))


def _month(word: str) -> int:
    return int(word) if word.isdigit() else 1 + [name.startswith(word.lower()) for name in _MONTHS].index(True)


def _moment_on(day: date, found: re.Match[str]) -> datetime:
    hour, minute, second = int(found["hour"]), int(found["minute"]), int(found["second"] or 0)
    if found["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(hour)
        hour = hour % 12 + 12 * (found["half"][0] in "pP")
    is_days_end = (hour, minute, second) == (24, 0, 0)
    offset = (found["offset"] or "").upper().replace("UTC", "Z")
    zone = time.fromisoformat("00:00" + offset).tzinfo
    clock = time(0 if is_days_end else hour, minute, second, int((found["part"] or "").ljust(6, "0")[:6]), zone)
    return datetime.combine(day + timedelta(days=is_days_end), clock)
