"""Adjacency lists: on each line, a vertex and then its neighbours."""

import io
import re
from collections.abc import Iterator, Mapping
from typing import Any

from swo.domains.coloring.formats.edge_list import with_numbers_as_integers
from swo.domains.coloring.model.numbering import Edges, number_names
from swo.domains.coloring.model.problem import ColoringProblem
from swo.errors import InputError, show
from swo.files.format import Format
from swo.files.source import Source

_LEAD = re.compile(r"([^:\n]{1,200}?)\s*(?::|->)\s*(.*)")
_LINES_SAMPLED = 200


def _read(source: Source) -> Edges:
    lines = list(_lines(source.decoded))
    has_marks = all(_LEAD.fullmatch(line) for _, line in lines[:1])
    lists = [_entry(number, line, has_marks) for number, line in lines]
    vertices = dict.fromkeys(vertex for vertex, _ in lists)
    pairs = ((vertex, other) for vertex, text in lists for other in _neighbors(text, vertices))
    source.record.layout = "a vertex and its neighbours on each line"
    return with_numbers_as_integers(number_names(pairs, vertices))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    lines = enumerate((line.strip().rstrip(",;") for line in io.StringIO(text)), start=1)
    return ((number, line) for number, line in lines if line and line[0] not in "#%")


def _entry(number: int, line: str, has_marks: bool) -> tuple[str, str]:
    if not has_marks:
        vertex, *rest = re.split(r"\s*[,;\t]\s*" if re.search(r"[,;\t]", line) else r"\s+", line, maxsplit=1)
        return vertex, "".join(rest)
    if found := _LEAD.fullmatch(line):
        return found[1].strip("'\""), found[2]
    raise InputError(f"line {number}: expected a vertex, a colon and its neighbours, but found {show(line)}")


def _neighbors(text: str, vertices: Mapping[str, None]) -> list[str]:
    """Commas part them if there are any, so that names may hold spaces."""
    text = text.strip("[]{} ")
    parts = [text] if text in vertices else re.split(r"[,;\t]" if re.search(r"[,;\t]", text) else " ", text)
    return [name for part in parts if (name := part.strip(" '\""))]


def _evidence(source: Source, options: Mapping[str, Any]) -> str | None:
    """Each line names a vertex before a colon, and the names recur as neighbours. Or there are no colons."""
    if source.has_cells or not source.samples:
        return None
    head = source.text[: 1 << 17].decode(errors="replace")
    found = [_LEAD.fullmatch(line) for (_, line), _ in zip(_lines(head), range(_LINES_SAMPLED), strict=False)]
    entries = [(each[1].strip("'\""), each[2]) for each in found if each]
    if len(entries) < max(len(found) - (len(source.text) > 1 << 17), 2):
        return "each line has a vertex, and then those whose lines name it" if _is_mutual(source) else None
    vertices = dict.fromkeys(vertex for vertex, _ in entries)
    neighbors = {name for _, text in entries for name in _neighbors(text, vertices)}
    do_recur = not neighbors.isdisjoint(vertices) and not any(":" in name for name in neighbors)
    return "each line has a vertex, a colon and its neighbours" if do_recur else None


def _is_mutual(source: Source) -> bool:
    """Whether every edge is listed from both ends, on lines of more than two names."""
    rows = [[cell for cell in row.cells if cell] for row in source.samples[0].rows]
    if len({row[0] for row in rows}) < len(rows) or max(map(len, rows)) < 3 or len(rows) < 3:
        return False
    pairs = {(row[0], other) for row in rows for other in row[1:]}
    return all(one != other and (other, one) in pairs for one, other in pairs)


FORMAT = Format(
    name="adjacency-list",
    extensions=(".adjlist", ".adj"),
    holds=ColoringProblem,
    read=_read,
    evidence=_evidence,
    has_priority=True,
)
