"""What no schedule of a shop can beat, and the proofs that it has none."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from swo.domains.scheduling.model.links import topological_order
from swo.domains.scheduling.prepare.paths import follow_links, preemptive_makespan
from swo.domains.scheduling.prepare.shops.arrays import NONE, ShopArrays
from swo.domains.scheduling.prepare.units import NEVER, Longs
from swo.errors import show

# Each set of lines is joined by those within it, which is quadratic.
_MOST_LINE_SETS_COMPARED = 300


class ShopBounds:
    """Setups, breaks and earliness are ignored, so each figure is a true bound. Arrays hold the tasks, then the jobs.

    A task's head is its earliest start, and its tail is the least time from its end to the end of the schedule.
    """

    def __init__(self, arrays: ShopArrays) -> None:
        self._arrays, self._firsts = arrays, arrays.first_option[:-1]
        self.order = arrays.shop.derived(topological_order)
        self.shortest = arrays.shortest
        self.must_run = self._needed()
        self.head, self.end, self.tail = self._paths()
        self.makespan = max([int(self.end[: arrays.size][self.must_run[: arrays.size]].max(initial=0)), *self._loads()])
        self.cost = self._least_cost()
        self.infeasibility = next(self._impossibilities(), None)

    def _needed(self) -> Longs:
        """What may not be rejected, and what that waits for or shares a job with."""
        arrays = self._arrays
        needed = ~arrays.optional
        if not needed.all():
            needs = defaultdict(list)
            for before, task in arrays.links[:, :2].tolist():
                needs[task].append(before)
            for task in np.flatnonzero(arrays.job_of != NONE).tolist():
                needs[task].append(arrays.size + arrays.job_of.item(task))
                needs[needs[task][-1]].append(task)
            waiting = np.flatnonzero(needed).tolist()
            while waiting:
                found = [other for other in needs.pop(waiting.pop(), ()) if not needed[other]]
                needed[found] = True
                waiting += found
        return needed.astype(bool)

    def _paths(self) -> tuple[Longs, Longs, Longs]:
        arrays, size, in_job = self._arrays, self._arrays.size, self._arrays.job_of != NONE
        by_option = np.maximum(arrays.available[arrays.option_line], arrays.windows.opens[arrays.option_windows])
        opens = np.minimum.reduceat(by_option, self._firsts)
        earliest = np.maximum.reduce([opens, arrays.release[:size], arrays.fixed_start[:size]])
        earliest[in_job] = np.maximum(earliest[in_job], arrays.release[size + arrays.job_of[in_job]])
        head, end, tail = follow_links(arrays.links_in_order, earliest, self.shortest, self.must_run)
        ends = np.append(end, np.zeros(len(arrays.shop.jobs), np.int64))
        np.maximum.at(ends, size + arrays.job_of[in_job], end[in_job])
        return head, ends, tail

    def _loads(self) -> Iterator[int]:
        """Bounds on the makespan, from the work that only some lines can do, and from that of each resource."""
        arrays, by_lines = self._arrays, defaultdict(list)
        needed, has_choice = np.flatnonzero(self.must_run[: arrays.size]), np.diff(arrays.first_option) > 1
        bound = needed[~has_choice[needed]]
        bound = bound[np.argsort(arrays.option_line[self._firsts[bound]], kind="stable")]
        numbers, firsts = np.unique(arrays.option_line[self._firsts[bound]], return_index=True)
        for line, own in zip(numbers.tolist(), np.split(bound, firsts)[1:], strict=True):
            by_lines[frozenset([line])] = own.tolist()
        lines, first = arrays.option_line.tolist(), arrays.first_option.tolist()
        for task in needed[has_choice[needed]].tolist():
            by_lines[frozenset(lines[first[task] : first[task + 1]])].append(task)
        for some, tasks in by_lines.items():
            if len(some) == 1:
                own = np.array(tasks)
                yield preemptive_makespan(self.head[own], self.shortest[own], self.tail[own])
            elif len(by_lines) <= _MOST_LINE_SETS_COMPARED:
                within = [task for fewer, others in by_lines.items() if fewer <= some for task in others]
                yield self._shared(within, sum(self.shortest[within].tolist()), len(some))
        if len(needed):
            yield self._shared(needed, sum(self.shortest[needed].tolist()), len(set(lines)))
        usages = np.repeat(np.arange(len(arrays.usage_mode)), np.diff(arrays.first_demand))
        for resource, steps in enumerate(arrays.capacities):
            amounts, is_held = np.zeros(len(arrays.usage_mode), object), arrays.demands[:, 0] == resource
            amounts[usages[is_held]] = arrays.demands[is_held, 1].tolist()
            work = np.minimum.reduceat(amounts[arrays.option_usage] * arrays.option_duration, self._firsts)
            if len(users := needed[work[needed] > 0]):
                yield self._shared(users, sum(work[users].tolist()), int(steps[:, 1].max(initial=1)))

    def _shared(self, tasks: list[int] | Longs, work: int, capacity: int) -> int:
        return int(self.head[tasks].min() + self.tail[tasks].min()) - (-work // capacity)

    def _least_cost(self) -> int:
        arrays = self._arrays
        lateness = np.maximum(0, self.end - arrays.due)
        costs = arrays.tardiness_rate * lateness + arrays.late_fee * (lateness > 0)
        costs += arrays.flow_rate * (self.end - arrays.release)
        costs[: arrays.size] += np.minimum.reduceat(arrays.option_fee, self._firsts)
        costs = np.where(self.must_run, costs, np.minimum(costs, arrays.reject_fee))
        return int(costs.sum()) + arrays.makespan_rate * self.makespan

    def _impossibilities(self) -> Iterator[str]:
        arrays, names = self._arrays, self._arrays.instance.tasks.name

        def at(count: int) -> str:
            return arrays.time.text(count, arrays.shop.clock)

        def within(task: int) -> str:
            return " within its windows" * (arrays.shop.tasks.windows[task] is not None)

        for task in np.flatnonzero(self.must_run[: arrays.size] & arrays.is_doomed).tolist():
            yield f"task {show(names[task])} has to run, but no line that it may use can run it{within(task)}"
        for task in np.flatnonzero(self.must_run & (self.end > arrays.deadline) & (arrays.deadline < NEVER)).tolist():
            what = f"{'task' if task < arrays.size else 'job'} {show(names[task])}"
            yield f"{what} cannot end before {at(self.end[task])}, but its deadline is {at(arrays.deadline[task])}"
        closes = np.maximum.reduceat(arrays.windows.closes[arrays.option_windows], self._firsts)
        for task in np.flatnonzero(self.must_run[: arrays.size] & (self.end[: arrays.size] > closes)).tolist():
            what = f"task {show(names[task])}"
            yield f"{what} cannot end before {at(self.end[task])}, but its last window closes at {at(closes[task])}"
        fixed = arrays.fixed_start[: arrays.size]
        for task in np.flatnonzero(self.must_run[: arrays.size] & (fixed >= 0) & (self.head > fixed)).tolist():
            what = f"task {show(names[task])}"
            yield f"{what} cannot start before {at(self.head[task])}, but is fixed at {at(fixed[task])}"
