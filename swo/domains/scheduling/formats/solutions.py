"""A schedule in the result file, and as a table with a row for each task, which a planner may edit and hand back."""

import json
from collections.abc import Iterator
from datetime import date, datetime, timedelta, timezone
from functools import partial
from math import inf, isfinite
from typing import Any

from swo.domains.scheduling.check.changeovers import Changeovers
from swo.domains.scheduling.check.exact import plain
from swo.domains.scheduling.check.rules import faults_by_row
from swo.domains.scheduling.check.timetable import Timetable
from swo.domains.scheduling.formats.tables.task_headings import PROJECT_HEADINGS
from swo.domains.scheduling.model.amounts import moment as as_moment
from swo.domains.scheduling.model.progress import DONE, RUNNING
from swo.domains.scheduling.model.schedule import (
    ProjectSchedule,
    Schedule,
    ScheduledTask,
    TimedTask,
    as_schedule,
    in_mode,
)
from swo.errors import InputError
from swo.files import times
from swo.files.format import SolutionFormats
from swo.files.record import record_of
from swo.files.source import Source
from swo.files.tables.cells import Cells
from swo.files.tables.dates import date_order
from swo.files.tables.faults import Faults
from swo.files.tables.headings import assign
from swo.files.tables.options import TableOptions
from swo.files.tables.sheet import NOT_VALID, key_of
from swo.files.tables.vocabulary import Vocabulary
from swo.files.workbooks import book
from swo.files.workbooks.writer import Tab
from swo.result import Result

_SHEET = "schedule"
_REJECTED = "rejected"
_HEADINGS = Vocabulary(
    task="name,job,order", line="machine", start="start time", end="end time,finish", status="", mode="", begun=""
)


def _to_json(schedule: Schedule | ProjectSchedule) -> str:
    document = {"tasks": [task._asdict() for task in schedule.tasks], "rejected": getattr(schedule, "rejected", ())}
    document |= {"begun": dict(schedule._begun)} if schedule._begun else {}
    return json.dumps(document, default=times.as_json, allow_nan=False)


def _has_modes(schedule: Schedule | ProjectSchedule) -> bool:
    return any(task.mode is not None for task in schedule.tasks)


def _from_json(given: Any, kind: str | None) -> Schedule | ProjectSchedule:
    has_no_lines = given["tasks"] and not any(isinstance(row, dict) and "line" in row for row in given["tasks"])
    return as_schedule(given, has_lines=not (kind == "project" or (kind is None and has_no_lines)))


def _to_rows(result: Result) -> Iterator[list[Any]]:
    columns, rows = _table_of(result)
    yield columns
    yield from ([_cell(row.get(column, "")) for column in columns] for row in rows)


def _to_columns(result: Result) -> dict[str, list[Any]]:
    columns, rows = _table_of(result)
    own = {
        heading: [cells.get(row["task"]) for row in rows]
        for heading, cells in further_columns(result.solution._problem).items()
    }
    return {column: [None if row.get(column, "") == "" else row[column] for row in rows] for column in columns} | own


def first_tab(result: Result) -> Tab:
    """The rows of the table, with the user's own columns after ours."""
    own, (headings, *rows) = further_columns(result.solution._problem), _to_rows(result)
    return Tab(
        _SHEET, [[*headings, *own], *([*row, *(cells.get(row[0], "") for cells in own.values())] for row in rows)]
    )


def further_columns(problem: Any) -> dict[str, dict[str, Any]]:
    """By heading and task. A heading that would be taken for one of ours when the sheet is read back is marked."""
    record, found = record_of(problem), {}
    for heading, cells in record.further.items() if record else ():
        is_taken = _HEADINGS.meaning_of(heading, {}) or key_of(heading) in (
            "setup",
            "lateness",
            "change",
            "due",
            "family",
        )
        is_taken = is_taken or PROJECT_HEADINGS.meaning_of(heading, {}) in ("duration", "predecessors")
        found[f"your {heading}" if is_taken else heading] = {name: plain_cell(cell) for name, cell in cells.items()}
    return found


def plain_cell(value: Any) -> Any:
    """Text, a number or a date, as a workbook can hold it."""
    if type(value) in (str, int, date) or isinstance(value, datetime) or (type(value) is float and isfinite(value)):
        return _cell(value)
    return "" if value is None else str(value)


def _table_of(result: Result) -> tuple[list[str], list[dict[str, Any]]]:
    schedule = result.solution
    details, broken = _details(schedule, result.violations)
    rows = [{"task": task.name, **task._asdict(), **details.get(task.name, {})} for task in schedule.tasks]
    rows += [{"task": name, "status": _REJECTED} for name in getattr(schedule, "rejected", ())]
    columns = ["task", "line", "start", "end", "setup", "lateness", "status"]
    if isinstance(schedule, ProjectSchedule):
        columns = [column for column in columns if column not in ("line", "setup")]
    if _has_modes(schedule):
        columns.append("mode")
    if begun := dict(schedule._begun):
        columns.append("begun")
        rows = [row | {"begun": begun.get(row["task"], "")} for row in rows]
    if result.violations:
        columns.append("broken rules")
        rows[:1] = [
            each | {"broken rules": "; ".join([*broken, *filter(None, [each.get("broken rules")])])}
            for each in rows[:1]
        ]
        rows = [{**row, "status": NOT_VALID} if row.get("status") != _REJECTED else row for row in rows]
    return columns, rows


