"""What balance, a capacity and the star rule each prove of the number of colours."""

from bisect import bisect_left

import numpy as np

from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.model.numbering import Ints
from swo.domains.coloring.model.sizes import Capacity


def of_balance(graph: Graph) -> int:
    """The class of the busiest vertex has at most size - max_degree members, and no class has two more."""
    return -(-(graph.size + 1) // (graph.size - graph.max_degree + 1)) if graph.size else 0


def of_capacity(capacity: Capacity) -> int:
    """All sizes must fit, and no class holds more than j of those above a (j + 1)th of the capacity."""
    sizes, most = capacity.sizes, capacity.most
    counts = (-(-int(np.count_nonzero(sizes > most // (held + 1))) // held) for held in range(1, 5))
    return max(-(-int(sizes.sum()) // most), *counts)


def of_stars(graph: Graph, cores: Ints) -> int:
    """Any two classes form a forest, which bounds the edges of the graph and of its densest core."""
    densest = int(cores.max(initial=0))
    core_size = int(np.count_nonzero(cores == densest))
    by_edges = max(_of_forests(graph.size, graph.edge_count), _of_forests(core_size, core_size * densest / 2))
    return max(by_edges, 3 * _has_inner_edge(graph))


def _has_inner_edge(graph: Graph) -> bool:
    """One with no leaf at either end, which lies in a triangle or in the middle of a path of four vertices."""
    is_inner = graph.degrees() > 1
    return any(is_inner[graph.neighbors_of(int(vertex))].any() for vertex in np.flatnonzero(is_inner))


def _of_forests(size: int, edges: float) -> int:
    """With k classes, the forests have at most (k - 1) size - k (k - 1) / 2 edges."""
    return bisect_left(range(size + 1), edges, key=lambda k: (k - 1) * size - k * (k - 1) // 2) if size else 0
