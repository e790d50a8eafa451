"""Edge lists: two vertices on each line, as SNAP, KONECT, networkx and spreadsheets write them."""

import io
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import dropwhile
from typing import Any

import numpy as np

from swo import validate
from swo.domains.coloring.formats.graph_parsers import parse_numbered_edges
from swo.domains.coloring.formats.tables import edges as edge_tables
from swo.domains.coloring.formats.tables.edges import Heading
from swo.domains.coloring.formats.tables.sheets import OPTIONS, first_sample
from swo.domains.coloring.model.gaps import weight_column
from swo.domains.coloring.model.numbering import (
    MOST_VERTICES,
    Edges,
    Ints,
    first_of_each_edge,
    loops_in,
    number_integers,
    number_names,
)
from swo.domains.coloring.model.problem import ColoringProblem
from swo.errors import InputError, show, warn
from swo.files.format import Format
from swo.files.questions import question
from swo.files.record import IGNORE
from swo.files.source import Source
from swo.files.tables.options import columns_in
from swo.files.tables.sheet import key_of, text_of

_BLOCK_BYTES = 1 << 20
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*(e[+-]?\d+)?|nan)", re.I)
_WEIGHT_ATTRIBUTE = re.compile(r"""['"]weight['"]:\s*([^,}]*)""")
_SNAP_COUNTS = re.compile(rb"^#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})", re.M)
_KONECT_HEADER = re.compile(rb"\s*%\s*(sym|asym|bip)\b.*(?:\s+%\s*(\d{1,18})[ \t]+\d+[ \t]+\d+)?")
_LEADING_COMMENTS = re.compile(rb"(?:[ \t]*(?:[#%].*)?\n)*")

Rows = Iterator[tuple[int, list[str]]]


def _read(source: Source, **options: Any) -> Edges:
    sample = first_sample(source, options) if source.samples or source.has_cells else None
    heading = edge_tables.heading_of(sample, columns_in(options)) if sample else None
    weights = _weight_column(heading, columns_in(options)) if options.get("bandwidth") else None
    if sample and heading:
        meanings = {weights: "weight", heading.ends[0]: "source", heading.ends[1]: "target"}
        columns = {text_of(cell): meanings.get(at, IGNORE) for at, cell in enumerate(heading.cells) if cell != ""}
        source.record.add_table(sample.name, "edges", columns)
        source.record.layout = "a row for each edge"
    if sample and source.has_cells:
        rows = ((number, list(map(text_of, cells))) for number, cells in sample.rows)
        return _named_edges(rows, heading, ",", weights)
    edges = _edges(source, heading, weights)
    konect, snap = _KONECT_HEADER.match(source.text), _SNAP_COUNTS.search(source.text[: 1 << 16])
    if konect and konect[1] == b"bip":  # Each side counts its own vertices from 1.
        sides = ((f"L{edges.names[left]}", f"R{edges.names[right]}") for left, right in edges.pairs)
        edges = number_names(sides)._replace(weights=edges.weights)
    claimed = snap[1] if snap else konect and konect[2]
    if claimed:
        check_edge_count(len(edges.names), edges.pairs, int(claimed))
    elif len(edges.pairs) > 3 and _could_be_counts(edges):
        warn("the first line was read as an edge; if it counts the vertices and edges, use format 'counted-edgelist'")
    return edges


def _weight_column(heading: Heading | None, given: Mapping[str, str]) -> int | None:
    if heading is None:
        return 2
    meanings = {key_of(name): meaning for name, meaning in given.items()}
    named = [at for at, cell in enumerate(heading.cells) if meanings.get(key_of(cell)) == "weight"]
    cells = ["" if meanings.get(key_of(cell)) == IGNORE else cell for cell in heading.cells]
    return named[0] if named else weight_column(cells, heading.ends)


def _edges(source: Source, heading: Heading | None = None, weights: int | None = None) -> Edges:
    """`weights` is their column, if they are wanted."""
    pairs = None if heading or weights is not None else _numbered_pairs(source.text, source.delimiter)
    if pairs is not None:
        return number_integers(pairs, out=pairs) if len(pairs) else number_names(())
    return _named_edges(source.rows(), heading, source.delimiter, weights)


def _named_edges(rows: Rows, heading: Heading | None, delimiter: str | None, column: int | None) -> Edges:
    """Only a heading shows that the rows above it are no edges."""
    weights: list[Any] = []
    rows = dropwhile(lambda row: heading and row[0] <= heading.row, rows)
    rows = rows if column is None else _weighed(rows, column, weights)
    edges = number_names(_named_pairs(rows, heading, delimiter))
    edges = edges if column is None else edges._replace(weights=weights)
    refuse_nan(edges.names)
    _warn_of_lookalikes(edges.names)
    return with_numbers_as_integers(edges)


def _numbered_pairs(text: bytes, delimiter: str | None) -> Ints | None:
    """The quick way, for the large files that hold nothing but numbers."""
    if delimiter is None:
        return parse_numbered_edges(text)
    mark, comments, spaced = delimiter.encode(), _LEADING_COMMENTS.match(text), io.BytesIO()
    for block in _blocks_of(text, comments.end() if comments else 0):
        if b" " in block or mark * 2 in block or b"\n" + mark in block or block.startswith(mark):
            return None  # Spaces within cells, and empty cells, would shift the columns.
        spaced.write(block if delimiter == "\t" else block.replace(mark, b" "))
    return parse_numbered_edges(spaced.getvalue())


