"""A table's cells, the names of their places, and the faults found in them."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, product, zip_longest
from typing import Any, NamedTuple

import numpy as np

from swo import validate
from swo.errors import InputError

MOST_ROWS = 500_000
MOST_COLUMNS = 5_100
MOST_CELLS = 10_000_000
ROWS_BEFORE_A_HEADING = 30
NOT_VALID = "not valid"  # the status of every row of an attempt that breaks a rule
_NO_DIFFERENCE = re.compile(r"[\s_]+|(?<=\w)-(?=[^\W\d])|(?<=[^\W\d])-(?=\w)|\.$")


class _EmptyList(str):
    """An empty cell, for a reader to which a frame's empty list means more than that."""


EMPTY_LIST = _EmptyList()


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[Any]  # text is trimmed, and an empty cell is ""


class Area(NamedTuple):
    """Its first and last rows and columns, from 0."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True, repr=False)
class Broken:
    """A workbook's cell without a value. It is a fault only where it is read."""

    text: str
    cause: str

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Sheet:
    """Without its empty rows."""

    name: str
    rows: list[Row]
    source: str  # "workbook", "frame", or the delimiter of a text file
    merges: Sequence[Area] = ()
    indexed: Any = field(default=None, compare=False)  # the pandas frame, if its index has no name and was left out
    # For a column, the spaces that were trimmed from the front of each row's cell. Few tables are asked.
    indents: Callable[[int], dict[int, int]] = field(default=lambda column: {}, compare=False, repr=False)

    def place(self, row: int, column: int) -> str:
        return f"{self.name}, cell {column_letters(column)}{row}"

    def below(self, is_heading: Callable[[list[Any]], bool]) -> "Sheet | None":
        """From the first row that passes as the heading, without the titles above it or its repeats below."""
        for index, heading in enumerate(self.rows[:ROWS_BEFORE_A_HEADING]):
            if is_heading(heading.cells):
                body = (row for row in self.rows[index + 1 :] if row.cells != heading.cells)
                return replace(self, rows=[heading, *self._unmerged(heading, list(body))], merges=(), indexed=None)
        return None

    def under(self, heading: list[Any]) -> "Sheet":
        """With another first row."""
        return replace(self, rows=[self.rows[0]._replace(cells=heading), *self.rows[1:]])

    def with_index(self, heading: str) -> "Sheet":
        """With the frame's unnamed index as its first column."""
        return as_sheet(self.name, self.indexed.rename_axis(heading))

    @property
    def has_labels(self) -> bool:
        """Whether a frame's unnamed index does more than count its rows."""
        return self.indexed is not None and list(self.indexed.index) != list(range(len(self.indexed)))

    def _unmerged(self, heading: Row, body: list[Row]) -> list[Row]:
        """A merged cell's value holds in each of its rows, and under each of its headings."""
        if not self.merges:
            return body
        body, numbers = [Row(number, list(cells)) for number, cells in body], [row.number - 1 for row in body]
        count = 0
        for top, left, bottom, right in (area for area in self.merges if area.top >= heading.number):
            rows = body[bisect_left(numbers, top) : bisect_left(numbers, bottom + 1)]
            columns = range(left, min(right + 1, len(heading.cells)))
            count += len(rows) * len(columns)
            check_size(self.name, 0, 0, count)
            value = rows[0].cells[left] if rows and columns and rows[0].number == top + 1 else ""
            for row, column in product(rows, columns):
                if heading.cells[column] != "":
                    row.cells[column] = value
        return body

    def column(self, index: int) -> tuple[Any, ...]:
        """Below the heading."""
        return self._columns[index] if index < len(self._columns) else ("",) * (len(self.rows) - 1)

    @cached_property
    def _columns(self) -> list[tuple[Any, ...]]:
        widest = max(len(row.cells) for row in self.rows)
        check_size(self.name, 0, 0, widest * len(self.rows))
        return list(zip_longest(*(row.cells for row in self.rows[1:]), fillvalue=""))


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def key_of(word: Any) -> str:
    """What is left of a name when case, spaces, and the marks that stand for spaces do not count."""
    return _NO_DIFFERENCE.sub("", unicodedata.normalize("NFKC", text_of(word)).casefold())


