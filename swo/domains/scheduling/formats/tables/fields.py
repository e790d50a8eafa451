"""The fields of tasks and jobs that one cell each holds, and the tasks that are built from them."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.errors import show, warn
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column
from swo.files.tables.numbers import is_number
from swo.files.tables.options import settle_with
from swo.files.tables.reading import Reading

Fields = dict[str, list[Any]]  # a value for each row, or None


def read(reading: Reading, cells: Cells, known: dict[str, Column]) -> Fields:
    known = known | _in_the_unit_of_the_durations(cells, known)
    return {
        "release": reading.beginnings(cells, known.get("release")),
        "due": reading.moments(cells, known.get("due"), ending=True),
        "deadline": reading.moments(cells, known.get("deadline"), ending=True),
        "weight": cells.read(known.get("weight"), cells.amount),
        "early_weight": cells.read(known.get("early_weight"), cells.amount),
        "reject_cost": cells.read(known.get("reject_cost"), cells.amount),
        "resumable": cells.read(known.get("resumable"), cells.flag),
    }


def _in_the_unit_of_the_durations(cells: Cells, known: dict[str, Column]) -> dict[str, Column]:
    """Plain due dates cannot be minutes if they would all come before the shortest task could end."""
    due, unit = known.get("due"), cells.units.main
    if due is None or unit is None or due.unit or cells.unit or unit.minutes < 1:
        return {}
    numbers: list[Any] = [cells.number(cell) if is_number(cell) else None for cell in set(cells.filled(due))]
    if not numbers or None in numbers or not (latest := max(numbers)) < cells.units.shortest <= latest * unit.minutes:
        return {}
    cause = f"the plain numbers under {show(due.text)} were read in {unit.name}, as the durations are"
    warn(f"{cells.place(-1, due)}: {cause}; to be sure, {settle_with('unit', unit.name, 'min')}")
    columns = {each: known[each] for each in ("release", "due", "deadline") if each in known}
    return {meaning: column._replace(unit=column.unit or unit.name) for meaning, column in columns.items()}


def in_use(fields: Fields) -> Fields:
    return {field: values for field, values in fields.items() if values.count(None) < len(values)}


def check_names(cells: Cells, column: Column, names: dict[int, str | None]) -> None:
    """By row. An empty name and a repeated one are faults."""
    firsts: dict[str, int] = {}
    causes = {}
    for row, name in names.items():
        if name is None and cells.sheet.column(column.index)[row] == "":
            causes[row] = (f"{column.heading} is empty",)
        elif name is not None and firsts.setdefault(name, row) != row:
            causes[row] = (f"{show(name)} already names the task in {cells.place(firsts[name], column)}",)
    cells.fault_rows(column, causes)


def names_in(cells: Cells, column: Column) -> list[str | None]:
    names = cells.read(column, cells.name)
    check_names(cells, column, dict(enumerate(names)))
    return names


def build(
    task_type: Any,
    reading: PlantReading,
    cells: Cells,
    column: Column,
    rows: Iterable[tuple[int, Any, Any]],
    fields: Fields,
) -> list[Any]:
    """A task for each row, name and time. One without a name or a time has been noted as a fault."""
    fields, tasks = in_use(fields), []
    for row, name, time in rows:
        if name is not None and time:
            reading.task_rows[name] = [row]
            given = {field: values[row] for field, values in fields.items() if values[row] is not None}
            tasks.append(reading.attempt(partial(cells.place, row, column), task_type, name, **time, **given))
    return tasks
