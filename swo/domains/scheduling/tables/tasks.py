"""The tasks table: a row a task."""

from functools import partial
from typing import Any

from swo.domains.scheduling.parts import MOST_TASKS, Task
from swo.domains.scheduling.tables import durations
from swo.domains.scheduling.tables.reading import Reading
from swo.domains.scheduling.tables.task_headings import HEADINGS
from swo.errors import InputError, show, warn
from swo.tables.cells import Cells
from swo.tables.column import Column
from swo.tables.options import settle_column
from swo.tables.sheet import Row, Sheet, key_of

_TOTALS = ("total", "totals", "sum", "grandtotal")


def read(reading: Reading, lines_are_listed: bool) -> list[Task]:
    cells = _open(reading)
    if cells is None:
        return []
    known, others = HEADINGS.assign(cells)
    times, costs = durations.read(reading, cells, known, others, lines_are_listed)
    fields = {
        "family": reading.families_in(cells, known.get("family")),
        "release": reading.moments(cells, known.get("release")),
        "due": reading.moments(cells, known.get("due"), ending=True),
        "deadline": reading.moments(cells, known.get("deadline"), ending=True),
        "weight": cells.read(known.get("weight"), cells.amount),
        "reject_cost": cells.read(known.get("reject_cost"), cells.amount),
        "resumable": cells.read(known.get("resumable"), cells.flag),
        "fixed": _fixed(reading, cells, known),
        "costs": costs,
    }
    return _build(reading, cells, known["task"], times, fields)


def _open(reading: Reading) -> Cells | None:
    sheet = reading.sheets.get("tasks")
    if sheet and len(sheet.rows) > MOST_TASKS + 100:
        raise InputError(f"{sheet.name} has {len(sheet.rows):,} rows; the limit is {MOST_TASKS:,} tasks")
    if sheet and len(sheet.rows) > 2 and _is_total(sheet.rows[-1]):
        warn(f"{sheet.name}, row {sheet.rows[-1].number}: this row was taken for a total, and ignored")
        reading.sheets["tasks"] = Sheet(sheet.name, sheet.rows[:-1], sheet.source)
    expected = f"a column named task, job or order; for another name, {settle_column('NAME', 'task')}"
    return reading.open("tasks", reading.heading_test("tasks", HEADINGS, "task"), expected)


def _is_total(row: Row) -> bool:
    return key_of(next(cell for cell in row.cells if cell != "")).rstrip(":") in _TOTALS


def _build(
    reading: Reading, cells: Cells, column: Column, times: list[dict[str, Any] | None], fields: dict[str, list[Any]]
) -> list[Task]:
    cells.require(column)
    fields = {field: values for field, values in fields.items() if values.count(None) < len(values)}
    tasks = []
    rows: dict[str, int] = {}
    for row, (name, time) in enumerate(zip(cells.read(column, cells.name), times, strict=True)):
        if name is None:
            continue
        if name in rows:
            cells.fault(row, column, f"{show(name)} already names the task in {cells.place(rows[name], column)}")
        rows.setdefault(name, row)
        given = {field: values[row] for field, values in fields.items() if values[row] is not None}
        if "family" not in given and "setups" in reading.sheets:
            family = reading.families.of_cell(name, cells, row, column)
            reading.family_places.setdefault(family, cells.place(row, column))
        if time:
            tasks.append(reading.attempt(partial(cells.place, row, column), Task, name, **time, **given))
    return tasks


def _fixed(reading: Reading, cells: Cells, known: dict[str, Column]) -> list[dict[str, Any] | None]:
    column, lines_are_known = known.get("fixed_line"), bool(reading.lines.names)
    for row, line in enumerate(cells.read(column, cells.label)):
        if line and column and lines_are_known and line not in reading.lines:
            cells.fault(row, column, f"there is no line {show(line)}")
    lines, starts = reading.lines.of_column(cells, column), reading.moments(cells, known.get("fixed_start"))
    for row, (line, start) in enumerate(zip(lines, starts, strict=True)):
        if start is not None and line is None:
            cells.fault(row, known["fixed_start"], "a fixed start needs a fixed_line too")
    return [{"line": line, "start": start} if line else None for line, start in zip(lines, starts, strict=True)]
