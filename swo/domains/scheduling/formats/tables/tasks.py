"""The tasks table, with a row for each task."""

import re
from functools import partial
from typing import Any

from swo.domains.scheduling.formats.tables import durations, resources
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, PROJECT_HEADINGS
from swo.domains.scheduling.model.tasks import MOST_PROJECT_TASKS, MOST_TASKS, ProjectTask, Task
from swo.errors import show, suggest
from swo.files.tables.cells import CellError, Cells, Column, is_blank
from swo.files.tables.options import settle_column
from swo.files.tables.reading import task_names
from swo.files.tables.sheet import text_of

_MOST_TASKS_TO_SEARCH = 300  # for a like name, in every cell with a fault
_LAGGED = re.compile(r"(.+?) ?(?:FS)? ?\+ ?([^+]+)")


def on_lines(reading: PlantReading, lines_are_listed: bool) -> list[Task]:
    cells = reading.open_tasks(HEADINGS, MOST_TASKS)
    if cells is None:
        return []
    known, others = HEADINGS.assign(cells)
    times, costs = durations.read(reading, cells, known, others, lines_are_listed)
    families = reading.families_in(cells, known.get("family"))
    fields = {
        "family": families,
        **_plain_fields(reading, cells, known),
        "fixed": _fixed(reading, cells, known),
        "costs": costs,
    }
    durations.ensure_a_line(reading, cells, known)
    names = task_names(cells, known["task"])
    for row, name in enumerate(names) if "setups" in reading.sheets else ():
        if name is not None and families[row] is None:  # A task is its own family.
            family = reading.families.of_cell(name, cells, row, known["task"])
            reading.family_places.setdefault(family, cells.place(row, known["task"]))
    return _build(Task, reading, cells, known["task"], names, times, fields)


def of_project(reading: PlantReading, capacities: dict[str, Any]) -> list[ProjectTask]:
    """A row of capacities among the tasks adds to `capacities`."""
    cells = reading.open_tasks(PROJECT_HEADINGS, MOST_PROJECT_TASKS)
    if cells is None:
        return []
    known, others = PROJECT_HEADINGS.assign(cells)
    if "duration" not in known:
        cells.fault(-1, known["task"], f"found no duration beside it; {settle_column('NAME', 'duration')}")
        return []
    cells, column = resources.without_capacities(cells, known, others, capacities), known["duration"]
    for row, cell in enumerate(cells.sheet.column(column.index)):
        if is_blank(cell):
            cells.fault(row, column, f"{column.heading} is empty; for a milestone, write 0")
    names = task_names(cells, known["task"])
    times, tasks = (
        [{"duration": time or 0} for time in cells.read(column, cells.duration)],
        dict.fromkeys(filter(None, names)),
    )
    fields = {
        "demands": resources.demands_in(cells, others, capacities),
        "predecessors": cells.read(known.get("predecessors"), lambda cell, _: _lags(cells, cell, column, tasks)),
        **_plain_fields(reading, cells, known),
    }
    return _build(ProjectTask, reading, cells, known["task"], names, times, fields)


def _plain_fields(reading: PlantReading, cells: Cells, known: dict[str, Column]) -> dict[str, list[Any]]:
    """Those that one cell each holds."""
    return {
        "release": reading.moments(cells, known.get("release")),
        "due": reading.moments(cells, known.get("due"), ending=True),
        "deadline": reading.moments(cells, known.get("deadline"), ending=True),
        "weight": cells.read(known.get("weight"), cells.amount),
        "reject_cost": cells.read(known.get("reject_cost"), cells.amount),
        "resumable": cells.read(known.get("resumable"), cells.flag),
    }


def _build(
    task_type: Any,
    reading: PlantReading,
    cells: Cells,
    column: Column,
    names: list[Any],
    times: list[Any],
    fields: dict[str, Any],
) -> list[Any]:
    fields = {field: values for field, values in fields.items() if values.count(None) < len(values)}
    tasks = []
    for row, (name, time) in enumerate(zip(names, times, strict=True)):
        if name is not None and time:
            given = {field: values[row] for field, values in fields.items() if values[row] is not None}
            tasks.append(reading.attempt(partial(cells.place, row, column), task_type, name, **time, **given))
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


def _lags(cells: Cells, cell: Any, durations: Column, tasks: dict[str, None]) -> dict[str, Any]:
    """Such as 'dig; pour + 2'. A lag without a unit has that of the durations."""
    text = text_of(cell)
    if text in tasks or is_blank(cell):
        return {text: 0} if text in tasks else {}
    parts = re.split(r"[;\n]" if ";" in text or (cells.has_decimal_commas and "+" in text) else r"[,\n]", text)
    lags = {}
    for part in filter(None, map(str.strip, parts)):
        lagged = None if part in tasks else _LAGGED.fullmatch(part)
        name = lagged[1] if lagged else part
        if name not in tasks:
            advice = f"; {suggest(name, tasks)}" if 0 < len(tasks) <= _MOST_TASKS_TO_SEARCH else ""
            raise CellError(f"there is no task {show(name)}{advice}")
        if name in lags:
            raise CellError(f"it names {show(name)} twice")
        lags[name] = (cells.duration(lagged[2], durations) or 0) if lagged else 0
    return lags
