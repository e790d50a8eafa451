"""A schedule as a table, a row a task, which a planner may edit and hand back."""

from collections.abc import Iterator
from datetime import datetime, timedelta, timezone
from typing import Any

from swo.domains.scheduling.check.costs import visits_of
from swo.domains.scheduling.check.exact import exact, plain
from swo.domains.scheduling.formats.tables.project import TASK_HEADINGS
from swo.domains.scheduling.model.project_schedule import ProjectSchedule, TimedTask, by_task, spans_in
from swo.domains.scheduling.model.schedule import Schedule, ScheduledTask
from swo.domains.scheduling.prepare import calendar
from swo.errors import InputError
from swo.files import times
from swo.files.source import Source
from swo.files.tables.cells import Cells, date_order
from swo.files.tables.headings import Vocabulary
from swo.files.tables.options import TableOptions
from swo.files.tables.sheet import Faults, key_of
from swo.files.workbooks import book

SHEET = "schedule"
_REJECTED = "rejected"
_HEADINGS = Vocabulary(task="name,job,order", line="machine", start="start time", end="end time,finish", status="")


def rows_of(schedule: Schedule) -> Iterator[list[Any]]:
    """A schedule that was read from a file has no plant to work out setups and lateness from."""
    yield ["task", "line", "start", "end", "setup", "lateness", "status"]
    details = dict(_details(schedule))
    for name, line, start, end in schedule.tasks:
        setup, lateness = details.get(name, ("", ""))
        yield [name, line, _cell(start), _cell(end), setup, lateness, _status(lateness)]
    for name in schedule.rejected:
        yield [name, "", "", "", "", "", _REJECTED]


def project_rows_of(schedule: ProjectSchedule) -> Iterator[list[Any]]:
    yield ["task", "start", "end", "lateness", "status"]
    late: dict[str, Any] = {}
    if project := schedule._project:
        for number, span in by_task(project, spans_in(project, schedule)).items():
            task = project._outline.tasks[number]
            late[task.name] = 0 if task.due is None else round(plain(max(0, span.end - task.due)), 6)
    for name, start, end in schedule.tasks:
        yield [name, _cell(start), _cell(end), late.get(name, ""), _status(late.get(name, ""))]


def recognizes(source: Source) -> bool:
    if not book.is_workbook(source.data):
        return any(map(_is_heading, source.first_rows))
    names = source.workbook.names
    if len(names) > 1 and (SHEET not in map(key_of, names) or "tasks" in map(key_of, names)):
        return False
    return source.sheet(SHEET).below(_is_heading) is not None


def read(source: Source, options: TableOptions) -> Schedule | ProjectSchedule:
    """Without a column of lines, it is a project's."""
    sheet, faults = source.sheet(SHEET).below(_is_heading), Faults()
    if sheet is None:
        raise InputError("expected a schedule, with the columns task, start and end, and for a plant line")
    cells = Cells(sheet, options, faults, date_order([sheet], options))
    known, _ = _HEADINGS.assign(cells)
    cells.require(known["task"])
    names, lines, statuses = (cells.read(known.get(column), cells.name) for column in ("task", "line", "status"))
    starts, ends = (cells.read(known[column], cells.moment) for column in ("start", "end"))
    if "line" not in known:
        cells.require(known["start"])
        cells.require(known["end"])
        faults.raise_any()
        return ProjectSchedule(tuple(map(TimedTask, map(str, names), starts, ends)))
    runs, rejected = [], []
    for row, (name, line, start, end) in enumerate(zip(names, lines, starts, ends, strict=True)):
        if line is None and (start is end is None or key_of(statuses[row]) == _REJECTED):
            rejected.append(str(name))
            continue
        for column in ("line", "start", "end"):
            if "".join(map(str, sheet.rows[row + 1].cells[known[column].index :][:1])) in ("", "-"):
                cells.fault(row, known[column], f"{column} is empty; to reject a task, empty its line, start and end")
        runs.append(ScheduledTask(str(name), str(line), start, end))
    faults.raise_any()
    return Schedule(tuple(runs), tuple(rejected))


def _is_heading(cells: list[Any]) -> bool:
    meanings = _HEADINGS.meanings_in(cells, {})
    states_a_problem = bool(TASK_HEADINGS.meanings_in(cells, {}) & {"duration", "predecessors"})
    return meanings >= {"task", "start", "end"} and ("line" in meanings or not states_a_problem)


def _status(lateness: Any) -> str:
    return "late" if lateness else "on time" if lateness == 0 else ""


def _details(schedule: Schedule) -> Iterator[tuple[str, tuple[Any, Any]]]:
    if schedule._plant is None:
        return
    for visits in visits_of(*calendar.for_checking(schedule._plant, schedule)):
        for visit in visits:
            lateness = 0 if visit.task.due is None else max(0, exact(visit.run.end) - exact(visit.task.due))
            setup = "forbidden" if visit.setup is None else round(plain(exact(visit.setup)), 6)
            yield visit.task.name, (setup, round(plain(lateness), 6))


def _cell(moment: Any) -> Any:
    """A time in a named zone is its clock's reading, as the planner's own tables have it, unless that comes twice."""
    if isinstance(moment, timedelta):
        return times.as_json(moment)
    if not isinstance(moment, datetime):
        return moment
    is_clear = moment.utcoffset() == moment.replace(fold=1 - moment.fold).utcoffset()
    if moment.microsecond or isinstance(moment.tzinfo, timezone) or not is_clear:
        return times.as_text(moment)
    return moment.replace(tzinfo=None)
