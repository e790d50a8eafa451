"""A plant's tasks table. A row is a task, an operation of a job, or a job with a column for each line."""

from typing import Any

from swo.domains.scheduling.formats.tables import fields, guesses, links
from swo.domains.scheduling.formats.tables.plant import durations, jobs, line_columns, orders, paired_columns, routes
from swo.domains.scheduling.formats.tables.plant.durations import Time
from swo.domains.scheduling.formats.tables.plant.jobs import Shop
from swo.domains.scheduling.formats.tables.plant.routes import STEPS_OR_CHOICE, Step
from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.resources import Resources
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINE, LINKS, NAMING, WORK
from swo.domains.scheduling.model.tasks import MOST_TASKS, Task
from swo.errors import InputError, show, warn
from swo.files.questions import Offer, advice, column_as
from swo.files.record import IGNORE
from swo.files.tables.cells import Cells, is_blank
from swo.files.tables.columns import Column
from swo.files.tables.sheet import key_of


def read(reading: PlantReading, crews: Resources, has_objective: bool) -> Shop:
    cells = reading.open_tasks(HEADINGS, MOST_TASKS)
    if cells is None:
        return Shop([], [])
    table = TaskTable(reading, cells, crews)
    if "routings" in reading.sheets:
        return orders.with_routings(table)
    shop = _Tasks(table, has_objective).read()
    table.finish()
    return shop


