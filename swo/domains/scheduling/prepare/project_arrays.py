"""A project in whole numbers, as the search and the bounds read it."""

from itertools import chain

import numpy as np

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.links import topological_order
from swo.domains.scheduling.prepare.calendar import in_minutes
from swo.domains.scheduling.prepare.overflow import refuse_overflow
from swo.domains.scheduling.prepare.packing import Packing
from swo.domains.scheduling.prepare.units import MOST, MOST_DECIMAL, NEVER, Unit, fraction

# Finding the arcs that others imply takes a bit for each pair of tasks.
_MOST_TASKS_TO_THIN = 20_000

Arcs = list[dict[int, int]]  # by task: {other task: lag}


class ProjectArrays:
    """`arcs` holds each task's predecessors, and then each task's successors."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self.sequence = instance, instance.derived(topological_order)
        tasks, clock = instance.tasks, instance.clock
        duration, due = in_minutes(clock, tasks.duration), in_minutes(clock, tasks.due, ending=True)
        release = [max(0, moment) for moment in in_minutes(clock, tasks.release)]
        lags = [
            {tasks.numbers[name]: clock.minutes(lag) for name, lag in (each or {}).items()}
            for each in tasks.predecessors
        ]
        waits = [
            *release,
            *(max(0, clock.minutes(since)) for steps in instance.resources.values() for since, _ in steps),
        ]
        dues = [0, *filter(None, due)]
        self.time = time = Unit.fitting(chain(duration, *(each.values() for each in lags), waits, dues))
        before = [{other: time.count(lag) for other, lag in each.items()} for each in lags]
        # No task ends later than this in either direction, nor is later than this past its due date.
        span = time.count(max(waits, default=0)) + sum(map(time.count, duration)) - time.count(min(dues))
        span += sum(sum(each.values()) + max(each.values(), default=0) for each in before)
        if span > (MOST // 2 if time.scale == 1 else MOST_DECIMAL):
            refuse_overflow(instance, "times", time.scale > 1)
        self._count_rates(span)
        self.duration, self.release = time.counts(duration), time.counts(release)
        self.due = np.array([NEVER if moment is None else min(NEVER, time.count(moment)) for moment in due], np.int64)
        before = _thinned(before, self.sequence) if len(tasks) <= _MOST_TASKS_TO_THIN else before
        self.arcs = before, _reversed(before)
        self.packing = Packing(instance, time)

    def _count_rates(self, span: int) -> None:
        tasks, terms = self.instance.tasks, {term: fraction(rate) for term, rate in self.instance.objective.items()}
        pairs = zip(tasks.due, tasks.weight, strict=True)
        rates = [0 if due is None else terms["tardiness"] * fraction(weight) for due, weight in pairs]
        rate = Unit.fitting([*rates, terms["makespan"]])
        self.cost = Unit(rate.scale * self.time.scale)
        if (span + 1) * rate.count(sum(rates) + terms["makespan"]) > MOST:
            refuse_overflow(self.instance, "costs", self.cost.scale > 1)
        self.late_rate, self.makespan_rate = rate.counts(rates), rate.count(terms["makespan"])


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
