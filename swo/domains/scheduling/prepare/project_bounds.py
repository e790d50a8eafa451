"""What no schedule of a project can beat: its critical path, and the load on each resource."""

from bisect import bisect_right
from itertools import accumulate, pairwise
from math import inf
from typing import NamedTuple, Self

from swo.domains.scheduling.prepare.project_arrays import ProjectArrays

Steps = list[tuple[int, int]]


class Bounds(NamedTuple):
    heads: list[int]  # by task: its earliest start
    tails: list[int]  # by task: the least time from its end to the project's
    makespan: int
    cost: int
    infeasibility: str | None

    @classmethod
    def of(cls, arrays: ProjectArrays) -> Self:
        durations = arrays.duration.tolist()
        heads, reason = _heads(arrays, durations)
        tails = [0] * len(durations)
        for task in reversed(arrays.sequence):
            tails[task] = max((lag + durations[n] + tails[n] for n, lag in arrays.arcs[1][task].items()), default=0)
        makespan = max(map(sum, zip(heads, durations, tails, strict=True)), default=0)
        for users, steps in zip(arrays.packing.users, arrays.packing.steps, strict=True):
            loads = [(heads[task], tails[task], durations[task], demand) for task, demand in users.items()]
            makespan = max(makespan, _by_supply(loads, steps), _by_peak(loads, max(level for _, level in steps)))
        lateness = zip(heads, durations, arrays.due.tolist(), arrays.late_rate.tolist(), strict=True)
        cost = sum(rate * max(0, head + duration - due) for head, duration, due, rate in lateness)
        return cls(heads, tails, makespan, cost + arrays.makespan_rate * makespan, reason)


def _heads(arrays: ProjectArrays, durations: list[int]) -> tuple[list[int], str | None]:
    """Each task as if it had the resources to itself, and the reason if one does not fit even then."""
    calendars: list[list[tuple[Steps, int]]] = [[] for _ in durations]
    for users, steps in zip(arrays.packing.users, arrays.packing.steps, strict=True):
        for task, demand in users.items() if len(steps) > 1 else ():
            calendars[task].append((steps, demand))
    heads, reason = arrays.release.tolist(), None
    for task in arrays.sequence:
        ends = (heads[other] + durations[other] + lag for other, lag in arrays.arcs[0][task].items())
        start = heads[task] = max([heads[task], *ends])
        while calendars[task] and start < inf:
            start = max(_first_window(start, durations[task], *each) for each in calendars[task])
            if start == heads[task]:
                break
            if start < inf:
                heads[task] = start
        if start == inf and reason is None:
            name, since = arrays.instance.tasks.name[task], arrays.time.text(heads[task], arrays.instance.clock)
            reason = f"{name} cannot start before {since}, and from then on its resources are never there long enough"
    return heads, reason


def _first_window(start: float, duration: int, steps: Steps, demand: int) -> float:
    for index in range(bisect_right(steps, (start, inf)) - 1, len(steps)):
        since, capacity = steps[index]
        if since >= start + duration:
            break
        if capacity < demand:
            start = steps[index + 1][0] if index + 1 < len(steps) else inf
    return start


def _by_supply(loads: list[tuple[int, int, int, int]], steps: Steps) -> int:
    """When a capacity that varies has supplied all the work asked of it."""
    work = sum(duration * demand for _, _, duration, demand in loads)
    for (since, capacity), (until, _) in pairwise(steps):
        if capacity * (until - since) >= work:
            return since + _ceiling(work, capacity)
        work -= capacity * (until - since)
    return steps[-1][0] + _ceiling(work, max(1, steps[-1][1]))


def _by_peak(loads: list[tuple[int, int, int, int]], peak: int) -> int:
    """The load of the tasks that cannot start before some time, or end after one.

    Demands are also rounded as by a dual feasible function (Fekete and Schepers, 2001): since no two tasks that
    need more than half the capacity run together, each counts as all of it.
    """
    best = 0
    for rounded in (False, True):
        works = [
            (head, tail, duration * (peak * ((2 * demand > peak) + (2 * demand >= peak)) if rounded else 2 * demand))
            for head, tail, duration, demand in loads
        ]
        for mirrored in (works, [(tail, head, work) for head, tail, work in works]):
            heads, tails, sizes = zip(
                *sorted(filter(lambda each: each[2], mirrored), reverse=True), (0, 0, 0), strict=True
            )
            for head, tail, work in zip(heads, accumulate(tails, min), accumulate(sizes), strict=True):
                best = max(best, head + _ceiling(work, 2 * peak) + tail)
    return best


def _ceiling(work: int, capacity: int) -> int:
    return -(-work // capacity)