def _details(
    schedule: Schedule | ProjectSchedule, violations: tuple[str, ...]
) -> tuple[dict[str, dict[str, Any]], list[str]]:
    """By task, and the violations that are no one task's. A schedule from a file has no problem to tell."""
    if schedule._problem is None:
        return {}, list(violations)
    timetable, others = Timetable(schedule._problem._instance, schedule), dict.fromkeys(violations)
    changeovers = Changeovers(timetable)
    columns = changeovers.is_forbidden.tolist(), changeovers.time.tolist(), timetable.lateness.tolist()
    details: list[dict[str, Any]] = [
        {
            "setup": "forbidden" if is_forbidden else round(plain(setup), 6),
            "lateness": round(plain(lateness), 6),
            "status": "late" if lateness else "on time",
        }
        for is_forbidden, setup, lateness in zip(*columns, strict=True)
    ]
    for row, fault in faults_by_row(timetable, changeovers) if violations else ():
        details[row]["broken rules"] = "; ".join(filter(None, [details[row].get("broken rules"), fault]))
        others.pop(fault, None)
    return dict(zip(timetable.of_tasks(timetable.tasks.name), details, strict=True)), list(others)


def _is_table(source: Source) -> bool:
    if not book.is_workbook(source.data):
        return any(map(_is_heading, source.first_rows))
    names = [name for name in source.workbook.names if name not in source.workbook.hidden]
    if len(names) > 1 and (_SHEET not in map(key_of, names) or "tasks" in map(key_of, names)):
        return False
    return source.sheet(_SHEET).below(_is_heading) is not None


def _from_table(source: Source, options: TableOptions) -> Schedule | ProjectSchedule:
    """Without a column of lines, it is a project's. Words under `mode` are a planner's own notes."""
    sheet, faults = source.sheet(_SHEET).below(_is_heading), Faults()
    if sheet is None:
        raise InputError("expected a schedule, with the columns task, start and end, and for a plant line")
    cells = Cells(sheet, options, faults, date_order([sheet], options))
    known, _ = assign(_HEADINGS, cells)
    cells.require(known["task"])
    names, lines, statuses = (cells.read(known.get(column), cells.name) for column in ("task", "line", "status"))
    starts, ends = (cells.read(known[column], cells.moment) for column in ("start", "end"))
    modes = [int(str(mode)) if str(mode).isdecimal() else None for mode in cells.read(known.get("mode"), cells.name)]
    states = zip(names, map(key_of, cells.read(known.get("begun"), cells.name)), strict=True)
    begun = tuple((str(name), state) for name, state in states if state in (DONE, RUNNING))
    if "line" not in known:
        cells.require(known["start"])
        cells.require(known["end"])
        faults.raise_any()
        return ProjectSchedule(tuple(map(in_mode, map(TimedTask, map(str, names), starts, ends), modes)), _begun=begun)
    runs, rejected = [], []
    for row, (name, line, start, end) in enumerate(zip(names, lines, starts, ends, strict=True)):
        if line is None and (start is end is None or key_of(statuses[row]) == _REJECTED):
            rejected.append(str(name))
            continue
        for column in ("line", "start", "end"):
            if "".join(map(str, sheet.rows[row + 1].cells[known[column].index :][:1])) in ("", "-"):
                cells.fault(row, known[column], f"{column} is empty; to reject a task, empty its line, start and end")
        runs.append(in_mode(ScheduledTask(str(name), str(line), start, end), modes[row]))
    faults.raise_any()
    return Schedule(tuple(runs), tuple(rejected), _begun=begun)


def _is_heading(cells: list[Any]) -> bool:
    meanings = _HEADINGS.meanings_in(cells, {})
    states_a_problem = bool(PROJECT_HEADINGS.meanings_in(cells, {}) & {"duration", "predecessors"})
    return meanings >= {"task", "start", "end"} and ("line" in meanings or not states_a_problem)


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


SOLUTIONS = SolutionFormats(
    holds=Schedule | ProjectSchedule,
    to_json=_to_json,
    version=lambda schedule: 2 if _has_modes(schedule) or schedule._begun else 1,
    is_json=lambda given: isinstance(given, dict) and isinstance(given.get("tasks"), list),
    from_json=_from_json,
    moment=partial(as_moment, least=-inf),
    sheet=_SHEET,
    to_rows=_to_rows,
    to_columns=_to_columns,
    is_table=_is_table,
    from_table=_from_table,
)
