"""Rows of cells, as CSV and its kin hold them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from swo.errors import InputError
from swo.formats import text

_FIRST_DATA_LINE = re.compile(rb"^(?:sep=(.)|[ \t]*[^\s#%].*)$", re.M)
# What a spreadsheet would take for a formula, and the same behind the apostrophes that guard it.
_FORMULA = re.compile(r"'*\s*(?!-?\d+(\.\d+)?$)[=+\-@]|'*[\t\r]")


def delimiter_of(content: bytes) -> str | None:
    """What separates the cells of the first row. None for runs of spaces."""
    line = _FIRST_DATA_LINE.search(content)
    if not line or line[1]:
        return line and line[1].decode("latin-1")
    bare = re.sub(rb'"[^"]*"|\s\{.*', b"", line[0].strip())
    return next((mark for mark in "\t;," if mark.encode() in bare), None)


def rows(content: bytes, delimiter: str | None) -> Iterator[tuple[int, list[str]]]:
    """Each row's line number and trimmed cells, without comments and empty rows."""
    lines = io.StringIO(text.decoded(content))
    if delimiter is None:
        found: Iterable[tuple[int, list[str]]] = enumerate(map(str.split, lines), start=1)
    else:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
        found = ((reader.line_num, [cell.strip() for cell in cells]) for cells in reader)
    started = False
    try:
        for line, cells in found:
            # Once the rows of a CSV file have begun, a # starts a name.
            is_comment = (
                cells and cells[0].startswith(("#", "%", "sep=")) and not (started and len(cells) > 1 and delimiter)
            )
            if any(cells) and not is_comment:
                started = True
                yield line, cells
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}") from None


def to_csv(table: Iterable[Iterable[object]]) -> bytes:
    """UTF-8, marked as such where a spreadsheet would otherwise guess wrong."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows([_guarded(str(cell)) for cell in row] for row in table)
    return out.getvalue().encode("utf-8" if out.getvalue().isascii() else "utf-8-sig", "backslashreplace")


def _guarded(cell: str) -> str:
    return f"'{cell}" if _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
