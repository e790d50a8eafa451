"""The searches behind auto, ig and impasse: against brute force, and each on its own."""

import csv
import random
from itertools import combinations, count

import networkx
import pytest
import tiny_graphs
from hypothesis import given
from hypothesis import strategies as st
from samples import random_edges, random_graph

import swo
from swo.domains.coloring.graph.structure import smallest_last
from swo.domains.coloring.methods import Hybrid

TINY = st.tuples(st.integers(0, 8), st.sampled_from([0.2, 0.5, 0.8]), st.integers(0, 9999))


def planted(size, colors, density, seed=0, first=0):
    """Edges only between different classes, and a clique with one vertex of each."""
    edges = [(u, v) for u, v in random_edges(size, density, seed) if (u - v) % colors]
    return [(first + u, first + v) for u, v in [*edges, *combinations(range(colors), 2)]]


def only(*ingredients):
    return Hybrid(frozenset(ingredients))


@given(TINY, st.sampled_from(["auto", "ig", "impasse"]))
def test_tiny_graphs_against_brute_force(shape, method):
    size, edges = shape[0], random_edges(*shape)
    fewest = tiny_graphs.fewest_colors(size, edges)
    result = swo.solve(swo.ColoringProblem(edges, vertices=range(size)), method=method, target=fewest, iterations=500)
    assert result.lower_bound <= fewest == result.objective
    assert len(result.blame) == size


@given(TINY, st.integers(1, 5))
def test_a_limit_is_met_or_rightly_given_up(shape, limit):
    size, edges = shape[0], random_edges(*shape)
    result = swo.solve(swo.ColoringProblem(edges, vertices=range(size), colors=limit), iterations=3)
    assert bool(result.violations) == (tiny_graphs.fewest_colors(size, edges) > limit)
    assert max(result.solution.values(), default=0) < limit


@pytest.mark.parametrize("search", ["weighting", "memetic", "impasse", "ig"])
def test_each_search_alone_finds_a_planted_colouring(search):
    problem = swo.ColoringProblem(planted(150, 6, 0.45))
    assert swo.solve(problem, method=only(), iterations=1).objective > 8
    assert swo.solve(problem, method=only(search), target=6, iterations=5000).objective == 6


def test_extraction_alone_finds_a_planted_colouring():
    problem = swo.ColoringProblem(planted(1200, 40, 0.5))
    assert swo.solve(problem, method=only("extraction"), target=40, iterations=500).objective == 40


@pytest.mark.parametrize(("size", "density"), [(640, 0.05), (705, 0.5), (767, 0.97)])
def test_extraction_alone_beats_first_fit_whatever_the_size_of_the_sets(size, density):
    problem = random_graph(size, density)
    first_fit = swo.solve(problem, method=only(), iterations=1)
    assert swo.solve(problem, method=only("extraction"), iterations=40).objective < first_fit.objective


