"""Fixed colours, lists, balance, edges, distance 2 and Jacobians."""

import pickle
import random
from collections import Counter
from itertools import combinations, pairwise, product

import networkx
import numpy as np
import pytest
import scipy.sparse
import tiny_graphs
from hypothesis import given
from hypothesis import strategies as st
from samples import random_graph

import swo

METHODS = pytest.mark.parametrize("method", ["auto", "paper"])
PATH = list(pairwise(range(4)))
STAR = [(0, leaf) for leaf in range(1, 6)]


def sizes(colors):
    return sorted(Counter(colors.values()).values())


@pytest.mark.parametrize("method", ["auto", "paper", "ig", "impasse"])
def test_fixed_colours_are_kept(method):
    colors = swo.color(PATH, fixed={0: 0, 3: 0}, method=method, iterations=10)
    assert (colors[0], colors[3], set(colors.values())) == (0, 0, {0, 1, 2})


def test_a_high_fixed_colour_counts_as_one():
    result = swo.solve(swo.ColoringProblem(PATH, fixed={1: 70}))
    assert (dict(result.solution), result.objective, result.status) == ({0: 0, 1: 70, 2: 0, 3: 70}, 2, "optimal")


@METHODS
def test_lists_with_one_answer(method):
    result = swo.solve(swo.ColoringProblem(PATH[:2], allowed={0: {0, 1}, 1: {0, 2}, 2: {2}}), method=method)
    assert (dict(result.solution), result.status) == ({0: 1, 1: 0, 2: 2}, "optimal")


def test_lists_that_cannot_hold():
    problem = swo.ColoringProblem(PATH, allowed={0: [4], 1: [4, 5], 2: [5]})
    assert swo.solve(problem).status == "infeasible"
    with pytest.raises(swo.InputError, match="no valid colouring exists"):
        swo.color(problem)


@METHODS
def test_a_balanced_star(method):
    assert sizes(swo.color(STAR, balanced=True, method=method)) == [1, 1, 2, 2]
    assert sizes(swo.color(STAR, method=method)) == [1, 5]


def test_balance_where_one_colour_fewer_is_impossible_but_two_fewer_is_not():
    graph = networkx.complete_bipartite_graph(7, 7)
    start = {vertex: vertex for vertex in graph}
    assert sizes(swo.color(graph, balanced=True, initial=start)) == [7, 7]


def test_balance_costs_a_random_graph_little():
    assert swo.solve(random_graph(125, 0.5, balanced=True), target=20, iterations=3000).objective <= 20


def test_a_latin_square_is_completed():
    graph = networkx.cartesian_product(*[networkx.complete_graph(12)] * 2)
    given = {cell: sum(cell) % 12 for cell in random.Random(0).sample(sorted(graph), 70)}
    for options in ({"fixed": given}, {"fixed": given, "allowed": dict.fromkeys(graph, range(12))}):
        assert sizes(swo.color(graph, iterations=5000, **options)) == [12] * 12


