"""Edge lists: two vertices on each line, as SNAP, KONECT, networkx and spreadsheets write them."""

import io
import re
import unicodedata
from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate, chain, islice
from typing import Any

import numpy as np

from swo import validate
from swo.domains.coloring.formats.graph_parsers import parse_numbered_edges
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
from swo.files.source import Source
from swo.files.tables.headings import end_columns

_MOST_TITLE_ROWS = 5
_BLOCK_BYTES = 1 << 20
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*(e[+-]?\d+)?|nan)", re.I)
_SNAP_COUNTS = re.compile(rb"^#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})", re.M)
_KONECT_HEADER = re.compile(rb"\s*%\s*(sym|asym|bip)\b.*(?:\s+%\s*(\d{1,18})[ \t]+\d+[ \t]+\d+)?")
_LEADING_COMMENTS = re.compile(rb"(?:[ \t]*(?:[#%].*)?\n)*")


def _read(source: Source) -> Edges:
    edges = _edges(source)
    konect, snap = _KONECT_HEADER.match(source.text), _SNAP_COUNTS.search(source.text[: 1 << 16])
    if konect and konect[1] == b"bip":  # Each side counts its own vertices from 1.
        edges = number_names((f"L{edges.names[left]}", f"R{edges.names[right]}") for left, right in edges.pairs)
    claimed = snap[1] if snap else konect and konect[2]
    if claimed:
        check_edge_count(len(edges.names), edges.pairs, int(claimed))
    elif len(edges.pairs) > 3 and _could_be_counts(edges):
        warn("the first line was read as an edge; if it counts the vertices and edges, use format 'counted-edgelist'")
    return edges


def _edges(source: Source) -> Edges:
    delimiter = source.delimiter
    pairs = _numbered_pairs(source.text, delimiter)
    if pairs is not None:
        return number_integers(pairs) if len(pairs) else number_names(())
    edges = _without_heading_over_numbers(number_names(_named_pairs(source)))
    refuse_nan(edges.names)
    _warn_of_lookalikes(edges.names)
    return edges._replace(names=_as_integers(edges.names) or edges.names)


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


def _named_pairs(source: Source) -> Iterator[tuple[str, str]]:
    width, columns, text, delimiter = 0, (0, 1), source.text, source.delimiter
    for line, cells in _below_any_title(source):
        if delimiter is None and len(cells) > 2 and cells[2].startswith("{"):  # networkx's attributes
            del cells[2:]
        if not width and (named := _named_columns(cells, text)):
            width, columns = len(cells), named
            continue
        if len(cells) <= max(columns) or not all(cells[column] for column in columns):
            raise InputError(f"line {line}: expected two vertices, but found {show(' '.join(cells))}")
        width = width or len(cells)
        if delimiter is None and len(cells) != width:
            advice = "separate names that hold spaces by commas, or name another format"
            raise InputError(f"line {line}: {len(cells)} columns, where earlier lines have {width}; {advice}")
        yield cells[columns[0]], cells[columns[1]]


def _below_any_title(source: Source) -> Iterator[tuple[int, list[str]]]:
    """Only a heading shows that the rows above it are no edges."""
    rows = source.rows()
    first = list(islice(rows, _MOST_TITLE_ROWS + 1))
    headings = (index for index, (_, cells) in enumerate(first) if _named_columns(cells, source.text))
    return chain(first[next(headings, 0) :], rows)


def _named_columns(cells: list[str], text: bytes) -> tuple[int, int] | None:
    """Words that recur are vertices, not a heading."""
    columns = end_columns(cells)
    if not columns:
        return None
    pattern = rb'(?:^|[\s,;"])(?:%b|%b)(?=$|[\s,;"])' % tuple(re.escape(cells[each].encode()) for each in columns)
    words = [cells[each].encode() for each in columns]
    blocks = (block for block in _blocks_of(text) if any(word in block for word in words))
    counts = accumulate(len(re.findall(pattern, re.sub(rb"(?m)^[#%].*", b"", block))) for block in blocks)
    return None if any(count > 2 for count in counts) else columns


def _without_heading_over_numbers(edges: Edges) -> Edges:
    if len(edges.pairs) < 2:
        return edges
    words = int(edges.pairs[0].max()) + 1  # They were numbered first.
    in_place = (str(name).lstrip("-").isdigit() == (number >= words) for number, name in enumerate(edges.names))
    if not all(in_place) or edges.pairs[1:].min() < words:
        return edges
    return Edges(edges.names[words:], edges.pairs[1:] - words)


def _warn_of_lookalikes(names: Any) -> None:
    spellings: dict[str, str] = {}
    for name in names:
        first = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)
        if first != name:
            warn(f"{show(first)} and {show(name)} were read as two vertices; if they are one, spell them alike")
            return


def _as_integers(names: Any) -> list[Hashable] | None:
    """Only where nothing is lost by it: 007 stays text."""
    return [int(name) for name in names] if all(re.fullmatch(r"0|-?[1-9][0-9]{0,17}", name) for name in names) else None


def _could_be_counts(edges: Edges) -> bool:
    size, count = (edges.names[end] for end in edges.pairs[0])
    return count == len(edges.pairs) - 1 and isinstance(size, int) and len(edges.names) <= size + 2


def _read_counted(source: Source) -> Edges:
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
    extensions=(".edgelist", ".edges", ".el", ".konect", ".txt", ".csv", ".tsv"),
    holds=ColoringProblem,
    recognizes=_recognizes,
    read=_read,
)
COUNTED = Format(name="counted-edgelist", holds=ColoringProblem, recognizes=_recognizes_counted, read=_read_counted)
