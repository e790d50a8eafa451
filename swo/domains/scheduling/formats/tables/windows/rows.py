"""The windows that each row of a table holds."""

import re
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from typing import Any

from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.windows.columns import WindowColumns, is_in_utc
from swo.domains.scheduling.formats.tables.windows.spans import Edges, as_clock, spans_in
from swo.domains.scheduling.model.lines import is_reversed
from swo.errors import show
from swo.files.tables import dates, time_words
from swo.files.tables.cells import CellError, Cells, is_blank
from swo.files.tables.columns import Column
from swo.files.tables.sheet import EMPTY_LIST, Row, check_size

RowWindows = list[list[Edges] | None]  # None is no limit

_MILITARY = re.compile(r"0\d{3}")


def read(reading: PlantReading, cells: Cells, columns: WindowColumns) -> RowWindows:
    found: dict[int, list[Edges]] = {}
    days = cells.read(columns.day, lambda cell, column: _day(cells, cell, column))
    sources = [((column, column), _in_cells(cells, column)) for column in columns.whole]
    for pair, by_row in sources + [(pair, _in_a_pair(cells, *pair)) for pair in columns.pairs]:
        found |= {row: found.get(row, []) for row, spans in enumerate(by_row) if spans is not None}
        rows = [row for row, spans in enumerate(by_row) for _ in spans or ()]
        given = [span for spans in by_row for span in spans or ()]
        for row, span in zip(rows, _moments(reading, cells, pair, rows, given, days), strict=True):
            found[row] += [span] * (None not in span)
    return list(map(found.get, range(len(cells))))


def _day(cells: Cells, cell: Any, column: Column) -> date | None:
    found = dates.as_serial(cell) or cells.dated(cell, column)
    if found is None and not is_blank(cell):
        raise CellError("expected a day, such as 2027-03-15")
    return found and dates.day_of(found)


def _in_cells(cells: Cells, column: Column) -> RowWindows:
    found = cells.read(column, lambda cell, _: None if is_blank(cell) else spans_in(cells, cell))
    given = zip(cells.sheet.column(column.index), found, strict=True)
    return [[] if cell is EMPTY_LIST else spans for cell, spans in given]


def _in_a_pair(cells: Cells, start: Column, end: Column) -> RowWindows:
    """A window without a start is open from the beginning."""
    pairs = list(zip(cells.sheet.column(start.index), cells.sheet.column(end.index), strict=True))
    endless = [row for row, (opens, closes) in enumerate(pairs) if is_blank(closes) and not is_blank(opens)]
    cells.fault_rows(end, dict.fromkeys(endless, ("this window has no end; for a start alone, give a release",)))
    return [None if is_blank(closes) else [(0 if is_blank(opens) else opens, closes)] for opens, closes in pairs]


def _moments(
    reading: PlantReading,
    cells: Cells,
    pair: tuple[Column, Column],
    rows: list[int],
    given: list[Edges],
    days: list[Any],
) -> list[Edges]:
    """A time of day is on the day of the edge before it, or else on the row's. An end may be on the next day."""
    order = cells.date_order or dates.order_shown_in(edge for span in given for edge in span)
    starts, ends, overnight = [], [], []
    day, causes, has_dates = None, {}, reading.has_start or bool(given and dates.days_in(cells.sheet, order))
    for at, (row, (opens, closes)) in enumerate(zip(rows, given, strict=True)):
        day = day if at and rows[at - 1] == row else days[row]
        clocks = as_clock(opens), as_clock(closes)
        if not clocks[0] and (clocks[1] or rows[at + 1 : at + 2] == [row]):
            day = _day_of(opens, order) or day
        if clocks[0] and has_dates and not day:
            causes[row] = (f"{show(str(opens))} is a time of day; write its date too, or add a column named date",)
            opens, closes, clocks = "", "", (None, None)
        starts.append(f"{day} {clocks[0]}" if day and clocks[0] else clocks[0] or opens)
        ends.append(f"{day} {clocks[1]}" if day and clocks[1] else clocks[1] or closes)
        overnight.append(bool(day and clocks[1]))
    spans = []
    edges = (
        _read(reading, cells, rows, *each, order) for each in zip(pair, (starts, ends), (False, True), strict=True)
    )
    for row, span, opens, closes, may_wrap in zip(rows, given, *edges, overnight, strict=True):
        if may_wrap and isinstance(opens, datetime) and isinstance(closes, datetime):
            closes = closes.replace(tzinfo=opens.tzinfo)
            closes += timedelta(days=closes < opens and closes.date() < date.max)
        if any(_MILITARY.fullmatch(str(edge)) for edge in span):
            causes[row] = (f"{show(span[0])} to {show(span[1])} may be times of day; write them as in 08:00",)
        elif opens is not None and closes is not None and is_reversed(opens, closes):
            causes[row] = (f"the window from {show(str(span[0]))} to {show(str(span[1]))} ends before it starts",)
        spans.append((None, None) if row in causes else (opens, closes))
    cells.fault_rows(pair[0], causes)
    return spans


def _day_of(edge: Any, order: Any) -> date | None:
    """None too where its day and month are in doubt, which reading the edge itself asks about."""
    try:
        moment = edge if isinstance(edge, date) else dates.as_serial(edge) or time_words.parse_moment(str(edge), order)
    except ValueError:
        return None
    return moment and dates.day_of(moment)


def _read(
    reading: PlantReading, cells: Cells, rows: list[int], column: Column, edges: list[Any], is_end: bool, order: Any
) -> list[Any]:
    """As a column of moments with a row for each edge, so that units, dates and faults go as they do elsewhere."""
    check_size(cells.sheet.name, len(edges), 0, len(edges) * column.index)
    heading, *body = cells.sheet.rows
    spread = [Row(body[row].number, [*[""] * column.index, edge]) for row, edge in zip(rows, edges, strict=True)]
    part = cells.only(replace(cells.sheet, rows=[heading, *spread]))
    part.date_order = order
    moments = reading.moments(part, column, ending=True) if is_end else reading.beginnings(part, column)
    if reading.has_zone and is_in_utc(column):
        return [each.replace(tzinfo=each.tzinfo or UTC) if isinstance(each, datetime) else each for each in moments]
    return moments
