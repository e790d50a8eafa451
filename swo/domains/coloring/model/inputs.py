"""Other libraries' graph objects as numbered edges. They are known by their methods or names, and never imported.

Many are two things at once, such as a mapping and a list of edges, so the narrowest test comes first.
"""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import chain
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo import validate
from swo.domains.coloring.formats.tables import enrolments, ticks
from swo.domains.coloring.formats.tables.sheets import HEADINGS
from swo.domains.coloring.graph import chunks
from swo.domains.coloring.model.numbering import (
    Edges,
    Ints,
    check_vertex_count,
    number_integers,
    number_names,
    refuse_missing,
    renumbered,
)
from swo.errors import InputError, show, warn
from swo.files.source import FrameSource
from swo.files.tables.headings import end_columns

_GRAPHS = "a networkx, rustworkx or igraph graph, a SciPy sparse matrix, an (m, 2) array or a list of pairs"
# networkx's and rustworkx's classes, whose items have the two ends first, or only look like edges.
_EDGE_VIEWS = {"OutEdgeView", "OutEdgeDataView", "WeightedEdgeList"}
_VERTEX_VIEWS = {"NodeView", "NodeDataView", "DiDegreeView", "AtlasView"}
_MOST_COLUMNS = 50


def edges_of(graph: Any, vertices: Iterable[Hashable] | None, as_pattern: bool) -> Edges:
    """`vertices` come first in the numbering, whether or not an edge names them.

    In a pattern, such as a Jacobian's, a stored zero is an entry, and a dense array is a matrix.
    """
    edges = _edges_of(graph, as_pattern)
    if vertices is None:
        return edges
    listed = list(vertices) if isinstance(vertices, Iterable) and not isinstance(vertices, str | bytes) else None
    if listed is None or not all(isinstance(name, Hashable) for name in listed):
        validate.refuse("vertices", vertices, "a list of a graph's vertices")
    numbers = {name: number for number, name in enumerate(dict.fromkeys(chain(listed, edges.names)))}
    names = number_names((), numbers).names
    places = np.fromiter((numbers[name] for name in edges.names), np.int32)
    if as_pattern or edges.is_rectangular:
        pairs = np.column_stack((edges.pairs[:, 0], renumbered(edges.pairs[:, 1], places)))
    else:
        pairs = renumbered(edges.pairs, places)
    # Rows are added with the columns, so that a matrix is square only if it was.
    rows = None if edges.matrix_rows is None else edges.matrix_rows + len(names) - len(edges.names)
    sizes = None if edges.sizes is None else np.ones(len(names), np.int64)
    if sizes is not None and edges.sizes is not None:
        sizes[places] = edges.sizes
    return edges._replace(names=names, pairs=pairs, matrix_rows=rows, sizes=sizes)


def _edges_of(graph: Any, as_pattern: bool) -> Edges:
    if isinstance(graph, Edges):
        return graph
    classes = [base.__name__ for base in type(graph).__mro__]
    if _EDGE_VIEWS.intersection(classes):
        return number_names(edge[:2] for edge in graph)
    if _VERTEX_VIEWS.intersection(classes) and "AdjacencyView" not in classes:
        raise InputError(f"the graph is a {classes[0]}, which holds no edges; pass the graph itself, or its edges")
    if "EdgeIndexMap" in classes:  # rustworkx
        return number_names(edge[:2] for edge in graph.values())
    if "EdgeSeq" in classes:  # igraph
        return number_names(edge.tuple for edge in graph)
    if hasattr(type(graph), "tocoo") or (as_pattern and hasattr(graph, "__array__")):
        return _from_matrix(graph, as_pattern)
    if hasattr(graph, "__array__"):  # Before the graphs, since a frame has an attribute for each column.
        return _from_frame(graph) if hasattr(type(graph), "columns") else _from_array(_as_array(graph))
    if hasattr(graph, "node_indices") and hasattr(graph, "edge_list"):  # rustworkx
        names = np.array(graph.node_indices())
        return Edges(names.tolist(), chunks.mapped(names.searchsorted, _as_pairs(graph.edge_list()), np.int32))
    if hasattr(graph, "vcount") and hasattr(graph, "get_edgelist"):  # igraph
        return Edges(range(graph.vcount()), _as_pairs(graph.get_edgelist()))
    if hasattr(graph, "nodes") and hasattr(graph, "adj"):  # networkx
        return number_names(graph.edges(), graph.nodes)
    if isinstance(graph, Mapping):
        return _from_mapping(graph)
    if isinstance(graph, str | bytes) or not isinstance(graph, Iterable):
        validate.refuse("the graph", graph, _GRAPHS + " (swo.read opens files)")
    return number_names(graph)


