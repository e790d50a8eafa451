"""Signs that a table's rows do not fit its heading."""

from collections.abc import Callable, Iterable
from typing import Any

from swo.errors import show, warn
from swo.files.tables.faults import Faults
from swo.files.tables.sheet import Broken, Row, Sheet, text_of


def check(sheet: Sheet, faults: Faults, is_time: Callable[[Any], bool]) -> None:
    note_broken_cells(sheet, sheet.rows[:1], faults)
    _check_for_strays(sheet, faults, is_time)
    _check_for_a_cut(sheet)


def note_broken_cells(sheet: Sheet, rows: Iterable[Row], faults: Faults) -> None:
    for number, cells in rows:
        for index, cell in enumerate(cells):
            if isinstance(cell, Broken):
                faults.add(sheet.place(number, index), cell.cause)


def _check_for_strays(sheet: Sheet, faults: Faults, is_time: Callable[[Any], bool]) -> None:
    """A cell beyond the headings often comes from an unquoted comma, which has shifted its whole row."""
    heading, *rows = sheet.rows
    named, widths = {index for index, cell in enumerate(heading.cells) if cell != ""}, {len(row.cells) for row in rows}
    may_be_shifted = sheet.source in ",;" and len(widths) > 1
    unnamed, last = [index for index in range(max(widths, default=0)) if index not in named], max(named, default=0)
    for index in unnamed:
        cells = [(number, cells[index]) for number, cells in rows if index < len(cells)]
        is_beyond = may_be_shifted and index == len(heading.cells)
        strays = [
            number
            for number, cell in cells
            if is_beyond or (index > last and not isinstance(cell, Broken) and is_time(cell))
        ]
        for number in strays:
            cause = "the row has more cells than the heading; name its column, or quote a value that holds a comma"
            faults.add(sheet.place(number, index), cause)
        is_a_frames_index = index == 0 and all(text_of(cell).isdigit() for _, cell in cells)
        for number, cell in [each for each in cells if each[1] != ""][: not (strays or is_a_frames_index)]:
            warn(f"{sheet.place(number, index)}: {show(cell)} has no heading, so its column was ignored")


def _check_for_a_cut(sheet: Sheet) -> None:
    *rows, last = sheet.rows
    if len(rows) > 1 and len(last.cells) < min(len(row.cells) for row in rows):
        warn(f"{sheet.name}, row {last.number}: the last row is shorter than the others; is the file cut short?")
