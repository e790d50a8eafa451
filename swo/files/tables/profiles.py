"""What the first cells of each column look like, for where the headings say too little."""

from dataclasses import dataclass, replace
from functools import cached_property

from swo.files.tables import dates, tidying
from swo.files.tables.cells import is_blank
from swo.files.tables.columns import column_of
from swo.files.tables.numbers import is_number
from swo.files.tables.sheet import Sheet, text_of

_ROWS = 300


@dataclass(eq=False)
class Profile:
    heading: str
    cells: list[str]  # "" for a blank one

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells) - {""}

    @property
    def is_full(self) -> bool:
        return "" not in self.cells

    @property
    def is_unique(self) -> bool:
        return len(self.values) == len(self.cells)

    @cached_property
    def is_numeric(self) -> bool:
        return bool(self.values) and all(map(is_number, self.values))

    @cached_property
    def is_dated(self) -> bool:
        return bool(self.values) and all(map(dates.is_date, self.values))

    @cached_property
    def counts_rows(self) -> bool:
        return any(self.cells == [str(first + row) for row in range(len(self.cells))] for first in (0, 1))

    def count_pairs(self, other: "Profile") -> int:
        return len(set(zip(self.cells, other.cells, strict=True)))

    def determines(self, other: "Profile") -> bool:
        return self.count_pairs(other) == len(set(self.cells))

    def is_unique_with(self, other: "Profile") -> bool:
        return self.count_pairs(other) == len(self.cells)


def profiles_of(sheet: Sheet) -> list[Profile]:
    """Of a sheet that starts at its heading. Columns without one are left out."""
    start = replace(sheet, rows=sheet.rows[:_ROWS])
    return [
        Profile(
            column_of(index, text_of(heading)).text,
            ["" if is_blank(cell) else text_of(cell) for cell in start.column(index)],
        )
        for index, heading in enumerate(start.rows[0].cells if start.rows else ())
        if heading != ""
    ]


def headed(sheet: Sheet) -> Sheet:
    """From its heading, whatever the language. One is supplied if the first row is an item like the others."""
    sheet = tidying.from_widest_row(replace(sheet, rows=sheet.rows[:_ROWS]))
    if not sheet.rows or sheet.source == "frame" or tidying.has_heading(sheet):
        return sheet
    first = [cell for cell in sheet.rows[0].cells if cell != ""]
    later = {cell for row in sheet.rows[1:] for cell in row.cells}
    return tidying.lettered(sheet) if any(is_number(cell) or cell in later for cell in first) else sheet
