"""The durations of a tasks table with a column for each line, as alternatives or as steps."""

from typing import Any, NoReturn

from swo.domains.scheduling.formats.tables import guesses
from swo.domains.scheduling.formats.tables.fields import Fields
from swo.domains.scheduling.formats.tables.plant import line_columns
from swo.domains.scheduling.formats.tables.plant.durations import Time
from swo.domains.scheduling.formats.tables.plant.routes import STEPS_OR_CHOICE, Step
from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINE, NAMING
from swo.errors import InputError, show, warn
from swo.files.questions import advice
from swo.files.tables.cells import is_blank
from swo.files.tables.columns import Column
from swo.files.tables.options import settle_column


def times_in(table: TaskTable) -> list[Time | None]:
    """A column may stand for a work centre, whose lines `on_lines` puts in its place."""
    cells, columns = table.cells, _line_columns(table)
    by_line = line_columns.read(table.reading, cells, columns, cells.duration, LINE)
    given = zip(*(cells.sheet.column(column.index) for column in columns), strict=True)
    empty = [row for row, each in enumerate(given) if not by_line[row] and all(map(is_blank, each))]
    names = table.columns(*NAMING) or cells.columns
    cells.fault_rows(names[0], dict.fromkeys(empty, ("this task has no duration on any line",)))
    return [times and {"durations": times} for times in by_line]


def on_lines(table: TaskTable, time: Time | None) -> Time | None:
    if not time or not table.reading.groups:
        return time
    pairs = time["durations"].items()
    return time | {"durations": {line: each for name, each in pairs for line in table.reading.members_of(name)}}


def steps_of(table: TaskTable, row: int, time: Time | None) -> list[Step]:
    """From left to right. A job passes by a line on which it takes no time."""
    by_line: dict[str, Any] = time["durations"] if time else {}
    visited = {line: duration for line, duration in by_line.items() if duration} or by_line
    return [
        Step(name, [row], on_lines(table, (time or {}) | {"durations": {name: each}})) for name, each in visited.items()
    ]


def doubt_alternatives(table: TaskTable, times: list[Time | None], fields: Fields) -> None:
    """A flow shop's table looks the same. Setups, pinned lines and like lines speak against that."""
    cells = table.cells
    columns = [column for column in cells.columns if cells.record.columns[column.text] == LINE]
    is_settled = cells.options.routing or "setups" in table.reading.sheets or any(fields["fixed"] + fields["costs"])
    if len(columns) < 2 or is_settled or cells.faults or not times:
        return
    has_gaps = any(time and len(time["durations"]) < len(columns) for time in times)
    are_parallel = line_columns.are_parallel(columns, have_gaps=has_gaps) or (has_gaps and any(fields["family"]))
    if not (are_parallel and table.has_a_goal):
        lines = f"{show(columns[0].heading)} to {show(columns[-1].heading)}"
        cause = f"each task was put on just one of the lines {lines}"
        warn(f"{cells.place(-1, columns[0])}: {cause}; {advice(*STEPS_OR_CHOICE)}")


def _line_columns(table: TaskTable) -> list[Column]:
    reading, cells, known = table.reading, table.cells, table.known
    are_orders = known.keys() >= {"product", "quantity"} and not table.given(known["quantity"])
    if are_orders and not any(line_columns.shows_a_line(reading, cells, each) for each in table.others):
        raise InputError(f"{cells.sheet.name}: orders with quantities need routings or rates; give --routings FILE")
    if table.columns("lines", "group"):
        _refuse(table, "found no duration beside the lines")
    unused = [known.pop(each) for each in ("quantity", "setup", "resources", "operator") if each in known]
    table.others = sorted(table.others + unused)
    costs = {column.index for column in line_columns.costs_among(reading, table.others)}
    candidates = [each for each in table.others if each.index not in costs and not table.crews.find(each.heading)]
    lines, rest = line_columns.choose(
        reading, cells, candidates, are_listed=table.are_lines_listed, has_a_goal=table.has_a_goal
    )
    if len(rest) == len(candidates) and len(cells):
        _refuse(table, "found no durations")
    table.take(set(candidates) - set(rest))
    return lines


def _refuse(table: TaskTable, cause: str) -> NoReturn:
    if table.has_windows:
        advice = f"add one, even if a task fills its window; if a column has it, {settle_column('NAME', 'duration')}"
        raise InputError(f"{table.cells.sheet.name}: found windows, but no duration; {advice}")
    raise guesses.ask_what_columns_mean(table.cells.sheet, HEADINGS, table.cells.options.columns, cause)
