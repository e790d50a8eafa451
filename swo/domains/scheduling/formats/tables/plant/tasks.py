"""A plant's tasks table. A row is a task, an operation of a job, or a job with columns for its steps."""

from swo.domains.scheduling.formats.tables import fields, floor_columns, links
from swo.domains.scheduling.formats.tables.plant import (
    durations,
    jobs,
    line_columns,
    naming,
    orders,
    paired_columns,
    routes,
    task_windows,
    wide,
)
from swo.domains.scheduling.formats.tables.plant.durations import Time
from swo.domains.scheduling.formats.tables.plant.jobs import Shop
from swo.domains.scheduling.formats.tables.plant.orders import JobRows
from swo.domains.scheduling.formats.tables.plant.routes import Step
from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.resources import Resources
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, NAMING
from swo.domains.scheduling.formats.tables.windows.table import WindowTable
from swo.domains.scheduling.model.tasks import MOST_TASKS, Task
from swo.errors import show
from swo.files.questions import Offer
from swo.files.tables.columns import Column
from swo.files.tables.sheet import key_of


def read(reading: PlantReading, crews: Resources) -> Shop:
    cells = reading.open_tasks(HEADINGS, MOST_TASKS)
    if cells is None:
        return Shop([], [])
    table, windows = TaskTable(reading, cells, crews), WindowTable.open(reading)
    cells = table.cells
    if windows and not (table.is_wide or table.columns("lines", "group") or reading.listed_lines):
        windows.name_the_lines()
    shop = (
        orders.with_routings(table)
        if "routings" in reading.sheets
        else _by_layout(table, orders.jobs_table(reading, crews))
    )
    shop = shop._replace(tasks=task_windows.with_windows(table, windows, shop.tasks))
    table.finish()
    floor_columns.note_progress(reading.record, cells, table.floor, reading.task_rows)
    floor_columns.note_further(reading.record, cells, reading.task_rows)
    if reading.job_cells:
        job_cells, rows = reading.job_cells
        keys = {task.name: key_of(task.job or task.name) for task in shop.tasks if task}
        floor_columns.note_further(
            reading.record, job_cells, {name: [rows[key]] for name, key in keys.items() if key in rows}
        )
    return shop


def _by_layout(table: TaskTable, job_rows: JobRows) -> Shop:
    if table.is_wide and (pairs := paired_columns.find(table)):
        return _row_for_each_job(table, paired_columns.steps_by_row(table, pairs), job_rows, "a pair of columns")
    job, step = naming.job_and_step(table, has_jobs_table=bool(job_rows))
    are_steps = table.is_wide and table.cells.options.routing == "steps"
    times = wide.times_in(table) if table.is_wide else _times(table, job, job_rows)
    times = table.with_demands(times, is_shop=bool(job) or are_steps or table.has_links)
    if are_steps and not job:
        return _row_for_each_job(
            table, [wide.steps_of(table, *each) for each in enumerate(times)], job_rows, "a column"
        )
    times = [wide.on_lines(table, time) for time in times] if table.is_wide else times
    return _row_for_each_operation(table, job, step, times, job_rows) if job else _row_for_each_task(table, times)


def _row_for_each_task(table: TaskTable, times: list[Time | None]) -> Shop:
    reading, cells = table.reading, table.cells
    reading.record.layout = "a row for each task" + ", and a column for each line that can run it" * table.is_wide
    column, names = naming.names_of_rows(table, "task")
    found = _fields(table)
    for row, name in enumerate(names) if "setups" in reading.sheets else ():
        if name is not None and found["family"][row] is None:
            reading.own_family(name, cells, row, column)
    if table.has_links:
        rows = links.Rows(names, *(cells.read(each, cells.name) for each in table.columns(*NAMING)))
        stated = links.read(cells, table.known, rows, table.known.get("duration"))
        found["predecessors"] = links.predecessors_by_row(
            cells, stated, names, lambda row: durations.shortest(times[row])
        )
    wide.doubt_alternatives(table, times, found)
    return Shop(
        fields.build(Task, reading, cells, column, zip(range(len(cells)), names, times, strict=True), found), []
    )


