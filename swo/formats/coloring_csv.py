"""A colouring as a table: a row for each vertex, with its colour."""

import re

from swo import expect
from swo.domains.coloring.solution import Coloring, as_coloring
from swo.errors import InputError, show
from swo.formats import delimited
from swo.formats.format import Format, Source
from swo.formats.result_json import colors_by_text
from swo.result import Result

ONLY_COLORINGS = "only a colouring can be written as CSV; use .json"
_HEADING = re.compile(rb'\s*(sep=.\s+)?"?vertex"?\s*[,;\t]\s*"?colou?r"?\s*?([,;\t\n]|$)', re.I)


def _read(source: Source) -> Coloring:
    colors: dict[str, int] = {}
    rows = delimited.rows(source.text, delimited.delimiter_of(source.text))
    next(rows, None)
    for line, (name, color, *_) in ((line, [*cells, ""]) for line, cells in rows):
        vertex = delimited.unguarded(name)
        if vertex in colors:
            raise InputError(f"line {line}: vertex {show(vertex)} has a colour already")
        if color and not re.fullmatch(r"[0-9]{1,9}(\.0*)?", color):
            expect.refuse(f"line {line}: the colour of vertex {show(vertex)}", color, "a whole number of 0 or more")
        if color:
            colors[vertex] = int(float(color))
    return as_coloring(colors)


def _write(result: Result) -> bytes:
    if not isinstance(result.solution, Coloring):
        raise InputError(ONLY_COLORINGS)
    colors = colors_by_text(result.solution)
    names = map(str, result.solution._vertices.names)
    return delimited.to_csv([("vertex", "color"), *((name, colors.get(name, "")) for name in names)])


FORMAT = Format(
    name="coloring-csv",
    extensions=(".csv",),
    holds=Result,
    recognizes=lambda source: bool(_HEADING.match(source.text)),
    read=_read,
    write=_write,
)
