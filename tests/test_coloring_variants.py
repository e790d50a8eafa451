"""Fixed colours, lists, balance, edges, distance 2 and Jacobians."""

import pickle
import random
from collections import Counter
from itertools import combinations, pairwise

import networkx
import numpy as np
import pytest
import scipy.sparse
import twins
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import random_edges, random_graph
from scipy.optimize._numdiff import approx_derivative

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


@settings(max_examples=300)
@given(st.integers(1, 6), st.integers(0, 99_999), st.booleans(), st.sampled_from([None, None, 2, 3]))
def test_any_mix_of_rules_against_brute_force(size, seed, balanced, limit):
    rng = random.Random(seed)
    edges = random_edges(size, 0.4, seed)
    allowed = {vertex: rng.sample(range(4), rng.randint(1, 3)) for vertex in range(size) if rng.random() < seed % 3 / 2}
    fixed = {0: rng.choice(allowed.get(0, range(4)))} if seed % 2 else {}
    lists = allowed | {vertex: [color] for vertex, color in fixed.items()}
    fewest = twins.fewest_colors(size, edges, lists, balanced)
    problem = swo.ColoringProblem(
        edges, vertices=range(size), fixed=fixed, allowed=allowed, balanced=balanced, colors=limit
    )
    result = swo.solve(problem, iterations=50 if fewest and not limit else 3, target=fewest)
    if fewest is None or fewest > (limit or size):
        assert result.status in ("infeasible", "unknown")
    else:
        assert not result.violations
        assert result.lower_bound <= fewest <= result.objective <= (limit or fewest)
        assert swo.solve(problem, iterations=1, initial=result).objective <= result.objective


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
    ):
        problem = pickle.loads(pickle.dumps(swo.ColoringProblem(graph, **options)))
        colors = swo.solve(problem, iterations=2).solution
        assert problem.edge_count == derived.number_of_edges()
        assert all(colors[one] != colors[other] for one, other in derived.edges)


@pytest.mark.parametrize("form", [scipy.sparse.csr_array, scipy.sparse.lil_matrix, np.array])
def test_a_tridiagonal_jacobian_serves_scipy(form):
    dense = np.diag([1.0] * 5) + np.diag([2.0] * 4, 1) + np.diag([3.0] * 4, -1)
    matrix = form(dense)
    groups = swo.group_columns(matrix)
    assert sorted(groups[:3]) == [0, 1, 2]
    assert list(groups[3:]) == list(groups[:2])
    assert (scipy.sparse.csr_array(matrix).toarray() == dense).all()
    estimate = approx_derivative(lambda x: dense @ x, np.ones(5), sparsity=(matrix, groups))
    assert estimate.toarray() == pytest.approx(dense)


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
        ({"elements": "edges", "distance": 2}, "distance applies to vertices"),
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
