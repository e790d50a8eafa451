"""The lines table: a row for each line, repeated for each break or shift."""

from functools import partial
from typing import Any

from swo.domains.scheduling.formats.tables import calendars
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import NAMES
from swo.domains.scheduling.model.lines import MOST_LINES, Line
from swo.errors import InputError, show
from swo.files.tables import headings
from swo.files.tables.cells import CellError, Cells
from swo.files.tables.columns import Column
from swo.files.tables.sheet import key_of
from swo.files.tables.vocabulary import Vocabulary

HEADINGS = Vocabulary(
    NAMES,
    line="@lines @resources @task",
    id="",
    group="type, department, @group",
    count="@count",
    available="available from|at, free from, ready",
    initial_family="start|current family, family, initial setup",
    break_start="break from|begin, downtime start, down from, from",
    break_end="break to|until, downtime end, down to|until, to, until",
    shifts="@shifts",
    shift_start="shift begin|from, shift start time",
    shift_end="shift to|until, shift end time",
    days="working|work|shift days",
)


def read(reading: PlantReading) -> None:
    """Fills in the reading's listed lines and groups."""
    cells = reading.open_with("lines", HEADINGS, ["line", "id", "group"], "a column named line or machine")
    if cells is None:
        return
    known, others = headings.assign(HEADINGS, cells)
    for other in others:
        headings.ignore(cells, [other], "count" if key_of(other.heading) == "capacity" else None)
    column = known.get("line") or known.get("id") or known["group"]
    cells.mean(column, "lines")
    cells.require(column)
    single = {
        "available": reading.beginnings(cells, known.get("available")),
        "initial_family": reading.families_in(cells, known.get("initial_family")),
    }
    starts = reading.moments(cells, known.get("break_start"))
    ends = reading.moments(cells, known.get("break_end"), ending=True)
    shifts = cells.read(known.get("shifts"), cells.label)
    if known.keys() >= {"shift_start", "shift_end"}:
        shifts = calendars.hours_in(reading, cells, known.get("days"), known["shift_start"], known["shift_end"])
    else:
        headings.ignore(cells, (known[each] for each in ("shift_start", "shift_end", "days") if each in known))
    for row, name in _lines_by_row(reading, cells, known, column):
        fields = reading.listed_lines.setdefault(name, {"breaks": [], "shifts": []})
        for field, values in single.items():
            if values[row] is not None and fields.setdefault(field, values[row]) != values[row]:
                cells.fault(row, known[field], f"an earlier row gives {show(name)} another {field}")
        added: dict[str, Any] = {"breaks": [(starts[row], ends[row])], "shifts": [shifts[row]] if shifts[row] else []}
        if (starts[row] is None) != (ends[row] is None):
            cells.fault(row, known.get("break_start") or known["break_end"], "a break needs both a start and an end")
        if None in added["breaks"][0]:
            added["breaks"] = []
        if reading.attempt(partial(cells.place, row, column), Line, name, **added):
            fields["breaks"] += added["breaks"]
            fields["shifts"] += added["shifts"]


def _lines_by_row(
    reading: PlantReading, cells: Cells, known: dict[str, Column], column: Column
) -> list[tuple[int, str]]:
    """A row with a count stands for that many like lines. Its group, its ID and its name each lead to them."""

    def count(cell: Any, column: Column) -> int | None:
        number = cells.amount(cell, column)
        if number is not None and not (isinstance(number, int) and 1 <= number <= MOST_LINES):
            raise CellError(f"expected a whole number from 1 to {MOST_LINES:,}")
        return number

    labelling = [
        column,
        *cells.twins.get(column.index, ()),
        *(known[each] for each in ("group", "id") if each in known),
    ]
    labels = [cells.read(each, cells.label) for each in labelling]
    found = []
    for row, (name, number) in enumerate(zip(labels[0], cells.read(known.get("count"), count), strict=True)):
        names = [f"{name} {each + 1}" for each in range(number)] if number and number > 1 else [str(name)]
        lines = [reading.lines.of_cell(each, cells, row, column) for each in names] if name else []
        found += [(row, line) for line in lines]
        for label in {key_of(each[row]) for each in labels[len(names) == 1 :] if each[row]}:
            members = reading.groups.setdefault(label, [])
            members += [line for line in lines if line not in members]
        if len(reading.lines) > MOST_LINES:
            raise InputError(f"{cells.sheet.name} has more lines than the limit of {MOST_LINES:,}")
    return found
