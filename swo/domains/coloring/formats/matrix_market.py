"""Matrix Market files, of which only the pattern of entries counts, unless they are gaps."""

import re
from typing import Any

import numpy as np

from swo.domains.coloring.formats.graph_parsers import parse_coordinates
from swo.domains.coloring.graph import chunks
from swo.domains.coloring.model.numbering import Edges, Ints, check_vertex_count, loops_in
from swo.domains.coloring.model.problem import ColoringProblem
from swo.errors import InputError, show
from swo.files.format import Format
from swo.files.source import Source
from swo.files.tables.sheet import check_size

_BANNER = re.compile(rb"\s*%%?\s*MatrixMarket\b(.*)", re.I)
_FORMS = ("coordinate", "array")
_MIRRORED = {"symmetric", "skew-symmetric", "hermitian"}


def _read(source: Source, bandwidth: bool = False) -> Edges:
    weights: list[Any] | None = [] if bandwidth else None
    banner = _BANNER.match(source.text)
    if not banner:
        raise InputError("line 1: expected the banner, such as '%%MatrixMarket matrix coordinate real general'")
    words = banner[1].decode(errors="replace").lower().split()
    if len(words) < 4 or words[0] != "matrix" or words[1] not in _FORMS or words[3] not in {"general", *_MIRRORED}:
        expected = "'matrix', 'coordinate' or 'array', a type, and 'general' or 'symmetric'"
        raise InputError(f"line 1: the banner says {show(' '.join(words))}; expected {expected}")
    if bandwidth and (words[2] == "complex" or words[3] == "skew-symmetric"):
        raise InputError(f"line 1: the entries of a {words[2]} {words[3]} matrix are no gaps between colours")
    if words[1] == "array":
        rows, columns, claimed, entries = _dense(source.text, words[2], words[3], weights)
    else:
        rows, columns, claimed, entries = parse_coordinates(source.text, words[2] != "pattern", weights)
    if words[3] in _MIRRORED and rows != columns:
        raise InputError(f"a {words[3]} matrix must be square, and this one is {rows:,} by {columns:,}")
    mirrored = chunks.selected(entries, ~loops_in(entries))[:, ::-1] if words[3] in _MIRRORED else entries[:0]
    if len(entries) < claimed != len(entries) + len(mirrored):
        raise InputError(f"the file is cut short: its header states {claimed:,} entries, and it has {len(entries):,}")
    if weights is not None:  # Gaps hold both ways round, and a stored zero asks for none.
        is_edge = np.array([weight != 0 for weight in weights], bool)
        return Edges(range(1, columns + 1), entries[is_edge], rows, weights=[each for each in weights if each != 0])
    return Edges(range(1, columns + 1), chunks.joined(entries, mirrored), matrix_rows=rows)


def _dense(text: bytes, field: str, symmetry: str, weights: list[Any] | None) -> tuple[int, int, int, Ints]:
    """Every value is listed, column by column. Of a mirrored matrix, only the lower triangle is."""
    words = re.sub(rb"(?m)^[ \t]*%.*", b"", text).split(maxsplit=2)
    if len(words) < 2 or not all(word.isdigit() and len(word) < 10 for word in words[:2]):
        raise InputError("expected the numbers of rows and columns below the banner")
    rows, columns, below = int(words[0]), int(words[1]), int(symmetry == "skew-symmetric")
    count = rows * columns if symmetry == "general" else (rows - below) * (rows - below + 1) // 2
    check_vertex_count(max(rows, columns))
    check_size("the matrix", 0, 0, rows * max(rows * (symmetry != "general"), columns))
    try:
        values = np.array(b"".join(words[2:]).split(), float)
    except ValueError as error:
        raise InputError(f"a value is no number ({str(error)[-60:]})") from None
    if len(values) != count * (parts := 1 + (field == "complex")):
        cause = "is cut short" if len(values) < count * parts else "is too long"
        raise InputError(f"the file {cause}: its header asks for {count * parts:,} values, and it has {len(values):,}")
    filled = np.flatnonzero(values.reshape(-1, parts).any(axis=1))
    if weights is not None:
        weights += values[filled].tolist()
    if symmetry == "general":
        in_column, in_row = np.divmod(filled, max(rows, 1))
    else:
        in_column, in_row = (each[filled] for each in np.triu_indices(rows, below))
    return rows, columns, len(filled), np.column_stack((in_row, in_column)).astype(np.int32)


FORMAT = Format(
    name="matrix-market",
    extensions=(".mtx",),
    holds=ColoringProblem,
    recognizes=lambda source: bool(_BANNER.match(source.text)),
    options=("bandwidth",),
    read=_read,
)
