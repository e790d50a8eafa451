"""The colouring methods, and the plan by which each builds its compiled domain."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

import numpy as np

from swo import validate
from swo.budget import WORK_PER_SECOND, Budget
from swo.core import CompiledDomain
from swo.domains.coloring.auto.domain import HybridDomain
from swo.domains.coloring.bandwidth.domain import BandwidthDomain
from swo.domains.coloring.bandwidth.spectrum import Spectrum
from swo.domains.coloring.check import check, lasting_violations, named
from swo.domains.coloring.constrained.domain import ConstrainedDomain
from swo.domains.coloring.constrained.palette import Palette
from swo.domains.coloring.constrained.search import CapacitySearch, ConstrainedSearch
from swo.domains.coloring.constrained.star import StarSearch
from swo.domains.coloring.graph import reductions
from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.graph.structure import first_fit, greedy_clique, smallest_last
from swo.domains.coloring.model.numbering import Ints
from swo.domains.coloring.model.problem import ColoringProblem
from swo.domains.coloring.model.solution import MOST_COLOR, Coloring, colors_by_number
from swo.domains.coloring.paper.domain import PaperDomain
from swo.domains.kind import Method, Plan, warn_of_invalid_start
from swo.errors import InputError
from swo.prioritizers import Sticky

# Long steps first, to learn the order that geometric and very dense graphs need; then the short ones
# that suit random graphs.
_PRIORITIZER = Sticky(step=0.003, noise=0.3, heat=70, front_boost=True)
# What comes before and after the search, in reads of a neighbour for each edge.
_SET_UP_READS, _WIND_UP_READS = 20, 3
_MOST_SET_UP_WORK = 5 * WORK_PER_SECOND  # Half of the default budget is always left for the search.


@dataclass(frozen=True, kw_only=True)
class PaperColoring(Method):
    """The paper's colouring method with the switches of its section 4.3. Pass it to `solve` as the `method`.

    A vertex may `reuse` its last colour, prefer the `least_constraining` one, or `grab` one from its neighbours.
    `blame` is `"all"` for every vertex outside the target set, or `"first"` for the first of each extra colour.
    """

    __module__ = "swo"

    reuse: bool = True
    least_constraining: bool = True
    grab: bool = True
    blame: Literal["all", "first"] = "all"
    name = "paper"

    def __post_init__(self) -> None:
        for switch in ("reuse", "least_constraining", "grab"):
            validate.flag(switch, getattr(self, switch))
        if self.blame not in ("all", "first"):
            validate.refuse("blame", self.blame, '"all" or "first"')

    def _plan(self, problem: ColoringProblem, initial: Any, budget: Budget) -> Plan:
        _prepare_budget(problem, budget)
        if not (rule := _further_rule(problem)):
            switches = {"reuse": self.reuse, "grab": self.grab, "least_constraining": self.least_constraining}
            return _paper_plan(problem, initial, self.blame == "first", **switches)
        if self != PaperColoring():
            raise InputError(f"the switches of PaperColoring do not apply to {rule}")
        return _constrained_plan(problem, initial, local_search=False)


@dataclass(frozen=True)
class Hybrid(Method):
    """A greedy colouring, and then the ingredients named. SWO goes on with `swo_share` of the time."""

    ingredients: frozenset[str]
    name: str = "auto"
    swo_share: float = 0

    def _plan(self, problem: ColoringProblem, initial: Any, budget: Budget) -> Plan:
        _prepare_budget(problem, budget)
        if not (rule := _further_rule(problem)):
            return self._race(problem, initial, budget)
        if "weighting" not in self.ingredients:
            raise InputError(f"method {self.name!r} cannot keep to {rule}; use 'auto'")
        return _constrained_plan(problem, initial, local_search=True)

    def _race(self, problem: ColoringProblem, initial: Any, budget: Budget) -> Plan:
        whole = reductions.merge_fixed(problem)
        if whole.graph.edge_count > 10**6 and budget.is_spent():
            if budget.stop == "interrupted" and initial is None:  # The poll took the signal.
                raise KeyboardInterrupt
            return _paper_plan(problem, initial)  # The quickest way to any colouring at all.
        order, cores = smallest_last(whole.graph)
        bound = max(whole.bound, greedy_clique(whole.graph, order, cores) if "cliques" in self.ingredients else 0)
        peels = "peeling" in self.ingredients and bound <= (problem.colors or bound)
        core = reductions.peel(replace(whole, bound=bound), order, cores, floor=bound if peels else 0)
        new_domain = partial(HybridDomain, core, problem.colors, self.ingredients, self.swo_share)
        plan, graph = _plan_on(core.reduced, problem, initial, new_domain), core.reduced.graph
        if initial is None and problem.elements == "columns" and "first fit" in self.ingredients and graph.size:
            return replace(plan, initial=(_best_first_fit(graph), True))
        return plan


def _best_first_fit(graph: Graph) -> Ints:
    """On a banded matrix, the columns' own order or largest first beats many seconds of local search."""
    orders = np.arange(graph.size), np.argsort(-graph.degrees(), kind="stable")
    return min(
        (first_fit(graph, np.full(graph.size, -1, np.int32), order.astype(np.int32)) for order in orders), key=np.max
    )