def _as_pairs(numbered: Iterable[tuple[int, int]]) -> Ints:
    return np.fromiter((end for pair in numbered for end in pair), np.int32).reshape(-1, 2)


def _from_mapping(graph: Mapping[Any, Any]) -> Edges:
    has_pairs_as_keys = bool(graph) and all(isinstance(key, tuple) and len(key) == 2 for key in graph)
    if has_pairs_as_keys and all(isinstance(weight, Number) for weight in graph.values()):
        return number_names(graph)
    if not all(isinstance(others, Iterable) for others in graph.values()):
        validate.refuse("the graph", graph, f"a dict with a list of neighbours for each vertex, or {_GRAPHS}")
    if has_pairs_as_keys and type(graph) is dict and all(map(_could_be_attributes, graph.values())):
        if any(graph.values()):
            raise InputError("the keys of the dict could be edges or vertices; pass list(graph), or lists as values")
        warn("the keys of the dict were read as vertices; if they are edges, pass list(graph)")
    if ends := columns_in(graph):
        return _from_columns(*ends)
    return number_names(_neighbor_pairs(graph), graph)


def _could_be_attributes(value: Any) -> bool:
    return type(value) is dict and all(isinstance(key, str) and not isinstance(value[key], Mapping) for key in value)


def columns_in(graph: Mapping[Any, Any]) -> list[Any] | None:
    """The ends in a table such as {"source": [...], "target": [...]}. Keys that recur are vertices."""
    places = end_columns(graph) if len(graph) <= _MOST_COLUMNS else None
    columns = list(graph.values())
    if not places or not all(isinstance(column, list | tuple | np.ndarray) for column in columns):
        return None
    ends = [columns[place] for place in places]
    is_table = len(set(map(len, columns))) == 1 and not any(
        isinstance(end, str) and end in graph for end in chain(*ends)
    )
    return ends if is_table and len(ends[0]) else None


def _neighbor_pairs(graph: Mapping[Any, Any]) -> Iterator[tuple[Any, Any]]:
    for one, others in graph.items():
        for other in _neighbors_in_text(graph, one, others) if isinstance(others, str | bytes) else others:
            yield one, other


def _neighbors_in_text(graph: Mapping[Any, Any], vertex: Any, text: str | bytes) -> Iterable[Any]:
    """One name, unless it spells vertices that are named by letters."""
    if text in graph:
        return [text]
    if len(text) < 2 or all(letter in graph for letter in text):
        return text
    if isinstance(text, bytes) or re.search(r"[\s,;]", text) or (isinstance(vertex, str) and len(vertex) == 1):
        validate.refuse(f"the entry of vertex {show(vertex)}", text, "a list of its neighbours")
    return [text]


def _from_matrix(matrix: Any, as_pattern: bool) -> Edges:
    if len(matrix.shape) != 2:
        validate.refuse("the shape of the matrix", matrix.shape, "rows and columns")
    rows, columns = matrix.shape
    check_vertex_count(max(rows, columns))
    if hasattr(matrix, "tocoo"):
        entries = matrix.tocoo()
        pairs = np.column_stack((entries.row, entries.col)).astype(np.int32, copy=False)
        pairs = pairs if as_pattern or rows != columns else chunks.selected(pairs, entries.data != 0)
    else:
        pairs = np.argwhere(np.asarray(matrix)).astype(np.int32)
    return Edges(range(columns), pairs, rows)


