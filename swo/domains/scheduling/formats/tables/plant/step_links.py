"""The links between the steps of jobs."""

from typing import Any

from swo.domains.scheduling.formats.tables import links
from swo.domains.scheduling.formats.tables.links import Link
from swo.domains.scheduling.formats.tables.plant.durations import shortest
from swo.domains.scheduling.formats.tables.plant.routes import Step
from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable

Steps = list[tuple[str, Step]]  # each with its job, job by job and in order


def predecessors_of(table: TaskTable, steps: Steps, names: list[str]) -> list[dict[str, Any] | None]:
    """Steps run in order, unless the table links the steps of a job in its own way."""
    stated = _stated(table, steps) if table.has_links else []
    if not any(steps[link.before][0] == steps[link.after][0] for link in stated):
        stated += [Link(at - 1, at) for at in range(1, len(steps)) if steps[at - 1][0] == steps[at][0]]
    return links.predecessors_by_row(table.cells, stated, names, lambda at: shortest(steps[at][1].time))


def _stated(table: TaskTable, steps: Steps) -> list[Link]:
    """A row that holds a whole job finishes with its last step, and waits with its first."""
    last = {row: at for at, (_, step) in enumerate(steps) for row in step.rows}
    first = {row: at for at, (_, step) in reversed(list(enumerate(steps))) for row in step.rows}
    found = links.read(table.cells, table.known, _StepRows(table, steps), table.known.get("duration"))
    return [
        each._replace(before=last[each.before], after=first[each.after]) for each in found if {*each[:2]} <= last.keys()
    ]


class _StepRows(links.Rows):
    """A link names a step of its own job, 'job/step', a step whose name no other has, or the end of a job."""

    def __init__(self, table: TaskTable, steps: Steps) -> None:
        cells = table.cells
        labels = [cells.read(column, cells.label) for column in table.columns("id", "step", "operation", "task")]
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
