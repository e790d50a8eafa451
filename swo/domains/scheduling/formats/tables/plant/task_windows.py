"""Gives each task the windows that its own rows, its job's row or the table of windows hold."""

from collections.abc import Iterable
from typing import Any

from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable
from swo.domains.scheduling.formats.tables.windows.spans import Edges
from swo.domains.scheduling.formats.tables.windows.table import WindowTable
from swo.domains.scheduling.model.tasks import Task, changed
from swo.errors import listed, show, warn
from swo.files.questions import Offer, advice
from swo.files.tables.sheet import key_of

Entries = list[tuple[list[str] | None, list[Edges]]]  # some lines or all, and windows there

_OPEN_OR_CLOSED = (
    Offer({"missing_windows": "closed"}, "if a task can run only where it has a window"),
    Offer({"missing_windows": "open"}, "if not"),
)


def with_windows(table: TaskTable, beside: WindowTable | None, tasks: list[Task]) -> list[Task]:
    reading, cells = table.reading, table.cells
    if not (beside or reading.job_windows or any(spans is not None for spans in table.windows)) or cells.faults:
        return tasks
    listed_rows = beside.rows_by_task(tasks, cells) if beside else {}
    found, unlimited, whole_jobs = [], [], []
    for task in tasks:
        own, of_job = _in_own_rows(table, task), reading.job_windows.get(key_of(task.job or task.name))
        rows = listed_rows.get(task.name, ())
        sources: list[Entries] = [own, [] if of_job is None else [(None, of_job)]]
        sources.append([(beside.lines_of(row), beside.windows[row] or []) for row in rows] if beside else [])
        if sum(map(bool, sources)) > 1:
            cause = f"{show(task.name)} has windows in two tables; keep those of one"
            cells.fault(reading.task_rows[task.name][0], cells.columns[0], cause)
        entries = max(sources, key=len)
        windows, is_in_doubt = _joined(table, task, entries) if entries or beside else (None, False)
        found.append(task if windows is None else changed(task, windows=windows))
        unlimited += [task.name] * is_in_doubt
        whole_jobs += [task.job] * bool(task.job and (of_job or (own and table.has_a_row_for_each_job)))
    if unlimited and not cells.faults:
        cause = f"no window is given for {listed(unlimited, 3)}, on some line or on all, which was read as no limit"
        warn(f"{reading.sheets.get('windows', cells.sheet).name}: {cause}; {advice(*_OPEN_OR_CLOSED)}")
    if len(set(whole_jobs)) < len(whole_jobs):
        cause = f"every step of a job such as {show(whole_jobs[0])} has to lie within one of the job's windows"
        warn(f"{cells.sheet.name}: {cause}; to limit only some steps, name them in a table of windows")
    reading.record.notes.append("a task starts and ends within one of its windows")
    return found


def _in_own_rows(table: TaskTable, task: Task) -> Entries:
    """Several rows are the task's alternatives."""
    rows = table.reading.task_rows[task.name]
    if all(table.windows[row] == table.windows[rows[0]] for row in rows):
        return [] if (spans := table.windows[rows[0]]) is None else [(None, spans)]
    by_line: dict[str, list[Edges] | None] = {}
    for row in rows:
        for line in table.lines_by_row[row]:
            if by_line.setdefault(line, table.windows[row]) != table.windows[row]:
                cause = f"an earlier row gives {show(task.name)} other windows on {show(line)}, with other resources"
                table.cells.fault(row, table.cells.columns[0], cause)
    return [([line], spans) for line, spans in by_line.items() if spans is not None]


def _joined(table: TaskTable, task: Task, entries: Entries) -> tuple[Any, bool]:
    """Its windows, and whether it was left without a limit somewhere for want of a word on that.

    A task that names no lines of its own runs where it has windows.
    """
    missing = table.cells.options.missing_windows
    if not entries:
        return (() if missing == "closed" else None), missing is None
    everywhere = [span for lines, spans in entries if lines is None for span in spans]
    if all(lines is None for lines, _ in entries):
        return _distinct(everywhere), False
    by_line: dict[str, list[Edges]] = {}
    for lines, spans in entries:
        for line in lines or ():
            by_line.setdefault(line, list(everywhere)).extend(spans)
    own = list(task.durations or (mode["line"] for mode in task.modes or ()))
    left = [line for line in own or table.reading.lines.names if line not in by_line]
    is_closed = everywhere or missing == "closed" or (missing is None and not own)
    by_line |= dict.fromkeys(left if is_closed else (), everywhere)
    return {line: _distinct(spans) for line, spans in by_line.items()}, bool(left and not is_closed and not missing)


def _distinct(spans: Iterable[Edges]) -> tuple[Edges, ...]:
    return tuple(dict.fromkeys(spans))
