"""The forms that a shop may have, which let quicker searches take it on."""

import numpy as np

from swo.domains.scheduling.model.lines import MOST_RESOURCES
from swo.domains.scheduling.model.problems import ProjectProblem
from swo.domains.scheduling.model.tasks import ProjectTask
from swo.domains.scheduling.prepare.shops.arrays import NONE, ShopArrays
from swo.domains.scheduling.prepare.units import NEVER, Longs

_MOST_TASKS_OF_A_PROJECT = 5_000  # A project's construction can be quadratic.


def is_a_graph(arrays: ShopArrays) -> bool:
    """Whether only ends cost anything, and each is the longest path along links, lines, setups and workers.

    A worker is a resource that is always there, and that no two tasks can share. A task has at most one.
    """
    peaks = np.array([steps[0, 1] if len(steps) == 2 else NEVER for steps in arrays.capacities], np.int64)
    crews = np.diff(arrays.first_demand) > 1, 2 * arrays.demands[:, 1] <= peaks[arrays.demands[:, 0]]
    return arrays.derived(_is_a_graph_but_for_crews) and not any(map(np.any, crews))


def _is_a_graph_but_for_crews(arrays: ShopArrays) -> bool:
    setup_waits = arrays.has_setups and not arrays.shop.setup_before_release
    waits = *arrays.breaks, arrays.available - arrays.available[0], setup_waits, arrays.shop.has_loose_links
    setups = arrays.setup_rate and any(map(np.any, arrays.setups.costs))
    costs = arrays.option_fee, arrays.optional, arrays.earliness_rate, setups
    return not any(np.any(each) for each in (*waits, *costs, arrays.has_rules_to_break))


def as_project(arrays: ShopArrays) -> ProjectProblem | None:
    """With each line as a resource, in the same counts, if that loses nothing but costs other than the makespan."""
    is_rigid = len(arrays.option_task) == arrays.size and arrays.option_duration.all() and not arrays.has_setups
    is_small = arrays.size <= _MOST_TASKS_OF_A_PROJECT and arrays.line_count + len(arrays.capacities) <= MOST_RESOURCES
    is_steady = all(len(steps) == 2 for steps in arrays.capacities)
    if not (is_rigid and is_small and is_steady and arrays.derived(_is_a_graph_but_for_crews)):
        return None
    links: list[dict[str, int]] = [{} for _ in range(arrays.size)]
    for before, task, lag in arrays.links[:, :3].tolist():
        links[task][str(before)] = lag
    releases = np.maximum(arrays.release[: arrays.size], np.append(arrays.release[arrays.size :], 0)[arrays.job_of])
    ways = arrays.option_line, arrays.option_duration, arrays.option_usage, np.maximum(releases, arrays.available[0])
    tasks = []
    for task, (line, duration, usage, release) in enumerate(np.column_stack(ways).tolist()):
        held = arrays.demands[arrays.first_demand[usage] : arrays.first_demand[usage + 1]].tolist()
        demands = {f"line {line}": 1} | {str(resource): amount for resource, amount in held}
        tasks.append(ProjectTask(str(task), duration, demands=demands, predecessors=links[task], release=release))
    resources = {str(number): int(steps[0, 1]) for number, steps in enumerate(arrays.capacities)}
    resources |= {f"line {line}": 1 for line in range(arrays.line_count)}
    return ProjectProblem(resources, tasks, objective={"makespan": arrays.makespan_rate})


def has_only_lines(arrays: ShopArrays) -> bool:
    """Whether it is a graph without setups or workers, in which a task has one way on each of its lines."""
    pairs = np.sort(arrays.option_task * arrays.line_count + arrays.option_line)
    return arrays.derived(is_a_graph) and not (
        arrays.has_setups or len(arrays.demands) or (pairs[1:] == pairs[:-1]).any()
    )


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
    is_simple = (
        arrays.derived(is_a_graph) and not len(arrays.demands) and (counts.max() == 1 or arrays.derived(has_only_lines))
    )
    return routes if routes.size == arrays.size and is_simple else None


def groups_of(arrays: ShopArrays) -> Longs:
    """A number for each task, which those of one job share. A task without a job joins a predecessor."""
    groups = np.where(arrays.job_of == NONE, np.arange(arrays.size), arrays.size + arrays.job_of).tolist()
    links = arrays.links_in_order
    for before, task in links[arrays.job_of[links[:, 1]] == NONE, :2].tolist():
        groups[task] = groups[before]
    return np.unique(groups, return_inverse=True)[1]
