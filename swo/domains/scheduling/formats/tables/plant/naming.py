"""Which column names the rows of a plant's tasks table, and whether several rows make one job."""

from swo.domains.scheduling.formats.tables import fields
from swo.domains.scheduling.formats.tables.plant.routes import STEPS_OR_CHOICE
from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable
from swo.domains.scheduling.formats.tables.task_headings import NAMING
from swo.errors import show, warn
from swo.files.questions import Offer, advice
from swo.files.record import IGNORE
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column
from swo.files.tables.profiles import profiles_of
from swo.files.tables.sheet import key_of

_ROW_NUMBERS = "id", "#", "no"
_LOOSE_GROUPS = "batch", "lot"


def names_of_rows(table: TaskTable, meaning: str) -> tuple[Column, list[str | None]]:
    """From the best column that tells the rows apart. Without any, they go by their numbers."""
    cells, columns = table.cells, table.columns(*NAMING)
    if not columns:
        _ask_for_names(table)
        return cells.columns[0], [str(row + 1) for row in range(len(cells))]
    column = next((each for each in columns if not repeats(cells, each)), columns[0])
    table.name_by(**{meaning: column})
    return column, fields.names_in(cells, column)


def job_and_step(table: TaskTable, *, has_jobs_table: bool) -> tuple[Column | None, Column | None]:
    """Neither, if each row stands alone."""
    cells, job = table.cells, _owner(table)
    if job is None or not (repeats(cells, job) or (has_jobs_table and not table.is_wide)):
        return None, None
    steps = (each for each in table.columns("step", "operation", "task", "id") if each is not job)
    step = next((each for each in steps if key_of(each.heading) not in _ROW_NUMBERS), None)
    if step:
        return (None, None) if not has_jobs_table and _may_be_independent(table, job, step) else (job, step)
    if table.routing is None and repeats(cells, job):
        if table.is_wide or not table.columns("lines", "group"):
            return None, None  # The repeated name is a fault.
        cause = f"a name under {show(job.text)} has several rows, and no column numbers its steps"
        cells.ask(-1, job, cause, *STEPS_OR_CHOICE)
        cells.faults.raise_any()
    return job, None


def repeats(cells: Cells, column: Column) -> bool:
    """An empty cell repeats the one above it."""
    values = cells.sheet.column(column.index)
    return len(set(values)) < len(values) or ("" in values and any(values))


def _owner(table: TaskTable) -> Column | None:
    """The column whose rows may belong together."""
    known = table.known
    if table.columns("step", "operation"):
        return next(iter(table.columns("job", "task", "product", "id")), None)
    return known.get("job") or (None if "id" in known else known.get("task") or known.get("product"))


def _may_be_independent(table: TaskTable, job: Column, step: Column) -> bool:
    """Tasks with names of their own, in a plant with a goal, need not be steps."""
    cells = table.cells
    is_loose = key_of(step.heading) == "task" or key_of(job.heading) in _LOOSE_GROUPS
    if not (is_loose and table.has_a_goal) or table.has_links or cells.options.routing or repeats(cells, step):
        return False
    offers = Offer({"routing": "steps"}, "if they are steps in order"), Offer({"columns": {job.text: IGNORE}}, "if not")
    warn(f"{cells.place(-1, job)}: the tasks of one {job.heading} were read as independent; {advice(*offers)}")
    return True


def _ask_for_names(table: TaskTable) -> None:
    """Beside unknown columns of text, the rows may as well be exams or lessons."""
    cells = table.cells
    texts = {
        each.heading: each
        for each in profiles_of(cells.sheet)
        if each.values and not (each.is_numeric or each.is_dated)
    }
    if unknown := [each for each in table.others if each.text in texts]:
        names = next((each.text for each in unknown if texts[each.text].is_unique), None)
        meanings = {names: "task"} if names else dict.fromkeys((each.text for each in unknown), IGNORE)
        offer = Offer(
            {"columns": meanings}, f"if {show(names)} does" if names else "if each row is a task all the same"
        )
        cells.ask(-1, unknown[0], "no column is known to name the tasks", offer)
        cells.faults.raise_any()
