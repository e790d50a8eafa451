"""What was decided in reading a problem, and why."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")

IGNORE = "ignore"


class Unit(NamedTuple):
    """The one in which a user counts time."""

    name: str
    minutes: int | Fraction

    def counting(self, minutes: float) -> float:
        """To two decimals, or to as many more as show that it is not 0."""
        exact = float(minutes / self.minutes)
        count = round(exact, 2) or round(exact, 6)
        return int(count) if count.is_integer() else count

    def text(self, minutes: float) -> str:
        return f"{self.counting(minutes):,} {self.name}"


@dataclass
class TableRecord:
    name: str
    role: str
    columns: dict[str, str] = field(default_factory=dict)  # the meaning of each heading, as it is written


@dataclass
class Record:
    format: str = "tables"
    reason: str = "it was given as tables"
    layout: str = ""  # such as "a row for each operation"
    unit: Unit | None = None  # None for plain numbers and for minutes
    tables: list[TableRecord] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what else was inferred
    # By the name of each element. They are no part of the problem.
    further: dict[str, dict[str, Any]] = field(default_factory=dict)  # the cells of the user's own columns
    progress: dict[str, Any] = field(default_factory=dict)  # what the table says has become of it
    progress_faults: str = ""  # They are raised only where the progress is needed.

    def add_table(self, name: str, role: str, columns: dict[str, str] | None = None) -> TableRecord:
        self.tables.append(TableRecord(name, role, columns or {}))
        return self.tables[-1]


def record_of(problem: Any) -> Record | None:
    """None for a problem that was stated in code."""
    return getattr(problem, "__dict__", {}).get("_record")


def with_record(problem: T, record: Record | None) -> T:
    """The record is no part of the problem: two that differ only in it are equal."""
    vars(problem)["_record"] = record
    return problem
