"""The setups table: a matrix whose rows lead into its columns, or a row for each pair of families."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from typing import Any

from swo.domains.scheduling.formats.tables import keywords
from swo.domains.scheduling.formats.tables.plant import wildcards
from swo.domains.scheduling.formats.tables.plant.wildcards import ANY, Table
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import NAMES
from swo.errors import show, suggest, warn
from swo.files.questions import Offer
from swo.files.tables import headings
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column, column_of, with_own_unit
from swo.files.tables.sheet import Row, Sheet, key_of, text_of
from swo.files.tables.spellings import MOST_WARNINGS
from swo.files.tables.vocabulary import Vocabulary
from swo.near_misses import near_misses

HEADINGS = Vocabulary(
    NAMES,
    before="@before",
    after="@after",
    time="@setup @duration",
    cost="setup|changeover cost",
    on_line="line, @lines @group",
)
_FORBIDDEN = "forbidden"
_BANS = {"x", "\u00d7", _FORBIDDEN, "inf"}
_EXPECTED = "from, to and time, or a matrix with the families along its top and down its side"


@dataclass
class SetupTables:
    times: Table = field(default_factory=dict)
    costs: Table | None = None
    by_line: dict[str, Table] = field(default_factory=dict)


def families_named(reading: PlantReading) -> set[str]:
    """Their keys, ahead of the reading."""
    sheet = reading.sheets.get("setups")
    if sheet is None or not sheet.rows:
        return set()
    if sheet.below(partial(_names_pairs, reading)):
        return reading.keys_under("setups", HEADINGS, "before", "after")
    return {key_of(next(cell for cell in row.cells if cell != "")) for row in _labelled(sheet).rows}


def read(reading: PlantReading) -> SetupTables:
    sheet = reading.sheets.get("setups")
    if sheet is None or not sheet.rows:
        return SetupTables()

    names_pairs = partial(_names_pairs, reading)

    if sheet.below(names_pairs):
        cells = reading.open("setups", names_pairs, _EXPECTED)
        return _pairs(reading, cells) if cells is not None else SetupTables()
    reading.sheets["setups"] = _with_a_corner(_labelled(sheet))
    cells = reading.open("setups", lambda cells: len(cells) - cells.count("") > 1, _EXPECTED)
    return _matrix(reading, cells) if cells is not None else SetupTables()


def _names_pairs(reading: PlantReading, cells: list[Any]) -> bool:
    """Atop a matrix, 'A' is a family, though it is French for 'to'."""
    meanings = HEADINGS.meanings_in(cells, reading.options.columns)
    return {"before", "after"} <= meanings and (len(meanings) > 2 or "a" not in map(key_of, cells))


def _labelled(matrix: Sheet) -> Sheet:
    """A frame's unnamed index names the rows, unless it holds numbers that are not the columns' names."""
    if matrix.indexed is None:
        return matrix
    index, first = matrix.indexed.index, matrix.rows[0].cells[0]
    has_names = key_of(first) in map(key_of, index) or any(isinstance(label, str) for label in index)
    return matrix.with_index("from") if has_names else matrix


def _with_a_corner(sheet: Sheet) -> Sheet:
    """From the first row that is as wide as the matrix, with a heading for the column of row names."""
    widths = [max(index for index, cell in enumerate(row.cells) if cell != "") for row in sheet.rows[:40]]
    usual = max(Counter(width for width in widths if width).items(), key=lambda item: item[::-1], default=(0, 0))[0]
    first = next(index for index, width in enumerate(widths) if width >= usual)
    body = sheet.rows[first + 1 :]
    side = min((next(index for index, cell in enumerate(row.cells) if cell != "") for row in body), default=0)
    number, cells = sheet.rows[first]
    if "from" in map(key_of, cells[side + 1 :]):
        return replace(sheet, rows=sheet.rows[first:])
    unit = column_of(0, text_of(cells[side])).unit if side < len(cells) else None
    heading = Row(number, [*cells[:side], f"from ({unit})" if unit else "from", *cells[side + 1 :]])
    return replace(sheet, rows=[heading, *body])


def _matrix(reading: PlantReading, cells: Cells) -> SetupTables:
    side, *columns = sorted(cells.columns, key=lambda column: key_of(column.heading) != "from")
    cells.require(side)
    cells.mean(side, "before")
    befores = _families(reading, cells, side)
    times: Table = {}
    for row, before in enumerate(befores):
        if before in times:
            cells.fault(row, side, f"a second row for {show(str(before).strip())}")
        times[str(before)] = {}
    afters: set[str] = set()
    for column in columns:
        if column.heading not in reading.families and _holds_no_setups(cells, column):
            headings.ignore(cells, [column] * (not headings.is_for_notes(column)))
            continue
        is_any = _is_any(reading, column.heading)
        after = ANY if is_any else reading.families.of_heading(column.heading, cells, column)
        if after in afters:
            cells.fault(-1, column, f"a second column for {show(column.heading)}")
        afters.add(after)
        cells.mean(column, "after")
        for before, time in zip(
            befores, _entries(cells, column._replace(unit=column.unit or side.unit), cells.duration), strict=True
        ):
            if time is not None and before is not None:
                times[before][after] = None if time is _FORBIDDEN else time
    _check_families(reading, cells, times, "row")
    without_rows = set() if ANY in times else reading.family_places.keys() - times.keys()
    _check_families(reading, cells, afters | without_rows, "column")
    return SetupTables(*_written_out(reading, cells, [times]))


def _is_any(reading: PlantReading, word: str) -> bool:
    return reading.is_every_family(word) and word not in reading.families


def _families(reading: PlantReading, cells: Cells, column: Column) -> list[str | None]:
    def parse(cell: Any, column: Column) -> str:
        word = cells.label(cell, column)
        if keywords.means_nothing(word) and word not in reading.families:
            warn(f"{cells.here}: no task or line has the family {show(word)}, so its setups are never used")
        return ANY if _is_any(reading, word) else word

    names = enumerate(cells.read(column, parse))
    return [
        name if name in (None, ANY) else reading.families.of_cell(str(name), cells, row, column) for row, name in names
    ]


def _written_out(reading: PlantReading, cells: Cells, tables: list[Table]) -> list[Any]:
    wildcards.check_size(cells.sheet.name, tables, len(reading.family_places))
    return [wildcards.written_out(cells.sheet.name, table, reading.family_places) for table in tables]


def _holds_no_setups(cells: Cells, column: Column) -> bool:
    values = cells.sheet.column(column.index)
    return not any(cells.looks_like_duration(cell) or text_of(cell).lower() in _BANS for cell in values)


def _pairs(reading: PlantReading, cells: Cells) -> SetupTables:
    known, others = headings.assign(HEADINGS, cells)
    headings.ignore(cells, others)
    if "on_line" in known:
        cells.mean(known["on_line"], "lines")
    if not known.keys() & {"time", "cost"}:
        cells.fault(-1, known["after"], "from and to need a column named time or cost beside them")
    for end in ("before", "after"):
        cells.require(known[end])
    befores, afters = (_families(reading, cells, known[end]) for end in ("before", "after"))
    times, costs = (
        _entries(cells, with_own_unit(known.get("time")), cells.duration),
        _entries(cells, known.get("cost"), cells.amount),
    )
    tables = SetupTables(costs={} if "cost" in known else None)
    everywhere: Table = {}
    words = cells.read(known.get("on_line"), cells.label)
    for row, line in enumerate(reading.line_names(cells, known.get("on_line"))):
        targets = [tables.times]
        if words[row] and not line and keywords.means_every(words[row]):
            targets = [everywhere]
        elif line and line not in reading.lines and key_of(line) not in reading.groups:
            cells.fault(row, known["on_line"], f"there is no line {show(line)}; {suggest(line, reading.lines.names)}")
        elif line:
            members = (reading.lines.of_cell(each, cells, row, known["on_line"]) for each in reading.members_of(line))
            targets = [tables.by_line.setdefault(member, {}) for member in members]
        entries = [*((table, times[row], "time") for table in targets), (tables.costs, costs[row], "cost")]
        for into, value, meaning in entries:
            if into is not None and value is not None and befores[row] and afters[row]:
                value = None if value is _FORBIDDEN else value
                if into.setdefault(str(befores[row]), {}).setdefault(str(afters[row]), value) != value:
                    pair = f"{show(str(befores[row]).strip())} to {show(str(afters[row]).strip())}"
                    cells.fault(row, known[meaning], f"an earlier row gives {pair} another {meaning}")
    _check_families(reading, cells, {family for family in befores + afters if family}, "row")
    given = [everywhere, tables.costs or {}, tables.times, *tables.by_line.values()]
    everywhere, all_costs, *times_by_line = _written_out(reading, cells, given)
    plant, *own = (
        {each: everywhere.get(each, {}) | table.get(each, {}) for each in everywhere | table} for table in times_by_line
    )
    return SetupTables(plant, all_costs if "cost" in known else None, dict(zip(tables.by_line, own, strict=True)))


def _entries(cells: Cells, column: Column | None, parse: Any) -> list[Any]:
    return cells.read(column, lambda cell, column: _FORBIDDEN if str(cell).lower() in _BANS else parse(cell, column))


def _check_families(reading: PlantReading, cells: Cells, listed: Collection[str], part: str) -> None:
    if ANY in listed:
        for family, other in islice(near_misses(reading.family_places, listed), MOST_WARNINGS):
            place = reading.family_places[family]
            warn(f"{place}: the family {show(family)} has only the setups of '*'; did you mean {show(other)}?")
    if reading.options.missing_setups or ANY in listed:
        return
    unused = [family for family in listed if family not in reading.family_places]
    missing: list[tuple[str, str]] = []
    for family, place in reading.family_places.items():
        if family not in listed:
            hint = f" ({hint})" if not missing and (hint := suggest(family, unused or listed)).startswith("did") else ""
            missing.append((place, f"the family {show(family)} has no {part} in {cells.sheet.name}{hint}"))
    for place, cause in missing[:1]:
        cause += f", nor have {len(missing) - 1:,} more" * (len(missing) > 1)
        reading.faults.ask(place, f"{cause}; add it", Offer({"missing_setups": "zero"}, "if it needs no setups"))
