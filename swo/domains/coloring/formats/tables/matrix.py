"""A square matrix of clashes, with or without labels. Any entry but 0 is a clash."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from swo.domains.coloring.formats.tables.sheets import first_sample, samples_in, tick_in
from swo.domains.coloring.model.numbering import Edges
from swo.errors import InputError, show, warn
from swo.files.questions import Offer, question
from swo.files.source import Source
from swo.files.tables.numbers import is_number, parse_number
from swo.files.tables.sheet import Row, Sheet, key_of, text_of
from swo.files.tables.tidying import without_total

_MOST_TITLE_ROWS = 8
_SETUPS = "a table of setups is read beside its tasks, with --setups FILE"


class Layout(NamedTuple):
    first_row: int  # of the entries
    first_column: int
    size: int
    labels: list[str] | None
    is_announced: bool  # by labels, or by a line with its size


def evidence(source: Source, options: Mapping[str, Any]) -> str | None:
    samples = samples_in(source, options)
    layout = _layout(samples[0]) if len(samples) == 1 else None
    if layout is None or not _has_as_many_rows(source, samples[0], layout):
        return None
    try:
        entries = _entries(samples[0], layout)
    except InputError:
        cells = [cell for row in samples[0].rows[layout.first_row :] for cell in row.cells[layout.first_column :]]
        has_a_slip = layout.is_announced and 2 * sum(
            is_number(cell) or tick_in(cell) is not None for cell in cells
        ) > len(cells)
        return "it is a square matrix" if has_a_slip else None
    known = _known_square(samples[0], layout, entries)
    is_regular = _is_symmetric(known) and (layout.size > 3 or not known.diagonal().any())
    if not layout.is_announced and (layout.size < 3 or (layout.size == 3 and known.diagonal().any())):
        return None  # A few edges, perhaps with weights.
    if is_regular or (layout.is_announced and _is_symmetric(known)):
        return "it is a square matrix, and symmetric"
    if layout.labels and not layout.is_announced:
        return None  # Any table of numbers may happen to be square.
    offers = [Offer({"format": "matrix"}, "if any entry but 0 is a clash")]
    offers += [Offer({"format": "edgelist"}, "if each row is an edge")] * (not layout.is_announced)
    raise question(f"this square matrix is not symmetric, so it may hold setups; {_SETUPS}", *offers)


def read(source: Source, **options: Any) -> Edges:
    sheet = without_total(source.whole(first_sample(source, options)))
    if (layout := _layout(sheet)) is None:
        raise InputError("expected a square matrix, with the same names along its top and down its side, or with none")
    if (count := len(sheet.rows) - layout.first_row) != layout.size:
        cause = "is it cut short?" if count < layout.size else "expected a square"
        raise InputError(f"the matrix has {layout.size:,} columns and {count:,} rows; {cause}")
    entries = _known_square(sheet, layout, _entries(sheet, layout))
    if (
        layout.size > 2
        and not options.get("bandwidth")
        and entries.max() > 1
        and np.count_nonzero(entries) - np.count_nonzero(entries.diagonal()) == layout.size * (layout.size - 1)
    ):
        warn(f"every pair in this matrix clashes, so it may hold distances or setups; {_SETUPS}")
    source.record.layout = "a matrix of clashes"
    source.record.add_table(sheet.name, "matrix", dict.fromkeys(layout.labels or (), "vertex"))
    names: Sequence[Hashable] = layout.labels or range(1, layout.size + 1)
    weights = entries[entries != 0] if options.get("bandwidth") else None
    return Edges(names, np.argwhere(entries).astype(np.int32), layout.size, weights=weights)


def _layout(sheet: Sheet) -> Layout | None:
    for at, (row, below) in enumerate(zip(sheet.rows[:_MOST_TITLE_ROWS], sheet.rows[1:], strict=False)):
        top, cells = _trimmed(row), _trimmed(below)
        side = next(index for index, cell in enumerate(cells) if cell != "")
        if side >= len(top):
            continue
        for labels in (top[side + 1 :], top[side:]):  # R leaves out the corner.
            keys = set(map(key_of, labels))
            named = [key_of(each.cells[side]) for each in sheet.rows[at + 1 : at + 6] if len(each.cells) > side]
            has_corner = len(labels) == len(top) - side or not is_number(top[side])
            is_wide = len(cells) <= side + 1 + len(labels) and (len(labels) < len(top) - side or len(cells) > len(top))
            if (
                1 < len(keys) == len(labels)
                and 1 < len(set(named)) == len(named)
                and keys >= {*named}
                and has_corner
                and is_wide
            ):
                return Layout(at + 1, side + 1, len(labels), list(map(text_of, labels)), True)
        if not all(map(is_number, cells[side:])):
            continue
        size = len(cells) - side
        if {*map(text_of, top)} - {""} == {str(size)} and len(top) - side <= 2 < size + len(top) - side:
            return Layout(at + 1, side, size, None, True)
        if len(top) == len(cells) and all(map(is_number, top[side:])):
            return Layout(at, side, size, None, False)
        if len(top) == len(cells) and len(set(top[side:])) == size and not any(map(is_number, top)):
            return Layout(at + 1, side, size, list(map(text_of, top[side:])), False)
    return None


def _has_as_many_rows(source: Source, sample: Sheet, layout: Layout) -> bool:
    """Labels down its side, or its size above it, show a matrix even if it is cut short."""
    if layout.is_announced or len(sample.rows) - layout.first_row > layout.size:
        return layout.is_announced and len(sample.rows) - layout.first_row <= layout.size + 1
    return len(source.whole(sample).rows) - layout.first_row == layout.size


def _entries(sheet: Sheet, layout: Layout) -> NDArray[np.float64]:
    """Of the rows that the sheet has."""

    @cache
    def value(cell: Any) -> float:
        if (tick := tick_in(cell)) is not None:
            return tick
        number: Any = cell if isinstance(cell, int | float) else None
        for mark in ("point", "comma") if isinstance(cell, str) else ():
            number = parse_number(cell, mark) if number is None else number
        return np.nan if number is None else max(-1e30, min(float(number), 1e30))

    rows = sheet.rows[layout.first_row :][: layout.size]
    entries = np.zeros((len(rows), layout.size), np.float64)
    for at, row in enumerate(rows):
        cells = _trimmed(row)[layout.first_column :]
        if len(cells) > layout.size or (
            len(cells) < layout.size and sheet.source == " " and len(cells) not in (at, at + 1)
        ):
            raise InputError(f"line {row.number}: {len(cells):,} entries, where the matrix has {layout.size:,} columns")
        entries[at, : len(cells)] = list(map(value, cells))
    for at, column in np.argwhere(np.isnan(entries))[:1].tolist():
        cell = rows[at].cells[layout.first_column + column]
        raise InputError(
            f"{sheet.place(rows[at].number, layout.first_column + column)}: {show(cell)} is no number or tick"
        )
    return entries


def _known_square(sheet: Sheet, layout: Layout, entries: NDArray[np.float64]) -> NDArray[np.float64]:
    """The rows that there are against the same columns. If those are all, they are in the order of the columns."""
    if not layout.labels or not layout.is_announced:
        return entries[:, : len(entries)]
    places = {key_of(label): at for at, label in enumerate(layout.labels)}
    order = []
    for row in sheet.rows[layout.first_row :][: layout.size]:
        label = row.cells[layout.first_column - 1]
        if key_of(label) not in places:
            raise InputError(
                f"{sheet.place(row.number, layout.first_column - 1)}: {show(label)} names no column, or has two rows"
            )
        order.append(places.pop(key_of(label)))
    return entries[np.argsort(order)][:, sorted(order)]


def _is_symmetric(square: NDArray[np.float64]) -> bool:
    """Or filled in on one side of its diagonal only."""
    return np.array_equal(square, square.T) or not np.triu(square, 1).any() or not np.tril(square, -1).any()


def _trimmed(row: Row) -> list[Any]:
    cells = list(row.cells)
    while cells[-1] == "":
        cells.pop()
    return cells
