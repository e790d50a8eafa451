"""Graphs in, colourings out, and the checker."""

import pickle

import igraph
import networkx
import numpy as np
import pandas
import polars
import pytest
import rustworkx
import scipy.sparse
from samples import random_graph

import swo
from swo.domains.coloring.model import numbering, pairs

TAILED_TRIANGLE = [(0, 1), (1, 2), (2, 0), (2, 3)]
WEIGHTED = networkx.Graph([(*edge, {"weight": 2}) for edge in TAILED_TRIANGLE])
NAN = float("nan")


def count(colors):
    return len(set(colors.values()))


@pytest.mark.parametrize("method", ["auto", "paper"])
@pytest.mark.parametrize(
    ("edges", "size", "fewest"),
    [
        ([(0, 3), (0, 5), (1, 2), (1, 4), (2, 5), (3, 4)], 6, 2),
        ([], 0, 0),
        ([], 3, 1),
        ([(0, 1)], 3, 2),
    ],
)
def test_small_graphs_are_solved_and_proven(edges, size, fewest, method):
    result = swo.solve(swo.ColoringProblem(edges, vertices=range(size)), method=method)
    assert (result.objective, result.status, list(result.solution)) == (fewest, "optimal", list(range(size)))


def test_a_loop_is_ignored_with_a_warning():
    with pytest.warns(swo.InputWarning, match="loop at vertex 1 was ignored"):
        assert count(swo.color([(0, 1), (1, 1)])) == 2


def test_a_diagonal_needs_no_warning_and_a_stored_zero_is_no_edge():
    matrix = scipy.sparse.csr_array(([1, 1, 0], ([0, 1, 1], [1, 1, 2])), shape=(3, 3))
    assert swo.ColoringProblem(matrix).edge_count == 1


def test_direction_is_ignored():
    assert count(swo.color(networkx.DiGraph([(0, 1), (1, 0), (1, 2), (2, 0)]), iterations=5)) == 3


def rustworkx_graph():
    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list(TAILED_TRIANGLE)
    return graph


