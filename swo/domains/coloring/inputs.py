"""Other libraries' graph objects as numbered edges. They are known by their methods, and never imported."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from swo import expect
from swo.domains.coloring.vertices import check_vertex_count
from swo.errors import InputError, show

Ints = NDArray[np.int32]

_GRAPHS = "a networkx, rustworkx or igraph graph, a SciPy sparse matrix, an (m, 2) array or a list of pairs"


class Edges(NamedTuple):
    """Rows of `pairs` are places in `names`. Loops and repeats may be among them.

    For a matrix they are its entries, as row and column, and `names` are those of its columns.
    """

    names: Sequence[Hashable]
    pairs: Ints
    matrix_rows: int | None = None
    allowed: Mapping[Hashable, Iterable[int]] | None = None  # lists of colours that a file holds

    @property
    def is_rectangular(self) -> bool:
        return self.matrix_rows not in (None, len(self.names))


def edges_of(graph: Any, vertices: Iterable[Hashable] | None, as_pattern: bool) -> Edges:
    """`vertices` come first in the numbering, whether or not an edge names them.

    In a pattern, such as a Jacobian's, a stored zero is an entry, and a dense array is a matrix.
    """
    edges = _edges_of(graph, as_pattern)
    if vertices is None:
        return edges
    if as_pattern or edges.is_rectangular or isinstance(vertices, str) or not isinstance(vertices, Iterable):
        expect.refuse("vertices", vertices, "a list of a graph's vertices")
    numbers = {name: number for number, name in enumerate(dict.fromkeys(chain(vertices, edges.names)))}
    renumbered = np.fromiter((numbers[name] for name in edges.names), np.int32)
    rows = None if edges.matrix_rows is None else len(numbers)
    return edges._replace(names=list(numbers), pairs=renumbered[edges.pairs], matrix_rows=rows)


def _edges_of(graph: Any, as_pattern: bool) -> Edges:
    if isinstance(graph, Edges):
        return graph
    if hasattr(graph, "tocoo") or (as_pattern and hasattr(graph, "__array__")):
        return _from_matrix(graph, as_pattern)
    if hasattr(graph, "node_indices") and hasattr(graph, "edge_list"):  # rustworkx
        names = list(graph.node_indices())
        return Edges(names, np.searchsorted(names, _as_pairs(graph.edge_list())).astype(np.int32))
    if hasattr(graph, "vcount") and hasattr(graph, "get_edgelist"):  # igraph
        return Edges(range(graph.vcount()), _as_pairs(graph.get_edgelist()))
    if hasattr(graph, "nodes") and hasattr(graph, "adj"):  # networkx
        return number_names(graph.edges(), graph.nodes)
    if hasattr(graph, "__array__"):
        return _from_array(np.asarray(graph))
    if isinstance(graph, Mapping) and all(isinstance(others, Iterable) for others in graph.values()):
        return number_names(((one, other) for one, others in graph.items() for other in others), graph)
    if isinstance(graph, str | bytes | Mapping) or not isinstance(graph, Iterable):
        expect.refuse("the graph", graph, _GRAPHS + " (swo.read opens files)")
    return number_names(graph)


def _as_pairs(numbered: Iterable[tuple[int, int]]) -> Ints:
    return np.fromiter(chain.from_iterable(numbered), np.int32).reshape(-1, 2)


def _from_matrix(matrix: Any, as_pattern: bool) -> Edges:
    if len(matrix.shape) != 2:
        expect.refuse("the shape of the matrix", matrix.shape, "rows and columns")
    rows, columns = matrix.shape
    check_vertex_count(max(rows, columns))
    if hasattr(matrix, "tocoo"):
        entries = matrix.tocoo()
        pairs = np.column_stack((entries.row, entries.col))
        pairs = pairs if as_pattern or rows != columns else pairs[entries.data != 0]
    else:
        pairs = np.argwhere(np.asarray(matrix))
    return Edges(range(columns), pairs.astype(np.int32, copy=False), rows)


def _from_array(array: NDArray[Any]) -> Edges:
    if array.size == 0:
        return number_names(())
    if array.ndim != 2 or array.shape[1] != 2:
        expected = "(m, 2), a row an edge; pass an adjacency matrix as scipy.sparse.csr_array(matrix)"
        expect.refuse("the shape of the array", array.shape, expected)
    if array.dtype.kind == "f":
        whole = (np.abs(array) < 2**53) & (array == np.floor(array))
        if not whole.all():
            row = int(np.argmin(whole.all(axis=1)))
            expect.refuse(f"row {row} of the edges", array[row].tolist(), "two whole numbers")
        array = array.astype(np.int64)
    return number_integers(array) if array.dtype.kind in "iu" else number_names(array.tolist())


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


def number_names(pairs: Iterable[Any], vertices: Iterable[Hashable] = ()) -> Edges:
    """The vertices are numbered as they are first met."""
    numbers = {name: number for number, name in enumerate(vertices)}
    ends: list[int] = []
    for pair in pairs:
        try:
            one, other = [pair] if isinstance(pair, str) else pair
            ends += numbers.setdefault(one, len(numbers)), numbers.setdefault(other, len(numbers))
        except (TypeError, ValueError):
            raise InputError(f"edge {len(ends) // 2} is {show(pair)}; expected a pair of vertices") from None
    return Edges(list(numbers), np.array(ends, np.int32).reshape(-1, 2))


def first_of_each_edge(size: int, pairs: Ints) -> Ints:
    """The pairs without their repeats, whichever way round those are."""
    keys = pairs.min(axis=1).astype(np.int64) * size + pairs.max(axis=1)
    distinct: Ints = pairs[np.sort(np.unique(keys, return_index=True)[1])]
    return distinct
