"""Columns of the tasks table that are no part of the problem: what the floor reports, and the user's own."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from copy import copy, deepcopy
from typing import Any

from swo.domains.scheduling.formats.tables.task_headings import NAMES, entries
from swo.domains.scheduling.model.progress import DONE, RUNNING, WAITING, Report
from swo.errors import InputError, show, warn
from swo.files.record import IGNORE, Record
from swo.files.tables import dates
from swo.files.tables.cells import CellError, Cells, is_blank
from swo.files.tables.columns import Column
from swo.files.tables.faults import Faults
from swo.files.tables.numbers import is_number
from swo.files.tables.vocabulary import GIVEN, Vocabulary

HEADINGS = Vocabulary(NAMES, **entries("status", "actual_start", "actual_end", "remaining"))
_STATES = Vocabulary(NAMES, **entries("done", "running", "not_started"))
_STATUSES = {"done": DONE, "running": RUNNING, "not_started": WAITING}

RowsByTask = Mapping[str, Sequence[int]]  # in the order of the steps


def find(cells: Cells, reserved: Collection[str]) -> dict[str, Column]:
    """A status that never says done or running is about something else, and so is the name of a line or a resource."""
    found: dict[str, Column] = {}
    for column, match in zip(cells.columns, HEADINGS.matches(cells.columns, cells.options.columns), strict=True):
        if (
            match
            and match.meaning != IGNORE
            and (match.rank == GIVEN or not (match.meaning in found or column.heading in reserved))
        ):
            words = set(cells.filled(column)) if match.meaning == "status" and match.rank != GIVEN else None
            if not words or {DONE, RUNNING} & set(map(_status_in, words)):
                found[match.meaning] = column._replace(unit=column.unit or match.unit)
    return found


def set_apart(cells: Cells, columns: Mapping[str, Column], others: list[Column]) -> list[Column]:
    """The others without them."""
    for meaning, column in columns.items():
        cells.mean(column, meaning)
    return [other for other in others if all(other.index != column.index for column in columns.values())]


def note_further(record: Record, cells: Cells, rows: RowsByTask) -> None:
    for column in cells.columns:
        if cells.record.columns[column.text] == IGNORE and cells.filled(column):
            values = cells.sheet.column(column.index)
            filled = ((name, values[row]) for name, own in rows.items() for row in own[::-1] if values[row] != "")
            record.further.setdefault(column.text, {}).update(filled)


def note_progress(record: Record, cells: Cells, columns: Mapping[str, Column], rows: RowsByTask) -> None:
    """Its faults wait until a replan needs it, and it has no say in the unit of the other columns."""
    if not columns:
        return
    cells = copy(cells)
    cells.faults, cells.units = Faults(), deepcopy(cells.units)
    try:
        record.progress = _by_task(cells, columns, _reports(cells, columns), rows)
        cells.faults.raise_any()
    except InputError as error:
        record.progress_faults = str(error)


def _status_in(cell: Any) -> str | None:
    return _STATUSES.get(_STATES.meaning_of(str(cell), {}) or "")


def _reports(cells: Cells, columns: Mapping[str, Column]) -> list[Report | None]:
    def status(cell: Any, column: Column) -> str | None:
        if not is_blank(cell) and not _status_in(cell):
            raise CellError("expected done, running, not started or nothing")
        return _status_in(cell)

    def moment(cell: Any, column: Column) -> Any:
        return (dates.as_serial(cell) if not column.unit and not cells.unit else None) or cells.moment(cell, column)

    start, end, remaining = (
        _with_a_unit(cells, columns.get(each)) for each in ("actual_start", "actual_end", "remaining")
    )
    times = cells.read(start, moment), cells.read(end, moment), cells.read(remaining, cells.duration)
    rows = zip(cells.read(columns.get("status"), status), *times, strict=True)
    return [_report(cells, columns, row, Report(*values)) for row, values in enumerate(rows)]  # type: ignore[arg-type]


def _with_a_unit(cells: Cells, column: Column | None) -> Column | None:
    unit = cells.units.main
    plain = [cell for cell in cells.filled(column) if is_number(cell) and not dates.as_serial(cell)] if column else []
    if column is None or unit is None or column.unit or cells.unit or not any(map(cells.number, plain)):
        return column
    advice = f"to be sure, head it {show(f'{column.text} ({unit.name})')}"
    warn(f"{cells.place(-1, column)}: the plain numbers were read in {unit.name}, as the durations are; {advice}")
    return column._replace(unit=unit.name)


def _report(cells: Cells, columns: Mapping[str, Column], row: int, given: Report) -> Report | None:
    """Without a status, the times tell. What remains says nothing by itself, since all of it remains at first."""
    has_ended = given.end is not None or (
        given.remaining is not None and not given.remaining and given.start is not None
    )
    status = given.status or (DONE if has_ended else RUNNING if given.start is not None else None)
    conflicts = {
        "actual_start": status == WAITING and given.start is not None,
        "actual_end": status != DONE and given.end is not None,
        "remaining": status == DONE and given.remaining,
    }
    for column in (columns[meaning] for meaning, is_wrong in conflicts.items() if is_wrong):
        cells.fault(row, column, f"{column.heading} is given, but the task is {status}")
    return given._replace(status=status or "") if status or given.remaining is not None else None


def _by_task(cells: Cells, columns: Mapping[str, Column], reports: list[Any], rows: RowsByTask) -> dict[str, Report]:
    """A row for a whole job gives its start to the first step and its end to the last."""
    steps, seen = Counter(row for own in rows.values() for row in own), defaultdict[int, int](int)
    found = {}
    for name, own in rows.items():
        if (row := next((row for row in own if reports[row]), None)) is None:
            continue
        report, seen[row] = reports[row], seen[row] + 1
        if steps[row] > 1 and report.remaining and report.status == RUNNING:
            cells.fault(row, columns["remaining"], "this row is a whole job, so no one step is known to be running")
        if steps[row] > 1 and report.status in (RUNNING, ""):
            report = Report("", report.start) if seen[row] == 1 and report.start is not None else None
        elif steps[row] > 1:
            report = Report(
                report.status, report.start if seen[row] == 1 else None, report.end if seen[row] == steps[row] else None
            )
        if report:
            found[name] = report
    return found
