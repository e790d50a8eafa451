"""Reads the columns of one table as names, numbers, durations and moments, and notes each fault."""

import math
import re
import unicodedata
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain
from typing import Any, TypeVar

from swo.errors import InputError, show, warn
from swo.files import times
from swo.files.questions import Offer
from swo.files.record import IGNORE, TableRecord
from swo.files.tables import day_counts, numbers, shape, time_words
from swo.files.tables.columns import Column, column_of
from swo.files.tables.dates import DAY_OR_MONTH
from swo.files.tables.faults import Faults
from swo.files.tables.options import TableOptions, settle_with
from swo.files.tables.sheet import Broken, Sheet, text_of
from swo.files.tables.units import Units, Usage

T = TypeVar("T")

_BLANKS = {"", "-", "\u2013", "\u2014", "n/a", "N/A", "NA", "null", "NULL", "None", "none"}
_YES, _NO = (
    "yes y true 1 x \u2713 \u2714 ja j oui si s\u00ed s\u00ec sim wahr vrai",
    "no n false 0 nein non n\u00e3o nee falsch faux",
)
FLAGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_UNSEEN = dict.fromkeys(map(ord, "\0\u00ad\u200b\ufeff"))
_MOST_FAULTS_OF_A_COLUMN = 5
_POINT_OR_COMMA = (
    Offer({"decimal": "comma"}, "if the comma is the decimal mark"),
    Offer({"decimal": "point"}, "if the point is"),
)


class CellError(Exception):
    """Says what was expected in place of a cell's value. Any further arguments are offers that would settle it."""