def _row_for_each_operation(
    table: TaskTable, job: Column, step: Column | None, times: list[Time | None], job_rows: JobRows
) -> Shop:
    cells, routing = table.cells, table.routing
    table.lines_by_row = [list((time or {}).get("durations", ())) for time in times]
    is_choice = not step and routing == "choice"
    table.reading.record.layout = "a row for each " + ("line that can run a task" if is_choice else "operation")
    table.name_by(job=job, step=step)

    def merged(name: str, rows: list[int]) -> Step:
        return Step(name, rows, routes.merged(cells, job, rows, [times[row] for row in rows]))

    by_job = routes.rows_by_step(cells, job, step, routing)
    steps = {name: [merged(*each) for each in route.items()] for name, route in by_job.items()}
    return jobs.build(table, job, steps, _fields(table), orders.fields_of(job_rows, steps))


def _row_for_each_job(table: TaskTable, by_row: list[list[Step]], job_rows: JobRows, holder: str) -> Shop:
    table.reading.record.layout = f"a row for each job, and {holder} for each step"
    table.has_a_row_for_each_job = True
    column, names = naming.names_of_rows(table, "job")
    steps = {name: route for name, route in zip(names, by_row, strict=True) if name and route}
    return jobs.build(table, column, steps, _fields(table), orders.fields_of(job_rows, steps))


def _times(table: TaskTable, job: Column | None, job_rows: JobRows) -> list[Time | None]:
    """Where one column has the durations, and perhaps another the lines."""
    known = table.known
    _set_aside_idle_work(table, job_rows)
    if job and not table.columns("lines", "group", "fixed_line") and not table.are_lines_listed:
        _ask_for_lines(table)
    work, lines = table.work()
    counts_pieces = bool(table.columns("time_per_piece", "rate"))
    quantities = orders.quantities(table, job, job_rows) if counts_pieces else [0] * len(work)
    if "fixed_line" not in known:
        durations.ensure_a_line(table.reading, table.cells)
    rows = zip(work, lines, quantities, strict=True)
    return [each and durations.time_on(names, each.duration(quantity or 0)) for each, names, quantity in rows]


def _set_aside_idle_work(table: TaskTable, job_rows: JobRows) -> None:
    """Beside a duration, a rate without a quantity is a remark. So is a setup that is no time, or has its own table."""
    cells, known = table.cells, table.known
    idle = []
    if "duration" in known and "quantity" not in known and all(row.quantity is None for row in job_rows.values()):
        idle += ["rate", "time_per_piece"]
    if "setup" in known:
        are_times = any(map(cells.looks_like_duration, set(cells.filled(known["setup"]))))
        idle += ["setup"] * ("setups" in table.reading.sheets or not are_times)
    table.others += [known.pop(each) for each in idle if each in known and not table.given(known[each])]


def _ask_for_lines(table: TaskTable) -> None:
    """Steps that share a single line are no shop. Some column says where they run."""
    cells, columns = table.cells, table.others + table.columns("operation", "operator")
    if column := next((each for each in columns if naming.repeats(cells, each) and cells.filled(each)), None):
        table.take([column])
        in_order = {"routing": "steps"} if column is table.known.get("operation") else {}
        offer = Offer({"columns": {column.text: "lines"}, **in_order}, f"if {show(column.text)} does")
        cells.ask(-1, column, "no column is known to say on which line a step runs", offer)


def _fields(table: TaskTable) -> fields.Fields:
    reading, cells = table.reading, table.cells
    costs = line_columns.costs_among(reading, table.others)
    table.take(costs)
    found = {**table.fields(), "fixed": table.fixed()}
    found["costs"] = line_columns.read(reading, cells, costs, cells.amount, "cost")
    if not table.is_wide:
        durations.ensure_a_line(reading, cells)
    return found