def _from_frame(frame: Any) -> Edges:
    headings = list(frame.columns)
    if is_adjacency(frame, headings):
        cells = np.asarray(frame.fillna(0))
        return Edges(number_names((), headings).names, np.argwhere(cells).astype(np.int32), len(headings))
    if HEADINGS.meanings_in(headings, {}) and (edges := _from_enrolments(frame)):
        return edges
    places = (0, 1) if len(headings) == 2 else end_columns(headings)
    if places is None or len(set(headings)) < len(headings):
        return _from_array(np.asarray(frame))
    return _from_columns(*(np.asarray(frame[headings[place]]) for place in places))


def _from_enrolments(frame: Any) -> Edges | None:
    source = FrameSource(frame)
    return next((layout.read(source) for layout in (enrolments, ticks) if layout.evidence(source, {})), None)


def is_adjacency(frame: Any, headings: list[Any]) -> bool:
    """Rows and columns have the same labels. A list of edges has 0, 1, ... for both too, but is not symmetric."""
    if len(frame) != len(headings) or list(getattr(frame, "index", ())) != headings or len(set(headings)) < len(frame):
        return False
    cells = np.asarray(frame)
    is_labelled = headings != list(range(len(headings)))
    return cells.dtype.kind in "biuf" and (is_labelled or (len(headings) > 2 and np.array_equal(cells, cells.T)))


def _from_columns(ones: Any, others: Any) -> Edges:
    if not isinstance(ones, np.ndarray) or not isinstance(others, np.ndarray):
        return number_names(zip(ones, others, strict=True))
    kinds = {ones.dtype.kind, others.dtype.kind}
    # A common type must not turn numbers into text, or merge integers that floats cannot tell apart.
    dtype = None if len(kinds) == 1 or kinds <= set("iuf") else object
    return _from_array(np.stack((ones, others), axis=1, dtype=dtype))


def _as_array(graph: Any) -> NDArray[Any]:
    if isinstance(graph, np.ma.MaskedArray) and np.ma.is_masked(graph):
        raise InputError("the array has masked entries; NaN and other missing values cannot name a vertex")
    array = np.asarray(graph)
    if array.ndim == 1 and array.size and hasattr(graph, "name") and not hasattr(graph, "levels"):
        raise InputError("a Series could hold edges or neighbours; pass list(series) or series.to_dict()")
    return array


def _from_array(array: NDArray[Any]) -> Edges:
    if array.size == 0:
        return number_names(())
    holds_pairs = array.ndim == 1 and array.dtype.kind in "OV"
    if not holds_pairs and (array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind == "b"):
        expected = "(m, 2), a row an edge; pass an adjacency matrix as scipy.sparse.csr_array(matrix)"
        validate.refuse(f"the shape of the array of {array.dtype}", array.shape, expected)
    if array.dtype.kind == "f":
        whole = chunks.mapped(lambda chunk: (np.abs(chunk) < 2**53) & (chunk == np.floor(chunk)), array, bool)
        if not whole.all():
            row = int(np.argmin(whole)) // 2
            cause = "; NaN cannot name a vertex" if np.isnan(array[row]).any() else ""
            validate.refuse(f"row {row} of the edges", array[row].tolist(), f"two whole numbers{cause}")
        array = chunks.mapped(lambda chunk: chunk, array, np.int64)
    if array.dtype.kind in "iu":
        return number_integers(array)
    edges = number_names(chain.from_iterable(chunk.tolist() for chunk in chunks.of(array)))
    if None in edges.names:  # An empty cell, or NaT.
        refuse_missing(edges, edges.names.index(None))
    return edges
