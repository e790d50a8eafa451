"""Bandwidth, capacity and the star rule."""

import pickle
import random
from collections import Counter
from itertools import combinations, pairwise, product

import igraph
import networkx
import numpy as np
import pandas
import pytest
import rustworkx
import scipy.sparse
import tiny_graphs
from samples import random_edges

import swo

METHODS = pytest.mark.parametrize("method", ["auto", "paper"])
PATH = list(pairwise(range(4)))
TRIANGLE = [(1, 2, 2), (2, 3, 3), (1, 3, 6)]  # Its shortest span is 7, with vertex 2 in the middle.


def tiny_lists(rng, names, fixes, lists, colors):
    allowed = {name: rng.sample(range(colors), rng.randint(1, 4)) for name in names if lists and rng.random() < 0.6}
    fixed = {
        name: rng.choice(allowed.get(name, range(colors))) for name in rng.sample(names, min(2 * fixes, len(names)))
    }
    return {"fixed": fixed, "allowed": allowed}, allowed | {name: [color] for name, color in fixed.items()}


def agrees(given, options, best, method):
    """Holds a run to the optimum, which is None if nothing is valid. Returns its status."""
    try:
        problem = pickle.loads(pickle.dumps(swo.ColoringProblem(given, **options)))
    except swo.InputError as error:
        assert (best, "fixed gives" in str(error)) == (None, True), options  # noqa: PT017
        return "refused"
    limit = options["colors"]
    is_possible = best is not None and best <= (limit or best)
    result = swo.solve(problem, method=method, iterations=2 if not is_possible else 300, target=best)
    if not is_possible:
        assert result.status in ("infeasible", "unknown"), options
        return result.status
    assert (result.status != "infeasible", result.lower_bound <= best) == (True, True), options
    if method == "auto" or result.status != "unknown":  # A greedy pass may miss what little is valid.
        assert (result.violations, best <= result.objective) == ((), True), options
        assert result.objective <= (limit or best) or (method, result.status) == ("paper", "feasible"), options
        assert swo.solve(problem, method=method, iterations=1, initial=result).objective <= result.objective
    return result.status


@METHODS
def test_tiny_bandwidths_agree_with_every_order(method):
    rng, statuses = random.Random(1), Counter()
    for limits, fixes, lists in [*product([False, True], repeat=3)] * 8:
        size, unit = rng.randint(2, 5), rng.choice([1, 1, 3])
        edges = [(*rng.sample(range(size), 2), unit * rng.randint(1, 4)) for _ in range(rng.randint(0, 8))]
        options, choices = tiny_lists(rng, range(size), fixes, lists, colors=12)
        options |= {"bandwidth": True, "vertices": range(size), "colors": rng.randint(4, 14) if limits else None}
        statuses[agrees(edges, options, tiny_graphs.shortest_span(size, edges, choices), method)] += 1
    assert statuses["optimal"] > statuses["infeasible"] > 0


@METHODS
def test_tiny_star_colourings_agree_with_every_partition(method):
    rng, statuses = random.Random(2), Counter()
    for limits, fixes, lists in [*product([False, True], repeat=3)] * 8:
        size = rng.randint(2, 7)
        edges = random_edges(size, rng.choice([0.3, 0.5, 0.7]), rng.random())
        options, choices = tiny_lists(rng, range(size), fixes, lists, colors=5)
        options |= {"star": True, "vertices": range(size), "colors": rng.randint(2, 5) if limits else None}
        paths = tiny_graphs.paths_of_four(size, edges)
        fewest = tiny_graphs.fewest_colors(
            size, edges, choices, rule=lambda of, paths=paths: tiny_graphs.is_star(of, paths)
        )
        statuses[agrees(edges, options, fewest, method)] += 1
    assert statuses["optimal"] > statuses["infeasible"] > 0


