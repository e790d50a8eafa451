"""Orders that become jobs by the routings of their products, and a table of jobs beside their operations."""

from collections import Counter
from collections.abc import Collection
from typing import Any, NamedTuple

from swo.domains.scheduling.formats.tables import fields
from swo.domains.scheduling.formats.tables.plant import durations, jobs
from swo.domains.scheduling.formats.tables.plant.jobs import Shop
from swo.domains.scheduling.formats.tables.plant.routes import Step
from swo.domains.scheduling.formats.tables.plant.routings import Routings
from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.resources import Resources
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS
from swo.errors import show, warn
from swo.files.tables.cells import Cells, is_blank
from swo.files.tables.columns import Column
from swo.files.tables.options import settle_column
from swo.files.tables.sheet import key_of


class JobRow(NamedTuple):
    place: str
    quantity: Any
    fields: dict[str, Any]


JobRows = dict[str, JobRow]  # by the job's key


def with_routings(orders: TaskTable) -> Shop:
    reading, cells, known = orders.reading, orders.cells, orders.known
    reading.record.layout = "orders, with a routing for each product"
    orders.has_a_row_for_each_job = True
    if "product" not in known and "family" in known:
        orders.rename("family", "product")
    routings = Routings.open(reading, orders.crews)
    if "product" not in known:
        cells.fault(
            -1, cells.columns[0], f"found no product to look up in the routings; {settle_column('NAME', 'product')}"
        )
    if routings is None or "product" not in known:
        return Shop([], [])
    column = next((known[each] for each in ("job", "id", "task") if each in known), known["product"])
    orders.name_by(order=column, product=known["product"])
    products = routings.products_in(cells, known["product"])
    amounts = quantities(orders, None, {}) if routings.counts_pieces else [0] * len(cells)
    if "quantity" in known and not routings.counts_pieces:
        durations.warn_of_unused_quantity(cells, orders.use("quantity")["quantity"], routings.table.known["duration"])
    own_lines = durations.lines_in(reading, cells, orders.use("lines"), orders.are_lines_listed)
    found = {
        name: routings.steps(product, amount, row)
        for row, (name, product, amount) in enumerate(
            zip(_order_names(cells, column, products), products, amounts, strict=True)
        )
        if name and product and amount is not None
    }
    for route in found.values():
        _keep_to(own_lines[route[0].rows[0]], route, cells, known.get("lines") or column)
    return jobs.build(orders, column, found, orders.fields(), {})


def jobs_table(reading: PlantReading, crews: Resources) -> JobRows:
    cells = reading.open_with("jobs", HEADINGS, ["job", "id", "task"], "a column named job or order")
    if cells is None:
        return {}
    table = TaskTable(reading, cells, crews)
    cells = table.cells
    column = next(table.known[each] for each in ("job", "id", "task") if each in table.known)
    table.name_by(job=column)
    found = fields.in_use(table.fields())
    counts_pieces = not reading.meanings_in("tasks", HEADINGS).isdisjoint(("time_per_piece", "rate"))
    amounts = cells.read(table.use("quantity").get("quantity") if counts_pieces else None, cells.amount)
    table.finish()
    names = fields.names_in(cells, column)
    reading.job_cells = cells, {key_of(name): row for row, name in enumerate(names) if name}
    timed = zip(names, table.windows, strict=True)
    reading.job_windows = {key_of(name): spans for name, spans in timed if name and spans is not None}
    return {
        key_of(name): JobRow(
            cells.place(row, column),
            amounts[row],
            {field: each[row] for field, each in found.items() if each[row] is not None},
        )
        for row, name in enumerate(names)
        if name
    }


def fields_of(by_job: JobRows, names: Collection[str]) -> dict[str, dict[str, Any]]:
    """Of each of the jobs that have steps. One that only one of the tables has gets a warning."""
    keys = {key_of(name): name for name in names} if by_job else {}
    for row in [row for key, row in by_job.items() if key not in keys][:1]:
        count = len(by_job.keys() - keys)
        warn(f"{row.place}: {count:,} of the jobs, such as this one, have no operations, and were left out")
    for name in [name for key, name in keys.items() if key not in by_job][:1]:
        warn(f"{len(keys.keys() - by_job):,} of the jobs, such as {show(name)}, are not in the table of jobs")
    return {name: by_job[key].fields for key, name in keys.items() if key in by_job}


def quantities(table: TaskTable, job: Column | None, by_job: JobRows) -> list[Any]:
    """For each row: its own, or else that of its job."""
    cells, column = table.cells, table.use("quantity").get("quantity")
    amounts, names = cells.read(column, cells.amount), cells.read(job, cells.label)
    if column is None and all(row.quantity is None for row in by_job.values()):
        cause = "a rate or a time per piece needs a quantity"
        cells.fault(-1, job or cells.columns[0], f"{cause}; if a column has it, {settle_column('NAME', 'quantity')}")
        return amounts
    of_job, key = {key: row.quantity for key, row in by_job.items()}, None
    for row, name in enumerate(names) if job else ():
        key = key_of(name) if name else key
        amounts[row] = of_job[str(key)] = of_job.get(str(key)) if amounts[row] is None else amounts[row]
    given = cells.sheet.column(column.index) if column else [""] * len(cells)
    missing = [row for row, amount in enumerate(amounts) if amount is None and is_blank(given[row])]
    cells.fault_rows(column or job or cells.columns[0], dict.fromkeys(missing, ("this row has no quantity",)))
    return amounts


def _order_names(cells: Cells, column: Column, products: list[str | None]) -> list[str | None]:
    """An order with several rows is a job for each, told apart by product and then by number."""
    cells.require(column)
    names = cells.read(column, cells.name)
    for suffixes in (products, range(1, len(names) + 1)):
        counts = Counter(names)
        pairs = zip(names, suffixes, strict=True)
        names = [f"{name} {suffix}" if name and counts[name] > 1 and name != suffix else name for name, suffix in pairs]
    return names


def _keep_to(lines: list[str], route: list[Step], cells: Cells, column: Column) -> None:
    """An order that names its lines uses them in each step that they can run."""
    fits = [bool(step.time and step.time.get("durations", {}).keys() & lines) for step in route] if lines else []
    for at in (at for at, does_fit in enumerate(fits) if does_fit):
        time = route[at].time or {}
        kept = {line: duration for line, duration in time["durations"].items() if line in lines}
        route[at] = route[at]._replace(time=time | {"durations": kept})
    if lines and not any(fits):
        cells.fault(route[0].rows[0], column, f"the routing of this product has no step on {show(lines[0])}")
