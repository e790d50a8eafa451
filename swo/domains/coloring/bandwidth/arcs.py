"""A graph with gaps, in flat arrays."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from swo.domains.coloring.graph import chunks
from swo.domains.coloring.model.numbering import Ints


class Arcs(NamedTuple):
    """Vertex v has the arcs from starts[v] up to starts[v + 1]. Each runs along one of `edges` to one of `others`."""

    ends: Ints  # by edge, as are the gaps
    gaps: Ints
    starts: NDArray[np.int64]
    others: Ints
    edges: Ints

    def of(self, vertex: int) -> tuple[Ints, Ints]:
        """Its neighbours, and the gaps to them."""
        own = slice(self.starts[vertex], self.starts[vertex + 1])
        return self.others[own], self.gaps[self.edges[own]]


def arcs_of(size: int, pairs: Ints, gaps: Ints) -> Arcs:
    """Of an edge that is repeated, the widest gap holds."""
    keys, edge_of_pair = np.unique(chunks.keys(pairs.min(axis=1), pairs.max(axis=1)), return_inverse=True)
    widest = np.zeros(len(keys), np.int32)
    np.maximum.at(widest, edge_of_pair, gaps)
    ends = np.column_stack((keys >> 32, keys & 0xFFFFFFFF)).astype(np.int32)
    order = np.lexsort((widest.repeat(2), ends.ravel()))  # By gap within a vertex, so that branches repeat.
    starts = np.append(0, np.cumsum(np.bincount(ends.ravel(), minlength=size), dtype=np.int64))
    return Arcs(ends, widest, starts, ends.ravel()[order ^ 1], (order // 2).astype(np.int32))