@METHODS
@pytest.mark.parametrize("elements", ["vertices", "edges", "columns"])
def test_tiny_capacities_agree_with_every_partition(elements, method):
    rng, statuses = random.Random(3), Counter()
    for distance, limits, fixes, lists in [*product([1, 2], *[[False, True]] * 3)] * 2:
        given, conflicts = tiny_graphs.conflicts_by_hand(rng, elements, distance)
        names, capacity = list(conflicts), rng.randint(4, 8)
        sizes = [rng.randint(0, 5) for _ in names]
        options, choices = tiny_lists(rng, names, fixes, lists, colors=5)
        options |= {"capacity": capacity, "sizes": dict(zip(names, sizes, strict=True))}
        options |= {"elements": elements, "distance": distance, "colors": rng.randint(2, 5) if limits else None}
        fewest = tiny_graphs.fewest_colors(
            len(names),
            [(names.index(one), names.index(other)) for one, other in conflicts.edges],
            {names.index(name): colors for name, colors in choices.items()},
            rule=lambda classes, sizes=sizes, most=capacity: np.bincount(classes, sizes).max() <= most,
        )
        statuses[agrees(given, options, fewest, method)] += 1
    assert statuses["optimal"] > statuses["infeasible"] > 0


def test_the_checker_finds_exactly_the_paths_in_two_colours():
    rng, verdicts = random.Random(4), Counter()
    for seed in range(300):
        edges, colors = random_edges(6, 0.4, seed), [1000 * rng.randrange(4) for _ in range(6)]
        edges = [(one, other) for one, other in edges if colors[one] != colors[other]]
        problem = swo.ColoringProblem(edges + [edge[::-1] for edge in edges[:2]], vertices=range(6), star=True)
        verdict = swo.check(problem, dict(enumerate(colors))).valid
        assert verdict == tiny_graphs.is_star(colors, tiny_graphs.paths_of_four(6, edges))
        verdicts[verdict] += 1
    assert min(verdicts[True], verdicts[False]) > 20


@pytest.mark.parametrize("rule", ["bandwidth", "capacity", "star"])
def test_local_search_beats_the_paper_and_a_seed_repeats(rule):
    rng, edges = random.Random(5), random_edges(90, 0.2, 5)
    given, options = {
        "bandwidth": ([(*edge, rng.randint(1, 12)) for edge in edges], {"bandwidth": True}),
        "capacity": (edges, {"capacity": 130, "sizes": {vertex: rng.randint(1, 20) for vertex in range(90)}}),
        "star": (edges, {"star": True}),
    }[rule]
    problem = swo.ColoringProblem(given, **options)
    one, two = (swo.solve(problem, iterations=40, workers=2) for _ in range(2))
    assert dict(one.solution) == dict(two.solution)
    assert one.objective < swo.solve(problem, method="paper", iterations=40).objective
    with pytest.warns(swo.InputWarning, match="only as a hint"):
        assert not swo.solve(problem, initial=dict.fromkeys(range(90), 0), iterations=1).violations
    assert swo.solve(swo.ColoringProblem([], **options | {"sizes": None})).objective == 0


def test_gaps_too_wide_for_a_table_are_rounded_or_left_to_swo():
    edges = [(one, other, gap * 10**8 + 1) for one, other, gap in TRIANGLE]
    assert swo.solve(swo.ColoringProblem(edges, bandwidth=True), iterations=50).objective == 6 * 10**8 + 2
    assert swo.color(edges, bandwidth=True, fixed={1: 0}, iterations=3)[1] == 0
    clique = [(*pair, 10**9) for pair in combinations(range(5), 2)]
    assert swo.solve(swo.ColoringProblem(clique, bandwidth=True)).status == "infeasible"


def _graph(kind=networkx.Graph):
    graph = kind()
    graph.add_weighted_edges_from(TRIANGLE)
    return graph


def _rustworkx():
    graph = rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list(TRIANGLE)
    return graph