@pytest.mark.parametrize(
    "graph",
    [
        TAILED_TRIANGLE,
        iter(TAILED_TRIANGLE),
        {0: [1, 2], 1: [2], 2: [3]},
        np.array(TAILED_TRIANGLE),
        np.array(TAILED_TRIANGLE, np.uint8),
        np.array(TAILED_TRIANGLE, float),
        networkx.Graph(TAILED_TRIANGLE),
        networkx.MultiGraph(TAILED_TRIANGLE * 2),
        rustworkx_graph(),
        igraph.Graph(TAILED_TRIANGLE),
        igraph.Graph(TAILED_TRIANGLE).es,
        rustworkx_graph().edge_list(),
        rustworkx_graph().weighted_edge_list(),
        rustworkx_graph().edge_index_map(),
        networkx.Graph(TAILED_TRIANGLE).edges,
        networkx.DiGraph(TAILED_TRIANGLE).in_edges,
        networkx.MultiGraph(TAILED_TRIANGLE * 2).edges,
        networkx.MultiGraph(TAILED_TRIANGLE * 2).edges(keys=True, data=True),
        networkx.MultiGraph(TAILED_TRIANGLE).adj,
        WEIGHTED.edges,
        WEIGHTED.edges(data=True),
        WEIGHTED.edges.data("weight"),
        WEIGHTED.adj,
        list(WEIGHTED.edges(data=True)),
        networkx.get_edge_attributes(WEIGHTED, "weight"),
        networkx.to_dict_of_dicts(WEIGHTED),
        networkx.to_pandas_edgelist(WEIGHTED),
        networkx.to_pandas_edgelist(WEIGHTED).to_dict("list"),
        networkx.to_pandas_adjacency(WEIGHTED),
        networkx.to_scipy_sparse_array(WEIGHTED).todok(),
        pandas.DataFrame(TAILED_TRIANGLE, columns=["nodes", "adj"]),
        pandas.MultiIndex.from_tuples(TAILED_TRIANGLE),
        polars.DataFrame(TAILED_TRIANGLE, orient="row"),
        np.array(TAILED_TRIANGLE, "i,i"),
        scipy.sparse.coo_matrix(([1] * 4, tuple(zip(*TAILED_TRIANGLE, strict=True))), shape=(4, 4)),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_each_kind_of_graph_object(graph):
    colors = swo.color(graph, iterations=5)
    assert type(colors) is dict
    assert (sorted(colors), count(colors)) == ([0, 1, 2, 3], 3)
    assert all(colors[one] != colors[other] for one, other in TAILED_TRIANGLE)


def test_vertices_keep_their_names():
    named = networkx.Graph([("a", (1, 2))])
    named.add_node("alone")
    holed = rustworkx_graph()
    holed.remove_node(1)
    assert set(swo.color(named)) == {"a", (1, 2), "alone"}
    assert set(swo.color(holed)) == {0, 2, 3}
    assert set(swo.color(np.array([[10**12, -5]]))) == {10**12, -5}
    assert set(swo.color(np.array([[2, 4], [4, 7]]))) == {2, 4, 7}


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ("graph.col", "swo.read"),
        (None, "the graph is None"),
        ([(0, 1), (1, 2, 3)], "edge 1"),
        (["ab"], "edge 0"),
        ([([], 1)], "edge 0"),
        (np.ones((3, 3)), "shape"),
        (np.eye(2, dtype=bool), "adjacency"),
        ([b"ab"], "edge 0"),
        ([{"source": 1, "target": 2}], "edge 0"),
        (networkx.grid_2d_graph(2, 2).nodes, "NodeView, which holds no edges"),
        (WEIGHTED.degree, "holds no edges"),
        (dict(WEIGHTED.edges), "edges or vertices"),
        (pandas.Series({0: (1, 2), 1: (0, 2)}), "to_dict"),
        ({"WA": "NT SA"}, "a list of its neighbours"),
        ({"a": "bc"}, "a list of its neighbours"),
        (np.array([[0, 1], [1, np.nan]]), "row 1"),
        (scipy.sparse.coo_array((10**9, 10**9)), "limit"),
    ],
)
def test_what_is_no_graph_is_refused(graph, message):
    with pytest.raises(swo.InputError, match=message):
        swo.ColoringProblem(graph)


@pytest.mark.parametrize(
    ("graph", "vertices", "edges"),
    [
        ({"ann": "bob", "bob": "cy"}, ["ann", "bob", "cy"], 2),
        ({"A": "BC", "B": "A", "C": ""}, ["A", "B", "C"], 2),
        ({"source": ["a"], "a": ["target"], "target": ["a"]}, ["source", "a", "target"], 2),
        (networkx.grid_2d_graph(1, 2).edges, [(0, 0), (0, 1)], 1),
        (networkx.to_dict_of_dicts(networkx.grid_2d_graph(1, 2)), [(0, 0), (0, 1)], 1),
        (pandas.DataFrame([[0, 1], [1, 0]], index=["x", "y"], columns=["x", "y"]), ["x", "y"], 1),
        (polars.DataFrame({"exam": [1], "room": ["1"]}), [1, "1"], 1),
    ],
)
def test_what_could_be_read_in_two_ways(graph, vertices, edges):
    problem = swo.ColoringProblem(graph)
    assert (list(problem.vertices), problem.edge_count) == (vertices, edges)


@pytest.mark.parametrize(
    ("graph", "vertices"),
    [
        ([(0, NAN), (NAN, 1)], None),
        ([(0, (1, NAN))], None),
        ([(0, pandas.NA)], None),
        ([(0, pandas.NaT)], None),
        ([(0, 1)], [np.float32("nan")]),
        ({0: [NAN]}, None),
        ({NAN: []}, None),
        (networkx.Graph([(0, NAN)]), None),
        (networkx.Graph([(0, NAN)]).edges, None),
        (np.array([[0, NAN]]), None),
        (np.array([["2027-01-01", "NaT"]], "datetime64[D]"), None),
        (np.ma.masked_equal([[0, 1]], 1), None),
        (pandas.DataFrame([("a", None), ("b", "c")]), None),
        (pandas.DataFrame([(0, None), (1, 2)], dtype="Int64"), None),
        (polars.DataFrame([("a", None), ("b", "c")], orient="row"), None),
    ],
)
def test_a_missing_value_is_no_vertex(graph, vertices):
    with pytest.raises(swo.InputError, match=r"NaN.* cannot name a vertex"):
        swo.ColoringProblem(graph, vertices=vertices)