def text_of(cell: Any) -> str:
    """A workbook holds the order number 1041 as 1041.0."""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)


def sheet_of(name: str, rows: Iterable[tuple[int, Iterable[Any]]], source: str) -> Sheet:
    kept: list[Row] = []
    cell_count = 0
    for number, given in rows:
        cells = list(given)
        cell_count += len(cells)
        check_size(name, len(kept), len(cells), cell_count)
        if cells.count("") < len(cells):
            kept.append(Row(number, cells))
    return Sheet(name, kept, source)


def indents_in(rows: Iterable[Iterable[Any]], column: int) -> dict[int, int]:
    """By the row's number, from rows as they were saved."""
    cells = (next(islice(row, column, None), None) for row in rows)
    spaces = (len(cell) - len(cell.lstrip()) if isinstance(cell, str) else 0 for cell in cells)
    return {number: count for number, count in enumerate(spaces, start=1) if count}


def check_size(name: str, rows: int, columns: int, cells: int) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS or cells > MOST_CELLS:
        limits = f"{MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns and {MOST_CELLS:,} cells"
        raise InputError(f"{name} is larger than the limit of {limits}")


def as_sheet(name: str, table: Any) -> Sheet:
    """From a pandas or Polars frame, a list of dicts or a dict of columns."""
    if isinstance(table, Sheet):
        return table
    rows = (map(_plain, row) for row in _rows_of(name, table))
    sheet = sheet_of(name, enumerate(rows, start=1), "frame")
    sheet = replace(sheet, indents=lambda column: indents_in(_rows_of(name, table), column))
    is_indexed = hasattr(table, "itertuples") and list(table.index.names) == [None]
    return replace(sheet, indexed=table) if is_indexed else sheet


def is_table(given: Any) -> bool:
    return hasattr(given, "columns") or isinstance(given, Mapping | list | tuple)


def _rows_of(name: str, table: Any) -> Iterator[Iterable[Any]]:
    if hasattr(table, "itertuples"):
        levels = [level for level in range(table.index.nlevels) if _is_a_column(table, level)]
        table = table.reset_index(levels, allow_duplicates=True) if levels else table
        yield table.columns
        yield from table.itertuples(index=False, name=None)
    elif hasattr(table, "iter_rows") and hasattr(table, "columns"):
        yield table.columns
        yield from table.iter_rows()
    elif isinstance(table, Mapping) and _are_columns(table.values()):
        yield table
        yield from zip(*table.values(), strict=True)
    elif isinstance(table, list | tuple) and all(isinstance(row, Mapping) for row in table):
        headings = dict.fromkeys(heading for row in table for heading in row)
        yield headings
        yield from (map(row.get, headings) for row in table)
    else:
        validate.refuse(name, table, "a pandas or Polars frame, a list of dicts or a dict of equally long lists")


def _is_a_column(frame: Any, level: int) -> bool:
    """A level of the index is one if it has a name, unless it only repeats the column of that name."""
    name, labels = frame.index.names[level], frame.index.get_level_values(level)
    if name is None:
        return frame.index.nlevels > 1 and labels.dtype.kind not in "iu"
    return name not in list(frame.columns) or list(map(_plain, frame[name])) != list(map(_plain, labels))


def _are_columns(values: Iterable[Any]) -> bool:
    lengths = {len(column) if isinstance(column, list | tuple | np.ndarray) else None for column in values}
    return len(lengths) == 1 and None not in lengths


def _item(item: Any) -> str:
    """Of a list in a cell. It may be a pair."""
    is_list = isinstance(item, np.ndarray | list | tuple)
    return f"({' to '.join(text_of(validate.native(each)) for each in item)})" if is_list else text_of(item)


def _plain(cell: Any) -> Any:
    if isinstance(cell, np.ndarray | list | tuple):
        return ";".join(map(_item, cell)) if len(cell) else EMPTY_LIST
    cell = validate.native(cell)
    if isinstance(cell, str) or not isinstance(cell, Hashable):
        return str(cell).strip()
    is_missing = cell is None or type(cell).__name__ in ("NAType", "NaTType") or cell != cell
    return "" if is_missing else cell
