"""Jobs and their tasks, from the steps of each and the fields of their rows."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

from swo.domains.scheduling.formats.tables import fields as row_fields
from swo.domains.scheduling.formats.tables import links
from swo.domains.scheduling.formats.tables.fields import Fields
from swo.domains.scheduling.formats.tables.links import Link
from swo.domains.scheduling.formats.tables.plant.routes import Step
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import LINKS
from swo.domains.scheduling.model.tasks import MOST_TASKS, Job, Task
from swo.errors import InputError, show, warn
from swo.files.tables.cells import Cells, exact_minutes
from swo.files.tables.columns import Column

OF_A_JOB = ("release", "due", "deadline", "weight", "reject_cost")

Routes = Mapping[str, list[Step]]


class Shop(NamedTuple):
    tasks: list[Task]
    jobs: list[Job]

    @property
    def has_due_dates(self) -> bool:
        return any(task.due is not None for task in self.tasks) or any(job.due is not None for job in self.jobs)


def build(
    reading: PlantReading,
    cells: Cells,
    known: dict[str, Column],
    column: Column,
    routes: Routes,
    fields: Fields,
    by_job: Mapping[str, dict[str, Any]],
) -> Shop:
    """`by_job` has the fields from a table of jobs. A job of one step, among no others, is simply a task."""
    if (count := sum(map(len, routes.values()))) > MOST_TASKS:
        raise InputError(f"{cells.sheet.name}: the jobs have {count:,} steps; the limit is {MOST_TASKS:,} tasks")
    fields, are_tasks = row_fields.in_use(fields), count == len(routes) and "step" not in cells.record.columns.values()
    steps = [(job, step) for job, route in routes.items() for step in route]
    names = [job if are_tasks else f"{job}/{step.name}" for job, step in steps]
    predecessors = iter(_predecessors(cells, known, routes, names))
    shop, named, split = Shop([], []), iter(names), dict[str, str]()
    for job, route in routes.items():
        rows = [row for step in route for row in step.rows]
        own = dict(by_job.get(job, {}))
        for field in fields.keys() & OF_A_JOB:
            values = {fields[field][row] for row in rows} - {None}
            own |= {field: values.pop()} if len(values) == 1 else {}
            split |= {field: job} if len(values) > 1 and field not in split else {}
        of_job = {} if are_tasks else {field: own.pop(field) for field in OF_A_JOB if field in own}
        place = partial(cells.place, rows[0], column)
        shop.jobs.extend([] if are_tasks else [reading.attempt(place, Job, job, **of_job)])
        for step, name, before in zip(route, named, predecessors, strict=False):
            given = own | {field: value for field, value in _values(fields, step.rows) if field not in of_job}
            given |= {} if are_tasks else {"job": job}
            if "setups" in reading.sheets and "family" not in given:  # A job is its own family.
                given["family"] = reading.own_family(job, cells, rows[0], column)
            if step.time:
                shop.tasks.append(reading.attempt(place, Task, name, **step.time, **given, predecessors=before))
    for field, job in split.items():
        cause = f"the rows of {show(job)} differ in their {field}, so it holds for each step and not for the job"
        warn(f"{cells.place(-1, known[field])}: {cause}")
    return shop


def _values(fields: Fields, rows: list[int]) -> Iterator[tuple[str, Any]]:
    """The first that the rows give."""
    return (
        (field, values[row]) for field, values in fields.items() for row in reversed(rows) if values[row] is not None
    )


def _predecessors(cells: Cells, known: dict[str, Column], routes: Routes, names: list[str]) -> list[Any]:
    """For each step. Steps run in order, unless the table links the steps of a job in its own way."""
    steps = [(job, step) for job, route in routes.items() for step in route]
    stated = list(_stated_links(cells, known, steps)) if not known.keys().isdisjoint(LINKS) else []
    if not any(steps[link.before][0] == steps[link.after][0] for link in stated):
        stated += [Link(at - 1, at) for at in range(1, len(steps)) if steps[at - 1][0] == steps[at][0]]
    return links.predecessors_by_row(cells, stated, names, lambda at: shortest(steps[at][1].time))


def shortest(time: dict[str, Any] | None) -> Any:
    return min((time or {}).get("durations", {}).values(), key=exact_minutes, default=(time or {}).get("duration"))


def _stated_links(cells: Cells, known: dict[str, Column], steps: list[tuple[str, Step]]) -> Iterable[Link]:
    """A link names a step of its own job, 'job/step', or a whole job. A job waits with its first step."""
    rows = _StepRows(cells, known, steps)
    for link in links.read(cells, known, rows, known.get("duration")):
        if link.before in rows.first and link.after in rows.first:
            yield link._replace(before=rows.last[link.before], after=rows.first[link.after])


class _StepRows(links.Rows):
    def __init__(self, cells: Cells, known: dict[str, Column], steps: list[tuple[str, Step]]) -> None:
        self.last = {row: at for at, (_, step) in enumerate(steps) for row in step.rows}  # the steps of each row
        self.first = {row: at for at, (_, step) in reversed(list(enumerate(steps))) for row in step.rows}
        labels = [cells.read(known[each], cells.label) for each in ("id", "step", "operation", "task") if each in known]
        leads = {step.rows[0]: (job, step.name) for job, step in steps}
        self._jobs = {row: job for job, step in steps for row in step.rows}
        self._own = {(job, names[row]): row for names in reversed(labels) for row, (job, _) in leads.items()}
        ends = {row: job for job, row in {job: step.rows[0] for job, step in steps}.items()}
        everywhere = range(len(cells))
        super().__init__(
            ["/".join(leads[row]) if row in leads else None for row in everywhere],
            *([names[row] if row in leads else None for row in everywhere] for names in labels),
            [ends.get(row) for row in everywhere],
        )

    def find(self, name: str, row: int) -> int | None:
        own = self._own.get((self._jobs.get(row, ""), name))
        return super().find(name, row) if own is None else own
