"""Builds the compiled domain of each colouring method."""

from collections.abc import Callable, Collection
from itertools import pairwise
from typing import Any

import numpy as np

from swo.budget import WORK_PER_SECOND, Budget
from swo.domains.coloring.auto.constrained import ConstrainedDomain
from swo.domains.coloring.auto.domain import HybridDomain
from swo.domains.coloring.auto.local.dsatur import Dsatur
from swo.domains.coloring.auto.local.extraction import Extraction
from swo.domains.coloring.auto.local.impasse import Impasse
from swo.domains.coloring.auto.local.improver import Improver
from swo.domains.coloring.auto.local.iterated_greedy import IteratedGreedy
from swo.domains.coloring.auto.local.memetic import Memetic
from swo.domains.coloring.auto.local.weighting import Weighting
from swo.domains.coloring.auto.palette import Palette, balance_bound
from swo.domains.coloring.auto.portfolio import Portfolio
from swo.domains.coloring.check import check
from swo.domains.coloring.domain import ColoringDomain
from swo.domains.coloring.graph import reductions
from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.graph.cliques import CliqueSearch, greedy_clique
from swo.domains.coloring.graph.structure import smallest_last
from swo.domains.coloring.model.numbering import Ints
from swo.domains.coloring.model.problem import ColoringProblem
from swo.domains.coloring.model.solution import Coloring, colors_by_number
from swo.domains.coloring.paper.constructor import Constructor
from swo.domains.coloring.paper.domain import PaperDomain
from swo.domains.kind import Plan, warn_of_invalid_start
from swo.prioritizers import Sticky

# Long steps first, to learn the order that geometric and very dense graphs need; then the short ones
# that suit random graphs.
_PRIORITIZER = Sticky(step=0.003, noise=0.3, heat=70, front_boost=True)
_SLICE_WORK = 2_000_000
_SLICE_WORK_PER_VERTEX = 100
# What comes before and after the search, in reads of a neighbour for each edge.
_SET_UP_READS, _WIND_UP_READS = 20, 3
_MOST_SET_UP_WORK = 5 * WORK_PER_SECOND  # Half of the default budget is always left for the search.


def paper_plan(problem: ColoringProblem, initial: Any, blame_first: bool = False, **switches: bool) -> Plan:
    reduced = reductions.merge_fixed(problem)
    graph = reduced.graph

    def new_domain(share: Budget) -> ColoringDomain:
        return PaperDomain(graph, problem.colors, reduced.bound, Constructor(graph, **switches), blame_first)

    return _plan(problem, initial, graph, new_domain, reduced.lower, reduced.lift, reduced.elements)


def hybrid_plan(
    problem: ColoringProblem, initial: Any, budget: Budget, ingredients: Collection[str], swo_share: float
) -> Plan:
    whole = reductions.merge_fixed(problem)
    if whole.graph.edge_count > 10**6 and budget.is_spent():
        if budget.stop == "interrupted" and initial is None:  # The poll took the signal.
            raise KeyboardInterrupt
        return paper_plan(problem, initial)  # The quickest way to any colouring at all.
    order, cores = smallest_last(whole.graph)
    bound = max(whole.bound, greedy_clique(whole.graph, order, cores) if "cliques" in ingredients else 0)
    peels = "peeling" in ingredients and bound <= (problem.colors or bound)
    floor = bound if peels else 0
    core = reductions.peel(whole, order, cores, floor)
    graph, enough = core.reduced.graph, int(cores.max(initial=0)) + 1
    parts = {
        first: graph if end - first == graph.size else graph.subgraph(np.arange(first, end))
        for first, end in pairwise(core.part_starts)
    }
    # On its own, Iterated Greedy counts each pass as an iteration, as the paper does.
    slice_work = 1 if set(ingredients) == {"ig"} else _slice_work(graph)

    def new_domain(share: Budget) -> ColoringDomain:
        races = [
            _portfolio(graph, first, part, enough, problem.colors, ingredients, share) for first, part in parts.items()
        ]
        return HybridDomain(
            graph, problem.colors, bound, floor, core.order, races, swo_share, "blame" in ingredients, slice_work
        )

    return _plan(problem, initial, graph, new_domain, core.reduced.lower, core.reduced.lift, core.reduced.elements)


