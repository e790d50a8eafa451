"""How much later each task could end before the plan ends later, or an order is late or later than it is.

Each line keeps its order and each resource its capacity, and all the tasks could use up their slack together.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from itertools import accumulate, pairwise

import numpy as np

from swo.domains.scheduling.check.calendar import Spans
from swo.domains.scheduling.check.exact import exact
from swo.domains.scheduling.check.resources import Level
from swo.domains.scheduling.report.review import Review

_NO_PAUSES = Spans.joining([])


def latest_times(review: Review) -> tuple[list[int], list[int]]:
    """The starts and the ends, by row. Each task slides as far as it can, from the last back."""
    starts, ends, limits = review.start.tolist(), review.end.tolist(), _own_limits(review)
    holds = [
        {name: exact(amount) for name, amount in demands.items() if amount and name in review.levels and start < end}
        for demands, start, end in zip(review.demands, starts, ends, strict=True)
    ]
    spare = {
        name: _Spare(levels, [(starts[row], ends[row], each[name]) for row, each in enumerate(holds) if name in each])
        for name, levels in review.levels.items()
    }
    ties = defaultdict(list)
    for row in range(len(review)):
        for tie in review.links_into(row):
            ties[tie.before].append((row, tie))
    calendars = [review.breaks(line) for line in review.lines]
    setup_starts, lag_time = review.changeovers.start.tolist(), review.pauses or _NO_PAUSES
    for row in sorted(range(len(review)), key=lambda row: (ends[row], starts[row], row), reverse=True):
        breaks = calendars[review.line[row]] if calendars else lag_time
        length = ends[row] - starts[row] - _paused(breaks, starts[row], ends[row])
        end = limits[row]
        if calendars and row + 1 < len(review) and review.line[row + 1] == review.line[row]:
            end = min(end, setup_starts[row + 1])
        for other, tie in ties[row]:
            moment = _back(lag_time, (starts if tie.kind[1] == "S" else ends)[other], tie.lag)
            if not review.instance.setup_before_release and tie.kind[1] == "S":
                moment = min(moment, setup_starts[other] - min(0, tie.lag))
            end = min(end, moment if tie.kind[0] == "F" else _on(breaks, _back(breaks, moment, 0, early=True), length))
        if not review.facts.is_resumable[review.task[row]] or not length:
            end = min([end, *breaks.starts[np.searchsorted(breaks.ends, starts[row], "right") :][:1].tolist()])
        for name, amount in holds[row].items():
            end = spare[name].lasts(amount, ends[row], end)
        if (end := _back(breaks, end, 0, early=True)) > ends[row]:
            start = _back(breaks, end, length) if length else end
            for name, amount in holds[row].items():
                spare[name].add(amount, starts[row], ends[row])
                spare[name].add(-amount, start, end)
            starts[row], ends[row] = start, end
        setup = review.changeovers.time.item(row)
        setup_starts[row] = _back(breaks, starts[row], setup) if setup else starts[row]
    return starts, ends


def _paused(breaks: Spans, start: int, end: int) -> int:
    return int(breaks.before(end) - breaks.before(start)) if len(breaks.starts) else 0


def _on(breaks: Spans, start: int, work: int) -> int:
    return int(breaks.around(np.array([start]), np.array([work]))[0]) if len(breaks.starts) else start + work


def _back(breaks: Spans, end: int, work: int, early: bool = False) -> int:
    """When so much working time is left until then. Within a break, that is its end or, if `early`, its start."""
    worked = end - _paused(breaks, 0, end) - work
    return _on(breaks, 0, worked) if early else min(_on(breaks, 0, worked + 1) - 1, end if work >= 0 else 2**62)


def _own_limits(review: Review) -> list[int]:
    facts, task, jobs = review.facts, review.task, review.facts.job[review.task]
    limits = np.full(len(review), review.makespan, review.end.dtype)
    for promises, owners in ((facts, task), (facts.jobs, jobs)):
        for moments, are_given in ((promises.due, promises.has_due), (promises.deadline, promises.has_deadline)):
            limits = np.where(
                np.append(are_given, False)[owners], np.minimum(limits, np.append(moments, 0)[owners]), limits
            )
    is_held = review.is_begun | facts.has_fixed_start[task]
    found: list[int] = np.where(is_held, review.end, np.maximum(limits, review.end)).tolist()
    for row in range(len(review)) if review.tasks.has_windows else ():
        closes = (
            closes
            for opens, closes in review.windows(row) or ()
            if opens <= review.start[row] and closes >= review.end[row]
        )
        found[row] = min(found[row], max(closes, default=found[row]))
    return found


class _Spare:
    """What is free of a resource over time. A task counts as holding its part even over a pause."""

    def __init__(self, levels: list[Level], holds: list[tuple[int, int, int]]) -> None:
        changes = Counter[int]()
        for before, level in pairwise([Level(0, 0, 0), *levels]):
            changes[level.since] += level.capacity - before.capacity
        for start, end, amount in holds:
            changes[start] -= amount
            changes[end] += amount
        self._times = sorted(changes)
        self._free = list(accumulate(map(changes.__getitem__, self._times)))

    def lasts(self, amount: int, since: int, limit: int) -> int:
        step = bisect_right(self._times, since) - 1
        while step < len(self._times) and self._times[step] < limit:
            if self._free[step] < amount:
                return max(since, self._times[step])
            step += 1
        return limit

    def add(self, amount: int, start: int, end: int) -> None:
        for step in range(self._split(start), self._split(end)):
            self._free[step] += amount

    def _split(self, time: int) -> int:
        step = bisect_right(self._times, time)
        if self._times[step - 1] == time:
            return step - 1
        self._times.insert(step, time)
        self._free.insert(step, self._free[step - 1])
        return step
