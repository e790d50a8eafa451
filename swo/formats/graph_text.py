"""What graph formats do alike with their edges."""

import numpy as np

from swo.domains.coloring.inputs import Ints, first_of_each_edge
from swo.errors import InputError


def check_edge_count(size: int, pairs: Ints, claimed: int) -> None:
    """Fewer edges than the header states mean a cut file, unless it counts each edge from both ends."""
    if len(pairs) >= claimed:
        return
    loops = int(np.count_nonzero(pairs[:, 0] == pairs[:, 1]))
    counts_both_ends = claimed in (2 * len(pairs), 2 * len(pairs) - loops)
    if not counts_both_ends or len(first_of_each_edge(size, pairs)) < len(pairs):
        raise InputError(f"the file is cut short: its header states {claimed:,} edges, and it has {len(pairs):,}")
