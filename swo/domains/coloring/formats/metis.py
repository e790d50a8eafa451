"""METIS graphs: a header, and then each vertex's neighbours on a line."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo.domains.coloring.formats.graph_parsers import parse_metis
from swo.domains.coloring.graph import chunks
from swo.domains.coloring.model.numbering import Edges, Ints
from swo.domains.coloring.model.problem import ColoringProblem
from swo.errors import InputError
from swo.files.format import Format
from swo.files.source import Source


def _read(source: Source, bandwidth: bool = False) -> Edges:
    weights: list[Any] | None = [] if bandwidth else None
    size, claimed, listed, pairs = parse_metis(source.text, weights)
    upward, downward = (int(np.count_nonzero(test(*pairs.T))) for test in (np.less, np.greater))
    # The blank lines of isolated vertices at the end are often lost, and then the edges still add up.
    is_whole = 2 * len(pairs) - upward - downward >= 2 * claimed
    counts_both_ends = listed == size and upward == downward and len(pairs) == claimed
    if not is_whole and not counts_both_ends:
        found = f"{listed:,} vertices and {len(pairs) // 2:,} edges"
        raise InputError(f"the file is cut short: its header states {size:,} and {claimed:,}, and it has {found}")
    return Edges(range(1, size + 1), pairs, weights=weights)


def _recognizes(source: Source) -> bool:
    """It looks like an edge list, but for a line a vertex and every edge listed from both ends."""
    header = source.first_words
    if source.name.endswith((*FORMAT.extensions, ".stu")) or not 2 <= len(header) <= 4 or not header[0].isdigit():
        return False
    try:
        size, claimed, _, pairs = parse_metis(source.text)
    except InputError:
        return False
    return len(pairs) == 2 * claimed > 0 and np.array_equal(_sorted(size, pairs), _sorted(size, pairs[:, ::-1]))


def _sorted(size: int, pairs: Ints) -> NDArray[np.int64]:
    keys = chunks.mapped(lambda chunk: chunk[:, 0].astype(np.int64) * size + chunk[:, 1], pairs, np.int64)
    chunks.sort(keys)
    return keys


FORMAT = Format(
    name="metis",
    extensions=(".graph", ".metis"),
    holds=ColoringProblem,
    recognizes=_recognizes,
    read=_read,
    options=("bandwidth",),
)