@METHODS
@pytest.mark.parametrize("distance", [1, 2])
@pytest.mark.parametrize("elements", ["vertices", "edges", "columns"])
def test_every_mix_of_options_against_brute_force(elements, distance, method):
    rng, statuses = random.Random(distance), Counter()
    for adds, limits, fixes, lists, balanced in [*product([False, True], repeat=5)] * 3:
        given, conflicts = tiny_graphs.conflicts_by_hand(rng, elements, distance)
        conflicts.add_nodes_from(["alone"] * (adds and elements != "edges"))
        names = list(conflicts)
        allowed = {name: rng.sample(range(5), rng.randint(1, 3)) for name in names if lists and rng.random() < 0.6}
        fixed = {
            name: rng.choice(allowed.get(name, range(5))) for name in rng.sample(names, min(2 * fixes, len(names)))
        }
        limit = rng.randint(1, 4) if limits else None
        options = {"elements": elements, "distance": distance, "colors": limit, "balanced": balanced}
        options |= {"vertices": ["alone"] if adds else None, "fixed": fixed, "allowed": allowed}
        choices = allowed | {name: [color] for name, color in fixed.items()}
        edges = [(names.index(one), names.index(other)) for one, other in conflicts.edges]
        fewest = tiny_graphs.fewest_colors(
            len(names), edges, {names.index(key): choices[key] for key in choices}, balanced
        )
        if any(fixed[one] == fixed[other] for one, other in conflicts.subgraph(fixed).edges):
            with pytest.raises(swo.InputError, match="fixed gives"):
                swo.ColoringProblem(given, **options)
            continue
        problem = swo.ColoringProblem(given, **options)
        is_possible = fewest is not None and fewest <= (limit or fewest)
        iterations = 3 if not is_possible else 100 if method == "auto" else 2000
        result = swo.solve(problem, method=method, iterations=iterations, target=fewest)
        statuses[result.status] += 1
        assert (len(problem.vertices), problem.edge_count) == (len(names), len(edges))
        if not is_possible:
            assert result.status in ("infeasible", "unknown"), options
            continue
        assert result.status != "infeasible", options
        assert result.lower_bound <= fewest, options
        if method == "paper" and result.status == "unknown":  # A greedy pass may miss what little is valid.
            continue
        colors = {name: result.solution[name] for name in names}
        assert all(colors[one] != colors[other] for one, other in conflicts.edges), options
        assert all(colors[name] in choices[name] for name in choices), options
        assert not balanced or sizes(colors)[-1] - sizes(colors)[0] <= 1, options
        assert result.objective == len(sizes(colors)) <= (limit or len(names)), options
        if result.status == "optimal" or (method == "auto" and not limit):
            assert result.objective == fewest, options
        assert swo.solve(problem, method=method, iterations=1, initial=result).objective <= result.objective
    assert statuses["optimal"] > statuses["infeasible"] > 0


def test_the_strong_edge_colouring_of_a_path():
    result = swo.solve(swo.ColoringProblem(pairwise(range(5)), elements="edges", distance=2))
    assert (result.objective, result.status) == (3, "optimal")


def test_the_checker_needs_no_default_integer_of_64_bits(monkeypatch):
    """NumPy 1 has one of 32 on Windows."""
    arange = np.arange
    monkeypatch.setattr(np, "arange", lambda *span, dtype=np.int32: arange(*span, dtype=dtype))
    for options in ({"elements": "edges"}, {"distance": 2}, {"elements": "edges", "distance": 2}):
        problem = swo.ColoringProblem(pairwise(range(9)), **options)
        assert swo.solve(problem).status == "optimal"
        assert not swo.check(problem, dict.fromkeys(problem.vertices, 0))


@METHODS
def test_the_edges_of_a_complete_graph(method):
    result = swo.solve(swo.ColoringProblem(combinations(range(4), 2), elements="edges"), method=method)
    assert (sizes(result.solution), result.status) == ([2, 2, 2], "optimal")
    assert result.solution[1, 0] == result.solution[0, 1] == result.solution[2, 3]


@given(st.integers(2, 12), st.integers(0, 999))
def test_edges_and_distance_two_give_the_graphs_that_networkx_does(size, seed):
    graph = networkx.gnp_random_graph(size, 0.3, seed)
    for options, derived in (
        ({"elements": "edges"}, networkx.line_graph(graph)),
        ({"distance": 2}, networkx.power(graph, 2)),
        ({"elements": "edges", "distance": 2}, networkx.power(networkx.line_graph(graph), 2)),
    ):
        problem = pickle.loads(pickle.dumps(swo.ColoringProblem(graph, **options)))
        colors = swo.solve(problem, iterations=2).solution
        assert problem.edge_count == derived.number_of_edges()
        assert all(colors[one] != colors[other] for one, other in derived.edges)