class _Tasks:
    def __init__(self, table: TaskTable, has_objective: bool) -> None:
        self.table, self.reading, self.cells, self.known = table, table.reading, table.cells, table.known
        self.routing = self.cells.options.routing
        self.has_a_goal = (
            has_objective or "setups" in self.reading.sheets or bool(self.known.keys() & {"due", "deadline"})
        )
        self.by_job = orders.jobs_table(self.reading, table.crews)
        self.is_wide = self.known.keys().isdisjoint(WORK)
        self.line_columns: list[Column] = []

    def read(self) -> Shop:
        table, cells = self.table, self.cells
        if self.is_wide and (pairs := paired_columns.find(table)):
            return self._as_jobs(
                self._name(), paired_columns.steps_by_row(table, pairs), "a pair of columns for each step"
            )
        job, step = self._job_and_step()
        costs = line_columns.costs_among(self.reading, table.others) if self.is_wide else []
        table.others = [column for column in table.others if column.index not in {each.index for each in costs}]
        times = self._times_by_line() if self.is_wide else self._times(job)
        if job or self.is_wide:
            times = table.with_demands(times, is_shop=bool(job) or self.routing == "steps" or self._has_links)
        if job:
            return self._operations(job, step, times, costs)
        if self.is_wide and self.routing == "steps":
            return self._as_jobs(
                self._name(), list(map(_steps_by_line, range(len(cells)), times)), "a column for each step"
            )
        return self._tasks(times if self.is_wide else table.with_demands(times, is_shop=self._has_links), costs)

    @property
    def _has_links(self) -> bool:
        return not self.known.keys().isdisjoint(LINKS)

    def _fields(self, costs: list[Column]) -> fields.Fields:
        table = self.table
        costs = costs or line_columns.costs_among(self.reading, table.others)
        table.others = [column for column in table.others if column.index not in {each.index for each in costs}]
        found = {**table.fields(), "fixed": table.fixed()}
        found["costs"] = line_columns.read(self.reading, self.cells, costs, self.cells.amount, "cost")
        if not self.is_wide:
            durations.ensure_a_line(self.reading, self.cells)
        return found

    def _tasks(self, times: list[Time | None], costs: list[Column]) -> Shop:
        reading, cells, column = self.reading, self.cells, self._name()
        self.table.name_by(task=column)
        reading.record.layout = "a row for each task" + ", and a column for each line that can run it" * self.is_wide
        names = fields.names_in(cells, column) if column else [str(row + 1) for row in range(len(cells))]
        found, column = self._fields(costs), column or cells.columns[0]
        for row, name in enumerate(names) if "setups" in reading.sheets else ():
            if name is not None and found["family"][row] is None:
                reading.own_family(name, cells, row, column)
        if self._has_links:
            rows = links.Rows(
                names, *(cells.read(self.known[each], cells.name) for each in NAMING if each in self.known)
            )
            stated = links.read(cells, self.known, rows, self.known.get("duration"))
            found["predecessors"] = links.predecessors_by_row(
                cells, stated, names, lambda row: jobs.shortest(times[row])
            )
        if not cells.faults:
            self._doubt_alternatives(times, found)
        rows_of_tasks = zip(range(len(cells)), names, times, strict=True)
        return Shop(fields.build(Task, reading, cells, column, rows_of_tasks, found), [])

    def _operations(self, job: Column, step: Column | None, times: list[Time | None], costs: list[Column]) -> Shop:
        cells, is_choice = self.cells, not step and self.routing == "choice"
        self.table.name_by(job=job, step=step)
        self.reading.record.layout = (
            "a row for each line that can run a task" if is_choice else "a row for each operation"
        )
        found = {
            name: [
                Step(label, rows, routes.merged(cells, job, rows, [times[row] for row in rows]))
                for label, rows in by_step.items()
            ]
            for name, by_step in routes.rows_by_step(cells, job, step, self.routing).items()
        }
        return jobs.build(
            self.reading, cells, self.known, job, found, self._fields(costs), orders.fields_of(self.by_job, found)
        )

    def _as_jobs(self, column: Column | None, steps: list[list[Step]], layout: str) -> Shop:
        cells = self.cells
        self.table.name_by(job=column)
        self.reading.record.layout = f"a row for each job, and {layout}"
        names = fields.names_in(cells, column) if column else [str(row + 1) for row in range(len(cells))]
        found = {name: route for name, route in zip(names, steps, strict=True) if name and route}
        column = column or cells.columns[0]
        return jobs.build(
            self.reading, cells, self.known, column, found, self._fields([]), orders.fields_of(self.by_job, found)
        )

    def _name(self) -> Column | None:
        """The best column that tells the rows apart. Without any, they go by their numbers."""
        columns = [self.known[each] for each in NAMING if each in self.known]
        return next((column for column in columns if not _repeats(self.cells, column)), columns[0] if columns else None)

    def _job_and_step(self) -> tuple[Column | None, Column | None]:
        """Neither, if each row stands alone."""
        known, cells = self.known, self.cells
        has_steps = "step" in known or "operation" in known
        owners = ["job", *["task", "product", "id"] * has_steps, *["task"] * ("id" not in known), "product"]
        job = next((known[each] for each in owners if each in known), None)
        if job is known.get("product") and not has_steps and not known.keys().isdisjoint(("task", "id")):
            job = None
        steps = [
            known[each] for each in ("step", "operation", "task", "id") if each in known and known[each] is not job
        ]
        step = next((column for column in steps if key_of(column.heading) not in ("id", "#", "no")), None)
        if job is None or not (_repeats(cells, job) or (self.by_job and not self.is_wide)):
            return None, None
        if step and step is known.get("task") and self._may_be_independent(job, step):
            return None, None
        if step is None and (self.is_wide or known.keys().isdisjoint(("lines", "group"))) and not self.routing:
            return None, None  # The repeated name is a fault.
        if step is None and self.routing is None and _repeats(cells, job):
            cells.ask(
                -1,
                job,
                f"a name under {show(job.text)} has several rows, and no column numbers its steps",
                *STEPS_OR_CHOICE,
            )
            cells.faults.raise_any()
        return job, step

    def _may_be_independent(self, job: Column, task: Column) -> bool:
        """Tasks with names and due dates of their own need not be steps."""
        is_plain = key_of(task.heading) == "task" and "due" in self.known and not self._has_links and not self.by_job
        if not is_plain or self.routing == "steps" or _repeats(self.cells, task):
            return False
        offers = (
            Offer({"routing": "steps"}, "if they are its steps in order"),
            column_as(job.text, IGNORE)[0]._replace(condition="if not"),
        )
        warn(f"{self.cells.place(-1, job)}: the tasks of one {job.heading} were read as independent; {advice(*offers)}")
        return True

    def _times(self, job: Column | None) -> list[Time | None]:
        table, cells = self.table, self.cells
        if "setup" in self.known and "setups" in self.reading.sheets and not table.given(self.known["setup"]):
            table.others.append(self.known.pop("setup"))
        if job and self.known.keys().isdisjoint(("lines", "group", "fixed_line")) and not table.are_lines_listed:
            self._ask_for_lines()
        work, lines = table.work()
        quantities = (
            orders.quantities(table, job, self.by_job) if self.known.keys() & {"time_per_piece", "rate"} else None
        )
        if "fixed_line" not in self.known:
            durations.ensure_a_line(self.reading, cells)
        return [
            each and durations.time_on(lines[row], each.duration((quantities[row] or 0) if quantities else 0))
            for row, each in enumerate(work)
        ]

    def _ask_for_lines(self) -> None:
        """Steps that share a single line are no shop. Some column says where they run."""
        cells = self.cells
        columns = [*self.table.others, *(self.known[each] for each in ("operation", "operator") if each in self.known)]
        if column := next((each for each in columns if _repeats(cells, each) and cells.filled(each)), None):
            in_order = {"routing": "steps"} if column is self.known.get("operation") else {}
            offer = Offer({"columns": {column.text: "lines"}, **in_order}, f"if {show(column.text)} does")
            cells.ask(-1, column, "no column is known to say on which line a step runs", offer)

    def _times_by_line(self) -> list[Time | None]:
        table, cells, known = self.table, self.cells, self.known
        if (
            known.keys() >= {"product", "quantity"}
            and not any(line_columns.shows_a_line(self.reading, cells, each) for each in table.others)
            and not table.given(known["quantity"])
        ):
            raise InputError(f"{cells.sheet.name}: orders with quantities need routings or rates; give --routings FILE")
        table.others += [known.pop(each) for each in ("quantity", "setup", "resources", "operator") if each in known]
        table.others.sort()
        if "lines" in known or "group" in known:
            self._refuse("found no duration beside the lines, and expected a row for each task")
        demands = [column for column in table.others if table.crews.find(column.heading)]
        candidates = [column for column in table.others if column not in demands]
        self.line_columns, rest = line_columns.choose(
            self.reading, cells, candidates, are_listed=table.are_lines_listed, has_a_goal=self.has_a_goal
        )
        table.others = demands + rest
        if not self.line_columns and len(cells) and len(rest) == len(candidates):
            self._refuse("found no durations")
        by_line = line_columns.read(self.reading, cells, self.line_columns, cells.duration, LINE)
        given = zip(*(cells.sheet.column(column.index) for column in self.line_columns), strict=True)
        empty = [row for row, each in enumerate(given) if not by_line[row] and all(map(is_blank, each))]
        cells.fault_rows(
            self._name() or cells.columns[0], dict.fromkeys(empty, ("this task has no duration on any line",))
        )
        return [times and {"durations": times} for times in by_line]

    def _refuse(self, cause: str) -> None:
        cells = self.cells
        raise guesses.ask_what_columns_mean(cells.sheet, HEADINGS, cells.options.columns, cause)

    def _doubt_alternatives(self, times: list[Time | None], found: fields.Fields) -> None:
        """A flow shop's table looks the same. Setups, pinned lines and like lines speak against that."""
        columns = self.line_columns
        if (
            len(columns) < 2
            or self.routing
            or "setups" in self.reading.sheets
            or any([*found["fixed"], *found["costs"]])
        ):
            return
        has_gaps = any(time and len(time["durations"]) < len(columns) for time in times)
        are_parallel = line_columns.are_parallel(columns, have_gaps=has_gaps) or (has_gaps and any(found["family"]))
        if not (are_parallel and self.has_a_goal):
            cause = (
                f"each task was put on just one of the lines {show(columns[0].heading)} to {show(columns[-1].heading)}"
            )
            warn(f"{self.cells.place(-1, columns[0])}: {cause}; {advice(*STEPS_OR_CHOICE)}")


def _repeats(cells: Cells, column: Column) -> bool:
    values = cells.sheet.column(column.index)
    return len(set(values)) < len(values) or ("" in values and any(values))


def _steps_by_line(row: int, time: Time | None) -> list[Step]:
    """A job passes by a line on which it takes no time."""
    by_line: dict[str, Any] = time["durations"] if time else {}
    visited = {line: duration for line, duration in by_line.items() if duration} or by_line
    return [Step(line, [row], (time or {}) | {"durations": {line: duration}}) for line, duration in visited.items()]
