"""A lower bound from cliques. In the order of their colours, a clique's vertices form a path, whose gaps add up."""

import numpy as np
from numpy.typing import NDArray

from swo.domains.coloring.bandwidth.arcs import Arcs
from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.graph.structure import greedy_clique, smallest_last

_MOST_CLIQUES = 16
_MOST_MEMBERS = 10  # The shortest path takes 2 to this power steps.


def span_bound(graph: Graph, arcs: Arcs) -> int:
    if not len(arcs.gaps):
        return 1
    crowding = np.bincount(arcs.ends.ravel(), np.repeat(arcs.gaps, 2))
    cliques = {_clique_from(vertex, arcs) for vertex in np.argsort(-crowding, kind="stable")[:_MOST_CLIQUES].tolist()}
    longest = max(_shortest_path(_gaps_within(clique, arcs)) for clique in cliques)
    largest = greedy_clique(graph, *smallest_last(graph))
    return 1 + max(longest, int(arcs.gaps.max()), (largest - 1) * int(arcs.gaps.min()))


def _clique_from(vertex: int, arcs: Arcs) -> tuple[int, ...]:
    """It grows by the vertex whose least gap to its members is widest."""
    members, (candidates, least) = [vertex], arcs.of(vertex)
    while len(candidates) and len(members) < _MOST_MEMBERS:
        members.append(int(candidates[least.argmax()]))
        others, gaps = arcs.of(members[-1])
        candidates, here, there = np.intersect1d(candidates, others, assume_unique=True, return_indices=True)
        least = np.minimum(least[here], gaps[there])
    return tuple(members)


def _gaps_within(clique: tuple[int, ...], arcs: Arcs) -> NDArray[np.int64]:
    within = np.zeros((len(clique), len(clique)), np.int64)
    for place, vertex in enumerate(clique):
        others, gaps = arcs.of(vertex)
        _, columns, found = np.intersect1d(clique, others, assume_unique=True, return_indices=True)
        within[place, columns] = gaps[found]
    return within


def _shortest_path(gaps: NDArray[np.int64]) -> int:
    """Held and Karp's, through each subset. A small vertex may shorten a path, so the longest of these is the bound."""
    sets = np.arange(1 << len(gaps))
    holds = sets[:, None] >> np.arange(len(gaps)) & 1
    counts = holds.sum(axis=1)
    lengths = np.where((counts[:, None] == 1) & (holds == 1), 0, 2**62)  # by set, and by the vertex at which it ends
    for count in range(2, len(gaps) + 1):
        subsets, lasts = np.nonzero(holds * (counts == count)[:, None])
        lengths[subsets, lasts] = (lengths[subsets ^ 1 << lasts] + gaps[lasts]).min(axis=1)
    return int(lengths[1:].min(axis=1).max())
