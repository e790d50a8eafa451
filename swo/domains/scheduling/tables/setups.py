"""The setups table: a matrix whose rows lead into its columns, or a row for each pair of families."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from swo.domains.scheduling.tables.reading import PlantReading
from swo.errors import show, suggest
from swo.tables import headings
from swo.tables.cells import Cells
from swo.tables.column import Column
from swo.tables.options import settle_with
from swo.tables.sheet import Row, Sheet, text_of

HEADINGS = headings.Vocabulary(
    before="from,from family,previous",
    after="to,to family,next",
    time="setup,setup time,duration,minutes,changeover,changeover time",
    cost="setup cost,changeover cost",
    on_line="line,machine",
)
_FORBIDDEN = "forbidden"
_BANS = {"x", "\u00d7", _FORBIDDEN, "inf"}
_EXPECTED = "from, to and time, or a matrix with the families along its top and down its side"

Table = dict[str, dict[str, Any]]


@dataclass
class SetupTables:
    times: Table = field(default_factory=dict)
    costs: Table | None = None
    by_line: dict[str, Table] = field(default_factory=dict)


def read(reading: PlantReading) -> SetupTables:
    sheet = reading.sheets.get("setups")
    if sheet is None or not sheet.rows:
        return SetupTables()

    def names_pairs(cells: list[Any]) -> bool:
        return {"before", "after"} <= HEADINGS.meanings_in(cells, reading.options.columns)

    if sheet.below(names_pairs):
        cells = reading.open("setups", names_pairs, _EXPECTED)
        return _pairs(reading, cells) if cells is not None else SetupTables()
    reading.sheets["setups"] = _with_a_corner(sheet)
    cells = reading.open("setups", lambda cells: len(cells) - cells.count("") > 1, _EXPECTED)
    return _matrix(reading, cells) if cells is not None else SetupTables()


def _with_a_corner(sheet: Sheet) -> Sheet:
    """From the first row that is as wide as the matrix, with a heading for the column of row names."""
    widths = [max(index for index, cell in enumerate(row.cells) if cell != "") for row in sheet.rows[:40]]
    usual = max(Counter(width for width in widths if width).items(), key=lambda item: item[::-1], default=(0, 0))[0]
    first = next(index for index, width in enumerate(widths) if width >= usual)
    body = sheet.rows[first + 1 :]
    side = min((next(index for index, cell in enumerate(row.cells) if cell != "") for row in body), default=0)
    number, cells = sheet.rows[first]
    if "before" in HEADINGS.meanings_in(cells[side + 1 :], {}):
        return Sheet(sheet.name, sheet.rows[first:], sheet.source)
    heading = Row(number, [*cells[:side], "from", *cells[side + 1 :]])
    return Sheet(sheet.name, [heading, *body], sheet.source)


def _matrix(reading: PlantReading, cells: Cells) -> SetupTables:
    side, *columns = sorted(cells.columns, key=lambda column: HEADINGS.meaning_of(column.heading, {}) != "before")
    cells.require(side)
    befores = reading.families.of_column(cells, side)
    times: Table = {}
    for row, before in enumerate(befores):
        if before in times:
            cells.fault(row, side, f"a second row for {show(before)}")
        times[str(before)] = {}
    afters: set[str] = set()
    for column in columns:
        if column.heading not in reading.families and _holds_no_setups(cells, column):
            headings.ignore(cells, [column] * (not headings.is_for_notes(column)))
            continue
        after = reading.families.of_heading(column.heading, cells, column)
        if after in afters:
            cells.fault(-1, column, f"a second column for {show(after)}")
        afters.add(after)
        for before, time in zip(befores, _entries(cells, column, cells.duration), strict=True):
            if time is not None and before is not None:
                times[before][after] = None if time is _FORBIDDEN else time
    _check_families(reading, cells, times, "row")
    _check_families(reading, cells, afters | (reading.family_places.keys() - times.keys()), "column")
    return SetupTables(times)


def _holds_no_setups(cells: Cells, column: Column) -> bool:
    values = cells.sheet.column(column.index)
    return not any(cells.looks_like_duration(cell) or text_of(cell).lower() in _BANS for cell in values)


def _pairs(reading: PlantReading, cells: Cells) -> SetupTables:
    known, others = HEADINGS.assign(cells)
    headings.ignore(cells, others)
    if not known.keys() & {"time", "cost"}:
        cells.fault(-1, known["after"], "from and to need a column named time or cost beside them")
    for end in ("before", "after"):
        cells.require(known[end])
    befores, afters = (reading.families.of_column(cells, known[end]) for end in ("before", "after"))
    times, costs = _entries(cells, known.get("time"), cells.duration), _entries(cells, known.get("cost"), cells.amount)
    tables = SetupTables(costs={} if "cost" in known else None)
    for row, line in enumerate(cells.read(known.get("on_line"), cells.label)):
        table = tables.times
        if line and line not in reading.lines:
            cells.fault(row, known["on_line"], f"there is no line {show(line)}; {suggest(line, reading.lines.names)}")
        elif line:
            table = tables.by_line.setdefault(reading.lines.of_cell(line, cells, row, known["on_line"]), {})
        for into, value, meaning in ((table, times[row], "time"), (tables.costs, costs[row], "cost")):
            if into is not None and value is not None and befores[row] and afters[row]:
                value = None if value is _FORBIDDEN else value
                if into.setdefault(str(befores[row]), {}).setdefault(str(afters[row]), value) != value:
                    pair = f"{show(befores[row])} to {show(afters[row])}"
                    cells.fault(row, known[meaning], f"an earlier row gives {pair} another {meaning}")
    _check_families(reading, cells, {family for family in befores + afters if family}, "row")
    return tables


def _entries(cells: Cells, column: Column | None, parse: Any) -> list[Any]:
    return cells.read(column, lambda cell, column: _FORBIDDEN if str(cell).lower() in _BANS else parse(cell, column))


def _check_families(reading: PlantReading, cells: Cells, listed: Collection[str], part: str) -> None:
    if reading.options.missing_setups:
        return
    unused = [family for family in listed if family not in reading.family_places]
    for family, place in reading.family_places.items():
        if family not in listed:
            hint = f" ({hint})" if (hint := suggest(family, unused or listed)).startswith("did") else ""
            advice = f"add it or, if it needs no setups, {settle_with('missing_setups', 'zero')}"
            reading.faults.add(place, f"the family {show(family)} has no {part} in {cells.sheet.name}{hint}; {advice}")
