"""The forms that a shop may have, which let quicker searches take it on."""

import numpy as np

from swo.domains.scheduling.model.links import topological_order
from swo.domains.scheduling.prepare.shop_arrays import NONE, ShopArrays
from swo.domains.scheduling.prepare.units import NEVER, Longs


def is_a_graph(arrays: ShopArrays) -> bool:
    """Whether only ends cost anything, and each is the longest path along links, lines, setups and workers.

    A worker is a resource that is always there, and that no two tasks can share. A task has at most one.
    """
    setup_waits = arrays.has_setups and not arrays.shop.setup_before_release
    waits = *arrays.breaks, arrays.available - arrays.available[0], setup_waits, arrays.shop.has_loose_links
    costs = arrays.option_fee, arrays.optional, arrays.setup_rate and any(map(np.any, arrays.setups.costs))
    peaks = np.array([steps[0, 1] if len(steps) == 2 else NEVER for steps in arrays.capacities], np.int64)
    crews = np.diff(arrays.first_demand) > 1, 2 * arrays.demands[:, 1] <= peaks[arrays.demands[:, 0]]
    return not any(np.any(each) for each in (*waits, *costs, *crews, arrays.has_rules_to_break))


def has_only_lines(arrays: ShopArrays) -> bool:
    """Whether it is a graph without setups or workers, in which a task has one way on each of its lines."""
    pairs = np.sort(arrays.option_task * arrays.line_count + arrays.option_line)
    return is_a_graph(arrays) and not (arrays.has_setups or len(arrays.demands) or (pairs[1:] == pairs[:-1]).any())


def routes_of(arrays: ShopArrays) -> Longs | None:
    """The tasks by job and stage, if all are chains through the same stages, each of lines that are alike.

    With setups, a stage has to be one line.
    """
    before, after = arrays.links[:, :2].T
    following, counts = np.full(arrays.size, NONE), np.diff(arrays.first_option)
    following[before] = after
    stages = [np.flatnonzero(np.bincount(after, minlength=arrays.size) == 0)]
    has_forks = max(np.bincount(before).max(initial=0), np.bincount(after).max(initial=0)) > 1
    if has_forks or len(stages[0]) < 2 or arrays.size > len(stages[0]) * arrays.line_count:
        return None
    while (following[stages[-1]] != NONE).all():
        stages.append(following[stages[-1]])
    routes, is_taken = np.column_stack(stages), np.zeros(arrays.line_count, bool)
    for tasks in stages:
        if np.ptp(counts[tasks]):
            return None
        options = arrays.first_option[tasks, None] + np.arange(counts[tasks[0]])
        lines, durations = arrays.option_line[options], arrays.option_duration[options]
        if is_taken[lines[0]].any() or np.ptp(lines, axis=0).any() or np.ptp(durations, axis=1).any():
            return None
        is_taken[lines[0]] = True
    is_simple = is_a_graph(arrays) and not len(arrays.demands) and (counts.max() == 1 or has_only_lines(arrays))
    return routes if routes.size == arrays.size and is_simple else None


def groups_of(arrays: ShopArrays) -> Longs:
    """A number for each task, which those of one job share. A task without a job joins a predecessor."""
    groups = np.where(arrays.job_of == NONE, np.arange(arrays.size), arrays.size + arrays.job_of).tolist()
    rank = np.argsort(arrays.shop.derived(topological_order))
    loose = arrays.links[arrays.job_of[arrays.links[:, 1]] == NONE]
    for before, task in loose[np.argsort(rank[loose[:, 1]]), :2].tolist():
        groups[task] = groups[before]
    return np.unique(groups, return_inverse=True)[1]
