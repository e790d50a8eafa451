"""What the readers of one problem's tables share."""

from collections.abc import Callable, Collection, Mapping
from datetime import date
from typing import Any

from swo.errors import InputError, show, suggest, warn
from swo.files.questions import Offer
from swo.files.record import IGNORE, Record
from swo.files.tables import dates, tidying
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column, words_of
from swo.files.tables.faults import Faults
from swo.files.tables.numbers import is_number
from swo.files.tables.options import EVERY_TABLE, OPTIONS, TableOptions, settle_column
from swo.files.tables.shape import note_broken_cells
from swo.files.tables.sheet import ROWS_BEFORE_A_HEADING, Sheet, as_sheet, key_of
from swo.files.tables.units import Units
from swo.files.tables.vocabulary import Vocabulary

_DATE_WORDS = {"date", "datum", "fecha", "data"}


class Reading:
    """`options` are TableOptions, and those of the `settings` that overrule the tables'."""

    def __init__(
        self, tables: dict[str, Any], options: dict[str, Any], settings: Collection[str], meanings: Collection[str]
    ) -> None:
        for option in options.keys() - {*settings, *OPTIONS}:
            raise InputError(f"unknown option {show(option)}; {suggest(option, [*settings, *tables, *OPTIONS])}")
        given = {option: value for option, value in options.items() if value is not None}
        self.sheets = {name: as_sheet(name, table) for name, table in tables.items() if table is not None}
        self.options = TableOptions(**{option: given[option] for option in OPTIONS if option in given})
        self.given_settings = {name: given[name] for name in settings if name in given}
        check_meanings(self.options.columns, meanings)
        for table in self.options.unit.keys() - {EVERY_TABLE, *tables}:
            raise InputError(f"unit: unknown table {show(table)}; {suggest(table, tables)}")
        for table, sheet in self.sheets.items():
            is_named = "index" in map(key_of, self.options.columns)
            if is_named and sheet.has_labels and "index" not in sheet.indexed.columns:
                self.sheets[table] = sheet.with_index("index")
        self.faults, self.units, self.record = Faults(), Units(), Record()
        self.has_start = False  # whether something says when work can begin
        self._dates = dates.date_order(self.sheets.values(), self.options)
        self._first_date: tuple[date, str] | None = None  # and its place
        self._plain_moments: list[tuple[str, Any]] = []

    def open(self, table: str, is_heading: Callable[[list[Any]], bool], expected: str) -> Cells | None:
        if table not in self.sheets:
            return None
        sheet = self.sheets[table].below(is_heading)
        if sheet is None:
            self.faults.add(self.sheets[table].name, f"found no heading; expected {expected}")
            note_broken_cells(self.sheets[table], self.sheets[table].rows[:2], self.faults)
            return None
        return self.cells_of(table, tidying.with_units_in_heading(sheet))

    def cells_of(self, table: str, sheet: Sheet) -> Cells:
        cells = Cells(sheet, self.options, self.faults, self._dates, table, self.units)
        self.record.tables.append(cells.record)
        return cells

    def open_with(self, table: str, vocabulary: Vocabulary, required: Collection[str], expected: str) -> Cells | None:
        """The table under a heading that has one of the `required` meanings."""
        self.take_index(table, vocabulary, *required)
        if table not in self.sheets:
            return None
        found = heading_of(self.sheets[table], vocabulary, self.options.columns, required)
        return self.open(table, lambda cells: cells is found, expected)

    def meanings_in(self, table: str, vocabulary: Vocabulary) -> set[str]:
        """A look ahead at a table that is yet to be read."""
        return meanings_of(self.sheets[table], vocabulary, self.options.columns) if table in self.sheets else set()

    def take_index(self, table: str, vocabulary: Vocabulary, *names: str) -> None:
        """A frame's unnamed index holds the names if no column does. Tasks may go by their row numbers."""
        sheet = self.sheets.get(table)
        if sheet is None or sheet.indexed is None or self.meanings_in(table, vocabulary) & {*names}:
            return
        meanings = vocabulary.meanings_in(list(sheet.indexed.columns), self.options.columns)
        if sheet.has_labels or (table == "tasks" and meanings):
            self.sheets[table] = sheet.with_index(names[0])
            if not sheet.has_labels and "duration" not in meanings:  # A column of names might pass for a line.
                advice = f"if a column names them, {settle_column('NAME', 'task')}"
                warn(f"{sheet.name}: the tasks were named by their row numbers; {advice}")

    def moments(self, cells: Cells, column: Column | None, *, ending: bool = False) -> list[Any]:
        if column is None:
            return [None] * len(cells)
        if self._holds_serials(cells, column):
            self.record.notes.append(f"the numbers under {show(column.text)} are a spreadsheet's dates")
            moments: list[Any] = cells.read(column, lambda cell, _: dates.as_serial(cell) or cells.moment(cell, column))
        else:
            moments = cells.endings(column) if ending else cells.read(column, cells.moment)
        if days := [dates.day_of(moment) for moment in set(moments) if isinstance(moment, date)]:
            first = min(days), cells.place(-1, column)
            self._first_date = min(first, self._first_date or first)
        plain = [row for row, moment in enumerate(moments) if moment and not isinstance(moment, date)]
        self._plain_moments += [(cells.place(row, column), moments[row]) for row in plain[:5]]
        return moments

    def beginnings(self, cells: Cells, column: Column | None) -> list[Any]:
        """Moments from which work can run."""
        moments = self.moments(cells, column)
        self.has_start |= any(isinstance(moment, date) for moment in moments)
        return moments

    def _holds_serials(self, cells: Cells, column: Column) -> bool:
        """A spreadsheet saves a date without a format as its count of days. Only a sign of dates tells that."""
        if column.unit or cells.unit:
            return False
        numbers = [cell for cell in set(cells.sheet.column(column.index)) if is_number(cell)]
        if not numbers or not all(dates.as_serial(cell) for cell in numbers):
            return False
        first_cells = (cell for row in cells.sheet.rows[:ROWS_BEFORE_A_HEADING] for cell in row.cells)
        has_dates = self.has_start or self._first_date is not None or any(map(dates.is_date, first_cells))
        return has_dates or any(_DATE_WORDS.intersection(words_of(each.heading)) for each in cells.columns)

    def attempt(self, place: Callable[[], str], build: Callable[..., Any], *arguments: Any, **fields: Any) -> Any:
        """Builds a part of the model, and notes its refusal as a fault."""
        try:
            return build(*arguments, **fields)
        except InputError as error:
            self.faults.add(place(), str(error))
            return None

    def finish(self, *, needs_dates: bool = False) -> None:
        for place, moment in self._plain_moments if self._first_date else ():
            self.faults.add(place, f"{show(moment)} is no date, though other cells hold dates; format it as one")
        if not self.has_start and (self._first_date or (needs_dates and not self._plain_moments)):
            day, place = self._first_date or (date.today(), self.sheets["tasks"].name)
            cause = f"the problem has {'dates' if self._first_date else 'shifts'}, but none says when work can begin"
            day = min([day, *dates.days_in(self.sheets["tasks"], self._dates)])
            self.faults.ask(place, cause, Offer({"start": str(day)}, f"if that is on {day}"))
        self.faults.raise_any()
        if self._plain_moments and all(dates.as_serial(moment) for _, moment in self._plain_moments):
            place, moment = self._plain_moments[0]
            warn(f"{place}: {moment} was read as minutes; if it is a spreadsheet's number for a date, give --start")
        self.units.warn_of_plain_numbers()
        self.record.unit = self.units.main


