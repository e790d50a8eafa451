"""A colouring as a table: a row for each vertex, with its colour."""

import re
from collections.abc import Iterator
from typing import Any

from swo import validate
from swo.domains.coloring.model.solution import Coloring, as_coloring
from swo.errors import InputError, show
from swo.files.source import Source
from swo.files.tables.sheet import key_of, text_of
from swo.files.workbooks import book
from swo.storage.result_json import colors_by_text

SHEET = "colors"


def rows_of(coloring: Coloring) -> Iterator[tuple[Any, Any]]:
    colors = colors_by_text(coloring)
    yield "vertex", "color"
    yield from ((name, colors.get(name, "")) for name in map(str, coloring._vertices.names))


def recognizes(source: Source) -> bool:
    if book.is_workbook(source.data):
        return source.workbook.names == [SHEET]
    heading = [key_of(cell) for row in source.first_rows[:1] for cell in row[:2]]
    return heading in (["vertex", "color"], ["vertex", "colour"])


def read(source: Source) -> Coloring:
    colors: dict[str, int] = {}
    rows = iter(source.sheet(SHEET).rows) if book.is_workbook(source.data) else source.rows()
    next(rows, None)
    for line, (vertex, color, *_) in ((line, [*map(text_of, cells), ""]) for line, cells in rows):
        if vertex in colors:
            raise InputError(f"line {line}: vertex {show(vertex)} has a colour already")
        if color and not re.fullmatch(r"[0-9]{1,9}(\.0*)?", color):
            validate.refuse(f"line {line}: the colour of vertex {show(vertex)}", color, "a whole number of 0 or more")
        if color:
            colors[vertex] = int(float(color))
    return as_coloring(colors)
