"""The tasks table's columns that belong to lines: a duration each, or one duration and a list; and their costs."""

import difflib
import re
from typing import Any

from swo.domains.scheduling.formats.tables import keywords
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINE
from swo.domains.scheduling.model.lines import MOST_LINES
from swo.errors import InputError, show
from swo.files.tables import headings
from swo.files.tables.cells import Cells, Column, is_blank
from swo.files.tables.options import settle_column
from swo.files.tables.sheet import key_of, text_of

_ONLY_LINE = "Line 1"
# Numbers under these words are seldom a line's durations.
_OTHER_NUMBERS = re.compile(
    r"\b(qty|quantity|amount|count|units|pieces|pcs|priority|prio|rank|price|value|revenue|margin|cost|penalty|"
    r"length|width|size|volume|kg|tons|metres|meters|customer|client|item|article|sku|part|batch|lot|id|no|nr|number|"
    r"index|row|unnamed|week|month|year|date|setup|start|end|total|sum|status|code)\b(?! ?\d{1,2}$)|^#$|unnamed",
    re.I,
)
_LOOSE_MARKS = r"\n+", r"\s(?:or|and)\s|\s?[/+&\n]\s?", r"[\s/+]+"
_COST = re.compile(r"costs?(?: on)?[ :_]+(.+)|(.+?)[ _]costs?", re.I)


Fields = list[dict[str, Any] | None]  # for each row


def read(
    reading: PlantReading, cells: Cells, known: dict[str, Column], others: list[Column], lines_are_listed: bool
) -> tuple[Fields, Fields]:
    """Each task's `duration` or `durations`, and its costs by line."""
    if "lines" in known and reading.options.columns.get(known["lines"].heading) == LINE:
        others = [*others, known.pop("lines")]
    times = _shared_durations(reading, cells, known, lines_are_listed) if "duration" in known else None
    costs = [column for column in others if _is_cost(column, others, reading)]
    others = [column for column in others if column not in costs]
    if times is None:
        times = _durations_by_line(reading, cells, known, others, lines_are_listed)
    else:
        headings.ignore(cells, others)
    costs = [column._replace(heading=_costed_line(column)) for column in costs]
    return times, _by_line(reading, cells, costs, cells.amount)


def ensure_a_line(reading: PlantReading, cells: Cells, known: dict[str, Column]) -> None:
    if "duration" in known and not reading.lines.names:
        reading.lines.of_cell(_ONLY_LINE, cells, -1, known["duration"])


def _durations_by_line(
    reading: PlantReading, cells: Cells, known: dict[str, Column], others: list[Column], lines_are_listed: bool
) -> Fields:
    columns = [column for column in others if _is_line(reading, cells, column, lines_are_listed)]
    if len(columns) > MOST_LINES:
        raise InputError(f"{cells.sheet.name} has {len(columns):,} lines; the limit is {MOST_LINES:,}")
    if "lines" in known:
        advice = settle_column(known["lines"].heading, "fixed_line", "ignore")
        cells.fault(-1, known["lines"], f"this column needs a duration column beside it; otherwise {advice}")
    elif not columns and len(cells):
        cells.fault(-1, known["task"], "found no durations; expected a column for each line, or one named duration")
    durations = _by_line(reading, cells, columns, cells.duration)
    for row, times in enumerate(durations):
        given = cells.sheet.rows[row + 1].cells
        if columns and not times and all(is_blank(given[each.index]) for each in columns if each.index < len(given)):
            cells.fault(row, known["task"], "this task has no duration on any line")
    return [times and {"durations": times} for times in durations]


