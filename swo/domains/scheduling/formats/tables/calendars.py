"""The tables of holidays and of shifts. A row holds for one line if it names one, and otherwise for all."""

import re
from dataclasses import replace
from datetime import date, datetime, time
from functools import partial
from typing import Any

from swo.domains.scheduling.formats.tables import keywords
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import NAMES
from swo.domains.scheduling.model.shifts import as_shifts
from swo.errors import show, suggest
from swo.files.tables import dates, headings
from swo.files.tables.cells import CellError, Cells, is_blank
from swo.files.tables.columns import Column
from swo.files.tables.sheet import Row, key_of, text_of
from swo.files.tables.vocabulary import Vocabulary

_SPAN = {"since": "@since @start", "until": "@until @finish", "lines": "@lines @group"}
HOLIDAYS = Vocabulary(NAMES, date="@date", **_SPAN)
SHIFTS = Vocabulary(NAMES, days="day, weekday, weekdays, working days", **_SPAN, shifts="@shifts")

ByLine = dict[str | None, list[Any]]


def holidays(reading: PlantReading) -> ByLine:
    sheet = reading.sheets.get("holidays")
    if sheet is None or not sheet.rows:
        return {}
    if not reading.meanings_in("holidays", HOLIDAYS) & {"date", "since"}:  # A column of dates needs no heading.
        first = next((at for at, row in enumerate(sheet.rows[:5]) if dates.is_date(row.cells[0])), None)
        if first is not None:
            heading = ["date", *["name"] * (len(sheet.rows[first].cells) - 1)]
            reading.sheets["holidays"] = replace(sheet, rows=[Row(1, heading), *sheet.rows[first:]])
    cells = reading.open_with("holidays", HOLIDAYS, ["date", "since"], "a column named date, or from and to")
    if cells is None:
        return {}
    known, _ = headings.assign(HOLIDAYS, cells)
    days, firsts, lasts = (cells.read(known.get(each), _day(cells)) for each in ("date", "since", "until"))
    spans: list[Any] = []
    for row, (first, last) in enumerate(zip(map(_either, days, firsts), lasts, strict=True)):
        if last and (not first or last < first):
            cells.fault(row, known["until"], "expected a first day that is no later than this last one")
        spans.append((first, last) if first and last and first < last else first)
    return _by_line(reading, cells, known, spans)


def shifts(reading: PlantReading) -> ByLine:
    """A row has hours as text, or as `from` and `to`, with `days` unless they hold every day."""
    cells = reading.open_with("shifts", SHIFTS, ["since", "shifts"], "the columns days, from and to")
    if cells is None:
        return {}
    known, others = headings.assign(SHIFTS, cells)
    headings.ignore(cells, others)
    if known.keys() >= {"since", "until"}:
        patterns = hours_in(reading, cells, known.get("days"), known["since"], known["until"])
    else:
        column = known.get("shifts") or known["since"]
        patterns = _checked(reading, cells, column, cells.read(column, cells.label))
    return _by_line(reading, cells, known, patterns)


def hours_in(reading: PlantReading, cells: Cells, days: Column | None, since: Column, until: Column) -> list[Any]:
    """Each row's shift as text, from its days and its two times."""
    rows = zip(cells.read(days, _days), cells.read(since, _clock), cells.read(until, _clock), strict=True)
    patterns = [start and end and f"{names or ''} {start}-{end}".strip() for names, start, end in rows]
    return _checked(reading, cells, days or since, patterns)


def _checked(reading: PlantReading, cells: Cells, column: Column, patterns: list[Any]) -> list[Any]:
    wrong = {
        each
        for each in set(patterns)
        if each
        and not reading.attempt(partial(cells.place, patterns.index(each), column), as_shifts, "the shift", each)
    }
    return [None if each in wrong else each for each in patterns]


def _by_line(reading: PlantReading, cells: Cells, known: dict[str, Column], values: list[Any]) -> ByLine:
    found: ByLine = {}
    for row, (word, value) in enumerate(zip(cells.read(known.get("lines"), cells.label), values, strict=True)):
        lines: list[Any] = [None]
        if word and (word in reading.lines or key_of(word) in reading.groups):
            lines = [reading.lines.of_cell(line, cells, row, known["lines"]) for line in reading.members_of(word)]
        elif word and not keywords.means_every(word) and not keywords.means_empty(word):
            hint = suggest(word, reading.lines.names) if reading.lines.names else "a project has none"
            cells.fault(row, known["lines"], f"there is no line {show(word)}; {hint}")
        for line in lines if value else ():
            found.setdefault(line, []).append(value)
    return found


def _either(one: Any, other: Any) -> Any:
    return one or other


def _day(cells: Cells) -> Any:
    def parse(cell: Any, column: Column) -> date | None:
        found = dates.as_serial(cell) or cells.dated(cell, column)
        if not is_blank(cell) and (found is None or (isinstance(found, datetime) and found.time() != time())):
            raise CellError("expected a day, such as 2027-12-24")
        return found and dates.day_of(found)

    return parse


def _days(cell: Any, column: Column) -> str:
    if any(character.isdigit() for character in text_of(cell)):
        raise CellError("expected the names of days, such as Mon-Fri")
    return re.sub(r" ?[;|/] ?", ",", text_of(cell))


def _clock(cell: Any, column: Column) -> str:
    text = text_of(cell).lower()
    if column.unit == "min" and text.isdecimal():  # from midnight
        text = "{}:{:02}".format(*divmod(int(text[:6]), 60))
    found = re.fullmatch(r"(?:1 day, )?(\d\d?)(?:[:.h](\d\d)(?::00)?)? ?([ap]m)?", text)
    if not found:
        raise CellError("expected a time of day, such as 06:00")
    hour = int(found[1]) % 12 + 12 * (found[3] == "pm") if found[3] else int(found[1])
    return f"{hour:02}:{found[2] or '00'}"
