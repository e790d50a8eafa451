"""A project's tasks, from a planner's own table or from the export of a project tool."""

import re
from typing import Any

from swo.domains.scheduling.formats.tables import fields, floor_columns, guesses, links, resources, unknown_columns
from swo.domains.scheduling.formats.tables.project import arrows, assignments, constraints, outline
from swo.domains.scheduling.formats.tables.project.outline import Outline
from swo.domains.scheduling.formats.tables.project.planned_dates import OFFICE_HOURS, PlannedDates
from swo.domains.scheduling.formats.tables.project.task_table import ProjectTable
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.resources import Resources
from swo.domains.scheduling.formats.tables.task_headings import PROJECT_HEADINGS
from swo.domains.scheduling.model.shifts import as_shifts, day_and_week
from swo.domains.scheduling.model.tasks import MOST_PROJECT_TASKS, ProjectTask
from swo.errors import counted, warn
from swo.files.questions import quoted
from swo.files.record import IGNORE
from swo.files.tables.cells import FLAGS, is_blank
from swo.files.tables.options import settle_column
from swo.files.tables.sheet import text_of
from swo.files.tables.time_words import folded

_NO_RESOURCE = re.compile(r"prio|cost|kosten|budget|price|slack|float|%")


def read(reading: PlantReading, crews: Resources, settings: dict[str, Any]) -> list[ProjectTask]:
    """The table may add to the `crews`, and its dates to the `settings`."""
    assignments.split_off_resources(reading)
    cells = reading.open_tasks(PROJECT_HEADINGS, MOST_PROJECT_TASKS)
    if cells is None:
        return []
    cells = resources.without_capacities(cells, crews)
    table = ProjectTable(cells, crews.capacities)
    planned, rows = PlannedDates(reading, cells, table.known), table.rows()
    lengths = _lengths(reading, table, planned, settings)
    tree = outline.read(cells, table.known, rows, planned.spans, lengths)
    kept = _rows_of_tasks(reading, table, tree, lengths)
    names = table.names(kept)
    stated = links.read(cells, table.known, rows, table.known.get("duration")) + arrows.links_in(table)
    ties = (link for link in tree.between_tasks(stated) if link.before in kept and link.after in kept)
    found = constraints.read(reading, table, tree)
    found["predecessors"] = links.predecessors_by_row(cells, ties, names, lengths.__getitem__)
    found["demands"] = _demands(reading, table, crews, rows, tree)
    holds = found["predecessors"], found["release"], found["fixed"]
    planned.warn_of_late_starts([row for row in kept if not any(each[row] for each in holds)])
    if planned.are_used and not tree.summaries and not table.columns("outline_level", "summary"):
        outline.warn_of_hidden_summaries(cells, table.name_column, planned.spans)
    _account_for_the_rest(table)
    tasks = ((row, names[row], {"duration": lengths[row] or 0}) for row in kept)
    built = fields.build(ProjectTask, reading, cells, table.name_column, tasks, found)
    floor_columns.note_progress(reading.record, cells, table.floor, reading.task_rows)
    floor_columns.note_further(reading.record, cells, reading.task_rows)
    return built


def _lengths(reading: PlantReading, table: ProjectTable, planned: PlannedDates, settings: dict[str, Any]) -> list[Any]:
    """The dates come first, since they may show what a day is."""
    cells = table.cells
    if table.columns("start", "finish") or "duration" not in table.known:
        cells.faults.raise_any()
    if "duration" not in table.known and not any(planned.spans):
        raise guesses.ask_what_columns_mean(cells.sheet, PROJECT_HEADINGS, cells.options.columns, "found no duration")
    planned.settle(settings)
    if shifts := as_shifts("shifts", settings.get("shifts", ())):
        reading.units.count_working_time(*day_and_week(shifts))
    if (column := table.known.get("duration")) is None:
        return planned.lengths()
    lengths, units = cells.read(column, cells.duration), set(cells.usage(column).named)
    if len(units) > 1 and not units.isdisjoint(("d", "w", "mo")) and not shifts:
        cause = "without working hours, a day is 24 hours and a week 7 days"
        warn(f"{cells.place(-1, column)}: {cause}; for working days, give --start and --shifts {quoted(OFFICE_HOURS)}")
    return lengths


def _rows_of_tasks(reading: PlantReading, table: ProjectTable, tree: Outline, lengths: list[Any]) -> dict[int, None]:
    """Without summaries, inactive tasks, and rows that have nothing but an ID."""
    inactive = tree.inherited([FLAGS.get(text_of(cell).lower()) is False for cell in table.cells_under("active")])
    names, durations = table.cells_under("task"), table.cells_under("duration")

    def is_task(row: int) -> bool:
        is_void = "task" in table.known and names[row] == "" and is_blank(durations[row])
        return not (row in tree.summaries or inactive[row] or is_void)

    kept, column = dict.fromkeys(filter(is_task, range(len(lengths)))), table.columns("duration", "finish")[0]
    cause = (f"{column.heading} is empty; for a milestone, write 0",)
    table.cells.fault_rows(column, {row: cause for row in kept if lengths[row] is None and is_blank(durations[row])})
    beneath = f", beneath {counted(len(tree.summaries), 'summary row')}" * bool(tree.summaries)
    reading.record.layout = f"a row for each task{beneath}"
    reading.record.notes += [f"{counted(sum(inactive), 'inactive row')} left out"] * any(inactive)
    return kept


def _demands(
    reading: PlantReading, table: ProjectTable, crews: Resources, rows: links.Rows, tree: Outline
) -> list[Any]:
    cells, column = table.cells, table.known.get("resources")
    if column and not resources.holds_names(cells, column):
        table.others.append(column)
        column = None
    by_column, table.others = crews.in_columns(cells, table.others)
    by_name = crews.named_in(cells, column) if column else by_column
    assigned = assignments.read(reading, crews, rows, len(cells))
    for row in [row for row in sorted(tree.summaries) if by_name[row] or assigned[row]][:1]:
        warn(f"{cells.place(row, column or table.name_column)}: a summary is no task, so its resources hold for none")
    return [one | two | three or None for one, two, three in zip(by_column, by_name, assigned, strict=True)]


def _account_for_the_rest(table: ProjectTable) -> None:
    cells, rest = table.cells, []
    for column in table.others:
        if any(map(cells.looks_like_duration, set(cells.filled(column)))) and not _NO_RESOURCE.search(
            folded(column.text)
        ):
            resources.ask_for_capacity(cells, column)
        else:
            rest.append(column)
    unknown_columns.set_aside(cells, table.known, rest, PROJECT_HEADINGS.meanings)
    for column in table.columns("progress"):
        cells.mean(column, IGNORE)
        if not table.floor and any(text_of(cell).strip("0.,% ") for cell in cells.filled(column)):
            cause = "some tasks have begun, but each is planned in full"
            warn(f"{cells.place(-1, column)}: {cause}; to say so, {settle_column(column.text, IGNORE)}")