def _paper_plan(problem: ColoringProblem, initial: Any, blame_first: bool = False, **switches: bool) -> Plan:
    reduced = reductions.merge_fixed(problem)
    return _plan_on(reduced, problem, initial, partial(PaperDomain, reduced, problem.colors, blame_first, switches))


def _constrained_plan(problem: ColoringProblem, initial: Any, local_search: bool) -> Plan:
    if problem._gaps is not None:
        spectrum = Spectrum(problem)
        return _plan_on(spectrum, problem, initial, partial(BandwidthDomain, spectrum, problem.colors, local_search))
    reason = _why_hopeless(problem)
    palette = Palette(problem, is_hopeless=reason is not None)
    rule = StarSearch if problem._star else CapacitySearch if problem._capacity else ConstrainedSearch
    new_domain = partial(ConstrainedDomain, palette, rule, problem.colors, local_search)
    return replace(_plan_on(palette, problem, initial, new_domain), reason=reason)


def _why_hopeless(problem: ColoringProblem) -> str | None:
    if problem._capacity and (sizes := problem._capacity.sizes).max(initial=0) > (most := problem._capacity.most):
        return f"{named(problem, sizes.argmax())} has size {sizes.max():,}, but the capacity is {most:,}"
    if not problem._fixed:
        return None
    broken = next(lasting_violations(problem, problem._fixed_colors()), None)
    return broken and f"with the fixed colours, {broken}"


def _plan_on(
    form: reductions.Reduced | Palette | Spectrum,
    problem: ColoringProblem,
    initial: Any,
    new_domain: Callable[[Budget], CompiledDomain],
) -> Plan:
    """`form` is the problem as the search sees it."""
    start = None
    if initial is not None:
        colors, _ = colors_by_number(problem._vertices, initial)
        verdict = check(problem, Coloring(problem._vertices, colors))
        warn_of_invalid_start(verdict, matched=bool((colors >= 0).any()))
        lowered = form.lower(colors)
        start = lowered, verdict.valid and bool((lowered >= 0).all())
    return Plan(
        new_domain=lambda seed, budget: new_domain(budget),
        initial=start,
        decode=lambda colors: Coloring(problem._vertices, form.lift(colors)),
        elements=form.elements,
        prioritizer=_PRIORITIZER,
        restarts=0,
        scale=len(problem.vertices) + form.graph.edge_count / 100,
        footprint=120,
    )


def _prepare_budget(problem: ColoringProblem, budget: Budget) -> None:
    """A number of colours is a target, and a large graph needs time before and after the search."""
    if problem.colors is not None:
        budget.target_cost = min(problem.colors, len(problem.vertices) if problem._gaps is None else MOST_COLOR + 1)
    graph = problem._graph
    budget.work += min(_SET_UP_READS * graph.read_cost * graph.edge_count, _MOST_SET_UP_WORK)
    seconds = _WIND_UP_READS * graph.read_cost * (graph.edge_count + len(problem.vertices)) / WORK_PER_SECOND
    budget.reserve(seconds if seconds > 0.05 else 0)


def _further_rule(problem: ColoringProblem) -> str | None:
    return problem._rule or ("lists of colours" if problem._allowed else None)


AUTO = Hybrid(
    frozenset(
        {"cliques", "peeling", "first fit", "dsatur", "blame", "weighting", "memetic", "extraction", "covering", "ig"}
    ),
    swo_share=0.5,  # of a leader's time; SWO leads on timetables, and its blame guides the weighting
)
METHODS = (AUTO, PaperColoring(), Hybrid(frozenset({"ig"}), "ig"), Hybrid(frozenset({"impasse"}), "impasse"))
