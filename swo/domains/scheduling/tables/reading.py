"""What the readers of a plant's tables share."""

from collections.abc import Callable
from datetime import date
from typing import Any

from swo.errors import InputError, show, warn
from swo.tables.cells import Cells, date_order
from swo.tables.column import Column
from swo.tables.headings import Vocabulary
from swo.tables.options import TableOptions
from swo.tables.sheet import ROWS_BEFORE_A_HEADING, Faults, Sheet
from swo.tables.spellings import Spellings


class Reading:
    def __init__(self, sheets: dict[str, Sheet], options: TableOptions) -> None:
        self.sheets = sheets
        self.options = options
        self.faults = Faults()
        self.lines = Spellings("line")
        self.families = Spellings("family")
        self.family_places: dict[str, str] = {}  # where each family that tasks and lines use first stands
        self._dates = date_order(sheets.values(), options)
        self._has_dates = False
        self._plain_moments: list[tuple[str, Any]] = []

    def open(self, table: str, is_heading: Callable[[list[Any]], bool], expected: str) -> Cells | None:
        if table not in self.sheets:
            return None
        sheet = self.sheets[table].below(is_heading)
        if sheet is None:
            self.faults.add(self.sheets[table].name, f"found no heading; expected {expected}")
            return None
        return Cells(sheet, self.options, self.faults, self._dates)

    def heading_test(self, table: str, vocabulary: Vocabulary, required: str) -> Callable[[list[Any]], bool]:
        """A title, such as 'Order, week 11', is no heading if a fuller one follows."""

        def fullness(cells: list[Any]) -> tuple[int, int]:
            meanings = vocabulary.meanings_in(cells, self.options.columns)
            return (len(meanings), len(cells) - cells.count("")) if required in meanings else (0, 0)

        rows = self.sheets[table].rows[:ROWS_BEFORE_A_HEADING] if table in self.sheets else []
        most = max((fullness(row.cells) for row in rows), default=(0, 0))
        return lambda cells: fullness(cells) == most > (0, 0)

    def families_in(self, cells: Cells, column: Column | None) -> list[str | None]:
        families = self.families.of_column(cells, column)
        for row, family in enumerate(families):
            if family and column and family not in self.family_places:
                self.family_places[family] = cells.place(row, column)
        return families

    def moments(self, cells: Cells, column: Column | None, *, ending: bool = False) -> list[Any]:
        moments = cells.endings(column) if ending else cells.read(column, cells.moment)
        self._has_dates |= any(isinstance(moment, date) for moment in moments)
        plain = [row for row, moment in enumerate(moments) if moment and not isinstance(moment, date)]
        self._plain_moments += [(cells.place(row, column), moments[row]) for row in plain[:5] if column]
        if plain and column and column.minutes is None and any(each.minutes not in (None, 1) for each in cells.columns):
            place, heading = cells.place(-1, column), show(column.heading + " (h)")
            warn(f"{place}: read as minutes, unlike other columns; name its unit too, as in {heading}")
        return moments

    def attempt(self, place: Callable[[], str], build: Callable[..., Any], *arguments: Any, **fields: Any) -> Any:
        """Builds a part of the model, and notes its refusal as a fault."""
        try:
            return build(*arguments, **fields)
        except InputError as error:
            self.faults.add(place(), str(error))
            return None

    def finish(self) -> None:
        for place, moment in self._plain_moments if self._has_dates else ():
            self.faults.add(place, f"{show(moment)} is no date, though other cells hold dates; format it as one")
        self.faults.raise_any()
        if self._plain_moments and all(_could_be_a_day(moment) for _, moment in self._plain_moments):
            place, moment = self._plain_moments[0]
            warn(f"{place}: {moment} was read as minutes; if it is a spreadsheet's number for a date, format it as one")


def _could_be_a_day(moment: Any) -> bool:
    """Spreadsheets count days from 1900."""
    return isinstance(moment, int | float) and 43_000 < moment < 55_000
