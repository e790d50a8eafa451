"""Checks of the numbers, lists and tables that a plant is stated in."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date, datetime, timedelta
from typing import Any

from swo import expect, times
from swo.errors import InputError

DECIMALS = 6


def amount(place: str, value: Any, least: float = 0) -> float:
    if type(value) is int and least <= value < 2**63:
        return value
    return expect.number(place, round(expect.number(place, value, least), DECIMALS), least)


def length(place: str, value: Any, least: float = 0) -> Any:
    """A number, a timedelta, or text such as '1:30', which counts minutes."""
    if type(value) is int and least <= value < 2**63:
        return value
    value = expect.native(value)
    if isinstance(value, str):
        minutes = times.parse_duration(value)
        if minutes is None:
            expect.refuse(place, value, "a number, or a duration such as '1:30' or '1.5 h'")
        value = minutes if 10**DECIMALS % minutes.denominator == 0 or minutes > 10**9 else times.span_of(minutes)
    if isinstance(value, timedelta) and times.minutes_in(value) >= least:
        return value
    return amount(place, value, least)


def moment(place: str, value: Any, least: float = 0) -> Any:
    """A date, a datetime, either as text, or a length of time from the start."""
    if type(value) is datetime or (type(value) is int and least <= value < 2**63):
        return value
    value = expect.native(value)
    if isinstance(value, str) and (quick := times.parse_plain_iso(value)):
        return quick
    if isinstance(value, str) and times.parse_duration(value) is None:
        try:
            found = times.parse_moment(value)
        except times.AmbiguousDateError:
            found = None
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        return found or expect.refuse(place, value, "a number, or a date such as '2027-03-15' or '2027-03-15 06:00'")
    return value if isinstance(value, date) and value == value else length(place, value, least)


def optional(check: Callable[..., Any], place: str, value: Any, least: float = 0) -> Any:
    return None if value is None else check(place, value, least)


def joined(spans: Iterable[tuple[Any, Any]]) -> tuple[tuple[Any, Any], ...]:
    """In order, and as one where they touch."""
    whole: list[tuple[Any, Any]] = []
    for start, end in sorted(spans):
        if whole and start <= whole[-1][1]:
            whole[-1] = whole[-1][0], max(end, whole[-1][1])
        elif start < end:
            whole.append((start, end))
    return tuple(whole)


def listed(place: str, values: Any, expected: str = "a list") -> tuple[Any, ...]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable) or getattr(values, "ndim", 1) == 0:
        expect.refuse(place, values, expected)
    return tuple(values)


def at_most(limit: int, what: str, given: Any) -> tuple[Any, ...]:
    items = listed(what, given)
    if len(items) > limit:
        raise InputError(f"the plant has {len(items):,} {what}; the limit is {limit:,}")
    return items


def entries(place: str, table: Any, expected: str) -> Iterable[tuple[str, Any]]:
    if not isinstance(table, Mapping):
        expect.refuse(place, table, expected)
    return ((expect.name(f"{place}: a key", key), value) for key, value in table.items())


def by_line(what: str, table: Any, check: Callable[[str, Any], Any]) -> dict[str, Any]:
    if type(table) is dict and _is_plain(table):
        return dict(table)
    return {
        line: check(f"the {what} on line {line!r}", value)
        for line, value in entries(f"{what}s", table, f"{{line: {what}}}")
    }


def _is_plain(table: dict[Any, Any]) -> bool:
    """A large plant has millions of entries, so the usual kind is checked a table at a time."""
    values = table.values()
    return set(map(type, table)) == {str} and set(map(type, values)) == {int} and min(values) >= 0
