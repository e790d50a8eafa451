"""What graph formats do alike with their edges."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from swo.domains.coloring.model.numbering import Ints, first_of_each_edge, loops_in
from swo.errors import InputError, show

_BLOCK_BYTES = 1 << 20
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*(e[+-]?\d+)?|nan)", re.I)


def blocks_of(text: bytes, first: int = 0) -> Iterator[bytes]:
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
