"""A colouring in the result file, and as a table with a row for each vertex."""

import json
import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from swo import validate
from swo.domains.coloring.graph import chunks
from swo.domains.coloring.model.solution import Coloring, as_coloring
from swo.errors import InputError, show
from swo.files.format import SolutionFormats
from swo.files.source import Source
from swo.files.tables.sheet import NOT_VALID, key_of, text_of
from swo.files.workbooks import book
from swo.result import Result

_SHEET = "colors"


def _to_json(coloring: Coloring) -> str:
    """A million numbered vertices take seconds by way of a dict, and a fraction of one by way of a template."""
    if set(map(type, coloring)) != {int}:
        return json.dumps({"colors": _colors_by_text(coloring)})
    names, parts = iter(coloring), []
    for colors in chunks.of(coloring._colors[coloring._colors >= 0]):
        entries: list[Any] = [0] * (2 * len(colors))
        entries[::2], entries[1::2] = islice(names, len(colors)), colors.tolist()
        parts.append(('"%d": %d, ' * len(colors))[:-2] % tuple(entries))
    return '{"colors": {' + ", ".join(parts) + "}}"


def _colors_by_text(coloring: Coloring) -> dict[str, int]:
    colors = coloring._keyed_by(map(str, coloring))
    if len(colors) < len(coloring):
        raise InputError("two vertices have names that read the same as text, such as 1 and '1'")
    return colors


def _to_rows(result: Result) -> Iterator[list[Any]]:
    colors, violations = _colors_by_text(result.solution), iter(result.violations)
    yield ["vertex", "color", *["status", "broken rules"] * bool(result.violations)]
    for name in map(str, result.solution._vertices.names):
        yield [name, colors.get(name, ""), *([NOT_VALID, next(violations, "")] if result.violations else ())]


def _is_table(source: Source) -> bool:
    if book.is_workbook(source.data):
        return source.workbook.names == [_SHEET]
    heading = [key_of(cell) for row in source.first_rows[:1] for cell in row[:2]]
    return heading in (["vertex", "color"], ["vertex", "colour"])


def _from_table(source: Source) -> Coloring:
    colors: dict[str, int] = {}
    rows = iter(source.sheet(_SHEET).rows) if book.is_workbook(source.data) else source.rows()
    next(rows, None)
    for line, (vertex, color, *_) in ((line, [*map(text_of, cells), ""]) for line, cells in rows):
        if vertex in colors:
            raise InputError(f"line {line}: vertex {show(vertex)} has a colour already")
        if color and not re.fullmatch(r"[0-9]{1,9}(\.0*)?", color):
            validate.refuse(f"line {line}: the colour of vertex {show(vertex)}", color, "a whole number of 0 or more")
        if color:
            colors[vertex] = int(float(color))
    return as_coloring(colors)


SOLUTIONS = SolutionFormats(
    holds=Coloring,
    to_json=_to_json,
    is_json=lambda given: isinstance(given, Mapping),
    from_json=lambda given, _: as_coloring(given),
    sheet=_SHEET,
    to_rows=_to_rows,
    to_columns=lambda result: {"vertex": list(result.solution), "color": list(result.solution.values())},
    is_table=_is_table,
    from_table=lambda source, _: _from_table(source),
)
