"""The paper's colourer, held to its twin."""

import pytest
import twins
from hypothesis import given
from hypothesis import strategies as st
from samples import in_new_process, random_edges

import swo

SWITCHES = st.builds(
    swo.PaperColoring,
    reuse=st.booleans(),
    least_constraining=st.booleans(),
    grab=st.booleans(),
    blame=st.sampled_from(["all", "first"]),
)


def replay(size, edges, method, iterations):
    """Runs the twin on the orders that the search used, and holds the two equal at every step."""
    problem = swo.ColoringProblem(edges, vertices=range(size))
    result = swo.solve(problem, method=method, iterations=iterations, trace=True)
    neighbors = twins.neighbors_of(size, edges)
    colors, best, target = {}, None, 0
    for step in result.trace:
        colors = twins.construct_coloring(neighbors, step.order, colors, target, method)
        used = len(set(colors.values()))
        if best is None or used <= target:
            best, target = colors, used - 1
        assert (step.objective, list(step.blame)) == (
            used,
            twins.blame_coloring(colors, step.order, target, method),
        )
    assert dict(result.solution) == best
    return problem._graph


@given(st.integers(1, 40), st.sampled_from([0.1, 0.3, 0.6, 0.95]), st.integers(0, 999), SWITCHES)
def test_small_graphs_match_the_twin(size, density, seed, method):
    replay(size, random_edges(size, density, seed), method, iterations=8)


@pytest.mark.parametrize(("size", "density"), [(300, 0.1), (700, 0.03), (1100, 0.03)])
def test_the_dense_board_matches_the_twin_at_each_row_length(size, density):
    assert replay(size, random_edges(size, density, 1), swo.PaperColoring(), iterations=25).is_dense


@pytest.mark.parametrize(("core", "density"), [(60, 0.3), (100, 0.99)])
def test_the_sparse_board_matches_the_twin_with_one_word_of_colours_or_two(core, density):
    edges = random_edges(core, density, 2) + [(leaf % core, leaf) for leaf in range(core, 2600)]
    assert not replay(2600, edges, swo.PaperColoring(), iterations=12).is_dense


def test_a_graph_too_large_for_bitsets_drops_repeats_all_the_same():
    edges = [(vertex, (vertex * step + 1) % 9001) for vertex in range(9001) for step in (2, 3, 5, 2)]
    edges = [(one, other) for one, other in edges if one != other]
    graph = replay(9001, edges, swo.PaperColoring(), iterations=3)
    assert graph.edge_count == len({frozenset(edge) for edge in edges})


def test_the_first_order_is_by_degree():
    edges = random_edges(30, 0.4, 0)
    result = swo.solve(swo.ColoringProblem(edges, vertices=range(30)), method="paper", iterations=1, trace=True)
    degrees = [len(twins.neighbors_of(30, edges)[vertex]) for vertex in result.trace[0].order]
    assert degrees == sorted(degrees, reverse=True)


def test_both_kernels_give_the_same_run():
    code = """
from swo.domains.coloring.graph import kernels
print(kernels.NAME)
for size, density in (90, 0.5), (400, 0.9), (700, 0.2), (1300, 0.5):
    graph = samples.random_graph(size, density)
    for method in "paper", "auto":
        result = swo.solve(graph, method=method, iterations=60)
        print(result.solution, result.blame)
"""
    (_, vector), (name, portable) = (
        in_new_process(code, SWO_KERNEL=kernel).split("\n", 1) for kernel in ("", "portable")
    )
    assert name == "portable"
    assert hash(vector) == hash(portable)
