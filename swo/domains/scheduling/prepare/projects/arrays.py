"""A project in whole numbers, as the search and the bounds read it."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.links import topological_order
from swo.domains.scheduling.prepare.calendar import LIMIT, Calendars, in_minutes
from swo.domains.scheduling.prepare.overflow import refuse_overflow
from swo.domains.scheduling.prepare.projects.packing import Packing
from swo.domains.scheduling.prepare.projects.ways import Budgets, Ways
from swo.domains.scheduling.prepare.projects.working_time import WorkingTime
from swo.domains.scheduling.prepare.units import MOST, MOST_DECIMAL, NEVER, Longs, Unit, fraction

# Finding the arcs that others imply takes a bit for each pair of tasks.
_MOST_TASKS_TO_THIN = 20_000

Arcs = list[dict[int, int]]  # by task: {other task: lag}


class ProjectArrays:
    """Times are working time, but for those named `real`. A fixed start is a release too.

    `arcs` holds each task's predecessors, and then each task's successors. `link_types` holds those that are not FS.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.sequence, self.ways = instance, instance.derived(topological_order), Ways(instance)
        self.link_types: dict[tuple[int, int], str] = {}  # by predecessor and task
        before = self._count_times(self._lags())
        self.shortest, self.longest = self.ways.least(self.duration), -self.ways.least(-self.duration)
        self._keep_milestones_in_order(before)
        self.release, self.due = self.working.until(self.real_release), self.working.until(self.real_due)
        if len(before) <= _MOST_TASKS_TO_THIN and not instance.has_loose_links:
            before = _thinned(before, self.sequence)
        self.arcs = before, _reversed(before)
        self.packing, self.budgets = Packing(instance, self.ways, self.time, self.working), Budgets(instance, self.ways)

    def real_ends(self, ends: Any) -> Any:
        """A milestone that is released in a pause falls within it."""
        return np.maximum(self.working.as_end(ends), self.real_release)

    def _lags(self) -> list[dict[int, Any]]:
        """By task, in minutes."""
        links = self.instance.links
        lags: list[dict[int, Any]] = [{} for _ in self.instance.tasks.name]
        columns = (each.tolist() for each in (links.before, links.after, links.from_start, links.to_end))
        for lag, before, task, from_start, to_end in zip(
            in_minutes(self.instance.clock, links.lag), *columns, strict=True
        ):
            lags[task][before] = lag
            if from_start or to_end:
                self.link_types[before, task] = "FS"[from_start] + "SF"[to_end]
        return lags

    def _count_times(self, lags: list[dict[int, Any]]) -> Arcs:
        instance, tasks, clock = self.instance, self.instance.tasks, self.instance.clock
        calendar = Calendars(instance.with_parts(lines=[instance.hours])) if instance.hours else None
        duration, fixed = in_minutes(clock, self.ways.duration), in_minutes(clock, tasks.fixed_start)
        due, deadline = (in_minutes(clock, column, ending=True) for column in (tasks.due, tasks.deadline))
        release = [max(0, one, other or 0) for one, other in zip(in_minutes(clock, tasks.release), fixed, strict=True)]
        steps = (max(0, clock.minutes(since)) for steps in instance.resources.values() for since, _ in steps)
        waits, limits = [0, *release, *steps], [0, *filter(None, chain(due, deadline, fixed))]
        edges = [calendar.finest_step, *calendar.waits] if calendar else []
        self.time = time = Unit.fitting(chain(duration, *(each.values() for each in lags), waits, limits, edges))
        before = [{other: time.count(lag) for other, lag in each.items()} for each in lags]
        # No task ends later than this in either direction, nor is later than this past its due date.
        span = time.count(max(waits)) + sum(map(time.count, duration)) - time.count(min(limits))
        span += sum(sum(map(abs, each.values())) + max(0, *each.values()) for each in before if each)
        self._check_span(span + time.count(max([LIMIT, *edges])) * bool(calendar))
        self.working = WorkingTime(calendar.breaks(time, LIMIT)[0] if calendar else np.zeros((0, 2), np.int64))
        self._count_rates(int(self.working.as_start(span)))
        self.duration, self.real_release = time.counts(duration), time.counts(release)
        self.real_due, self.real_deadline = self._limits(due), self._limits(deadline)
        self.fixed_start = self.working.until(self._limits(fixed))
        return before

    def _check_span(self, span: int) -> None:
        if span > (MOST // 2 if self.time.scale == 1 else MOST_DECIMAL):
            refuse_overflow(self.instance, "times", self.time.scale > 1)

    def _limits(self, moments: Sequence[Any]) -> Longs:
        return np.array([NEVER if each is None else min(NEVER, self.time.count(each)) for each in moments], np.int64)

    def _count_rates(self, span: int) -> None:
        tasks, terms = self.instance.tasks, {term: fraction(rate) for term, rate in self.instance.objective.items()}
        pairs = zip(tasks.due, tasks.weight, strict=True)
        rates = [0 if due is None else terms["tardiness"] * fraction(weight) for due, weight in pairs]
        rate = Unit.fitting([*rates, terms["makespan"]])
        self.cost = Unit(rate.scale * self.time.scale)
        if (span + 1) * rate.count(sum(rates) + terms["makespan"]) > MOST:
            refuse_overflow(self.instance, "costs", self.cost.scale > 1)
        self.late_rate, self.makespan_rate = rate.counts(rates), rate.count(terms["makespan"])

    def _keep_milestones_in_order(self, before: Arcs) -> None:
        """Within a pause, where working time cannot tell them apart."""
        for task in self.sequence if self.instance.hours else ():
            for other, lag in before[task].items():
                if lag >= 0 and (other, task) not in self.link_types:
                    self.real_release[task] = max(self.real_release[task], self.real_release[other])


def _thinned(before: Arcs, sequence: list[int]) -> Arcs:
    """Without the arcs of no lag that other arcs imply."""
    ancestors = [0] * len(before)  # as bits
    thinned: Arcs = [{} for _ in before]
    for task in sequence:
        implied = 0
        for other in before[task]:
            implied |= ancestors[other]
        thinned[task] = {other: lag for other, lag in before[task].items() if lag or not implied >> other & 1}
        ancestors[task] = implied | sum(1 << other for other in thinned[task] if not implied >> other & 1)
    return thinned


def _reversed(before: Arcs) -> Arcs:
    after: Arcs = [{} for _ in before]
    for task, arcs in enumerate(before):
        for other, lag in arcs.items():
            after[other][task] = lag
    return after