class Cells:
    """`sheet` starts at its heading. A cell with a fault reads as None, as an empty one does."""

    def __init__(
        self,
        sheet: Sheet,
        options: TableOptions,
        faults: Faults,
        dates: times.DateOrder | None,
        role: str = "",
        units: Units | None = None,
    ) -> None:
        self.sheet = sheet
        self.options = options
        self.faults = faults
        self.units = units or Units()
        self.unit = options.unit_in(role)  # of plain numbers
        self.date_order = dates
        self._has_warned = False
        self._weighed: set[int] = set()  # the columns whose numbers have been asked if they are days
        self._at = 0, column_of(0, "")  # the cell that is being read
        headings = map(text_of, sheet.rows[0].cells)
        self.columns = [column_of(index, heading) for index, heading in enumerate(headings) if heading]
        self.values: list[Column] = self.columns  # those whose numbers show the decimal mark
        self.twins: dict[int, list[Column]] = {}  # the columns that name the same things as the one of that index
        self.record = TableRecord(sheet.name, role, {column.text: IGNORE for column in self.columns})
        shape.check(sheet, faults, self.looks_like_duration)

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

    def ask(self, row: int, column: Column, cause: str, *offers: Offer) -> None:
        self.faults.ask(self.place(row, column), cause, *offers)

    def mean(self, column: Column, meaning: str) -> None:
        self.record.columns[column.text] = meaning

    def filled(self, column: Column) -> list[Any]:
        return [cell for cell in self.sheet.column(column.index) if not is_blank(cell)]

    def determines(self, one: Column, other: Column) -> bool:
        """Whether rows that agree in the one column agree in the other."""
        ones, others = self.sheet.column(one.index), self.sheet.column(other.index)
        return "" not in ones and len(set(ones)) == len(set(zip(ones, others, strict=True)))

    def read(self, column: Column | None, parse: Callable[[Any, Column], T]) -> list[T | None]:
        """Each distinct value is parsed once."""
        if column is None:
            return [None] * len(self)
        cells = keys = self.sheet.column(column.index)
        if self.sheet.source == "frame" or bool in map(type, cells):  # True equals 1, and a moment its other zones.
            keys = tuple(
                cell if type(cell) is int or isinstance(cell, str) else (type(cell), repr(cell)) for cell in cells
            )
        first_rows = dict(zip(reversed(keys), range(len(keys) - 1, -1, -1), strict=True))
        values: dict[Any, T] = {}
        causes: dict[Any, tuple[Any, ...]] = {}  # and offers
        for key in (key for key in dict.fromkeys(keys) if key != ""):
            self._at = first_rows[key], column
            if isinstance(key, Broken):
                causes[key] = (key.cause,)
                continue
            try:
                values[key] = parse(cells[first_rows[key]], column)
            except CellError as error:
                causes[key] = f"{column.heading} is {show(cells[first_rows[key]])}; {error.args[0]}", *error.args[1:]
            except InputError as error:
                causes[key] = (str(error),)
        if causes:
            self.fault_rows(column, {row: causes[key] for row, key in enumerate(keys) if key in causes})
        return list(map(values.get, keys))

    def require(self, column: Column) -> None:
        cells = enumerate(self.sheet.column(column.index))
        self.fault_rows(column, {row: (f"{column.heading} is empty",) for row, cell in cells if cell == ""})

    def fault_rows(self, column: Column, causes: dict[int, tuple[Any, ...]]) -> None:
        """Each row's cause, and any offers. Many faults in one column have one cause, and are told as one."""
        for row, (cause, *offers) in causes.items():
            if offers:
                self.ask(row, column, cause, *offers)
        plain = [(row, cause) for row, (cause, *offers) in causes.items() if not offers]
        if len(plain) > _MOST_FAULTS_OF_A_COLUMN:
            later = ", ".join(str(self.sheet.rows[row + 1].number) for row, _ in plain[1:_MOST_FAULTS_OF_A_COLUMN])
            rows = f", from rows {later}" * (self.sheet.source != "frame")
            plain = [(plain[0][0], f"{plain[0][1]} (the column has {len(plain) - 1:,} more faults{rows})")]
        for row, cause in plain:
            self.fault(row, column, cause)

    def name(self, cell: Any, column: Column) -> str:
        return text_of(cell)

    def label(self, cell: Any, column: Column) -> str:
        """A name that other cells refer to."""
        return " ".join(unicodedata.normalize("NFC", text_of(cell).translate(_UNSEEN)).split())

    def flag(self, cell: Any, column: Column) -> bool:
        if text_of(cell).lower() not in FLAGS:
            raise CellError("expected yes or no")
        return FLAGS[text_of(cell).lower()]

    def amount(self, cell: Any, column: Column) -> float | None:
        """A weight or a cost, perhaps with its currency's sign."""
        value = self.number(cell.strip("$\u20ac\u00a3\u00a5 \u00a0") if isinstance(cell, str) else cell)
        if is_blank(cell):
            return None
        if value is None or value < 0:
            raise CellError("expected a number of 0 or more")
        return _plain(value)

    def length(self, cell: Any, column: Column) -> int | Fraction | None:
        """Exact minutes."""
        minutes = self._minutes(cell, column, is_duration=False)
        if not is_blank(cell) and (minutes is None or minutes < 0):
            raise CellError(_no_duration(cell))
        return minutes

    def duration(self, cell: Any, column: Column) -> float | timedelta | None:
        minutes = self._minutes(cell, column, is_duration=True)
        if not is_blank(cell) and (minutes is None or minutes < 0):
            raise CellError(_no_duration(cell))
        if minutes is None:
            return None
        self.units.shortest = min(self.units.shortest, minutes or math.inf)
        return self.as_duration(minutes, cell)

    def moment(self, cell: Any, column: Column) -> float | timedelta | date | None:
        if type(cell) is str and (usual := times.parse_plain_iso(cell)):
            return usual
        if isinstance(cell, date):
            return cell
        if is_blank(cell):
            return None
        if (minutes := self._minutes(cell, column, is_duration=False)) is not None:
            return self.as_duration(minutes, cell)
        if (moment := self.dated(cell, column)) is None:
            raise CellError("expected a date such as 2027-03-15 06:00, or a number of minutes")
        return moment

    def dated(self, cell: Any, column: Column) -> date | None:
        """None for a cell that holds anything else."""
        try:
            return cell if isinstance(cell, date) else time_words.parse_moment(str(cell), self.date_order)
        except times.AmbiguousDateError:
            raise CellError("the day or the month could come first", *DAY_OR_MONTH) from None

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
            number(cell) is not None or time_words.parse_length(cell, number, time_words.UNITS) is not None
            for number in (partial(numbers.parse_number, decimal=mark) for mark in ("point", "comma"))
        )

    def as_duration(self, minutes: int | Fraction, cell: Any = None) -> float | timedelta:
        """Minutes, unless they would need rounding or a frame holds timedeltas."""
        is_exact = 10**6 % minutes.denominator == 0 or isinstance(cell, float) or abs(float(minutes)) > 1e9
        is_typed = isinstance(cell, timedelta) and self.sheet.source == "frame"
        return _plain(minutes) if is_exact and not is_typed else times.span_of(minutes)

    def usage(self, column: Column, is_duration: bool = False) -> Usage:
        key = self.sheet.name, column.index
        if key not in self.units.usages:
            self.units.usages[key] = Usage(self.record.role, self.place(-1, column), column.text, is_duration)
        return self.units.usages[key]

    def _minutes(self, cell: Any, column: Column, is_duration: bool) -> int | Fraction | None:
        if isinstance(cell, time):
            cell = datetime.combine(date.min, cell.replace(tzinfo=None)) - datetime.min
        if isinstance(cell, timedelta):
            return times.minutes_in(cell)
        unit, usage = column.unit or self.unit, self.usage(column, is_duration)
        if self.sheet.source == "workbook" and unit is None and not isinstance(cell, str):
            self._warn_of_days(column)
            if isinstance(cell, day_counts.Days):
                return round(cell * 1440)
        if (number := self.number(cell)) is not None:
            if unit:
                usage.named.append(unit)
                return number * self.units.lengths[unit]
            usage.plain += [number] * (number != 0)
            return number if isinstance(number, int) else round(number, 6)
        found = time_words.parse_length(cell, self.number, self.units.lengths) if isinstance(cell, str) else None
        if found and found[0] and found[1]:
            usage.named.append(found[1])
        return found[0] if found else None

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

    def number(self, cell: Any) -> int | Fraction | None:
        if not isinstance(cell, str):
            is_number = isinstance(cell, int | float | Decimal | Fraction) and not isinstance(cell, bool)
            return Fraction(str(cell)) if is_number and abs(cell) < 1e30 and math.isfinite(cell) else None
        if "." not in cell and "," not in cell:
            return numbers.parse_number(cell, "point")
        if self._decimal is None and numbers.is_ambiguous(cell):
            return self._guess(cell)
        number = numbers.parse_number(cell, self._decimal or "point")
        return numbers.parse_number(cell, "comma") if number is None and self._decimal is None else number

    def _guess(self, text: str) -> int | Fraction | None:
        if self.sheet.source == ";" and "," in text:
            raise CellError("it could be read in two ways", *_POINT_OR_COMMA)
        number = numbers.parse_number(text, "comma" if self.sheet.source == ";" else "point")
        if number is not None and not self._has_warned:
            self._has_warned = True
            advice = settle_with("decimal", "point", "comma")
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


def is_blank(cell: Any) -> bool:
    return isinstance(cell, str) and cell in _BLANKS


def unbracketed(text: str) -> str:
    """A list as a program prints it, such as "['A', 'B']", as people write one."""
    if text == "set()":
        return ""
    return re.sub(r"['\"]", "", text[1:-1]) if text[:1] + text[-1:] in ("[]", "()", "{}") else text


def exact_minutes(duration: Any) -> int | Fraction:
    """Of what `Cells.duration` returns."""
    if isinstance(duration, timedelta):
        return times.minutes_in(duration)
    return Fraction(str(duration)) if isinstance(duration, float) else duration or 0


def _no_duration(cell: Any) -> str:
    if isinstance(cell, str) and re.search(r"\d ?e[dwh]", cell):
        return "time by the clock cannot be mixed with working time; write it in working days or hours"
    return "expected a duration, such as 90, 1:30 or 1.5 h"


def _plain(number: int | Fraction) -> float:
    return int(number) if number.denominator == 1 else float(number)