def constrained_plan(problem: ColoringProblem, initial: Any, local_search: bool) -> Plan:
    graph, palette = problem._graph, Palette(problem)
    order, cores = smallest_last(graph)
    bound = max(
        reductions.largest_group(problem),
        greedy_clique(graph, order, cores),
        balance_bound(graph.size, graph.max_degree) if problem._balanced else 0,
    )
    first_count = palette.listed_count + int(cores.max(initial=0)) + 1
    slice_work = _slice_work(graph) if local_search else 0

    def new_domain(share: Budget) -> ColoringDomain:
        return ConstrainedDomain(graph, problem.colors, bound, palette, problem._balanced, first_count, slice_work)

    return _plan(problem, initial, graph, new_domain, palette.lower, palette.lift, None)


def prepare_budget(problem: ColoringProblem, budget: Budget) -> None:
    """A number of colours is a target, and a large graph needs time before and after the search."""
    if problem.colors is not None:
        budget.target_cost = min(problem.colors, len(problem.vertices))
    graph = problem._graph
    budget.work += min(_SET_UP_READS * graph.read_cost * graph.edge_count, _MOST_SET_UP_WORK)
    seconds = _WIND_UP_READS * graph.read_cost * (graph.edge_count + len(problem.vertices)) / WORK_PER_SECOND
    budget.reserve(seconds if seconds > 0.05 else 0)


def _slice_work(graph: Graph) -> int:
    return max(_SLICE_WORK, _SLICE_WORK_PER_VERTEX * graph.size)


def _portfolio(
    core: Graph, first: int, graph: Graph, enough: int, limit: int | None, ingredients: Collection[str], budget: Budget
) -> Portfolio:
    searches: dict[str, type[Improver]] = {
        "weighting": Weighting,
        "memetic": Memetic,
        "extraction": Extraction,
        "impasse": Impasse,
    }
    improvers = [
        search(graph, enough) for name, search in searches.items() if name in ingredients and search.suits(graph)
    ]
    if "ig" in ingredients:
        improvers.append(IteratedGreedy(graph, enough, budget))
    return Portfolio(
        graph,
        first,
        most_colors=core.size + 1,
        enough=enough,
        limit=limit,
        opener=Dsatur(graph, enough) if "dsatur" in ingredients else None,
        improvers=improvers,
        cliques=CliqueSearch(graph) if "cliques" in ingredients and graph.edge_count else None,
    )


def _plan(
    problem: ColoringProblem,
    initial: Any,
    graph: Graph,
    new_domain: Callable[[Budget], ColoringDomain],
    lower: Callable[[Ints], Ints],
    lift: Callable[[Ints], Ints],
    elements: Ints | None,
) -> Plan:
    start = None
    if initial is not None:
        colors, _ = colors_by_number(problem._vertices, initial)
        verdict = check(problem, Coloring(problem._vertices, colors))
        warn_of_invalid_start(verdict, matched=bool((colors >= 0).any()))
        lowered = lower(colors)
        start = lowered, verdict.valid and bool((lowered >= 0).all())

    def new_search(seed: int, budget: Budget) -> ColoringDomain:
        domain = new_domain(budget)
        domain.budget = budget
        return domain

    return Plan(
        new_domain=new_search,
        initial=start,
        decode=lambda colors: Coloring(problem._vertices, lift(colors)),
        elements=elements,
        prioritizer=_PRIORITIZER,
        restarts=0,
        scale=len(problem.vertices) + graph.edge_count / 100,
        footprint=120,
    )
