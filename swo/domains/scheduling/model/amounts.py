"""Checks of the numbers, lists and tables that a problem is stated in."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from datetime import date, datetime, timedelta
from typing import Any

from swo import validate
from swo.errors import InputError, show, suggest
from swo.files import times

DECIMALS = 6

NOT_OFFERED = {
    **dict.fromkeys(["max", "max_lag", "maximal_lag", "maximum_lag", "max_wait"], "maximal lags"),
    **dict.fromkeys(["no_wait", "nowait"], "no-wait"),
    **dict.fromkeys(["blocking", "buffer"], "blocking"),
    **dict.fromkeys(["batch", "batche", "batching", "batch_size"], "batching"),
    **dict.fromkeys(["setup_demand", "setup_crew", "setup_resource"], "crews for setups"),
}

Length = Any  # a number, a timedelta, or text such as "1:30"
Moment = Any  # a number, a date, a datetime, or text such as "2027-03-15 06:00"


def amount(place: str, value: Any, least: float = 0) -> float:
    if type(value) is int and least <= value < 2**63:
        return value
    return validate.number(place, round(validate.number(place, value, least), DECIMALS), least)


def length(place: str, value: Any, least: float = 0, days: tuple[int, int] = (1440, 10_080)) -> Any:
    """A number, a timedelta, or text such as '1:30', which counts minutes. `days` has those of a day and a week."""
    if type(value) is int and least <= value < 2**63:
        return value
    value = _native(value)
    if isinstance(value, str):
        text, sign = (value.strip()[1:], -1) if value.strip().startswith("-") else (value, 1)
        minutes = times.parse_duration(text, days=days)
        if minutes is None:
            validate.refuse(place, value, "a number, or a duration such as '1:30' or '1.5 h'")
        minutes *= sign
        value = minutes if 10**DECIMALS % minutes.denominator == 0 or minutes > 10**9 else times.span_of(minutes)
    if isinstance(value, timedelta) and times.minutes_in(value) >= least:
        return value
    return amount(place, value, least)


def moment(place: str, value: Any, least: float = 0) -> Any:
    """A date, a datetime, either as text, or a length of time from the start."""
    if type(value) is datetime or (type(value) is int and least <= value < 2**63):
        return value
    value = _native(value)
    if isinstance(value, str) and (quick := times.parse_plain_iso(value)):
        return quick
    if isinstance(value, str) and times.parse_duration(value) is None:
        try:
            found = times.parse_moment(value)
        except times.AmbiguousDateError:
            found = None
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        return found or validate.refuse(place, value, "a number, or a date such as '2027-03-15' or '2027-03-15 06:00'")
    return value if isinstance(value, date) and value == value else length(place, value, least)


def start_date(value: Any) -> date | None:
    """When a problem with dates begins."""
    start = optional(moment, "start", value)
    return (
        start if start is None or isinstance(start, date) else validate.refuse("start", value, "a date or a datetime")
    )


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


def at_most(limit: int, what: str, given: Any) -> tuple[Any, ...]:
    items = validate.listed(what, given)
    if len(items) > limit:
        raise InputError(f"the problem has {len(items):,} {what}; the limit is {limit:,}")
    return items


def entries(place: str, table: Any, expected: str) -> Iterable[tuple[str, Any]]:
    if not isinstance(table, Mapping):
        validate.refuse(place, table, expected)
    return ((validate.name(f"{place}: a key", key), value) for key, value in table.items())


def distinct(what: str, names: list[str]) -> list[str]:
    for name, count in Counter(names).items() if len(set(names)) < len(names) else ():
        if count > 1:
            raise InputError(f"{count} {what} are named {show(name)}; each needs a name of its own")
    return names


def weights_of(objective: Any, terms: Collection[str]) -> dict[str, float]:
    """Of every term. One that the objective leaves out counts 0."""
    weights: dict[str, float] = dict.fromkeys(terms, 0)
    if isinstance(objective, str):  # "makespan", or "tardiness=1,setup=2"
        pairs = (part.partition("=") for part in objective.split(","))
        objective = {term.strip(): _number_in(weight) if is_weighed else 1 for term, is_weighed, weight in pairs}
    for term, weight in entries("objective", objective, "{term: weight}"):
        if term not in terms:
            raise InputError(f"objective: unknown term {show(term)}; {suggest(term, terms)}")
        weights[term] = amount(f"objective: {term}", weight)
    return weights


def by_name(what: str, owner: str, table: Any, check: Callable[[str, Any], Any]) -> dict[str, Any]:
    """Such as the duration on each line."""
    if type(table) is dict and _is_plain(table):
        return dict(table)
    return {
        name: check(f"the {what} on {owner} {name!r}", value)
        for name, value in entries(f"{what}s", table, f"{{{owner}: {what}}}")
    }


def _number_in(text: str) -> Any:
    try:
        return float(text)
    except ValueError:
        return text


def as_object(place: str, given: Any, known: Collection[str], required: Collection[str] = ()) -> Mapping[str, Any]:
    if not isinstance(given, Mapping):
        validate.refuse(place, given, f'an object, such as {{"{next(iter(required or known))}": ...}}')
    for key in given:
        if key not in known:
            rule = NOT_OFFERED.get(str(key).lower().replace("-", "_").rstrip("s"))
            cause = f"swo does not offer {rule} yet" if rule else suggest(key, sorted(known))
            raise InputError(f"{place}: unknown key {show(key)}; {cause}")
    for key in required:
        if key not in given:
            raise InputError(f"{place} has no {key!r}")
    return given


def _native(value: Any) -> Any:
    span = times.parse_iso_duration(value) if isinstance(value, str) else None
    return validate.native(value) if span is None else span


def _is_plain(table: dict[Any, Any]) -> bool:
    """A large plant has millions of entries, so the usual kind is checked a table at a time."""
    values = table.values()
    return set(map(type, table)) == {str} and set(map(type, values)) == {int} and min(values) >= 0
