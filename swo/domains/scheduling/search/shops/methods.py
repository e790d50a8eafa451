"""The methods for shops, and the choice of a search from what a shop holds."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.kind import Plan
from swo.domains.scheduling.model.problems import SchedulingProblem
from swo.domains.scheduling.model.schedule import Schedule, in_mode
from swo.domains.scheduling.prepare.initial import decisions_from
from swo.domains.scheduling.prepare.shops.arrays import NONE, ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds
from swo.domains.scheduling.prepare.shops.forms import as_project, has_only_lines, is_a_graph
from swo.domains.scheduling.prepare.shops.terms import Terms
from swo.domains.scheduling.search.shops.annealing import AnnealingDomain
from swo.domains.scheduling.search.shops.crews import CrewDomain
from swo.domains.scheduling.search.shops.domain import ShopDomain
from swo.domains.scheduling.search.shops.graphs.job_crossing import JobCrossingDomain
from swo.domains.scheduling.search.shops.graphs.large import LargeShopDomain
from swo.domains.scheduling.search.shops.graphs.lateness import LatenessTabu
from swo.domains.scheduling.search.shops.graphs.reinsertion import Reinsertion
from swo.domains.scheduling.search.shops.graphs.relinking import RelinkingDomain
from swo.domains.scheduling.search.shops.graphs.tabu import BlockTabu
from swo.domains.scheduling.search.shops.graphs.windows import WindowTabu
from swo.domains.scheduling.search.shops.shop import Shop
from swo.domains.scheduling.search.winding_up import leave_time_to_check, schedule_from
from swo.errors import InputError
from swo.prioritizers import Sticky

_MOST_TAILS = 2_000_000  # one for each task and term
_MOST_TASKS_TO_BREED = 2_500  # Beyond, a run of tabu search takes too long for a population to pay.


def plan(method: str, problem: SchedulingProblem, initial: Any, budget: Budget) -> Plan:
    if method not in ("auto", "paper"):
        raise InputError(f"{method!r} is for tasks without jobs, predecessors, demands or modes; use 'auto' or 'paper'")
    arrays = ShopArrays(problem._instance)
    bounds = ShopBounds(arrays)
    shop, domain_type = Shop(arrays, bounds), classify(arrays) if method == "auto" else ShopDomain
    leave_time_to_check(problem._instance, budget)
    return Plan(
        new_domain=lambda seed, budget: domain_type(shop, arrays, bounds),
        initial=None if initial is None else decisions_from(arrays, bounds, initial),
        decode=partial(schedule_kept, problem, arrays),
        prioritizer=Sticky(step=0.05, noise=1),
        restarts=50,
        scale=arrays.size,
        reason=bounds.infeasibility,
    )


def classify(arrays: ShopArrays) -> Callable[[Shop, ShopArrays, ShopBounds], CompiledDomain]:
    """The quick searches need every end to be the longest path of a graph."""
    if arrays.earliness_rate.any():
        return AnnealingDomain
    has_other_costs = arrays.tardiness_rate.any() or arrays.flow_rate.any() or arrays.late_fee.any()
    if has_other_costs:
        is_small = arrays.derived(has_only_lines) and 0 < len(arrays.derived(Terms).rate) * arrays.size <= _MOST_TAILS
        return partial(JobCrossingDomain, search_type=LatenessTabu) if is_small else AnnealingDomain
    if not arrays.makespan_rate:
        return AnnealingDomain
    if not arrays.derived(is_a_graph):
        project = as_project(arrays)
        return AnnealingDomain if project is None else partial(CrewDomain, project=project)
    if not arrays.derived(has_only_lines):
        return partial(RelinkingDomain, search_type=Reinsertion)
    if arrays.size > _MOST_TASKS_TO_BREED:
        return partial(LargeShopDomain, search_type=WindowTabu)
    return partial(RelinkingDomain, search_type=BlockTabu)


def schedule_kept(problem: SchedulingProblem, arrays: ShopArrays, kept: Any) -> Schedule:
    sequence, ways, is_out, starts, ends = kept
    lines = np.where(is_out[: arrays.size], arrays.line_count, arrays.option_line[ways])
    tasks = sequence[np.argsort(lines[sequence], kind="stable")]
    schedule = schedule_from(problem, arrays, np.column_stack([tasks, lines[tasks], starts[tasks], ends[tasks]]))
    if not any(arrays.shop.tasks.modes):
        return schedule
    modes = (None if mode == NONE else mode for mode in arrays.usage_mode[arrays.option_usage[ways[tasks]]].tolist())
    return Schedule(tuple(map(in_mode, schedule.tasks, modes)), schedule.rejected, _problem=problem)