@pytest.mark.parametrize(
    "make",
    [
        lambda: [*TRIANGLE, (3, 1, 2.0)],
        lambda: np.array(TRIANGLE, float),
        lambda: {(one, other): gap for one, other, gap in TRIANGLE},
        lambda: {1: {2: 2, 3: 6}, 2: {3: {"weight": 3}}},
        lambda: {"source": [1, 2, 1], "target": [2, 3, 3], "note": list("abc"), "gap": [2, 3, 6]},
        lambda: pandas.DataFrame(TRIANGLE, columns=["a", "b", "c"]),
        lambda: networkx.to_pandas_adjacency(_graph()),
        lambda: networkx.to_scipy_sparse_array(_graph()),
        _graph,
        lambda: _graph().edges(data=True),
        lambda: _graph(networkx.MultiGraph),
        lambda: _graph(networkx.MultiGraph).edges,
        lambda: _graph(networkx.MultiGraph).edges(keys=True, data="weight"),
        _rustworkx,
        lambda: _rustworkx().weighted_edge_list(),
        lambda: igraph.Graph.TupleList(TRIANGLE, weights=True),
    ],
)
def test_weights_come_in_every_form_of_graph(make):
    result = swo.solve(swo.ColoringProblem(make(), bandwidth=True))
    assert (result.objective, result.status) == (7, "optimal")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.col", "p band 3 3\ne 1 2 2\ne 2 3 3\ne 1 3 6\n"),
        ("g.txt", "1 2 2\n2 3 3\n1 3 6.0\n"),
        ("g.edgelist", "a b {'weight': 2}\nb c {'x': 1, 'weight': 3}\na c {'weight': 6}\n"),
        ("g.csv", "from,to,km,gap\na,b,1.5,2\nb,c,9,3\na,c,4,6\n"),
        ("m.csv", ",a,b,c\na,0,2,6\nb,2,0,3\nc,6,3,0\n"),
        ("g.graph", "3 3 1\n2 2 3 6\n1 2 3 3\n1 6 2 3\n"),
        ("g.mtx", "%%MatrixMarket matrix coordinate real symmetric\n4 4 5\n1 1 -.5\n2 1 2\n3 2 3e0\n3 1 6\n4 1 0\n"),
        ("d.mtx", "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n6\n0\n3\n0\n"),
        ("g.gml", "\n".join(networkx.generate_gml(_graph()))),
    ],
)
def test_weights_come_in_every_file_that_has_them(saved, command, name, content):
    assert "optimal: 7 colours" in command("solve", saved(name, content), "--bandwidth")[1]


def test_weights_that_are_missing_or_unused_are_named(saved):
    with pytest.warns(swo.InputWarning, match="no weight is given for 1 edge, such as 3-4"):
        swo.ColoringProblem([*TRIANGLE, (3, 4)], bandwidth=True)
    with pytest.warns(swo.InputWarning, match="give --bandwidth"):
        swo.read(saved("g.col", "p band 2 1\ne 1 2 5\n"))
    for name, content, message in [
        ("g.col", "p band 2 1\ne 1 2\n", "line 2: the edge's weight is missing"),
        ("g.col", "p band 2 1\ne 1 2 far\n", "line 2: the edge's weight is 'far'"),
        ("g.col", "p band 2 1\ne 1 2 -3\n", "the weight of edge 1-2 is -3"),
        ("g.csv", "from,to,gap\na,b,1\nb,c,far\n", "line 3: the edge's weight is 'far'"),
        ("g.csv", "from,to,km,cost\na,b,1,2\nb,c,3,4\n", "could be in 'km' or 'cost'"),
    ]:
        with pytest.raises(swo.InputError, match=message):
            swo.read(saved(name, content), bandwidth=True)
    assert swo.solve(swo.read(saved(name, content), bandwidth=True, columns={"cost": "weight"})).objective == 5


def test_an_exam_takes_a_seat_for_each_student(saved, command):
    path = saved("exams.stu", "a b\na a\na\nc\nc\nd\n")
    assert "optimal: 3 colours" in command("solve", path, "--capacity", 3)[1]
    assert swo.solve(swo.read(path, capacity=3, sizes={"a": 2}, vertices=["d"])).objective == 2
    result = swo.solve(swo.read(path, capacity=2))
    assert (result.status, result.reason) == ("infeasible", "vertex a has size 3, but the capacity is 2")


def test_fixed_colours_that_break_a_rule_are_a_proof():
    for options, cause in ({"star": True}, "the path 0-1-2-3 has only"), ({"capacity": 1}, "the sizes of colour 0"):
        with pytest.raises(swo.InputError, match=f"no valid colouring exists; with the fixed colours, {cause}"):
            swo.color(PATH, fixed={0: 0, 1: 1, 2: 0, 3: 1}, **options)


