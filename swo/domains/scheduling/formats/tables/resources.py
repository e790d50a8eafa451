"""Resources in tables: their own table or a row of capacities, and a column of demands for each."""

from dataclasses import replace
from typing import Any

from swo.errors import show
from swo.files.tables import headings
from swo.files.tables.cells import Cells, Column, is_blank
from swo.files.tables.options import settle_column
from swo.files.tables.reading import Reading
from swo.files.tables.sheet import key_of

HEADINGS = headings.Vocabulary(
    resource="resources,name,resource name", capacity="available,availability,units,max units", since="from,start,date"
)
CAPACITY_ROW = ("capacity", "capacities")


def read(reading: Reading) -> dict[str, Any]:
    """A row a resource, repeated for each step of its capacity."""
    is_heading = reading.heading_test("resources", HEADINGS, "resource")
    cells = reading.open("resources", is_heading, "the columns resource and capacity")
    if cells is None:
        return {}
    known, others = HEADINGS.assign(cells)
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


def without_capacities(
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


def demands_in(cells: Cells, columns: list[Column], resources: dict[str, Any]) -> list[dict[str, float]]:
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
