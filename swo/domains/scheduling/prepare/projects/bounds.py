"""What no schedule of a project can beat: its critical path, and the load on each resource."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, pairwise
from math import inf
from typing import Any

import numpy as np

from swo.domains.scheduling.prepare.projects.arrays import ProjectArrays
from swo.domains.scheduling.prepare.units import NEVER

Steps = list[tuple[int, int]]


class Bounds:
    """By task and in working time: its earliest start and end, and the least time from its end to the project's."""

    def __init__(self, arrays: ProjectArrays) -> None:
        self._arrays, self._shortest, self._longest = arrays, arrays.shortest.tolist(), arrays.longest.tolist()
        self.heads, self.ends = arrays.release.tolist(), (arrays.release + arrays.shortest).tolist()
        reasons = list(self._follow_links())
        self.tails = [-end for end in self.latest_ends([0] * len(self.heads))]
        self.makespan = max([0, *map(sum, zip(self.ends, self.tails, strict=True)), *self._loads()])
        self.real_ends = arrays.real_ends(np.array(self.ends, np.int64))
        self.real_makespan = max(int(arrays.working.as_end(self.makespan)), int(self.real_ends.max(initial=0)))
        lateness = np.maximum(0, self.real_ends - arrays.real_due)
        self.cost = int(arrays.late_rate @ lateness) + arrays.makespan_rate * self.real_makespan
        self.infeasibility = next(iter([*reasons, *self._missed_limits()]), arrays.budgets.infeasibility)

    def latest_ends(self, limits: list[int]) -> list[int]:
        """For every task to end by its limit."""
        ends, types = list(limits), self._arrays.link_types
        for task in reversed(self._arrays.sequence):
            for other, lag in self._arrays.arcs[1][task].items():
                kind = types.get((task, other), "FS")
                moment = ends[other] - self._shortest[other] * (kind[1] == "S") - lag
                ends[task] = min(ends[task], moment + self._longest[task] * (kind[0] == "S"))
        return ends

    def _follow_links(self) -> Iterator[str]:
        """Each task as if it had the resources to itself. Yields a reason if one does not fit even then."""
        arrays, heads, ends, types = self._arrays, self.heads, self.ends, self._arrays.link_types
        calendars: list[list[tuple[Steps, int]]] = [[] for _ in heads]
        has_one_way = np.diff(arrays.ways.first) == 1
        for users, steps in zip(arrays.packing.users, arrays.packing.steps, strict=True):
            for way, demand in users.items() if len(steps) > 1 else ():
                if has_one_way[task := arrays.ways.task.item(way)]:
                    calendars[task].append((steps, demand))
        for task in arrays.sequence:
            for other, lag in arrays.arcs[0][task].items():
                kind = types.get((other, task), "FS")
                moments = heads if kind[1] == "S" else ends
                moments[task] = max(moments[task], (heads if kind[0] == "S" else ends)[other] + lag)
            start = heads[task] = max(heads[task], ends[task] - self._longest[task])
            while calendars[task] and start < inf:
                start = max(_first_window(start, self._shortest[task], *each) for each in calendars[task])
                if start == heads[task]:
                    break
                if start < inf:
                    heads[task] = start
            ends[task] = max(ends[task], heads[task] + self._shortest[task])
            if start == inf:
                yield f"{self._too_soon(task)}, and from then on its resources are never there long enough"

    def _missed_limits(self) -> Iterator[str]:
        arrays, names = self._arrays, self._arrays.instance.tasks.name
        for task in np.flatnonzero(self.real_ends > arrays.real_deadline)[:1].tolist():
            end, deadline = self._text(self.real_ends[task]), self._text(arrays.real_deadline[task])
            yield f"{names[task]} cannot end before {end}, but its deadline is {deadline}"
        for task in np.flatnonzero((arrays.fixed_start < NEVER) & (self.heads > arrays.fixed_start))[:1].tolist():
            fixed = self._text(arrays.working.as_start(arrays.fixed_start[task]))
            yield f"{self._too_soon(task)}, but is fixed at {fixed}"

    def _too_soon(self, task: int) -> str:
        start = self._text(self._arrays.working.as_start(self.heads[task]))
        return f"{self._arrays.instance.tasks.name[task]} cannot start before {start}"

    def _text(self, count: Any) -> str:
        return self._arrays.time.text(count, self._arrays.instance.clock)

    def _loads(self) -> Iterator[int]:
        """Bounds on the makespan, from the least work that each task gives a resource.

        Demands are also rounded as by a dual feasible function (Fekete and Schepers, 2001): since no two tasks that
        need more than half the capacity run together, each counts as all of it. Work is doubled, to keep it whole.
        """
        arrays = self._arrays
        for users, steps in zip(arrays.packing.users, arrays.packing.steps, strict=True):
            peak, doubled = max(level for _, level in steps), np.zeros(len(arrays.duration), object)
            doubled[list(users)] = [2 * demand for demand in users.values()]
            rounded = ((doubled > peak).astype(object) + (doubled >= peak)) * peak
            works, rounded_works = (arrays.ways.least(each * arrays.duration).tolist() for each in (doubled, rounded))
            yield _by_supply(sum(works) // 2, steps)
            for sizes in works, rounded_works:
                yield _by_peak(self.heads, self.tails, sizes, 2 * peak)
                yield _by_peak(self.tails, self.heads, sizes, 2 * peak)


def _first_window(start: float, duration: int, steps: Steps, demand: int) -> float:
    for index in range(bisect_right(steps, (start, inf)) - 1, len(steps)):
        since, capacity = steps[index]
        if since >= start + duration:
            break
        if capacity < demand:
            start = steps[index + 1][0] if index + 1 < len(steps) else inf
    return start


def _by_supply(work: int, steps: Steps) -> int:
    """When a capacity that varies has supplied all the work asked of it."""
    for (since, capacity), (until, _) in pairwise(steps):
        if capacity * (until - since) >= work:
            return since + _ceiling(work, capacity)
        work -= capacity * (until - since)
    return steps[-1][0] + _ceiling(work, max(1, steps[-1][1]))


def _by_peak(heads: list[int], tails: list[int], works: list[int], peak: int) -> int:
    """The load of the tasks that cannot start before some time."""
    loads = sorted((load for load in zip(heads, tails, works, strict=True) if load[2]), reverse=True)
    starts, rests, sizes = zip(*loads, (0, 0, 0), strict=True)
    spans = zip(starts, accumulate(rests, min), accumulate(sizes), strict=True)
    return int(max(head + _ceiling(work, peak) + tail for head, tail, work in spans))


def _ceiling(work: int, capacity: int) -> int:
    return -(-work // capacity)
