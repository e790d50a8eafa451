"""Reads the columns of one table as names, numbers, durations and moments, and notes each fault."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple, TypeVar

from swo.errors import InputError, show, warn
from swo.files import times
from swo.files.tables import day_counts, numbers
from swo.files.tables.options import TableOptions, settle_with
from swo.files.tables.sheet import Broken, Faults, Row, Sheet, text_of

T = TypeVar("T")

_BLANKS = {"", "-", "\u2013", "\u2014", "n/a", "N/A", "NA", "null", "NULL", "None", "none"}
_FLAGS = dict.fromkeys(["yes", "y", "true", "1", "x", "\u2713"], True) | dict.fromkeys(["no", "n", "false", "0"], False)
_UNSEEN = dict.fromkeys(map(ord, "\0\u00ad\u200b\ufeff"))
_MAY_BE_A_DATE = re.compile(r"([a-zA-Z.,]{3,11} )?\d\d?[-/. ]")
# "Oven (S)" and "Packing Day" are names, not units.
_UNIT = re.compile(
    r"(.+?)(?: ?[(\[](?:in )?([a-z]|(?i:[a-z]{2,}))\.?[)\]]|(?i:(?:[ _]in)?[ _](mins?|minutes|hrs|hours)))"
)


class Column(NamedTuple):
    index: int  # type: ignore[assignment]
    heading: str  # without its unit
    minutes: int | Fraction | None  # in the unit that the heading names, as in "duration (h)"


def column_of(index: int, heading: str) -> Column:
    heading = " ".join(unicodedata.normalize("NFC", heading).split())
    found = _UNIT.fullmatch(heading) if len(heading) < 200 else None
    minutes = times.MINUTES_IN.get((found[2] or found[3]).lower()) if found else None
    return Column(index, found[1] if found and minutes else heading, minutes)


class CellError(Exception):
    """Says what was expected in place of a cell's value."""


