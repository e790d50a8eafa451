"""Rows of the tasks table that repeat a task, only to give it a further window."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from swo.domains.scheduling.formats.tables.windows.rows import RowWindows
from swo.files.tables.cells import Cells, is_blank
from swo.files.tables.columns import Column


def fold(
    cells: Cells, windows: RowWindows, names: list[Column], places: list[Column], values: list[list[Column]]
) -> tuple[Cells, RowWindows]:
    """The table without them, and the windows of each row that is left.

    Rows are one task's if they agree in `names` and `places`. In each group of `values`, a further row has to repeat
    the first one or be empty. A row without names goes on from the one above.
    """
    firsts: dict[tuple[Any, ...], int] = {}
    kept: RowWindows = []
    rows: list[int] = []
    name = place = ()
    for row, spans in enumerate(windows):
        own, where = (_labels_of(cells, row, each) for each in (names, places))
        place = where if any(own) or any(where) else place
        name = tuple(each if each != "" else above for each, above in zip(own, name or own, strict=True))
        at = firsts.setdefault((*name, *place), len(rows))
        if at == len(rows) or not spans or spans == kept[at]:
            rows.append(row)
            kept.append(spans)
            continue
        kept[at] = [*(kept[at] or ()), *spans]
        for group in values:
            given = _cells_of(cells, row, group)
            if not all(map(is_blank, given)) and given != _cells_of(cells, rows[at], group):
                cause = f"this row repeats the task in {cells.place(rows[at], names[0])} with another"
                cells.fault(row, group[0], f"{cause} {group[0].heading if len(group) == 1 else 'duration'}")
    if len(rows) == len(windows):
        return cells, windows
    heading, *body = cells.sheet.rows
    return cells.only(replace(cells.sheet, rows=[heading, *map(body.__getitem__, rows)])), kept


def _labels_of(cells: Cells, row: int, columns: Sequence[Column]) -> tuple[Any, ...]:
    return tuple(map(cells.label, _cells_of(cells, row, columns), columns))


def _cells_of(cells: Cells, row: int, columns: Sequence[Column]) -> tuple[Any, ...]:
    return tuple(cells.sheet.column(column.index)[row] for column in columns)