def test_hubs_and_very_many_classes_take_linear_work():
    result = swo.solve(swo.ColoringProblem([(0, leaf) for leaf in range(1, 50_000)], star=True))
    assert (result.objective, result.status) == (2, "optimal")
    result = swo.solve(swo.ColoringProblem(PATH, vertices=range(10_000), capacity=2))
    assert (result.objective, result.status) == (5000, "optimal")


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_array, scipy.sparse.triu])
def test_each_entry_of_a_hessian_can_be_read_from_a_product(form):
    arrow = np.eye(10)
    arrow[0] = arrow[:, 0] = 1
    assert list(np.unique(swo.group_columns(form(arrow), symmetric=True))) == [0, 1]
    hessian = np.triu(np.random.default_rng(0).random((60, 60)).clip(0.9) - 0.9) + np.eye(60)
    hessian += hessian.T
    groups = swo.group_columns(form(hessian), symmetric=True, iterations=10)
    products = hessian @ np.eye(len(set(groups)))[groups]
    assert (np.isclose(products[:, groups], hessian) | np.isclose(products[:, groups].T, hessian))[hessian != 0].all()
    with pytest.raises(swo.InputError, match="expected a square"):
        swo.group_columns(form(arrow[1:]), symmetric=True)


def test_the_rules_exclude_each_other():
    rules = {"bandwidth": True, "star": True, "capacity": 2, "balanced": True}
    for one, other in combinations(rules, 2):
        with pytest.raises(swo.InputError, match=f"{one} cannot be combined with {other}"):
            swo.ColoringProblem(PATH, **{one: rules[one], other: rules[other]})
    for rule, (option, value) in product(
        ("bandwidth", "star"), [("distance", 2), ("elements", "edges"), ("elements", "columns")]
    ):
        with pytest.raises(swo.InputError, match=f"{rule} cannot be combined with {option}={value!r}"):
            swo.ColoringProblem(scipy.sparse.eye(3), **{rule: True, option: value})


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        *(
            ([("a", "b", gap)], {"bandwidth": True}, "weight of edge a-b is")
            for gap in (0, 1.5, np.nan, "2", 1e10, True)
        ),
        (np.array([[1, 2, -1]]), {"bandwidth": True}, "weight of edge 1-2 is -1"),
        (TRIANGLE, {"bandwidth": True, "fixed": {1: 0, 3: 5}}, "edge 1-3 colours 0 and 5, which must be 6 apart"),
        (PATH, {"capacity": 0}, "capacity is 0"),
        (PATH, {"capacity": 3, "sizes": {1: -1}}, r"sizes\[1\] is -1"),
        (PATH, {"capacity": 3, "sizes": {9: 1}}, "sizes names 9"),
        (PATH, {"capacity": 3, "sizes": [1]}, "sizes is"),
        (PATH, {"sizes": {1: 1}}, "give capacity too"),
        (PATH, {"star": "yes"}, "star is 'yes'"),
        (PATH, {"star": True, "method": "ig"}, "cannot keep to the star rule"),
    ],
)
def test_what_makes_no_sense_is_named(graph, options, message):
    with pytest.raises(swo.InputError, match=message):
        swo.color(graph, **options)


def test_the_checker_knows_gaps_and_loads(tmp_path):
    problem = swo.ColoringProblem(TRIANGLE, bandwidth=True, colors=7)
    assert swo.check(problem, {1: 3, 2: 5, 3: 8}).violations == (
        "9 colours are spanned, but only 7 are allowed",
        "the ends of edge 1-3 have colours 3 and 8, but must be 6 apart",
    )
    verdict = swo.check(swo.ColoringProblem(PATH, capacity=3, sizes={1: 3}), {0: 0, 1: 5, 2: 0, 3: 5})
    assert verdict.violations == ("the sizes of colour 5 sum to 4, but the capacity is 3",)
    with pytest.raises(swo.InputError, match="would lose a rule of the problem: bandwidth"):
        swo.write(problem, tmp_path / "g.col")