class Cells:
    """`sheet` starts at its heading. A cell with a fault reads as None, as an empty one does."""

    def __init__(self, sheet: Sheet, options: TableOptions, faults: Faults, dates: times.DateOrder | None) -> None:
        self.sheet = sheet
        self.options = options
        self.faults = faults
        self._dates = dates
        self._has_warned = False
        self._weighed: set[int] = set()  # the columns whose numbers have been asked if they are days
        self._at = 0, Column(0, "", None)  # the cell that is being read
        headings = map(text_of, sheet.rows[0].cells)
        self.columns = [column_of(index, heading) for index, heading in enumerate(headings) if heading]
        self.values: list[Column] = self.columns  # those whose numbers show the decimal mark
        note_broken_cells(sheet, sheet.rows[:1], faults)
        self._check_for_strays()
        self._check_for_a_cut()

    def __len__(self) -> int:
        return len(self.sheet.rows) - 1

    def only(self, sheet: Sheet) -> "Cells":
        """Some of the rows, read as the whole table is."""
        part = copy(self)
        vars(part).update(_decimal=self._decimal, sheet=sheet)
        return part

    def only_row(self, row: int) -> "Cells":
        """For a column whose rows hold different kinds of value."""
        return self.only(replace(self.sheet, rows=[self.sheet.rows[0], self.sheet.rows[row + 1]]))

    def place(self, row: int, column: Column) -> str:
        """Rows count from 0 below the heading, which is -1."""
        number = self.sheet.rows[row + 1].number
        if self.sheet.source == "frame":
            return f"{self.sheet.name}, {f'row {number - 2}, ' * (row >= 0)}column {show(column.heading)}"
        return self.sheet.place(number, column.index)

    @property
    def here(self) -> str:
        """The place of the cell that is being read."""
        return self.place(*self._at)

    def fault(self, row: int, column: Column, cause: str) -> None:
        self.faults.add(self.place(row, column), cause)

    def read(self, column: Column | None, parse: Callable[[Any, Column], T]) -> list[T | None]:
        """Each distinct value is parsed once."""
        if column is None:
            return [None] * len(self)
        cells = keys = self.sheet.column(column.index)
        if self.sheet.source == "frame" or bool in map(type, cells):  # True equals 1, and a moment its other zones.
            keys = tuple(cell if type(cell) in (str, int) else (type(cell), repr(cell)) for cell in cells)
        first_rows = dict(zip(reversed(keys), range(len(keys) - 1, -1, -1), strict=True))
        values: dict[Any, T] = {}
        causes: dict[Any, str] = {}
        for key in (key for key in dict.fromkeys(keys) if key != ""):
            self._at = first_rows[key], column
            if isinstance(key, Broken):
                causes[key] = key.cause
                continue
            try:
                values[key] = parse(cells[first_rows[key]], column)
            except CellError as error:
                causes[key] = f"{column.heading} is {show(cells[first_rows[key]])}; {error}"
            except InputError as error:
                causes[key] = str(error)
        for row, key in enumerate(keys) if causes else ():
            if key in causes:
                self.fault(row, column, causes[key])
        return list(map(values.get, keys))

    def require(self, column: Column) -> None:
        for row, cell in enumerate(self.sheet.column(column.index)):
            if cell == "":
                self.fault(row, column, f"{column.heading} is empty")

    def name(self, cell: Any, column: Column) -> str:
        return text_of(cell)

    def label(self, cell: Any, column: Column) -> str:
        """A name that other cells refer to."""
        return " ".join(unicodedata.normalize("NFC", text_of(cell).translate(_UNSEEN)).split())

    def flag(self, cell: Any, column: Column) -> bool:
        if text_of(cell).lower() not in _FLAGS:
            raise CellError("expected yes or no")
        return _FLAGS[text_of(cell).lower()]

    def amount(self, cell: Any, column: Column) -> float | None:
        """A weight or a cost, perhaps with its currency's sign."""
        value = self._number(cell.strip("$\u20ac\u00a3\u00a5 \u00a0") if isinstance(cell, str) else cell)
        if is_blank(cell):
            return None
        if value is None or value < 0:
            raise CellError("expected a number of 0 or more")
        return _plain(value)

    def duration(self, cell: Any, column: Column) -> float | timedelta | None:
        minutes = self._minutes(cell, column)
        if not is_blank(cell) and (minutes is None or minutes < 0):
            raise CellError("expected a duration, such as 90, 1:30 or 1.5 h")
        return None if minutes is None else self._as_duration(cell, minutes)

    def moment(self, cell: Any, column: Column) -> float | timedelta | date | None:
        if type(cell) is str and (usual := times.parse_plain_iso(cell)):
            return usual
        if isinstance(cell, date):
            return cell
        if is_blank(cell):
            return None
        if (minutes := self._minutes(cell, column)) is not None:
            return self._as_duration(cell, minutes)
        try:
            moment = times.parse_moment(str(cell), self._dates)
        except times.AmbiguousDateError:
            raise CellError(f"to say if the day or the month is first, {settle_with('dates', 'dmy', 'mdy')}") from None
        if moment is None:
            raise CellError("expected a date such as 2027-03-15 06:00, or a number of minutes")
        return moment

    def endings(self, column: Column | None) -> list[Any]:
        """Moments where a date alone means that day's end. Nothing but midnights may have been meant as dates."""
        moments = self.read(column, self.moment)
        cells = self.sheet.column(column.index) if column and self.sheet.source in ("workbook", "frame") else ()
        dates = {row: cell for row, cell in enumerate(cells) if isinstance(cell, date)}
        if column and dates and all(isinstance(cell, datetime) and cell.time() == time() for cell in dates.values()):
            advice = "give dates, not datetimes" if self.sheet.source == "frame" else "format it as a date alone"
            warn(f"{self.place(min(dates), column)}: read as 00:00; for the day's end, {advice}")
        return list(moments)

    @property
    def has_decimal_commas(self) -> bool:
        return self._decimal == "comma" or (self._decimal is None and self.sheet.source == ";")

    def looks_like_duration(self, cell: Any) -> bool:
        if not isinstance(cell, str):
            return not isinstance(cell, date | bool)
        return any(
            numbers.parse_number(cell, mark) is not None
            or times.parse_duration(cell, lambda text, mark=mark: numbers.parse_number(text, mark)) is not None
            for mark in ("point", "comma")
        )

    def _as_duration(self, cell: Any, minutes: int | Fraction) -> float | timedelta:
        """Minutes, unless they would need rounding or a frame holds timedeltas."""
        is_exact = 10**6 % minutes.denominator == 0 or isinstance(cell, float) or abs(float(minutes)) > 1e9
        is_typed = isinstance(cell, timedelta) and self.sheet.source == "frame"
        return _plain(minutes) if is_exact and not is_typed else times.span_of(minutes)

    def _minutes(self, cell: Any, column: Column) -> int | Fraction | None:
        if isinstance(cell, time):
            cell = datetime.combine(date.min, cell.replace(tzinfo=None)) - datetime.min
        if isinstance(cell, timedelta):
            return times.minutes_in(cell)
        if self.sheet.source == "workbook" and column.minutes is None and not isinstance(cell, str):
            self._warn_of_days(column)
            if isinstance(cell, day_counts.Days):
                return round(cell * 1440)
        if (number := self._number(cell)) is not None:
            return Fraction(number * column.minutes) if column.minutes else round(Fraction(number), 6)
        return times.parse_duration(cell, self._number) if isinstance(cell, str) else None

    def _warn_of_days(self, column: Column) -> None:
        if column.index in self._weighed:
            return
        self._weighed.add(column.index)
        cells = self.sheet.column(column.index)
        are_days = day_counts.Days in map(type, cells)
        if are_days or day_counts.may_be_days(cells):
            read = "days, which is how" if are_days else "minutes, though they may be days, which is how"
            advice = f"name the unit, as in {show(column.heading + ' (days)')} or {show(column.heading + ' (min)')}"
            warn(f"{self.place(-1, column)}: the numbers were read as {read} pandas saves a timedelta; {advice}")

    def _number(self, cell: Any) -> int | Fraction | None:
        if not isinstance(cell, str):
            is_number = isinstance(cell, int | float | Decimal | Fraction) and not isinstance(cell, bool)
            return Fraction(str(cell)) if is_number and abs(cell) < 1e30 and math.isfinite(cell) else None
        if "." not in cell and "," not in cell:
            return numbers.parse_number(cell, "point")
        if self._decimal is None and numbers.is_ambiguous(cell):
            return self._guess(cell)
        return numbers.parse_number(cell, self._decimal or "point")

    def _guess(self, text: str) -> int | Fraction | None:
        advice = settle_with("decimal", "point", "comma")
        if self.sheet.source == ";" and "," in text:
            raise CellError(f"to say which mark is the decimal one, {advice}")
        number = numbers.parse_number(text, "comma" if self.sheet.source == ";" else "point")
        if number is not None and not self._has_warned:
            self._has_warned = True
            warn(f"{self.here}: {show(text)} was read as {_plain(number)}; to be sure, {advice}")
        return number

    @cached_property
    def _decimal(self) -> str | None:
        """None if the table does not tell. Where it shows both marks, cells of the less usual one are faults."""
        if self.options.decimal:
            return self.options.decimal
        cells = chain.from_iterable(self.sheet.column(column.index) for column in self.values)
        shown = numbers.decimal_marks_shown_by(texts := {cell for cell in cells if type(cell) is str})
        if self.sheet.source == ",":
            return "comma" if shown == {"comma"} and not any(map(numbers.is_ambiguous, texts)) else "point"
        return ("comma" if self.sheet.source == ";" else "point") if len(shown) > 1 else next(iter(shown), None)

    def _check_for_strays(self) -> None:
        """A cell beyond the headings often comes from an unquoted comma, which has shifted its whole row."""
        heading, *rows = self.sheet.rows
        named, widths = {column.index for column in self.columns}, {len(row.cells) for row in rows}
        may_be_shifted = self.sheet.source in ",;" and len(widths) > 1
        unnamed, last = [index for index in range(max(widths, default=0)) if index not in named], max(named, default=0)
        for index in unnamed:
            cells = [(number, cells[index]) for number, cells in rows if index < len(cells)]
            is_beyond = may_be_shifted and index == len(heading.cells)
            strays = [
                number
                for number, cell in cells
                if is_beyond or (index > last and not isinstance(cell, Broken) and self.looks_like_duration(cell))
            ]
            for number in strays:
                cause = "the row has more cells than the heading; name its column, or quote a value that holds a comma"
                self.faults.add(self.sheet.place(number, index), cause)
            for number, cell in [each for each in cells if each[1] != ""][: not strays]:
                warn(f"{self.sheet.place(number, index)}: {show(cell)} has no heading, so its column was ignored")

    def _check_for_a_cut(self) -> None:
        *rows, last = self.sheet.rows
        if len(rows) > 1 and len(last.cells) < min(len(row.cells) for row in rows):
            warn(
                f"{self.sheet.name}, row {last.number}: the last row is shorter than the others; is the file cut short?"
            )


def note_broken_cells(sheet: Sheet, rows: Iterable[Row], faults: Faults) -> None:
    for number, cells in rows:
        for index, cell in enumerate(cells):
            if isinstance(cell, Broken):
                faults.add(sheet.place(number, index), cell.cause)


def is_blank(cell: Any) -> bool:
    return isinstance(cell, str) and cell in _BLANKS


def date_order(sheets: Iterable[Sheet], options: TableOptions) -> times.DateOrder | None:
    """What the tables' own dates show, such as 15/03/2027, unless they disagree."""
    if options.dates:
        return options.dates
    cells = chain.from_iterable(row.cells for sheet in sheets for row in sheet.rows)
    texts = [cell for cell in set(cells) if type(cell) is str]
    shown = {
        order: text for text in sorted(filter(_MAY_BE_A_DATE.match, texts)) if (order := times.order_shown_by(text))
    }
    if len(shown) > 1:
        both = f"{show(shown['dmy'])} has the day first and {show(shown['mdy'])} the month"
        raise InputError(f"{both}; write all dates alike, or {settle_with('dates', 'dmy', 'mdy')}")
    return next(iter(shown), None)


def _plain(number: int | Fraction) -> float:
    return int(number) if number.denominator == 1 else float(number)
