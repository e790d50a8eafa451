"""The steps of jobs or of products, from rows that belong together."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from swo.domains.scheduling.formats.tables.plant.durations import Time
from swo.errors import show
from swo.files.questions import Offer
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column
from swo.files.tables.numbers import parse_number
from swo.files.tables.spellings import Spellings

STEPS_OR_CHOICE = (
    Offer({"routing": "steps"}, "if they are steps in order"),
    Offer({"routing": "choice"}, "if they are alternatives"),
)
_NUMBERED = re.compile(r"(\D*)(\d{1,15}(?:\.\d{1,6})?)")


class Step(NamedTuple):
    name: str
    rows: list[int]  # its alternatives
    time: Time | None  # None after a fault


def rows_by_step(
    cells: Cells, owner: Column, step: Column | None, routing: str | None
) -> dict[str, dict[str, list[int]]]:
    """For each job or product, the rows of each step. Steps run in numeric order, or else in the table's.

    Without a column of steps, its rows are one step or, by `routing`, one each. An empty name repeats the one above.
    """
    owners = Spellings(owner.heading).of_column(cells, owner)
    steps = cells.read(step, lambda cell, column: _step_name(cells, cell, column))
    routes: dict[str, dict[str, list[int]]] = {}
    name = label = None
    gaps: dict[Column, dict[int, tuple[str]]] = {}
    for row, (own, number) in enumerate(zip(owners, steps, strict=True)):
        name, label = own or (name if step or routing else None), number or (None if own else label)
        if name is None or (step and label is None):
            column = step if name and step else owner
            gaps.setdefault(column, {})[row] = (f"{column.heading} is empty",)
            continue
        route = routes.setdefault(name, {})
        route.setdefault(label or str(len(route) + 1 if routing == "steps" else 1), []).append(row)
    for column, causes in gaps.items():
        cells.fault_rows(column, causes)
    return {name: _in_order(route) for name, route in routes.items()}


def merged(cells: Cells, column: Column, rows: Sequence[int], times: Sequence[Time | None]) -> Time | None:
    """One step from the `times` of its alternatives. They become modes if they differ in their demands."""
    ways = [time for time in times if time]
    if len(ways) < len(times) or len(ways) == 1:
        return times[0] if len(times) == 1 else None
    modes: dict[Any, dict[str, Any]] = {}
    for row, way in zip(rows, ways, strict=True):
        if "durations" not in way:
            cells.fault(row, column, "several rows are alternatives for this step, so each needs its line")
        for line, duration in way.get("durations", {}).items():
            mode = {"line": line, "duration": duration, "demands": way.get("demands")}
            if modes.setdefault((line, repr(mode["demands"])), mode) != mode:
                cells.fault(row, column, f"an earlier row gives this step another duration on {show(line)}")
    if not modes:
        return None
    if len({demands for _, demands in modes}) > 1:
        return {"modes": list(modes.values())}
    return ways[0] | {"durations": {mode["line"]: mode["duration"] for mode in modes.values()}}


def _step_name(cells: Cells, cell: Any, column: Column) -> str:
    """10, 010 and 10.0 are one step."""
    number = parse_number(name := cells.label(cell, column), "point")
    return str(int(number)) if number is not None and number == int(number) else name


def _in_order(route: dict[str, list[int]]) -> dict[str, list[int]]:
    """'10' and '20' are numbers, and so are 'Op 1' and 'Op 2'."""
    parts = [found for name in route if (found := _NUMBERED.fullmatch(name))]
    if len(parts) < len(route) or len({found[1].lower() for found in parts}) > 1:
        return route
    return {found[0]: route[found[0]] for found in sorted(parts, key=lambda found: float(found[2]))}
