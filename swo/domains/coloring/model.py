"""The colouring problem, as users state it."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from swo import expect
from swo.domains.coloring.graph import Graph
from swo.domains.coloring.inputs import Edges, Ints, edges_of
from swo.domains.coloring.vertices import Vertices
from swo.errors import show, warn


class ColoringProblem:
    """Colour a graph's vertices with as few colours as possible, so that neighbours differ.

    `graph` is a networkx, rustworkx or igraph graph, a SciPy sparse matrix, an (m, 2) array, a list of pairs
    or a dict of neighbours. Direction, weights and repeated edges play no part. `vertices` adds vertices
    that no edge names. With `colors`, any colouring within that many will do.
    """

    def __init__(self, graph: Any, *, vertices: Iterable[Hashable] | None = None, colors: int | None = None) -> None:
        edges = edges_of(graph, vertices)
        self._vertices = Vertices(edges.names)
        self._pairs = _without_loops(edges)
        self._colors = None if colors is None else expect.whole("colors", colors, 1)

    @property
    def vertices(self) -> Sequence[Hashable]:
        """The names, in the order that Result.blame and Result.trace number them."""
        return self._vertices.names

    @property
    def edge_count(self) -> int:
        """Distinct edges, without loops."""
        return self._graph.edge_count

    @property
    def colors(self) -> int | None:
        return self._colors

    @cached_property
    def _graph(self) -> Graph:
        return Graph(len(self._vertices), self._pairs)

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_graph"}

    def __repr__(self) -> str:
        return f"<ColoringProblem: {len(self.vertices):,} vertices, {self.edge_count:,} edges>"


def _without_loops(edges: Edges) -> Ints:
    is_loop = edges.pairs[:, 0] == edges.pairs[:, 1]
    if not is_loop.any():
        return edges.pairs
    if not edges.from_matrix:
        first, *others = np.unique(edges.pairs[is_loop, 0]).tolist()
        more = f", and so were the loops at {len(others):,} more" if others else ""
        warn(f"the loop at vertex {show(edges.names[first])} was ignored{more}")
    pairs: Ints = edges.pairs[~is_loop]
    return pairs
