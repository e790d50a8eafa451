"""The routings table, with a row for each step of a product."""

from typing import Any

from swo.domains.scheduling.formats.tables.plant import durations, routes
from swo.domains.scheduling.formats.tables.plant.durations import Time, Work
from swo.domains.scheduling.formats.tables.plant.routes import STEPS_OR_CHOICE, Step
from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.resources import Resources
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINKS, WORK
from swo.errors import suggest, warn
from swo.files.questions import advice
from swo.files.tables import headings
from swo.files.tables.cells import CellError, Cells
from swo.files.tables.columns import Column
from swo.files.tables.options import settle_column
from swo.files.tables.sheet import key_of

_MOST_PRODUCTS_TO_SEARCH = 300  # for a like name


class Routings:
    def __init__(self, table: TaskTable) -> None:
        self.table, cells, known = table, table.cells, table.known
        self._column = next(known[each] for each in ("product", "family") if each in known)
        step = next((known[each] for each in ("step", "operation", "task") if each in known), None)
        table.use("family")
        table.name_by(product=self._column, step=step)
        self.counts_pieces = "time_per_piece" in known or "rate" in known
        self._work, self._lines = table.work()
        self._demands = table.with_demands([{"demands": None}] * len(cells), is_shop=True)
        by_name = routes.rows_by_step(cells, self._column, step, cells.options.routing)
        self._names = list(by_name)
        self._routes = {key_of(name): route for name, route in by_name.items()}
        for twin in cells.twins.get(self._column.index, ()):
            self._routes = {
                key_of(cells.sheet.column(twin.index)[_first(route)]): route for route in by_name.values()
            } | self._routes
        self._times: dict[tuple[str, Any], list[tuple[str, Time | None]]] = {}
        durations.ensure_a_line(table.reading, cells)
        if not step and not cells.options.routing and "rate" not in known and len(by_name) < len(cells):
            cause = "no column numbers the steps, so the rows of a product were read as alternatives"
            warn(f"{cells.place(-1, self._column)}: {cause}; {advice(*STEPS_OR_CHOICE)}")
        headings.ignore(cells, [known[each] for each in LINKS if each in known])
        table.finish()

    @classmethod
    def open(cls, reading: PlantReading, crews: Resources) -> "Routings | None":
        cells = reading.open_with("routings", HEADINGS, ["product", "family"], "a column named product")
        if cells is None:
            return None
        table = TaskTable(reading, cells, crews)
        if table.known.keys().isdisjoint(WORK):
            numbers = [
                each for each in table.others if all(map(cells.looks_like_duration, set(cells.filled(each)) or [""]))
            ]
            advice = settle_column(numbers[0].text if numbers else "NAME", "time_per_piece", "rate", "duration")
            cells.fault(-1, cells.columns[0], f"found no duration, time per piece or rate; {advice}")
            return None
        return cls(table)

    def products_in(self, cells: Cells, column: Column) -> list[str | None]:
        def parse(cell: Any, column: Column) -> str:
            if key_of(name := cells.label(cell, column)) not in self._routes:
                hint = f"; {suggest(name, self._names)}" if 0 < len(self._names) <= _MOST_PRODUCTS_TO_SEARCH else ""
                raise CellError(f"it has no routing in {self.table.cells.sheet.name}{hint}")
            return name

        cells.require(column)
        return cells.read(column, parse)

    def steps(self, product: str, quantity: Any, row: int) -> list[Step]:
        """For the order in that row."""
        if (product, quantity) not in self._times:
            route = self._routes[key_of(product)].items()
            self._times[product, quantity] = [(name, self._time(rows, quantity)) for name, rows in route]
        return [Step(name, [row], time) for name, time in self._times[product, quantity]]

    def _time(self, rows: list[int], quantity: Any) -> Time | None:
        def way(work: Work | None, row: int) -> Time | None:
            return work and durations.time_on(self._lines[row], work.duration(quantity)) | (self._demands[row] or {})

        return routes.merged(self.table.cells, self._column, rows, [way(self._work[row], row) for row in rows])


def _first(route: dict[str, list[int]]) -> int:
    return next(iter(route.values()))[0]
