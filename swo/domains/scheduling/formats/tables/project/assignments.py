"""Who does what, as project tools list it apart from the tasks."""

from dataclasses import replace
from itertools import pairwise

from swo.domains.scheduling.formats.tables import resources
from swo.domains.scheduling.formats.tables.links import Rows
from swo.domains.scheduling.formats.tables.resources import Demands, Resources
from swo.domains.scheduling.formats.tables.task_headings import NAMES, PROJECT_HEADINGS
from swo.files.tables import headings
from swo.files.tables.reading import Reading, heading_of
from swo.files.tables.sheet import text_of
from swo.files.tables.vocabulary import Vocabulary

HEADINGS = Vocabulary(
    NAMES,
    task="@task",
    id="",
    resources="@resources @operator",
    units="assignment units, Einheiten, unités, unidades, unità, eenheden",
)


def split_off_resources(reading: Reading) -> None:
    """GanttProject lists them below the tasks, after an empty row and under a heading that starts as theirs does."""
    sheet = reading.sheets.get("tasks")
    if sheet is None or sheet.source == "frame" or not sheet.rows:
        return
    heading = heading_of(sheet, PROJECT_HEADINGS, reading.options.columns) or [""]
    for at, (above, row) in enumerate(pairwise(sheet.rows), start=1):
        if row.number > above.number + 1 and row.cells[:2] == heading[:2] and row.cells != heading:
            reading.sheets["tasks"] = replace(sheet, rows=sheet.rows[:at])
            reading.record.notes.append(f"the list of resources from row {row.number} holds no tasks")
            return


def read(reading: Reading, crews: Resources, rows: Rows, count: int) -> Demands:
    demands: Demands = [{} for _ in range(count)]
    cells = reading.open_with("assignments", HEADINGS, ["resources"], "the columns task and resource")
    if cells is None:
        return demands
    known, _ = headings.assign(HEADINGS, cells)
    column = known.get("id") or known.get("task")
    if column is None:
        cells.fault(-1, known["resources"], "expected a column named task beside it")
        return demands
    who = cells.twins.get(known["resources"].index, [known["resources"]])[0]  # a name rather than an ID
    amounts = cells.read(known.get("units"), lambda cell, _: resources.amount_in(cells, text_of(cell)) or 0)
    causes = {}
    for at, (task, name) in enumerate(zip(cells.read(column, cells.name), cells.read(who, cells.label), strict=True)):
        if task and (row := rows.find(task, -1)) is None:
            causes[at] = (rows.complaint(task),)
        elif task and name and row is not None:
            demands[row] |= crews.demand(name, 1 if amounts[at] is None else amounts[at], cells.place(at, who))
    cells.fault_rows(column, causes)
    return demands