@pytest.mark.parametrize("form", [scipy.sparse.csr_array, scipy.sparse.lil_matrix, np.array])
def test_three_sums_give_a_tridiagonal_jacobian(form):
    dense = np.diag([1.0] * 5) + np.diag([2.0] * 4, 1) + np.diag([3.0] * 4, -1)
    matrix = form(dense)
    groups = swo.group_columns(matrix)
    assert sorted(groups[:3]) == [0, 1, 2]
    assert list(groups[3:]) == list(groups[:2])
    assert (scipy.sparse.csr_array(matrix).toarray() == dense).all()
    sums = dense @ np.eye(3)[groups]
    assert (np.where(dense, sums[:, groups], 0) == dense).all()
    assert list(swo.group_columns(matrix, vertices=[4, 9], fixed={0: 7}))[::3] == [7, 7]


def test_a_matrix_that_is_not_square_means_its_columns():
    problem = swo.ColoringProblem(scipy.sparse.csr_array([[1, 1, 0, 0], [0, 1, 1, 0]]))
    assert (problem.elements, len(problem.vertices), problem.edge_count) == ("columns", 4, 2)


def test_a_full_row_too_long_for_its_pairs_is_refused():
    with pytest.raises(swo.InputError, match="100,000 must all differ"):
        swo.group_columns(np.ones((1, 100_000)))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"fixed": {0: 0, 1: 0}}, "both ends of edge 0-1 colour 0"),
        ({"fixed": {0: 1, 2: 1}, "distance": 2}, "0 and 2, which must differ, colour 1"),
        ({"fixed": {9: 0}}, "fixed names 9"),
        ({"fixed": {0: -1}}, r"fixed\[0\] is -1"),
        ({"fixed": [0]}, "fixed is"),
        ({"fixed": {0: 2}, "allowed": {0: [0, 1]}}, "one of its allowed colours"),
        ({"allowed": {0: []}}, r"allowed\[0\] is \[\]"),
        ({"allowed": {0: ["red"]}}, "'red'"),
        ({"elements": "faces"}, "elements is 'faces'"),
        ({"elements": "columns"}, "only a matrix"),
        ({"elements": "edges", "fixed": {(0, 1): 0, (1, 0): 1}}, "0, as under its other name"),
        ({"allowed": {0: [0], "0": [1]}}, "as under its other name"),
        ({"distance": 3}, "distance is 3"),
        ({"colors": 0}, "colors is 0"),
        ({"balanced": True, "method": "ig"}, "use 'auto'"),
    ],
)
def test_rules_that_make_no_sense_are_refused(options, message):
    with pytest.raises(swo.InputError, match=message):
        swo.color(PATH, **options)


@pytest.mark.parametrize(
    ("options", "colors", "fault"),
    [
        ({"fixed": {0: 1}}, [0, 1, 0, 1], "vertex 0 has colour 0, but is fixed to 1"),
        ({"allowed": {3: [0, 2]}}, [0, 1, 0, 1], "vertex 3 has colour 1, which it is not allowed"),
        ({"balanced": True, "vertices": range(5)}, [0, 1, 0, 2, 0], "the classes have from 1 to 3 members"),
        ({"distance": 2}, [0, 1, 0, 2], "vertex 0 and vertex 2 must differ, but have colour 0"),
        ({"elements": "edges"}, [0, 1, 1], "edge (1, 2) and edge (2, 3) must differ"),
    ],
)
def test_the_checker_knows_each_rule(options, colors, fault):
    problem = swo.ColoringProblem(PATH, **options)
    (violation,) = swo.check(problem, dict(zip(problem.vertices, colors, strict=True))).violations
    assert violation.startswith(fault)


def test_the_columns_of_a_matrix_do_no_worse_than_in_their_own_order():
    pattern = sum(scipy.sparse.eye(300, k=offset) for offset in (0, 1, 3, 7, 12, 20))
    conflicts = networkx.from_scipy_sparse_array(scipy.sparse.triu(pattern.T @ pattern, 1))
    in_order = networkx.greedy_color(conflicts, lambda graph, _: sorted(graph))
    assert len(set(swo.group_columns(pattern, iterations=1))) <= len(set(in_order.values()))
