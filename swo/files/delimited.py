"""Rows of cells, as CSV and other delimited text files hold them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime

from swo.errors import InputError
from swo.files import times

_DECLARED = re.compile(r'\s*"?sep=(.)')
_LINES_SAMPLED = 60
# What a spreadsheet would take for a formula, and the same behind the apostrophes that guard it.
_FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")


def delimiter_of(head: str) -> str | None:
    """The mark that parts most of a file's first lines into equally many cells. None for runs of spaces."""
    if declared := _DECLARED.match(head):
        return declared[1] if declared[1] != '"' else None
    bare = re.sub(r'"[^"]*"|\s\{.*', "", head)  # without quoted cells, and networkx's attributes
    lines = [line.strip(" ") for line in bare.split("\n") if line.strip() and line.lstrip()[0] not in "#%"]

    def agreement(mark: str) -> int:
        counts = Counter(line.count(mark) for line in lines[:_LINES_SAMPLED] if mark in line.strip())
        return max(counts.values(), default=0) + counts.total()

    best = max("\t;,|", key=agreement)
    return best if 2 * agreement(best) > len(lines[:_LINES_SAMPLED]) else None


def rows(content: str, delimiter: str | None, *, comments: bool = True) -> Iterator[tuple[int, list[str]]]:
    """Each row's number and trimmed cells, without empty rows."""
    lines = io.StringIO(content)
    if delimiter is None:
        found: Iterable[tuple[int, list[str]]] = enumerate(map(str.split, lines), start=1)
    else:
        reader = csv.reader(
            lines, delimiter=delimiter, skipinitialspace=delimiter != " ", strict=content.count('"') % 2 == 1
        )
        found = enumerate((list(map(str.strip, cells)) for cells in reader), start=1)
    started = False
    try:
        for line, cells in found:
            # Once the rows of a CSV file have begun, a # starts a name.
            marks = ("#", "%", "sep=") if comments else "sep="
            is_comment = cells and cells[0].startswith(marks) and not (started and len(cells) > 1 and delimiter)
            is_fence = cells and cells[0].startswith("```") and not any(cells[1:])  # of a table that was pasted
            if any(cells) and not is_comment and not is_fence:
                started = True
                yield line, cells
    except csv.Error as error:
        cause = "a quoted cell is never closed" if "end of data" in str(error) or "limit" in str(error) else error
        raise InputError(f"line {reader.line_num}: {cause}") from None


def untrimmed(content: str, delimiter: str) -> Iterator[list[str]]:
    """The rows with their spaces, or none if no cell can be indented."""
    with suppress(csv.Error):
        yield from csv.reader(io.StringIO(content), delimiter=delimiter) if re.search("[ \u00a0]{2}", content) else ()


def to_csv(table: Iterable[Iterable[object]], delimiter: str = ",") -> bytes:
    """UTF-8, marked as such where a spreadsheet would otherwise guess wrong."""
    out = io.StringIO()
    # The writer quotes what holds a character of its line end, and a name may hold either.
    csv.writer(out, delimiter=delimiter, lineterminator="\r\n").writerows(map(_guarded, row) for row in table)
    return out.getvalue().encode("utf-8" if out.getvalue().isascii() else "utf-8-sig", "backslashreplace")


def _guarded(cell: object) -> object:
    if isinstance(cell, datetime):
        return times.as_text(cell)
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
