"""The options that settle what a table leaves open."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Literal

from swo import validate
from swo.files.times import DateOrder

CHOICES = {
    "dates": ("dmy", "mdy"),
    "decimal": ("point", "comma"),
    "spellings": ("merge", "distinct"),
    "missing_setups": ("zero",),
}


SETTLES = {
    "dates": "whether 03/04/2027 has the day or the month first",
    "decimal": "which mark is the decimal one in 1.500 and 1,500",
    "spellings": "whether names that differ only in case and spaces are the same",
    "missing_setups": "a family that the setups leave out has none",
}


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    dates: DateOrder | None = None
    decimal: Literal["point", "comma"] | None = None
    spellings: Literal["merge", "distinct"] | None = None
    missing_setups: Literal["zero"] | None = None
    columns: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for option, choices in CHOICES.items():
            if getattr(self, option) not in (None, *choices):
                validate.refuse(option, getattr(self, option), " or ".join(map(repr, choices)))
        pairs = self.columns.items() if isinstance(self.columns, Mapping) else [(None, None)]
        if not all(isinstance(word, str) for pair in pairs for word in pair):
            validate.refuse("columns", self.columns, "{heading: meaning}")


OPTIONS = tuple(each.name for each in fields(TableOptions))


def settle_with(option: str, *values: str) -> str:
    """How to give an option, on the command line and in Python."""
    flags = " or ".join(f"--{option.replace('_', '-')} {value}" for value in values)
    return f"give {flags} (in Python, {option}={values[0]!r})"


def settle_column(heading: str, *meanings: str) -> str:
    flags = " or ".join(f'--column "{heading}={meaning}"' for meaning in meanings)
    return f"give {flags} (in Python, columns={{{heading!r}: {meanings[0]!r}}})"
