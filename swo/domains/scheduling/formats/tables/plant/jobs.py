"""Jobs and their tasks, from the steps of each and the fields of their rows."""

from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple

from swo.domains.scheduling.formats.tables.fields import Fields, in_use
from swo.domains.scheduling.formats.tables.plant.routes import Step
from swo.domains.scheduling.formats.tables.plant.step_links import predecessors_of
from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable
from swo.domains.scheduling.model.tasks import MOST_TASKS, Job, Task
from swo.errors import InputError, show, warn
from swo.files.tables.columns import Column

_OF_A_JOB = ("release", "due", "deadline", "weight", "early_weight", "reject_cost")

Routes = Mapping[str, list[Step]]


class Shop(NamedTuple):
    tasks: list[Task]
    jobs: list[Job]

    @property
    def has_due_dates(self) -> bool:
        return any(task.due is not None for task in self.tasks) or any(job.due is not None for job in self.jobs)

    @property
    def has_early_weights(self) -> bool:
        return any(task.early_weight for task in self.tasks) or any(job.early_weight for job in self.jobs)


def build(
    table: TaskTable, column: Column, routes: Routes, fields: Fields, by_job: Mapping[str, dict[str, Any]]
) -> Shop:
    """`by_job` has the fields from a table of jobs. Where no job has more than one step, they are simply tasks."""
    reading, cells, fields = table.reading, table.cells, in_use(fields)
    steps = [(job, step) for job, route in routes.items() for step in route]
    if len(steps) > MOST_TASKS:
        raise InputError(f"{cells.sheet.name}: the jobs have {len(steps):,} steps; the limit is {MOST_TASKS:,} tasks")
    are_tasks = len(steps) == len(routes) and "step" not in cells.record.columns.values()
    shared = _shared_fields(table, routes, fields, by_job)
    jobs = []
    for job, route in () if are_tasks else routes.items():
        own = {field: value for field, value in shared[job].items() if field in _OF_A_JOB}
        jobs.append(reading.attempt(partial(cells.place, route[0].rows[0], column), Job, job, **own))
    names = [job if are_tasks else f"{job}/{step.name}" for job, step in steps]
    tasks = []
    for (job, step), name, before in zip(steps, names, predecessors_of(table, steps, names), strict=True):
        given = shared[job] | {
            field: each[row] for field, each in fields.items() for row in step.rows[::-1] if each[row] is not None
        }
        if not are_tasks:
            given = {
                field: value for field, value in given.items() if field not in _OF_A_JOB or field not in shared[job]
            }
            given["job"] = job
        if "setups" in reading.sheets and "family" not in given:
            given["family"] = reading.own_family(job, cells, step.rows[0], column)
        if step.time:
            reading.task_rows[name] = step.rows
            place = partial(cells.place, step.rows[0], column)
            tasks.append(reading.attempt(place, Task, name, **step.time, **given, predecessors=before))
    return Shop(tasks, jobs)


def _shared_fields(
    table: TaskTable, routes: Routes, fields: Fields, by_job: Mapping[str, dict[str, Any]]
) -> dict[str, dict[str, Any]]:
    """For each job, those of the table of jobs, and the dates and weights on which its own rows agree."""
    shared = {job: dict(by_job.get(job, {})) for job in routes}
    for field in (each for each in _OF_A_JOB if each in fields):
        split = []
        for job, route in routes.items():
            values = {fields[field][row] for step in route for row in step.rows} - {None}
            if len(values) > 1:
                split.append(job)
            elif values:
                shared[job][field] = values.pop()
        if split:
            cause = (
                f"the rows of {show(split[0])} differ in their {field}, so it holds for each step and not for the job"
            )
            warn(f"{table.cells.place(-1, table.known[field])}: {cause}")
    return shared