def _is_line(reading: PlantReading, cells: Cells, column: Column, lines_are_listed: bool) -> bool:
    if column.heading in reading.lines or HEADINGS.meaning_of(column.heading, reading.options.columns) == LINE:
        return True
    values = {cell for cell in cells.sheet.column(column.index)[:1000] if not is_blank(cell)}
    values = values or {cell for cell in cells.sheet.column(column.index) if not is_blank(cell)}
    durations = sum(map(cells.looks_like_duration, values))
    near = difflib.get_close_matches(key_of(column.heading), HEADINGS.words, 1, 0.8)
    near = [HEADINGS.words[word] for word in near if not re.search(r"\d|\b\w$", column.heading)]
    is_keyword = keywords.means_every(column.heading) or keywords.means_nothing(column.heading)
    is_other = is_keyword or _OTHER_NUMBERS.search(column.heading.replace("_", " "))
    if values and near and near[0] not in ("task", "lines"):
        doubt = f"might be a line, or mean {near[0]}"
    elif not durations:
        headings.ignore(cells, [column])
        return not values and not (is_other or near or lines_are_listed)
    elif lines_are_listed:
        doubt = "might be a line, but the lines table does not list it"
    elif is_other or 2 * durations < len(values):
        doubt = "might be a line, since it holds numbers"
    else:
        return True
    advice = settle_column(column.heading, *near[:1], "ignore", LINE)
    cells.fault(-1, column, f"the column {show(column.heading)} {doubt}; {advice}")
    return False


def _by_line(reading: PlantReading, cells: Cells, columns: list[Column], parse: Any) -> Fields:
    read: dict[str, list[Any]] = {}
    for column in columns:
        line = reading.lines.of_heading(column.heading, cells, column)
        if line in read:
            advice = "rename one of them" if line == column.heading else "rename one, or give --spellings distinct"
            cells.fault(-1, column, f"a second column for the line {show(line)}; {advice}")
        read[line] = cells.read(column, parse)
    if not read:
        return [None] * len(cells)
    rows: list[dict[str, Any]] = [{} for _ in range(len(cells))]
    for line, values in read.items():
        for row, value in zip(rows, values, strict=True):
            if value is not None:
                row[line] = value
    return [row or None for row in rows]


def _shared_durations(reading: PlantReading, cells: Cells, known: dict[str, Column], lines_are_listed: bool) -> Fields:
    column = known["duration"]
    durations = cells.read(column._replace(minutes=60) if key_of(column.heading) == "hours" else column, cells.duration)
    for row, cell in enumerate(cells.sheet.column(column.index)):
        if is_blank(cell):
            cells.fault(row, column, "this task has no duration")
    eligible = _eligible(reading, cells, known["lines"], lines_are_listed) if "lines" in known else [[]] * len(cells)
    if "fixed_line" not in known:
        ensure_a_line(reading, cells, known)
    return [
        None if time is None else {"durations": dict.fromkeys(lines, time)} if lines else {"duration": time}
        for time, lines in zip(durations, eligible, strict=True)
    ]


def _eligible(reading: PlantReading, cells: Cells, column: Column, lines_are_listed: bool) -> list[list[str]]:
    """Names are parted by commas, semicolons or bars, or otherwise where each part is a line of its own."""

    def parse(cell: Any, column: Column) -> list[str]:
        text = "\n".join(cells.label(part, column) for part in text_of(cell).splitlines())
        words = list(filter(None, map(str.strip, re.split(r"[,;|]", text))))
        names = [word for word in words if reading.names_a_line(word, cells, column)]
        return [] if any(keywords.means_every(word) and word not in names for word in words) else names

    listed = [names or [] for names in cells.read(column, parse)]
    single = {name for names in listed for name in names}

    def split(name: str) -> list[str]:
        for marks in () if name in reading.lines else _LOOSE_MARKS:
            words = re.split(marks, name)
            are_lines = [word in reading.lines or (word in single and not lines_are_listed) for word in words]
            if len(words) > 1 and all(are_lines):
                return words
        return [" ".join(name.split())]

    parts = {name: split(name) for name in single if name}
    eligible = []
    for row, names in enumerate(listed):
        lines = [line for name in names if name for line in parts[name]]
        for line in lines if lines_are_listed else ():
            if line not in reading.lines:
                cells.fault(row, column, f"the line {show(line)} is not in the lines table")
        eligible.append([reading.lines.of_cell(line, cells, row, column) for line in lines])
    return eligible


def _costed_line(column: Column) -> str:
    found = _COST.fullmatch(column.heading)
    return found[1] or found[2] if found else ""


def _is_cost(column: Column, others: list[Column], reading: PlantReading) -> bool:
    line = _costed_line(column)
    return bool(line) and (line in reading.lines or any(key_of(line) == key_of(other.heading) for other in others))
