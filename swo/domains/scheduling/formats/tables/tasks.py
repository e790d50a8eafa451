"""The tasks table: a row a task."""

from functools import partial
from typing import Any

from swo.domains.scheduling.formats.tables import durations
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS
from swo.domains.scheduling.model.tasks import MOST_TASKS, Task
from swo.errors import show
from swo.files.tables.cells import Cells
from swo.files.tables.column import Column
from swo.files.tables.reading import task_names


def read(reading: PlantReading, lines_are_listed: bool) -> list[Task]:
    cells = reading.open_tasks(HEADINGS, MOST_TASKS)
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
    durations.ensure_a_line(reading, cells, known)
    return _build(reading, cells, known["task"], times, fields)


def _build(
    reading: PlantReading,
    cells: Cells,
    column: Column,
    times: list[dict[str, Any] | None],
    fields: dict[str, list[Any]],
) -> list[Task]:
    fields = {field: values for field, values in fields.items() if values.count(None) < len(values)}
    tasks = []
    for row, (name, time) in enumerate(zip(task_names(cells, column), times, strict=True)):
        if name is None:
            continue
        given = {field: values[row] for field, values in fields.items() if values[row] is not None}
        if "family" not in given and "setups" in reading.sheets:
            family = reading.families.of_cell(name, cells, row, column)
            reading.family_places.setdefault(family, cells.place(row, column))
        if time:
            tasks.append(reading.attempt(partial(cells.place, row, column), Task, name, **time, **given))
    return tasks


def _fixed(reading: PlantReading, cells: Cells, known: dict[str, Column]) -> list[dict[str, Any] | None]:
    column, lines_are_known = known.get("fixed_line"), bool(reading.lines.names)
    names = reading.line_names(cells, column)
    for row, line in enumerate(names):
        if line and column and lines_are_known and line not in reading.lines:
            cells.fault(row, column, f"there is no line {show(line)}")
    lines, starts = reading.lines.of_names(names, cells, column), reading.moments(cells, known.get("fixed_start"))
    for row, (line, start) in enumerate(zip(lines, starts, strict=True)):
        if start is not None and line is None:
            cells.fault(row, known["fixed_start"], "a fixed start needs a fixed_line too")
    return [{"line": line, "start": start} if line else None for line, start in zip(lines, starts, strict=True)]
