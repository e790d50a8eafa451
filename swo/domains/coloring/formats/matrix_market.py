"""Matrix Market files, of which only the pattern of entries counts."""

import re

from swo.domains.coloring.formats.graph_parsers import parse_coordinates
from swo.domains.coloring.graph import chunks
from swo.domains.coloring.model.numbering import Edges, loops_in
from swo.domains.coloring.model.problem import ColoringProblem
from swo.errors import InputError, show
from swo.files.format import Format
from swo.files.source import Source

_BANNER = re.compile(rb"\s*%%?\s*MatrixMarket\b(.*)", re.I)
_MIRRORED = {"symmetric", "skew-symmetric", "hermitian"}


def _read(source: Source) -> Edges:
    banner = _BANNER.match(source.text)
    if not banner:
        raise InputError("line 1: expected the banner, such as '%%MatrixMarket matrix coordinate real general'")
    words = banner[1].decode(errors="replace").lower().split()
    if len(words) < 4 or words[:2] != ["matrix", "coordinate"] or words[3] not in {"general", *_MIRRORED}:
        expected = "a sparse matrix: 'matrix coordinate', a type, and 'general' or 'symmetric'"
        raise InputError(f"line 1: the banner says {show(' '.join(words))}; expected {expected}")
    rows, columns, claimed, entries = parse_coordinates(source.text, has_values=words[2] != "pattern")
    if words[3] in _MIRRORED and rows != columns:
        raise InputError(f"a {words[3]} matrix must be square, and this one is {rows:,} by {columns:,}")
    mirrored = chunks.selected(entries, ~loops_in(entries))[:, ::-1] if words[3] in _MIRRORED else entries[:0]
    if len(entries) < claimed != len(entries) + len(mirrored):
        raise InputError(f"the file is cut short: its header states {claimed:,} entries, and it has {len(entries):,}")
    return Edges(range(1, columns + 1), chunks.joined(entries, mirrored), matrix_rows=rows)


FORMAT = Format(
    name="matrix-market",
    extensions=(".mtx",),
    holds=ColoringProblem,
    recognizes=lambda source: bool(_BANNER.match(source.text)),
    read=_read,
)
