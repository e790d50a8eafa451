"""The weights of a graph's edges, as the least gaps between colours."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from swo import validate
from swo.domains.coloring.model.inputs import columns_in, edges_of, is_adjacency
from swo.domains.coloring.model.numbering import Edges, Ints, loops_in
from swo.errors import InputError, counted, show, warn
from swo.files.tables.headings import end_columns
from swo.files.tables.sheet import key_of

MOST_GAP = 10**9
_HEADINGS = ("weight", "gap", "separation", "distance")


def weighted_edges_of(graph: Any, vertices: Iterable[Hashable] | None) -> Edges:
    plain, weights = _split(graph)
    return edges_of(plain, vertices, as_pattern=False)._replace(weights=weights)


def gaps_of(edges: Edges) -> Ints:
    """One for each of the pairs that is no loop."""
    rows = np.flatnonzero(~loops_in(edges.pairs))
    weights: Any = [None] * len(edges.pairs) if edges.weights is None else edges.weights
    if isinstance(weights, np.ndarray) and weights.dtype.kind in "iuf":
        gaps = weights[rows]
        for row in rows[~((gaps >= 1) & (gaps <= MOST_GAP) & (gaps == np.floor(gaps)))][:1]:
            _gap(edges, row, weights[row])
        return np.asarray(gaps, np.int32)
    if bare := [row for row in rows.tolist() if weights[row] is None]:
        warn(
            f"no weight is given for {counted(len(bare), 'edge')}, such as {_named(edges, bare[0])}; the gap is then 1"
        )
    return np.fromiter((_gap(edges, row, weights[row]) for row in rows.tolist()), np.int32)


def weight_column(headings: Sequence[Any], ends: Sequence[int]) -> int | None:
    """The one with a usual name, or else the only one beside the ends."""
    others = [at for at, heading in enumerate(headings) if at not in ends and heading != ""]
    others = [at for at in others if key_of(headings[at]) in _HEADINGS] or others
    if len(others) > 1:
        choice = " or ".join(show(headings[at]) for at in others[:5])
        raise InputError(f"the gaps could be in {choice}; keep one of these columns, and call it 'weight'")
    return others[0] if others else None


def _gap(edges: Edges, row: int, weight: Any) -> int:
    if weight is None or (type(weight) is int and 1 <= weight <= MOST_GAP):
        return weight or 1
    weight = validate.native(weight)
    weight = int(weight) if isinstance(weight, float) and weight.is_integer() and abs(weight) < 2**53 else weight
    return validate.whole(f"the weight of edge {_named(edges, row)}", weight, 1, MOST_GAP)


def _named(edges: Edges, row: int) -> str:
    return "-".join(str(edges.names[end]) for end in edges.pairs[row].tolist())


def _split(graph: Any) -> tuple[Any, Any]:
    """A graph that `edges_of` takes, and a weight for each of the pairs that it will find. See inputs.py."""
    classes = [base.__name__ for base in type(graph).__mro__]
    if isinstance(graph, Edges):
        return graph, graph.weights
    if "OutEdgeView" in classes:  # A multigraph's has keys where weights would be.
        return graph, [edge[-1] for edge in graph.data("weight")]
    if "EdgeIndexMap" in classes:
        return _split(list(graph.values()))
    if "EdgeSeq" in classes:
        return graph, [edge.attributes().get("weight") for edge in graph]
    if hasattr(type(graph), "tocoo") and len(graph.shape) == 2:
        entries = graph.tocsr().tocoo()  # SciPy adds up repeated entries.
        return entries, entries.data[entries.data != 0]
    if hasattr(graph, "__array__"):
        return _split_frame(graph) if hasattr(type(graph), "columns") else _split_array(graph)
    if hasattr(graph, "node_indices") and hasattr(graph, "edge_list"):
        return graph, list(map(_weight_in, graph.edges()))
    if hasattr(graph, "vcount") and hasattr(graph, "get_edgelist"):
        return graph, _split(graph.es)[1]
    if hasattr(graph, "nodes") and hasattr(graph, "adj"):
        return graph, _split(graph.edges)[1]
    if isinstance(graph, Mapping):
        return _split_mapping(graph)
    if isinstance(graph, str | bytes) or not isinstance(graph, Iterable) or any("Node" in name for name in classes):
        return graph, None
    rows = [tuple(edge) if isinstance(edge, list | np.ndarray) else edge for edge in graph]
    has_weight = [
        isinstance(row, tuple) and (len(row) == 3 or (len(row) == 4 and "OutEdgeDataView" in classes)) for row in rows
    ]
    pairs = [row[:2] if has else row for row, has in zip(rows, has_weight, strict=True)]
    return pairs, [_weight_in(row[-1]) if has else None for row, has in zip(rows, has_weight, strict=True)]


def _weight_in(data: Any) -> Any:
    return data.get("weight") if isinstance(data, Mapping) else data


def _split_array(graph: Any) -> tuple[Any, Any]:
    array = np.asanyarray(graph)
    if array.ndim == 1 and array.dtype.kind in "OV":
        return _split(array.tolist())
    if array.ndim != 2 or array.shape[1] != 3 or np.ma.is_masked(array):
        return graph, None
    return np.asarray(array)[:, :2], np.asarray(array)[:, 2]


def _split_frame(frame: Any) -> tuple[Any, Any]:
    headings = list(frame.columns)
    if is_adjacency(frame, headings):
        cells = np.asarray(frame.fillna(0))
        return frame, cells[cells != 0]
    ends = end_columns(headings) or (0, 1)
    column = weight_column(headings, ends) if len(set(headings)) == len(headings) else None
    if column is None:
        return frame, None
    return frame[[headings[end] for end in ends]], np.asarray(frame[headings[column]])


def _split_mapping(graph: Mapping[Any, Any]) -> tuple[Any, Any]:
    if columns_in(graph):
        column = weight_column(list(graph), end_columns(graph) or ())
        return graph, None if column is None else list(list(graph.values())[column])
    if graph and all(isinstance(others, Mapping) for others in graph.values()):
        return graph, [_weight_in(data) for others in graph.values() for data in others.values()]
    if all(isinstance(key, tuple) and len(key) == 2 for key in graph):
        has_weights = all(isinstance(weight, str) or not isinstance(weight, Iterable) for weight in graph.values())
        return (list(graph), list(graph.values())) if has_weights else (graph, None)
    if any(isinstance(others, Mapping) and others for others in graph.values()):
        validate.refuse("the graph", graph, "{neighbour: weight} for every vertex, or for none")
    return graph, None
