"""Why a schedule costs what it does."""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from swo.domains.scheduling.check.costs import as_cost, charges
from swo.domains.scheduling.check.exact import exact, plain
from swo.domains.scheduling.check.resources import Level
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.prepare.projects.arrays import ProjectArrays
from swo.domains.scheduling.prepare.projects.bounds import Bounds
from swo.domains.scheduling.prepare.shops.arrays import ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds
from swo.domains.scheduling.report.earliness import early_tasks
from swo.domains.scheduling.report.explanation import BudgetUse, Explanation, IdleTask, LineLoad, ResourceLoad
from swo.domains.scheduling.report.idling import Idling
from swo.domains.scheduling.report.line_delays import late_on_lines
from swo.domains.scheduling.report.link_delays import Waits
from swo.domains.scheduling.report.rejections import rejection_reasons
from swo.domains.scheduling.report.review import Review
from swo.domains.scheduling.report.room import Room
from swo.domains.scheduling.report.shop_delays import ShopWaits
from swo.domains.scheduling.search.lines.preparation import Preparation
from swo.drawing.blame import squeaky_wheels


def explain(problem: Any, result: Any) -> Explanation:
    """Split a schedule's cost by term and by task, and say why tasks are late, early, idle or left out.

    Args:
        problem: A `SchedulingProblem` or a `ProjectProblem`.
        result: A `Result` or a bare schedule. Only a result that comes straight from `solve` knows the squeaky wheels.
    """
    return explanation_of(Review(problem, result))


def explanation_of(review: Review) -> Explanation:
    instance, room, chain, idle = review.instance, Room(review), [], list[IdleTask]()
    if instance.is_shop:
        shop, delays = ShopArrays(instance), ShopWaits(review, room)
        least = ShopBounds(shop)
        late = list(delays.late([exact(Fraction(end, shop.time.scale)) for end in least.end.tolist()]))
        unavoidable, chain = shop.cost.amount(least.cost), delays.critical_chain()
        idle += delays.idling.tasks()
    elif instance.has_lines:
        preparation, idling = Preparation.of(instance), Idling(review, room, None)
        idle += idling.tasks()
        unavoidable, late = preparation.arrays.cost.amount(preparation.least.total), list(late_on_lines(review, idling))
    else:
        arrays, waits = ProjectArrays(instance), Waits(review)
        bounds = Bounds(arrays)
        soonest = bounds.real_ends[review.task[review.lateness > 0]].tolist()
        ends = (exact(Fraction(end, arrays.time.scale)) for end in soonest)
        late = list(map(waits.late_task, np.flatnonzero(review.lateness).tolist(), ends))
        unavoidable, chain = arrays.cost.amount(bounds.cost), waits.critical_chain()
    by_term, by_task = _costs(review)
    lines = [_line_load(review, line, rows) for line, rows in review.by_line()][: len(instance.lines)]
    resources = [_resource_load(review, name, levels) for name, levels in review.levels.items()]
    early = early_tasks(review, room)
    return Explanation(
        objective=review.verdict.objective,
        unavoidable=unavoidable,
        by_term=by_term,
        by_task=by_task,
        late=tuple(sorted(late, key=lambda task: (-by_task.get(task.name, {}).get("tardiness", 0), -task.lateness))),
        squeaky_wheels=squeaky_wheels(instance.tasks.name, review.result),
        violations=review.verdict.violations,
        rejected=tuple(review.rejected),
        lines=tuple(sorted(lines, key=lambda load: -load.utilization)),
        resources=tuple(sorted(resources, key=lambda load: -load.utilization)),
        critical_chain=tuple(map(review.name, chain)),
        early=tuple(sorted(early, key=lambda task: (-by_task.get(task.name, {}).get("earliness", 0), -task.earliness))),
        idle=tuple(sorted(idle, key=lambda task: -task.wait)),
        rejection_reasons=rejection_reasons(review, room),
        budgets=tuple(_budget_use(review, name) for name in instance.budgets),
    )


def _costs(review: Review) -> tuple[dict[str, float], dict[str, dict[str, float]]]:
    """By term, and by task. Tasks that cost the same stay in the schedule's order."""
    by_term: dict[str, int] = {}
    by_task: dict[int, dict[str, int]] = {task: defaultdict(int) for task in review.task.tolist()}
    for term, tasks, costs in charges(review, review.changeovers):
        by_term[term] = by_term.get(term, 0) + sum(costs.tolist())
        for task, cost in zip(tasks.tolist(), costs.tolist(), strict=True):
            by_task.setdefault(task, defaultdict(int))[term] += cost
    dearest = sorted(filter(lambda item: item[1], by_task.items()), key=lambda item: -sum(item[1].values()))
    return (
        {term: as_cost(cost) for term, cost in sorted(by_term.items(), key=lambda item: -item[1]) if cost},
        {review.tasks.name[task]: {term: as_cost(cost) for term, cost in costs.items()} for task, costs in dearest},
    )


def _budget_use(review: Review, name: str) -> BudgetUse:
    used = sum(exact(demands.get(name, 0)) for demands in review.demands)
    return BudgetUse(name, plain(used), review.instance.budgets[name])


def _line_load(review: Review, line: Line, rows: slice) -> LineLoad:
    work, setups = sum(review.duration[rows].tolist()), sum(review.changeovers.time[rows].tolist())
    opens, breaks = review.opens(line), review.breaks(line)
    working = review.makespan - opens - int(max(0, breaks.before(review.makespan) - breaks.before(opens)))
    share = (work + setups) / working if working > 0 else 0
    return LineLoad(line.name, rows.stop - rows.start, plain(work), plain(setups), share)


def _resource_load(review: Review, name: str, levels: list[Level]) -> ResourceLoad:
    stretches = [
        (level, int(review.worked(after.since) - review.worked(level.since))) for level, after in pairwise(levels)
    ]
    work = sum(level.used * length for level, length in stretches)
    offered = sum(level.capacity * length for level, length in stretches)
    peak = max(level.used for level in levels)
    return ResourceLoad(name, plain(work, factors=2), plain(peak), work / offered if offered else 0)