@pytest.mark.parametrize("spread", [1, 2, 10**9, -3])
def test_an_array_of_many_chunks_keeps_its_names(spread):
    ones = np.random.default_rng(0).integers(0, 999, 600_000)
    pairs = np.column_stack((ones, ones + 1)) * spread
    problem = swo.ColoringProblem(pairs)
    assert (list(problem.vertices), problem.edge_count) == (sorted(range(0, 1000 * spread, spread)), 999)
    assert swo.check(problem, {vertex: vertex // spread % 2 for vertex in problem.vertices})


def test_the_checker_tells_apart_colours_with_one_low_byte():
    assert swo.check(swo.ColoringProblem([(0, 1)]), {0: 1, 1: 257})


def test_the_checker_names_every_fault():
    problem = swo.ColoringProblem([*TAILED_TRIANGLE, (1, 0)], colors=2)
    assert swo.check(problem, {0: 0, 1: 0, 2: 1, 9: 0}).violations == (
        "both ends of edge 0-1 have colour 0",
        "vertex 3 has no colour",
        "9 is not in the graph",
    )
    too_many = swo.check(problem, {"colors": {"0": 0, "1": 5, "2": 1, "3": 0}})
    assert too_many == swo.Check(False, 3, ("3 colours are used, but only 2 are allowed",))


@pytest.mark.parametrize("solution", [{0: -1}, {0: 1.5}, {0: "red"}, {0: 0, "0": 1}, [0, 1, 2, 0]])
def test_what_is_no_colouring_is_refused(solution):
    with pytest.raises(swo.InputError):
        swo.check(swo.ColoringProblem(TAILED_TRIANGLE), solution)


@pytest.mark.parametrize("method", ["auto", "paper"])
def test_a_number_of_colours_is_a_target_and_a_limit(method):
    enough = swo.solve(random_graph(125, 0.5, colors=21), method=method)
    assert (enough.stop, enough.status) == ("target", "feasible")
    assert enough.objective == count(enough.solution) <= 21

    attempt = swo.solve(random_graph(125, 0.5, colors=14), method=method, iterations=30)
    assert (attempt.status, count(attempt.solution)) == ("unknown", 14)
    assert all(fault.endswith("has no colour") for fault in attempt.violations)
    assert len(attempt.violations) == 125 - len(attempt.solution) < 35


def test_one_colour_for_an_edge_is_proven_impossible():
    result = swo.solve(swo.ColoringProblem([(0, 1)], colors=1))
    assert (result.status, result.stop) == ("infeasible", "infeasible")


def test_a_packed_graph_with_names_in_an_array_is_the_same_graph(monkeypatch):
    edges = 3 * np.random.default_rng(0).integers(300, size=(3000, 2))
    edges = edges[edges[:, 0] != edges[:, 1]]
    plain = swo.ColoringProblem(edges)
    for module, limit in (pairs, "MOST_UNPACKED"), (pairs, "_AT_ONCE"), (numbering, "_MOST_LISTED"):
        monkeypatch.setattr(module, limit, 7)
    packed = pickle.loads(pickle.dumps(swo.ColoringProblem(edges)))
    assert (list(packed.vertices), packed._pairs.tolist()) == (list(plain.vertices), sorted(plain._pairs.tolist()))
    colors = swo.color(packed, iterations=1)
    assert swo.check(plain, colors)
    colors[int(edges[-1, 0])] = colors[int(edges[-1, 1])]
    assert sorted(swo.check(packed, colors).violations) == sorted(swo.check(plain, colors).violations) != []
