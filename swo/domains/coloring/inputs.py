"""Other libraries' graph objects as numbered edges. They are known by their methods, and never imported."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from swo import expect
from swo.errors import InputError, show

Ints = NDArray[np.int32]

_GRAPHS = "a networkx, rustworkx or igraph graph, a SciPy sparse matrix, an (m, 2) array or a list of pairs"


class Edges(NamedTuple):
    """Rows of `pairs` are places in `names`. Loops and repeats may be among them."""

    names: Sequence[Hashable]
    pairs: Ints
    from_matrix: bool = False


def edges_of(graph: Any, vertices: Iterable[Hashable] | None = None) -> Edges:
    """`vertices` come first in the numbering, whether or not an edge names them."""
    edges = _edges_of(graph)
    if vertices is None:
        return edges
    numbers = {name: number for number, name in enumerate(dict.fromkeys(chain(vertices, edges.names)))}
    renumbered = np.fromiter((numbers[name] for name in edges.names), np.int32)
    return edges._replace(names=list(numbers), pairs=renumbered[edges.pairs])


def _edges_of(graph: Any) -> Edges:
    if isinstance(graph, Edges):
        return graph
    if hasattr(graph, "tocoo"):
        return _from_matrix(graph)
    if hasattr(graph, "node_indices") and hasattr(graph, "edge_list"):  # rustworkx
        names = list(graph.node_indices())
        return Edges(names, np.searchsorted(names, _as_pairs(graph.edge_list())).astype(np.int32))
    if hasattr(graph, "vcount") and hasattr(graph, "get_edgelist"):  # igraph
        return Edges(range(graph.vcount()), _as_pairs(graph.get_edgelist()))
    if hasattr(graph, "nodes") and hasattr(graph, "adj"):  # networkx
        return _from_pairs(graph.edges(), graph.nodes)
    if hasattr(graph, "__array__"):
        return _from_array(np.asarray(graph))
    if isinstance(graph, Mapping) and all(isinstance(others, Iterable) for others in graph.values()):
        return _from_pairs(((one, other) for one, others in graph.items() for other in others), graph)
    if isinstance(graph, str | bytes | Mapping) or not isinstance(graph, Iterable):
        expect.refuse("the graph", graph, _GRAPHS + " (swo.read opens files)")
    return _from_pairs(graph, ())


def _as_pairs(numbered: Iterable[tuple[int, int]]) -> Ints:
    return np.fromiter(chain.from_iterable(numbered), np.int32).reshape(-1, 2)


def _from_matrix(matrix: Any) -> Edges:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        expect.refuse("the shape of the adjacency matrix", matrix.shape, "a square")
    entries = matrix.tocoo()
    pairs = np.column_stack((entries.row, entries.col))[entries.data != 0]
    return Edges(range(matrix.shape[0]), pairs.astype(np.int32, copy=False), from_matrix=True)


def _from_array(array: NDArray[Any]) -> Edges:
    if array.size == 0:
        return _from_pairs((), ())
    if array.ndim != 2 or array.shape[1] != 2:
        expected = "(m, 2), a row an edge; pass an adjacency matrix as scipy.sparse.csr_array(matrix)"
        expect.refuse("the shape of the array", array.shape, expected)
    if array.dtype.kind == "f":
        whole = (np.abs(array) < 2**53) & (array == np.floor(array))
        if not whole.all():
            row = int(np.argmin(whole.all(axis=1)))
            expect.refuse(f"row {row} of the edges", array[row].tolist(), "two whole numbers")
        array = array.astype(np.int64)
    return number_integers(array) if array.dtype.kind in "iu" else _from_pairs(array.tolist(), ())


def number_integers(pairs: NDArray[Any]) -> Edges:
    """The vertices are the integers that occur, in rising order."""
    lowest, highest = int(pairs.min()), int(pairs.max())
    if lowest < 0 or highest > 4 * pairs.size:
        names, numbers = np.unique(pairs, return_inverse=True)
        return Edges(names.tolist(), numbers.reshape(pairs.shape).astype(np.int32))
    occurs = np.zeros(highest + 1, bool)
    occurs[pairs] = True
    if occurs[lowest:].all():
        return Edges(range(lowest, highest + 1), np.subtract(pairs, lowest, dtype=np.int32, casting="unsafe"))
    return Edges(np.flatnonzero(occurs).tolist(), (np.cumsum(occurs, dtype=np.int32) - 1)[pairs])


def _from_pairs(pairs: Iterable[Any], vertices: Iterable[Hashable]) -> Edges:
    numbers = {name: number for number, name in enumerate(vertices)}
    ends: list[int] = []
    for pair in pairs:
        try:
            one, other = [pair] if isinstance(pair, str) else pair
            ends += numbers.setdefault(one, len(numbers)), numbers.setdefault(other, len(numbers))
        except (TypeError, ValueError):
            raise InputError(f"edge {len(ends) // 2} is {show(pair)}; expected a pair of vertices") from None
    return Edges(list(numbers), np.array(ends, np.int32).reshape(-1, 2))
