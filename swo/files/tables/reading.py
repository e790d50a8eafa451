"""What the readers of one problem's tables share."""

from collections.abc import Callable, Collection
from dataclasses import replace
from datetime import date
from typing import Any

from swo.errors import InputError, show, suggest, warn
from swo.files import times
from swo.files.tables.cells import Cells, Column, date_order, note_broken_cells
from swo.files.tables.headings import IGNORE, Vocabulary, ignore
from swo.files.tables.options import OPTIONS, TableOptions, settle_column
from swo.files.tables.sheet import ROWS_BEFORE_A_HEADING, Faults, Row, as_sheet, key_of

_TOTALS = ("total", "totals", "sum", "grandtotal")
_SETTINGS = Vocabulary(setting="name,key,parameter,option", value="")


class Reading:
    """`options` are TableOptions, and those of the `settings` that overrule the tables'."""

    def __init__(
        self, tables: dict[str, Any], options: dict[str, Any], settings: Collection[str], meanings: Collection[str]
    ) -> None:
        for option in options.keys() - {*settings, *OPTIONS}:
            raise InputError(f"unknown option {show(option)}; {suggest(option, [*settings, *OPTIONS])}")
        given = {option: value for option, value in options.items() if value is not None}
        self.sheets = {name: as_sheet(name, table) for name, table in tables.items() if table is not None}
        self.options = TableOptions(**{option: given[option] for option in OPTIONS if option in given})
        self.given_settings = {name: given[name] for name in settings if name in given}
        for heading, meaning in self.options.columns.items():
            if meaning not in (known := [IGNORE, *meanings]):
                raise InputError(f"column {show(heading)}: unknown meaning {show(meaning)}; {suggest(meaning, known)}")
        for table, sheet in self.sheets.items():
            is_named = "index" in map(key_of, self.options.columns)
            if is_named and sheet.has_labels and "index" not in sheet.indexed.columns:
                self.sheets[table] = sheet.with_index("index")
        self.faults = Faults()
        self._dates = date_order(self.sheets.values(), self.options)
        self._has_dates = False
        self._plain_moments: list[tuple[str, Any]] = []

    def open(self, table: str, is_heading: Callable[[list[Any]], bool], expected: str) -> Cells | None:
        if table not in self.sheets:
            return None
        sheet = self.sheets[table].below(is_heading)
        if sheet is None:
            self.faults.add(self.sheets[table].name, f"found no heading; expected {expected}")
            note_broken_cells(self.sheets[table], self.sheets[table].rows[:2], self.faults)
            return None
        return Cells(sheet, self.options, self.faults, self._dates)

    def open_tasks(self, vocabulary: Vocabulary, most_tasks: int) -> Cells | None:
        sheet = self.sheets.get("tasks")
        if sheet and len(sheet.rows) > most_tasks + 100:
            raise InputError(f"{sheet.name} has {len(sheet.rows):,} rows; the limit is {most_tasks:,} tasks")
        if sheet and len(sheet.rows) > 2 and _is_total(sheet.rows[-1]):
            warn(f"{sheet.name}, row {sheet.rows[-1].number}: this row was taken for a total, and ignored")
            self.sheets["tasks"] = replace(sheet, rows=sheet.rows[:-1])
        expected = f"a column named task, job or order; for another name, {settle_column('NAME', 'task')}"
        return self.open("tasks", self.heading_test("tasks", vocabulary, "task"), expected)

    def heading_test(self, table: str, vocabulary: Vocabulary, required: str) -> Callable[[list[Any]], bool]:
        """A title, such as 'Order, week 11', is no heading if a fuller one follows."""

        def fullness(cells: list[Any]) -> tuple[int, int]:
            meanings = vocabulary.meanings_in(cells, self.options.columns)
            return (len(meanings), len(cells) - cells.count("")) if required in meanings else (0, 0)

        self.take_index(table, vocabulary, required)
        rows = self.sheets[table].rows[:ROWS_BEFORE_A_HEADING] if table in self.sheets else []
        most = max((fullness(row.cells) for row in rows), default=(0, 0))
        return lambda cells: fullness(cells) == most > (0, 0)

    def take_index(self, table: str, vocabulary: Vocabulary, required: str) -> None:
        """A frame's unnamed index holds the names if no column does. Tasks may go by their row numbers."""
        sheet = self.sheets.get(table)
        if sheet is None or sheet.indexed is None:
            return
        if sheet.below(lambda cells: required in vocabulary.meanings_in(cells, self.options.columns)):
            return
        meanings = vocabulary.meanings_in(sheet.indexed.columns, self.options.columns)
        if sheet.has_labels or (table == "tasks" and meanings):
            self.sheets[table] = sheet.with_index(required)
            if not sheet.has_labels and "duration" not in meanings:  # A column of names might pass for a line.
                advice = f"if a column names them, {settle_column('NAME', 'task')}"
                warn(f"{sheet.name}: the tasks were named by their row numbers; {advice}")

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


def task_names(cells: Cells, column: Column) -> list[str | None]:
    """An empty name and a repeated one are faults."""
    cells.require(column)
    names = cells.read(column, cells.name)
    rows: dict[str, int] = {}
    for row, name in enumerate(names):
        if name is not None and rows.setdefault(name, row) != row:
            cells.fault(row, column, f"{show(name)} already names the task in {cells.place(rows[name], column)}")
    return names


def _is_total(row: Row) -> bool:
    return key_of(next(cell for cell in row.cells if cell != "")).rstrip(":") in _TOTALS


def _could_be_a_day(moment: Any) -> bool:
    """Spreadsheets count days from 1900."""
    return isinstance(moment, int | float) and 43_000 < moment < 55_000


def read_settings(reading: Reading, terms: Collection[str], rules: Collection[str]) -> dict[str, Any]:
    """The settings table has a row for each weight of the objective, and for each rule of the whole problem."""
    names = {key_of(name): name for name in (*terms, *rules)}
    reading.take_index("settings", _SETTINGS, "setting")
    cells = reading.open("settings", lambda row: len(_SETTINGS.meanings_in(row, {})) == 2, "setting and value")
    if cells is None:
        return reading.given_settings
    known, others = _SETTINGS.assign(cells)
    ignore(cells, others)
    cells.require(known["setting"])
    found: dict[str, Any] = {}
    for row, word in enumerate(cells.read(known["setting"], cells.label)):
        name = names.get(key_of(word))
        if name in found:
            cells.fault(row, known["setting"], f"{name} is set twice")
        elif name:
            one = cells.only_row(row)
            found[name] = one.read(known["value"]._replace(heading=name), _parser(one, name))[0]
        elif word:
            cells.fault(row, known["setting"], f"unknown setting {show(word)}; {suggest(word, names.values())}")
    settings = {name: value for name, value in found.items() if value is not None}
    objective = {term: settings.pop(term) for term in terms if term in settings}
    return settings | ({"objective": objective} if objective else {}) | reading.given_settings


def _parser(cells: Cells, name: str) -> Any:
    if name == "timezone":
        return lambda cell, _: times.zone_named(name, cell)
    return {"setup_before_release": cells.flag, "start": cells.moment}.get(name, cells.amount)