def _named_pairs(rows: Rows, heading: Heading | None, delimiter: str | None) -> Iterator[tuple[str, str]]:
    width, columns = (len(heading.cells), heading.ends) if heading else (0, (0, 1))
    for line, cells in rows:
        if delimiter is None and len(cells) > 2 and cells[2].startswith("{"):  # networkx's attributes
            del cells[2:]
        if len(cells) <= max(columns) or not all(cells[column] for column in columns):
            raise InputError(f"line {line}: expected two vertices, but found {show(' '.join(cells))}")
        width = width or len(cells)
        if delimiter is None and len(cells) != width:
            cause = f"line {line}: {len(cells)} columns, where earlier lines have {width}"
            raise question(f"{cause}; separate names that hold spaces by commas", *edge_tables.LISTS)
        yield cells[columns[0]], cells[columns[1]]


def _weighed(rows: Rows, column: int, weights: list[Any]) -> Rows:
    """The same rows, whose weights it adds to the list as they pass."""
    for line, cells in rows:
        text = cells[column] if column < len(cells) else ""
        if text.startswith("{"):
            found = _WEIGHT_ATTRIBUTE.search(" ".join(cells[column:]))
            text = found[1] if found else ""
        if text and not _NUMBER.fullmatch(text):
            validate.refuse(f"line {line}: the edge's weight", text, "a number")
        weights.append(float(text) if text else None)
        yield line, cells


def _warn_of_lookalikes(names: Any) -> None:
    spellings: dict[str, str] = {}
    for name in names:
        first = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)
        if first != name:
            warn(f"{show(first)} and {show(name)} were read as two vertices; if they are one, spell them alike")
            return


def with_numbers_as_integers(edges: Edges) -> Edges:
    """Only where nothing is lost by it: 007 stays text."""
    names: Any = edges.names
    are_integers = all(re.fullmatch(r"0|-?[1-9][0-9]{0,17}", name) for name in names)
    return edges._replace(names=list(map(int, names))) if are_integers else edges


def _could_be_counts(edges: Edges) -> bool:
    size, count = (edges.names[end] for end in edges.pairs[0])
    return count == len(edges.pairs) - 1 and isinstance(size, int) and len(edges.names) <= size + 2


def _read_counted(source: Source, bandwidth: bool = False) -> Edges:
    if bandwidth:
        raise InputError("a counted edge list has no weights; without its first line, it is read as an edge list")
    rows = parse_numbered_edges(source.text)
    if rows is None or not len(rows):
        _edges(source)  # Its errors name the line.
        raise InputError("expected a line 'VERTICES EDGES', and then two vertex numbers on each line")
    (size, claimed), pairs = rows[0].tolist(), rows[1:]
    validate.whole("the number of vertices", size, 0, MOST_VERTICES)
    first = int(pairs.min(initial=1))
    for edge in np.flatnonzero(pairs >= first + size)[:1] // 2:
        validate.refuse(f"edge {edge + 1}", pairs[edge].tolist(), f"two vertices from {first} to {first + size - 1}")
    check_edge_count(size, pairs - first, claimed)
    return Edges(range(first, first + size), pairs - first)


def _recognizes(source: Source) -> bool:
    return bool(_KONECT_HEADER.match(source.text) or _SNAP_COUNTS.search(source.text[: 1 << 16]))


def _recognizes_counted(source: Source) -> bool:
    """Some files named as DIMACS ones leave out its letters."""
    words = source.first_words
    return source.name.endswith((".col", ".clq")) and len(words) == 2 and all(word.isdigit() for word in words)


def _blocks_of(text: bytes, first: int = 0) -> Iterator[bytes]:
    """Whole lines, few enough at a time for Ctrl-C to get through."""
    while first < len(text):
        end = text.find(b"\n", first + _BLOCK_BYTES) + 1 or len(text)
        yield text[first:end]
        first = end


def refuse_nan(names: Sequence[Any]) -> None:
    """Among numbers it is a missing value. Among words it may be somebody's name."""
    missing = next((name for name in names if name.lower().lstrip("+-") == "nan"), None)
    if missing and all(_NUMBER.fullmatch(name) for name in names):
        raise InputError(f"a vertex is {show(missing)}; NaN and other missing values cannot name a vertex")


def check_edge_count(size: int, pairs: Ints, claimed: int) -> None:
    """Fewer edges than the header states mean a cut file, unless it counts each edge from both ends."""
    if len(pairs) >= claimed:
        return
    loops = int(np.count_nonzero(loops_in(pairs)))
    counts_both_ends = claimed in (2 * len(pairs), 2 * len(pairs) - loops)
    if not counts_both_ends or len(first_of_each_edge(size, pairs)) < len(pairs):
        raise InputError(f"the file is cut short: its header states {claimed:,} edges, and it has {len(pairs):,}")


PLAIN = Format(
    name="edgelist",
    extensions=(".edgelist", ".edges", ".el", ".konect"),
    options=OPTIONS,
    evidence=edge_tables.evidence,
    guess=edge_tables.guess,
    holds=ColoringProblem,
    recognizes=_recognizes,
    read=_read,
)
COUNTED = Format(
    name="counted-edgelist",
    holds=ColoringProblem,
    recognizes=_recognizes_counted,
    read=_read_counted,
    options=("bandwidth",),
)
