"""A project from its tables: tasks, and perhaps resources and settings."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from swo.domains.scheduling.model.project_tasks import MOST_TASKS, TERMS, ProjectTask
from swo.errors import show, suggest
from swo.files.tables import headings
from swo.files.tables.cells import CellError, Cells, is_blank
from swo.files.tables.column import Column
from swo.files.tables.options import settle_column
from swo.files.tables.reading import Reading, task_names
from swo.files.tables.settings import read_settings
from swo.files.tables.sheet import key_of, text_of

TABLES = ("tasks", "resources", "settings")
SETTINGS = ("objective", "start", "timezone")
TASK_HEADINGS = headings.Vocabulary(
    **headings.TASK_SYNONYMS,
    predecessors="predecessor,preds,depends on,dependencies,after,preceded by,immediate predecessors",
)
RESOURCE_HEADINGS = headings.Vocabulary(
    resource="resources,name,resource name", capacity="available,availability,units,max units", since="from,start,date"
)
CAPACITY_ROW = ("capacity", "capacities")

_MOST_TASKS_TO_SEARCH = 300  # for a like name, in every cell with a fault
_LAGGED = re.compile(r"(.+?) ?(?:FS)? ?\+ ?([^+]+)")


def project_arguments(tables: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
    """Those of ProjectProblem."""
    reading = Reading(tables, options, SETTINGS, [*TASK_HEADINGS.meanings, *RESOURCE_HEADINGS.meanings])
    settings = read_settings(reading, TERMS, SETTINGS[1:])
    resources = _listed_resources(reading)
    cells = reading.open_tasks(TASK_HEADINGS, MOST_TASKS)
    tasks = list(_tasks(reading, cells, resources)) if cells is not None else []
    reading.finish()
    return {"resources": resources, "tasks": tasks, **settings}


def _listed_resources(reading: Reading) -> dict[str, Any]:
    """A row a resource, repeated for each step of its capacity."""
    is_heading = reading.heading_test("resources", RESOURCE_HEADINGS, "resource")
    cells = reading.open("resources", is_heading, "the columns resource and capacity")
    if cells is None:
        return {}
    known, others = RESOURCE_HEADINGS.assign(cells)
    headings.ignore(cells, others)
    if "capacity" not in known:
        cells.fault(-1, known["resource"], "expected a column named capacity beside it")
        return {}
    cells.require(known["resource"])
    cells.require(known["capacity"])
    columns = cells.read(known["resource"], cells.label), reading.moments(cells, known.get("since"))
    steps: dict[str, dict[Any, float]] = {}
    for row, (name, since, level) in enumerate(zip(*columns, cells.read(known["capacity"], cells.amount), strict=True)):
        if (since or 0) in steps.setdefault(str(name), {}):
            cells.fault(row, known["resource"], f"{show(name)} already has a capacity from this time")
        steps[str(name)][since or 0] = level or 0
    return {name: levels[0] if list(levels) == [0] else levels for name, levels in steps.items()}


def _tasks(reading: Reading, cells: Cells, resources: dict[str, Any]) -> Iterator[ProjectTask]:
    known, others = TASK_HEADINGS.assign(cells)
    if "duration" not in known:
        cells.fault(-1, known["task"], f"found no duration beside it; {settle_column('NAME', 'duration')}")
        return
    cells = _without_capacities(cells, known, others, resources)
    for row, cell in enumerate(cells.sheet.column(known["duration"].index)):
        if is_blank(cell):
            cells.fault(row, known["duration"], f"{known['duration'].heading} is empty; for a milestone, write 0")
    names = task_names(cells, known["task"])
    task_set = dict.fromkeys(filter(None, names))
    durations = cells.read(known["duration"], cells.duration)
    fields: dict[str, list[Any]] = {
        "demands": _demands(cells, others, resources),
        "predecessors": cells.read(
            known.get("predecessors"), lambda cell, _: _lags(cells, cell, known["duration"], task_set)
        ),
        "release": reading.moments(cells, known.get("release")),
        "due": reading.moments(cells, known.get("due"), ending=True),
        "weight": cells.read(known.get("weight"), cells.amount),
    }
    for row, name in enumerate(names):
        if name is not None:
            given = {field: values[row] for field, values in fields.items() if values[row] is not None}
            place = partial(cells.place, row, known["task"])
            yield reading.attempt(place, ProjectTask, name, durations[row] or 0, **given)


def _without_capacities(
    cells: Cells, known: dict[str, Column], others: list[Column], resources: dict[str, Any]
) -> Cells:
    """A row named capacity, with no duration, is no task. It adds to `resources` those that are not listed."""
    names, durations = (cells.sheet.column(known[meaning].index) for meaning in ("task", "duration"))
    for row, (name, duration) in enumerate(zip(names, durations, strict=True)):
        if key_of(name).rstrip(":") in CAPACITY_ROW and (is_blank(duration) or duration == name):  # if merged
            one, listed = cells.only_row(row), set(map(key_of, resources))
            for column in (column for column in others if one.sheet.column(column.index) != (name,)):
                if key_of(column.heading) not in listed and (level := one.read(column, one.amount)[0]) is not None:
                    resources[column.heading] = level
            return cells.only(replace(cells.sheet, rows=cells.sheet.rows[: row + 1] + cells.sheet.rows[row + 2 :]))
    return cells


def _demands(cells: Cells, columns: list[Column], resources: dict[str, Any]) -> list[dict[str, float]]:
    names, taken = {key_of(name): name for name in resources}, set()
    demands: list[dict[str, float]] = [{} for _ in range(len(cells))]
    for column in columns:
        name = column.heading if column.heading in resources else names.get(key_of(column.heading))
        if name in taken:
            cells.fault(-1, column, f"a second column for the resource {show(name)}")
        elif name is not None:
            taken.add(name)
            for row, demand in enumerate(cells.read(column, cells.amount)):
                demands[row] |= {name: demand} if demand else {}
        elif any(map(cells.looks_like_duration, cells.sheet.column(column.index))):
            advice = (
                f"give it one in a row named capacity or in --resources, or {settle_column(column.heading, 'ignore')}"
            )
            cells.fault(-1, column, f"{show(column.heading)} looks like a resource, but has no capacity; {advice}")
        else:
            headings.ignore(cells, [column])
    return demands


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
