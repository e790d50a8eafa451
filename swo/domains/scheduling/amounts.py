"""Checks of the numbers, lists and tables that a plant is stated in."""

from collections.abc import Iterable, Mapping
from typing import Any

from swo import expect

DECIMALS = 6


def amount(place: str, value: Any, least: float = 0) -> float:
    if type(value) is int and least <= value < 2**63:
        return value
    return expect.number(place, round(expect.number(place, value, least), DECIMALS), least)


def optional_amount(place: str, value: Any, least: float = 0) -> float | None:
    return None if value is None else amount(place, value, least)


def listed(place: str, values: Any, expected: str = "a list") -> tuple[Any, ...]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable) or getattr(values, "ndim", 1) == 0:
        expect.refuse(place, values, expected)
    return tuple(values)


def entries(place: str, table: Any, expected: str) -> Iterable[tuple[str, Any]]:
    if not isinstance(table, Mapping):
        expect.refuse(place, table, expected)
    return ((expect.name(f"{place}: a key", key), value) for key, value in table.items())


def by_line(owner: str, what: str, table: Any) -> dict[str, float]:
    if type(table) is dict and _is_plain(table):
        return dict(table)
    return {
        line: amount(f"{owner}: the {what} on line {line!r}", value)
        for line, value in entries(f"{owner}: {what}s", table, f"{{line: {what}}}")
    }


def _is_plain(table: dict[Any, Any]) -> bool:
    """A large plant has millions of entries, so the usual kind is checked a table at a time."""
    values = table.values()
    return set(map(type, table)) == {str} and set(map(type, values)) == {int} and min(values) >= 0