def check_meanings(columns: Mapping[str, str], meanings: Collection[str]) -> None:
    for heading, meaning in columns.items():
        if meaning.replace(" ", "_") not in (known := dict.fromkeys([IGNORE, *meanings])):
            raise InputError(f"column {show(heading)}: unknown meaning {show(meaning)}; {suggest(meaning, known)}")


def heading_of(
    sheet: Sheet, vocabulary: Vocabulary, given: Mapping[str, str], required: Collection[str] = ()
) -> list[Any] | None:
    """The row with the most meanings. A title, such as 'Order, week 11', is no heading if a fuller one follows."""

    def fullness(cells: list[Any]) -> tuple[int, int]:
        meanings = vocabulary.meanings_in(cells, given)
        is_heading = not meanings.isdisjoint(required) if required else meanings
        return (len(meanings), len(cells) - cells.count("")) if is_heading else (0, 0)

    best = max((row.cells for row in sheet.rows[:ROWS_BEFORE_A_HEADING]), key=fullness, default=None)
    return best if best and fullness(best) > (0, 0) else None


def meanings_of(sheet: Sheet, vocabulary: Vocabulary, given: Mapping[str, str]) -> set[str]:
    return vocabulary.meanings_in(heading_of(sheet, vocabulary, given) or (), given)