@given(st.integers(4, 9), st.integers(0, 9999))
def test_covering_alone_against_brute_force(size, seed):
    apart = random.Random(seed).sample(list(combinations(range(size), 2)), size * (size - 3) // 6)
    edges = [pair for pair in combinations(range(size), 2) if pair not in apart]
    problem, fewest = swo.ColoringProblem(edges), tiny_graphs.fewest_colors(size, edges)
    start = dict(zip(problem.vertices, count()))
    assert swo.solve(problem, method=only("covering"), initial=start, target=fewest, iterations=50).objective == fewest


def test_covering_alone_finds_a_planted_colouring():
    problem = swo.ColoringProblem(planted(300, 50, 0.85))
    assert swo.solve(problem, method=only(), iterations=1).objective > 60
    assert swo.solve(problem, method=only("covering"), target=50, iterations=500).objective == 50


@pytest.mark.parametrize("edges", [random_edges(400, 0.7, 0), planted(400, 5, 0.95)], ids=["many sets", "large sets"])
def test_covering_leaves_the_time_to_others_where_it_cannot_list_the_sets(edges):
    problem = swo.ColoringProblem(edges)
    alone, both = (swo.solve(problem, method=only("memetic", *more), iterations=6) for more in ([], ["covering"]))
    assert both.objective <= alone.objective + 1


def test_counts_that_overflow_a_byte_cannot_make_the_tabu_search_wrong():
    result = swo.solve(swo.ColoringProblem(planted(1300, 3, 0.9)), method=only("memetic"), iterations=10)
    assert result.objective == 3


@pytest.mark.parametrize("size", [300, 9000])
def test_a_hidden_clique_is_found_with_or_without_bitsets(size):
    rng = random.Random(0)
    classes = 9
    edges = [(u, rng.randrange(size)) for u in range(size) for _ in range(8)]
    edges = [(u, v) for u, v in edges if (u - v) % classes] + list(combinations(range(90, 90 + classes), 2))
    result = swo.solve(swo.ColoringProblem(edges), iterations=5000)
    assert (result.status, result.stop, result.objective) == ("optimal", "optimal", classes)


def test_an_odd_cycle_proves_three_colours():
    result = swo.solve(swo.ColoringProblem(networkx.cycle_graph(101)))
    assert (result.status, result.objective) == ("optimal", 3)


def test_a_shuffled_triangular_mesh_takes_three_colours():
    edges = list(networkx.triangular_lattice_graph(90, 180, with_positions=False).edges)
    random.Random(0).shuffle(edges)
    result = swo.solve(swo.ColoringProblem(edges), iterations=50)
    assert (result.status, result.objective) == ("optimal", 3)


def test_a_clique_above_the_limit_proves_it_impossible():
    result = swo.solve(swo.ColoringProblem(planted(60, 7, 0.2), colors=6))
    assert (result.status, result.stop, result.lower_bound) == ("infeasible", "infeasible", 7)


@pytest.mark.parametrize("limit", [None, 5])
def test_many_components_with_trees_hanging_from_them(limit):
    firsts = range(0, 1200, 100)
    edges = [edge for first in firsts for edge in planted(90, 5, 0.35, seed=first, first=first)]
    edges += [(first + step, first + step + 1) for first in firsts for step in range(89, 99)]
    result = swo.solve(swo.ColoringProblem(edges, colors=limit), iterations=2000, trace=True)
    assert (result.status, result.objective) == ("optimal", 5)
    assert sorted(result.trace[-1].order) == list(range(1200))


def test_a_poor_start_does_not_hold_the_search_back():
    problem = random_graph(200, 0.3)
    result = swo.solve(problem, initial=dict(zip(problem.vertices, count())), iterations=60)
    assert (result.history[0].objective, result.objective < 20) == (200, True)


@pytest.mark.parametrize("method", ["auto", "ig", "impasse"])
def test_the_search_goes_on_from_a_good_start(method):
    problem = random_graph(300, 0.5)
    good = swo.solve(problem, iterations=200)
    start = dict(good.solution) | {problem.vertices[0]: good.objective}
    assert swo.solve(problem, method=method, iterations=40).objective > good.objective
    assert swo.solve(problem, method=method, iterations=40, initial=start).objective <= good.objective


def test_auto_beats_the_paper():
    problem = random_graph(250, 0.5)
    assert swo.solve(problem, iterations=200).objective < swo.solve(problem, method="paper", iterations=2000).objective


@pytest.mark.parametrize("name", ["le450_15a", "school1", "r250.5", "DSJR500.5", "miles1500", "qg.order30", "wap05a"])
def test_public_graphs_with_a_large_clique_end_as_optimal(data, name):
    with (data / "coloring/index.csv").open() as file:
        row = next(row for row in csv.DictReader(file) if f"/{name}.col" in row["path"])
    result = swo.solve(swo.read(data / "coloring" / row["path"]), iterations=50_000)
    assert (result.status, result.objective) == ("optimal", int(row["best_known"]))


@pytest.mark.parametrize("seed", range(10))
def test_peeling_gives_the_core_numbers_and_an_order_within_them(seed):
    graph = networkx.gnm_random_graph(60, 5 * seed**2, seed)
    order, cores = smallest_last(swo.ColoringProblem(graph)._graph)
    assert dict(enumerate(cores.tolist())) == networkx.core_number(graph)
    assert sorted(order) == list(graph)
    assert cores[order].tolist() == sorted(cores, reverse=True)
    assert all(len(set(graph[vertex]) & set(order[:place])) <= cores[vertex] for place, vertex in enumerate(order))
