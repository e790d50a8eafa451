"""The options that settle what a table leaves open."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from swo import validate
from swo.files.questions import advice, column_as, one_of
from swo.files.tables.time_words import unit_named
from swo.files.times import DateOrder

CHOICES = {
    "routing": ("choice", "steps"),
    "dates": ("dmy", "mdy"),
    "decimal": ("point", "comma"),
    "spellings": ("merge", "distinct"),
    "missing_setups": ("zero",),
    "missing_windows": ("open", "closed"),
}
SETTLES = {
    "routing": "whether a job's several lines are alternatives, or steps in order",
    "dates": "whether 03/04/2027 has the day or the month first",
    "decimal": "which mark is the decimal one in 1.500 and 1,500",
    "spellings": "whether names that differ only in case and spaces are the same",
    "missing_setups": "a family that the setups leave out has none",
    "missing_windows": "whether a task may run where the tables give it no window",
}
EVERY_TABLE = "*"


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    routing: Literal["choice", "steps"] | None = None
    dates: DateOrder | None = None
    decimal: Literal["point", "comma"] | None = None
    spellings: Literal["merge", "distinct"] | None = None
    missing_setups: Literal["zero"] | None = None
    missing_windows: Literal["open", "closed"] | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    unit: Any = field(default_factory=dict)  # becomes {table: unit}

    def __post_init__(self) -> None:
        for option, choices in CHOICES.items():
            if getattr(self, option) not in (None, *choices):
                validate.refuse(option, getattr(self, option), " or ".join(map(repr, choices)))
        columns_in(vars(self))
        vars(self).update(unit=_units(self.unit))

    def unit_in(self, table: str) -> str | None:
        unit: str | None = self.unit.get(table) or self.unit.get(EVERY_TABLE)
        return unit


OPTIONS = tuple(each.name for each in fields(TableOptions))


def columns_in(options: Mapping[str, Any]) -> Mapping[str, str]:
    return _pairs("columns", options.get("columns", {}), "{heading: meaning}")


def sheets_in(options: Mapping[str, Any]) -> Mapping[str, str]:
    return _pairs("sheets", options.get("sheets", {}), "{name: role}")


def _pairs(option: str, given: Any, expected: str) -> Mapping[str, str]:
    pairs = given.items() if isinstance(given, Mapping) else [(None, None)]
    if not all(isinstance(word, str) for pair in pairs for word in pair):
        validate.refuse(option, given, expected)
    return dict(given)


def _units(given: Any) -> dict[str, str]:
    """From 'h', 'setups=min', a list of those, or {table: unit}."""
    words = [given] if isinstance(given, str) else given
    if isinstance(words, list | tuple) and all(isinstance(word, str) for word in words):
        given = {table.strip() or EVERY_TABLE: unit for table, _, unit in (word.rpartition("=") for word in words)}
    return {
        table: unit_named(word.strip()) or validate.refuse("unit", word, "s, min, h, d or w")
        for table, word in _pairs("unit", given, "a unit, or {table: unit}").items()
    }


def settle_with(option: str, *values: str) -> str:
    return advice(*one_of(option, *values))


def settle_column(heading: str, *meanings: str) -> str:
    return advice(*column_as(heading, *meanings))
