"""A grid of ticks, with a row for each student and a column for each exam, or the other way round."""

from collections.abc import Mapping
from typing import Any

from swo.domains.coloring.formats.tables.enrolments import conflicts
from swo.domains.coloring.formats.tables.sheets import (
    HEADINGS,
    cells_of,
    first_sample,
    is_name,
    samples_in,
    tick_in,
)
from swo.domains.coloring.model.numbering import Edges
from swo.errors import InputError
from swo.files.questions import Offer, question
from swo.files.source import Source
from swo.files.tables import tidying
from swo.files.tables.cells import CellError, Cells
from swo.files.tables.columns import Column
from swo.files.tables.numbers import is_number
from swo.files.tables.options import columns_in
from swo.files.tables.sheet import Sheet, text_of

_CORNER = "column A"


def evidence(source: Source, options: Mapping[str, Any]) -> str | None:
    samples = samples_in(source, options)
    sheet = _headed(samples[0], options) if len(samples) == 1 else None
    if sheet is None or len(sheet.rows) < 3:
        return None
    heading, body = sheet.rows[0].cells, sheet.rows[1:50]
    ticked = [
        at for at, cell in enumerate(heading) if cell != "" and _holds_ticks([row.cells[at:][:1] for row in body])
    ]
    others = [cell for at, cell in enumerate(heading) if at not in ticked and cell != ""]
    in_use = sum(any(tick_in(cell) for row in sheet.rows[1:] for cell in row.cells[at:][:1]) for at in ticked[:50])
    if len(ticked) < len(others) or in_use < 2 or not others:
        return None
    if HEADINGS.meanings_in(others, columns_in(options)) or (is_name(others[0]) and len(ticked) > 2):
        return "it has a name in each row, and ticks beside it"
    if others == heading[:1] and len(ticked) > 2 and not any(map(is_number, heading)):
        offers = (
            Offer({"columns": {text_of(others[0]): each}}, f"if its rows are {each}s") for each in ("student", "exam")
        )
        raise question("this is a grid of ticks, but its heading does not say what a row is", *offers)
    return None


def read(source: Source, **options: Any) -> Edges:
    sheet = tidying.without_total(_headed(source.whole(first_sample(source, options)), options))
    return edges_in(cells_of(sheet, "ticks", source, options), source)


def edges_in(cells: Cells, source: Source | None = None) -> Edges:
    meanings = {column: HEADINGS.meaning_of(column.text, cells.options.columns) for column in cells.columns}
    ticked = [each for each in cells.columns if meanings[each] is None and _is_ticked(cells, each)]
    names = min(
        (each for each in cells.columns if each not in ticked),
        key=lambda each: meanings[each] not in ("student", "exam"),
        default=None,
    )
    if names is None or not ticked:
        raise InputError(f"{cells.sheet.name}: expected a column of names, and columns of ticks such as x, 1 or True")
    are_exams = meanings[names] == "exam"
    cells.mean(names, "exam" if are_exams else "student")
    if source:
        source.record.layout = f"ticks, with a row for each {'exam' if are_exams else 'student'}"
    cells.require(names)
    labels, entries = cells.read(names, cells.label), []
    for column in ticked:
        cells.mean(column, "student" if are_exams else "exam")
        rows = [row for row, is_ticked in enumerate(cells.read(column, _tick)) if is_ticked]
        entries += [(column.index, str(labels[row])) if are_exams else (row, column.text) for row in rows]
    cells.faults.raise_any()
    return conflicts(entries, dict.fromkeys(map(str, labels) if are_exams else (column.text for column in ticked)))


def _headed(sheet: Sheet, options: Mapping[str, Any]) -> Sheet:
    """An empty corner has a name, so that --column can refer to it."""
    given = columns_in(options)
    sheet = sheet.below(
        lambda cells: len(cells) - cells.count("") > 2 and bool(HEADINGS.meanings_in(cells, given))
    ) or tidying.from_widest_row(sheet)
    heading = sheet.rows[0].cells
    has_corner = (
        heading[0] == "" and not HEADINGS.meanings_in(heading, given) and any(row.cells[0] != "" for row in sheet.rows)
    )
    return sheet.under([_CORNER, *heading[1:]]) if has_corner else sheet


def _holds_ticks(cells: list[list[Any]]) -> bool:
    return all(tick_in(cell) is not None for each in cells for cell in each)


def _is_ticked(cells: Cells, column: Column) -> bool:
    """A stray word among ticks is a fault, and does not make the column one of remarks."""
    filled = cells.filled(column)
    return 2 * sum(tick_in(cell) is not None for cell in filled) > len(filled) or not filled


def _tick(cell: Any, column: Column) -> bool:
    if (tick := tick_in(cell)) is None:
        raise CellError("expected a tick such as x, 1 or True, or an empty cell")
    return tick
